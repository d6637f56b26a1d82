/* "Did you mean": the nearest of some candidates to a misspelt word. */
#ifndef TRIAS_SUPPORT_SPELLING_H
#define TRIAS_SUPPORT_SPELLING_H

#include "support/text.h"

typedef struct Suggestion {
    Text misspelt;
    const char *best; /* NULL while nothing is near enough */
    size_t distance;
} Suggestion;

Suggestion suggestion_for(Text misspelt);

/* Keeps `candidate` if it is the nearest so far; of equals, the first wins. */
void suggestion_consider(Suggestion *suggestion, const char *candidate);

#endif
