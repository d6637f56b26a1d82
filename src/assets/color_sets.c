/* Covering sets with a few palettes is as hard as packing bins, so this goes by trial.
 *
 * The first try grows one palette after another, each time by the set that has most in common with
 * it. If sets are left over, a search takes one of them at a time and forces it into the palette
 * where that harms the others least. A set gains weight for each step that it stays out, which
 * steers the search away from where it is stuck. Nothing is random: a picture always gives the same
 * palettes. */
#include "assets/color_sets.h"

#include <stdlib.h>

static uint32_t count_bits(uint64_t bits) {
    uint32_t count = 0;
    for (; bits; bits &= bits - 1) {
        count++;
    }
    return count;
}

uint32_t color_set_size(const ColorSet *set) {
    uint32_t size = 0;
    for (int i = 0; i < COLOR_SET_WORDS; i++) {
        size += count_bits(set->bits[i]);
    }
    return size;
}

uint32_t color_set_list(const ColorSet *set, uint8_t *colors) {
    uint32_t count = 0;
    for (uint32_t word = 0; word < COLOR_SET_WORDS; word++) {
        uint32_t color = 64 * word;
        for (uint64_t bits = set->bits[word]; bits; bits >>= 1, color++) {
            for (; !(bits & 0xFF); bits >>= 8) {
                color += 8;
            }
            if (bits & 1) {
                colors[count++] = (uint8_t)color;
            }
        }
    }
    return count;
}

static ColorSet united(ColorSet a, const ColorSet *b) {
    for (int i = 0; i < COLOR_SET_WORDS; i++) {
        a.bits[i] |= b->bits[i];
    }
    return a;
}

static uint32_t count_outside(const ColorSet *part, const ColorSet *whole) {
    uint32_t count = 0;
    for (int i = 0; i < COLOR_SET_WORDS; i++) {
        count += count_bits(part->bits[i] & ~whole->bits[i]);
    }
    return count;
}

static int larger_first(const void *left, const void *right) {
    const ColorSet *a = left;
    const ColorSet *b = right;
    int order = (int)color_set_size(b) - (int)color_set_size(a);
    for (int i = 0; i < COLOR_SET_WORDS && order == 0; i++) {
        order = (a->bits[i] > b->bits[i]) - (a->bits[i] < b->bits[i]);
    }
    return order;
}

bool covering_reduce(Covering *covering) {
    ColorSet *sets = covering->sets;
    ColorSet all = {0};
    for (uint32_t i = 0; i < covering->set_count; i++) {
        all = united(all, &sets[i]);
    }
    if (color_set_size(&all) <= covering->capacity) {
        sets[0] = all;
        covering->set_count = 1;
    }
    qsort(sets, covering->set_count, sizeof *sets, larger_first);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < covering->set_count && kept <= MOST_COLOR_SETS; i++) {
        uint32_t other = kept;
        while (other > 0 && !color_set_within(&sets[i], &sets[other - 1])) {
            other--;
        }
        covering->work += kept - other + 20;
        if (other == 0) {
            sets[kept++] = sets[i];
        }
    }
    covering->set_count = kept;
    return kept <= MOST_COLOR_SETS;
}

typedef struct SetState {
    uint16_t palettes; /* a bit for each that it lies within */
    uint16_t size;
    uint32_t weight;
} SetState;

/* Returns how many sets are left over. */
static uint32_t set_palette(Covering *covering, SetState *states, uint32_t number,
                            ColorSet colors) {
    uint32_t left_over = 0;
    covering->palettes[number] = colors;
    for (uint32_t i = 0; i < covering->set_count; i++) {
        const unsigned is_within = color_set_within(&covering->sets[i], &colors);
        states[i].palettes =
            (uint16_t)((states[i].palettes & ~(1U << number)) | is_within << number);
        left_over += states[i].palettes == 0;
    }
    covering->work += covering->set_count;
    return left_over;
}

/* Of the sets left over that fit, the one with the greatest share of its colours in the palette. */
static const ColorSet *best_addition(Covering *covering, const SetState *states,
                                     const ColorSet *palette) {
    const uint32_t room = covering->capacity - color_set_size(palette);
    const ColorSet *best = NULL;
    uint32_t best_share = 0;
    for (uint32_t i = 0; i < covering->set_count; i++) {
        const uint32_t added = states[i].palettes ? 0 : count_outside(&covering->sets[i], palette);
        const uint32_t share = added ? 1 + 1024 * (states[i].size - added) / states[i].size : 0;
        if (added <= room && share > best_share) {
            best = &covering->sets[i];
            best_share = share;
        }
    }
    covering->work += covering->set_count;
    return best;
}

