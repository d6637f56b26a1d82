/* Sets of colours, and covering many of them with a few palettes. */
#ifndef TRIAS_ASSETS_COLOR_SETS_H
#define TRIAS_ASSETS_COLOR_SETS_H

#include "assets/picture.h"

enum {
    MOST_SUBPALETTES = 16,
    MOST_COLOR_SETS = 4096,
    COLOR_SET_WORDS = PICTURE_MAX_COLORS / 64,
};

/* A bit for each entry of a picture's palette. */
typedef struct ColorSet {
    uint64_t bits[COLOR_SET_WORDS];
} ColorSet;

static inline bool color_set_has(const ColorSet *set, uint32_t color) {
    return set->bits[color / 64] >> color % 64 & 1;
}

static inline void color_set_add(ColorSet *set, uint32_t color) {
    set->bits[color / 64] |= (uint64_t)1 << color % 64;
}

static inline void color_set_remove(ColorSet *set, uint32_t color) {
    set->bits[color / 64] &= ~((uint64_t)1 << color % 64);
}

static inline bool color_set_within(const ColorSet *part, const ColorSet *whole) {
    uint64_t outside = 0;
    for (int i = 0; i < COLOR_SET_WORDS; i++) {
        outside |= part->bits[i] & ~whole->bits[i];
    }
    return outside == 0;
}

uint32_t color_set_size(const ColorSet *set);

/* Writes its colours in order, and returns how many they are. */
uint32_t color_set_list(const ColorSet *set, uint8_t *colors);

/* The task of finding palettes such that each set lies within one. */
typedef struct Covering {
    ColorSet *sets;
    uint32_t set_count;
    uint32_t capacity; /* of a palette; no set is larger */
    uint32_t most_palettes;
    ColorSet palettes[MOST_SUBPALETTES];
    uint64_t work; /* in comparisons of two sets */
} Covering;

/* Drops each set that lies within another, and puts the largest first. False if more than
 * MOST_COLOR_SETS are left. */
bool covering_reduce(Covering *covering);

/* Fills in the palettes, and returns how many sets are left over. Where its first try leaves some,
 * it searches until it has done `effort` more work. */
uint32_t covering_solve(Memory *memory, Covering *covering, uint64_t effort);

#endif
