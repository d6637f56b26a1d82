#include "support/spelling.h"

/* A slip costs 2, so that a difference in letter case alone, at 1, always wins. */
enum {
    LONGEST_WORD = 63,
    SLIP = 2,
};

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return ascii_lower(a) == ascii_lower(b);
}

/* Insertions, deletions, changes and swaps of neighbours; gives up at `enough`. */
static size_t count_slips(Text a, Text b, size_t enough) {
    uint8_t rows[3][LONGEST_WORD + 1];
    for (size_t j = 0; j <= b.size; j++) {
        rows[0][j] = (uint8_t)j;
    }
    for (size_t i = 1; i <= a.size; i++) {
        uint8_t *row = rows[i % 3];
        const uint8_t *above = rows[(i + 2) % 3];
        size_t best_in_row = i;
        row[0] = (uint8_t)i;
        for (size_t j = 1; j <= b.size; j++) {
            size_t slips = above[j - 1] + (size_t)!same_letter(a.data[i - 1], b.data[j - 1]);
            slips = least(slips, least(above[j], row[j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a.data[i - 1], b.data[j - 2]) &&
                same_letter(a.data[i - 2], b.data[j - 1])) {
                slips = least(slips, rows[(i + 1) % 3][j - 2] + 1U);
            }
            row[j] = (uint8_t)slips;
            best_in_row = least(best_in_row, slips);
        }
        if (best_in_row >= enough) {
            return enough;
        }
    }
    return rows[a.size % 3][b.size];
}

Suggestion suggestion_for(Text misspelt) {
    const size_t slips_allowed = misspelt.size < 3 ? 0 : misspelt.size < 6 ? 1 : 2;
    return (Suggestion){misspelt, NULL, slips_allowed * SLIP + SLIP};
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    const Text word = suggestion->misspelt;
    const Text other = text_of(candidate);
    const size_t gap = word.size > other.size ? word.size - other.size : other.size - word.size;
    if (word.size > LONGEST_WORD || other.size > LONGEST_WORD ||
        gap * SLIP >= suggestion->distance || text_equal(word, other)) {
        return;
    }
    const size_t slips = count_slips(word, other, (suggestion->distance + 1) / SLIP);
    const size_t distance = slips ? slips * SLIP : 1;
    if (distance < suggestion->distance) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

static const char *word_in(WordList words, size_t index) {
    if (index >= words.count) {
        return NULL;
    }
    return *(const char *const *)(const void *)((const char *)words.first + index * words.stride);
}

void suggestion_consider_all(Suggestion *suggestion, WordList words) {
    for (size_t i = 0; word_in(words, i); i++) {
        suggestion_consider(suggestion, word_in(words, i));
    }
}

const char *nearest_word(Text misspelt, WordList words) {
    Suggestion suggestion = suggestion_for(misspelt);
    suggestion_consider_all(&suggestion, words);
    return suggestion.best;
}

const char *nearest_known_name(const Names *names, const Name *misspelt,
                               bool (*is_candidate)(void *context, Name *name), void *context) {
    Suggestion suggestion = suggestion_for(name_text(misspelt));
    for (uint32_t i = 0; i < names->all.count; i++) {
        if (is_candidate(context, names->all.at[i])) {
            suggestion_consider(&suggestion, names->all.at[i]->text);
        }
    }
    return suggestion.best;
}

const char *join_words(Arena *arena, WordList words) {
    Buffer joined = {.memory = arena->memory};
    for (size_t i = 0; word_in(words, i); i++) {
        buffer_format(&joined, "%s%s", i ? ", " : "", word_in(words, i));
    }
    const char *copy = arena_copy(arena, buffer_text(&joined).data, joined.size);
    buffer_release(&joined);
    return copy;
}