static uint32_t grow_palettes(Covering *covering, SetState *states) {
    uint32_t left_over = covering->set_count;
    for (uint32_t number = 0; number < covering->most_palettes && left_over > 0; number++) {
        ColorSet palette = {0};
        for (const ColorSet *added; (added = best_addition(covering, states, &palette)) != NULL;) {
            palette = united(palette, added);
        }
        left_over = set_palette(covering, states, number, palette);
    }
    return left_over;
}

/* Whether no palette but this one has the set. */
static bool depends_on(const SetState *state, uint32_t number) {
    return (state->palettes & ~(1U << number)) == 0;
}

/* The palette's colour, other than those of `kept`, that the least weight depends on. */
static uint32_t least_needed(Covering *covering, const SetState *states, uint32_t number,
                             const ColorSet *palette, const ColorSet *kept) {
    uint64_t needs[PICTURE_MAX_COLORS] = {0};
    uint8_t colors[PICTURE_MAX_COLORS];
    for (uint32_t i = 0; i < covering->set_count; i++) {
        if (depends_on(&states[i], number) && color_set_within(&covering->sets[i], palette)) {
            for (uint32_t count = color_set_list(&covering->sets[i], colors); count > 0; count--) {
                needs[colors[count - 1]] += states[i].weight;
            }
            covering->work += 8;
        }
    }
    covering->work += covering->set_count + 40;
    uint32_t least = PICTURE_MAX_COLORS;
    for (uint32_t count = color_set_list(palette, colors); count > 0; count--) {
        const uint32_t color = colors[count - 1];
        if (!color_set_has(kept, color) &&
            (least == PICTURE_MAX_COLORS || needs[color] < needs[least])) {
            least = color;
        }
    }
    return least;
}

/* The weight of the sets left over, if this palette had these colours. */
static uint64_t weight_left_over(Covering *covering, const SetState *states, uint32_t number,
                                 const ColorSet *palette) {
    uint64_t weight = 0;
    for (uint32_t i = 0; i < covering->set_count; i++) {
        if (depends_on(&states[i], number) && !color_set_within(&covering->sets[i], palette)) {
            weight += states[i].weight;
        }
    }
    covering->work += covering->set_count;
    return weight;
}

static uint32_t force_in(Covering *covering, SetState *states, const ColorSet *set) {
    uint64_t least = UINT64_MAX;
    uint32_t best_number = 0;
    ColorSet best = {0};
    for (uint32_t number = 0; number < covering->most_palettes; number++) {
        ColorSet palette = united(covering->palettes[number], set);
        while (color_set_size(&palette) > covering->capacity) {
            color_set_remove(&palette, least_needed(covering, states, number, &palette, set));
        }
        const uint64_t weight = weight_left_over(covering, states, number, &palette);
        if (weight < least) {
            least = weight;
            best_number = number;
            best = palette;
        }
    }
    return set_palette(covering, states, best_number, best);
}

/* Adds to the weight of each set left over, and returns the heaviest. */
static const ColorSet *weigh_left_over(const Covering *covering, SetState *states) {
    uint32_t heaviest = 0;
    for (uint32_t i = 0; i < covering->set_count; i++) {
        states[i].weight += states[i].palettes == 0;
        if (!states[i].palettes &&
            (states[heaviest].palettes || states[i].weight > states[heaviest].weight)) {
            heaviest = i;
        }
    }
    return &covering->sets[heaviest];
}

uint32_t covering_solve(Memory *memory, Covering *covering, uint64_t effort) {
    SetState *states = memory_resize(memory, NULL, (covering->set_count + 1) * sizeof *states);
    for (uint32_t i = 0; i < covering->set_count; i++) {
        states[i] = (SetState){.size = (uint16_t)color_set_size(&covering->sets[i]), .weight = 1};
    }
    memset(covering->palettes, 0, sizeof covering->palettes);
    uint32_t fewest = grow_palettes(covering, states);
    ColorSet best[MOST_SUBPALETTES];
    memcpy(best, covering->palettes, sizeof best);
    for (const uint64_t end = covering->work + effort; fewest > 0 && covering->work < end;) {
        const uint32_t left_over = force_in(covering, states, weigh_left_over(covering, states));
        if (left_over < fewest) {
            fewest = left_over;
            memcpy(best, covering->palettes, sizeof best);
        }
    }
    memcpy(covering->palettes, best, sizeof best);
    memory_release(memory, states);
    return fewest;
}
