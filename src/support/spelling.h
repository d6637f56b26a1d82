/* "Did you mean": the nearest of some candidates to a misspelt word. */
#ifndef TRIAS_SUPPORT_SPELLING_H
#define TRIAS_SUPPORT_SPELLING_H

#include "support/names.h"

typedef struct Suggestion {
    Text misspelt;
    const char *best; /* NULL while nothing is near enough */
    size_t distance;
} Suggestion;

Suggestion suggestion_for(Text misspelt);

/* Keeps `candidate` if it is the nearest so far; of equals, the first wins. */
void suggestion_consider(Suggestion *suggestion, const char *candidate);

/* Words that lie at equal distances in memory, as one member of each row of a table does. It ends
 * after `count` words, or before a NULL. */
typedef struct WordList {
    const char *const *first;
    size_t stride;
    size_t count;
} WordList;

#define WORDS(array, count) ((WordList){array, sizeof(const char *), count})
#define WORDS_TO_NULL(array) WORDS(array, SIZE_MAX)
#define TABLE_WORDS(rows, count, member) ((WordList){&(rows)->member, sizeof *(rows), count})

void suggestion_consider_all(Suggestion *suggestion, WordList words);

/* Both return NULL if nothing is near enough. */
const char *nearest_word(Text misspelt, WordList words);
const char *nearest_known_name(const Names *names, const Name *misspelt,
                               bool (*is_candidate)(void *context, Name *name), void *context);

/* With ", " between them. */
const char *join_words(Arena *arena, WordList words);

#endif
