/* All sub-palettes share colour 0, the backdrop, which sprites do not show. So finding them is to
 * choose the backdrop, and to cover what else each cell has; see color_sets.c. */
#include "assets/subpalettes.h"

#include <inttypes.h>

enum {
    NO_ENTRY = PICTURE_MAX_COLORS,
    MOST_BACKDROPS = 4, /* that are tried */
    SEARCH_EFFORT = 40000000,
    EFFORT_PER_SET = 200000, /* a small task is searched through sooner */
};

typedef struct Assignment {
    Arena *arena;
    const Picture *picture;
    const PaletteRequest *request;
    Subpalettes *result;
    AssetProblem *problem;
    uint32_t size;                       /* of a sub-palette */
    uint16_t colors[PICTURE_MAX_COLORS]; /* the console's, of each entry */
    ColorSet *sets;                      /* of each cell */
    ColorSet used;
} Assignment;

static const char repack_help[] =
    "the option 'repack' ignores the file's indices and finds sub-palettes";

static void collect_sets(Assignment *a) {
    a->sets = ARENA_ARRAY(a->arena, ColorSet, a->request->cell_count);
    for (uint32_t i = 0; i < a->request->cell_count; i++) {
        const Rectangle cell = a->request->cells[i];
        for (uint32_t y = cell.y; y < cell.y + cell.height; y++) {
            const uint8_t *row = a->picture->pixels + (size_t)y * a->picture->width + cell.x;
            for (uint32_t x = 0; x < cell.width; x++) {
                color_set_add(&a->sets[i], row[x]);
            }
        }
        for (int word = 0; word < COLOR_SET_WORDS; word++) {
            a->used.bits[word] |= a->sets[i].bits[word];
        }
    }
}

static const char *name_cell(const Assignment *a, uint32_t index) {
    const Rectangle cell = a->request->cells[index];
    return arena_format(a->arena,
                        "the %" PRIu32 "x%" PRIu32 " cell at pixel (%" PRIu32 ", %" PRIu32 ")",
                        cell.width, cell.height, cell.x, cell.y);
}

static const char *name_color(const Assignment *a, uint32_t entry) {
    const Color color = a->picture->palette[entry];
    return a->picture->is_clear[entry]
               ? "transparent"
               : arena_format(a->arena, "#%02X%02X%02X", color.red, color.green, color.blue);
}

static const char *name_colors(const Assignment *a, const ColorSet *set, bool with_indices) {
    enum {
        MOST_NAMED = 17
    };
    uint8_t entries[PICTURE_MAX_COLORS];
    const uint32_t count = color_set_list(set, entries);
    const char *text = "";
    for (uint32_t i = 0; i < count && i < MOST_NAMED; i++) {
        const char *index = with_indices ? arena_format(a->arena, "%d=", entries[i]) : "";
        text = arena_format(a->arena, "%s%s%s%s", text, i ? " " : "", index,
                            name_color(a, entries[i]));
    }
    return count > MOST_NAMED ? arena_format(a->arena, "%s ...", text) : text;
}

/* The first entry in use that is transparent. */
static uint32_t clear_entry(const Assignment *a) {
    uint32_t entry = 0;
    while (entry < NO_ENTRY && !(a->picture->is_clear[entry] && color_set_has(&a->used, entry))) {
        entry++;
    }
    return entry;
}

/* ---- An indexed picture ---- */

/* The entry that the backdrop takes its colour from:
 * the first in use of those that stand for it. */
static uint32_t indexed_backdrop(const Assignment *a) {
    for (uint32_t entry = 0; entry < PICTURE_MAX_COLORS; entry += a->size) {
        if (color_set_has(&a->used, entry) && !a->picture->is_clear[entry]) {
            return entry;
        }
    }
    return 0;
}

static bool check_colour_zero(const Assignment *a, uint32_t cell, uint32_t entry,
                              uint32_t backdrop) {
    if (a->request->is_for_sprites) {
        const uint32_t clear = clear_entry(a);
        return clear == NO_ENTRY || clear % a->size == 0 ||
               asset_fail_with_help(a->problem, repack_help,
                                    "%s has entry %" PRIu32
                                    " (%s), which a sprite cannot show; the "
                                    "file's transparent entry is %" PRIu32,
                                    name_cell(a, cell), entry, name_color(a, entry), clear);
    }
    return a->colors[entry] == a->colors[backdrop] ||
           asset_fail_with_help(a->problem, repack_help,
                                "%s has entry %" PRIu32 " (%s), but colour 0 of every sub-palette "
                                "shows entry %" PRIu32 " (%s)",
                                name_cell(a, cell), entry, name_color(a, entry), backdrop,
                                name_color(a, backdrop));
}

static bool keep_cell(Assignment *a, uint32_t cell, uint32_t backdrop) {
    uint8_t entries[PICTURE_MAX_COLORS];
    const uint32_t count = color_set_list(&a->sets[cell], entries);
    uint32_t palette = NO_ENTRY;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t entry = entries[i];
        if (a->picture->is_clear[entry]) {
            continue;
        }
        if (entry % a->size == 0) {
            if (!check_colour_zero(a, cell, entry, backdrop)) {
                return false;
            }
        } else if (palette != NO_ENTRY && entry / a->size != palette) {
            return asset_fail_with_help(
                a->problem, repack_help,
                "%s mixes sub-palettes %" PRIu32 " and %" PRIu32 "; its entries are %s",
                name_cell(a, cell), palette, entry / a->size, name_colors(a, &a->sets[cell], true));
        } else {
            palette = entry / a->size;
        }
    }
    palette = palette == NO_ENTRY ? 0 : palette;
    if (palette >= a->request->most_palettes) {
        return asset_fail_with_help(
            a->problem, repack_help,
            "%s has the entries %s, but only the first %" PRIu32 " can be used", name_cell(a, cell),
            name_colors(a, &a->sets[cell], true), a->request->most_palettes * a->size);
    }
    a->result->of_cell[cell] = (uint8_t)palette;
    a->result->count = palette < a->result->count ? a->result->count : palette + 1;
    return true;
}

static bool keep_subpalettes(Assignment *a) {
    const uint32_t backdrop = indexed_backdrop(a);
    for (uint32_t cell = 0; cell < a->request->cell_count; cell++) {
        if (!keep_cell(a, cell, backdrop)) {
            return false;
        }
    }
    Subpalettes *result = a->result;
    memcpy(result->colors, a->colors, sizeof result->colors);
    result->colors[0] = a->colors[backdrop];
    for (uint32_t palette = 0; palette < result->count; palette++) {
        for (uint32_t entry = 0; entry < PICTURE_MAX_COLORS; entry++) {
            result->numbers[palette][entry] =
                (uint8_t)(a->picture->is_clear[entry] ? 0 : entry % a->size);
        }
    }
    return true;
}

/* ---- Any other picture ---- */

/* Entries that the console shows alike become one: the first. `hidden` stays apart. */
static void merge_equal_colors(Assignment *a, uint32_t hidden, uint8_t *merged) {
    const Picture *picture = a->picture;
    uint8_t entries[PICTURE_MAX_COLORS];
    const uint32_t count = color_set_list(&a->used, entries);
    bool is_hidden[PICTURE_MAX_COLORS];
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t entry = entries[i];
        is_hidden[i] =
            picture->is_clear[entry] ||
            (hidden != NO_ENTRY && !picture->is_clear[hidden] &&
             memcmp(&picture->palette[entry], &picture->palette[hidden], sizeof(Color)) == 0);
        uint32_t first = 0;
        while (is_hidden[first] != is_hidden[i] ||
               (!is_hidden[i] && a->colors[entries[first]] != a->colors[entry])) {
            first++;
        }
        merged[entry] = entries[first];
        if (!is_hidden[i] && memcmp(&picture->palette[entry], &picture->palette[merged[entry]],
                                    sizeof(Color)) != 0) {
            a->result->has_merged = true;
            a->result->merged[0] = picture->palette[merged[entry]];
            a->result->merged[1] = picture->palette[entry];
        }
        for (uint32_t cell = 0; first != i && cell < a->request->cell_count; cell++) {
            if (color_set_has(&a->sets[cell], entry)) {
                color_set_remove(&a->sets[cell], entry);
                color_set_add(&a->sets[cell], merged[entry]);
            }
        }
    }
}

/* The entry that must be colour 0, or NO_ENTRY if any may. False if it is none of the picture's. */
static bool given_backdrop(const Assignment *a, uint32_t *entry) {
    const Color *wanted = a->request->backdrop;
    *entry = clear_entry(a);
    if (wanted) {
        for (*entry = 0; *entry < NO_ENTRY; ++*entry) {
            if (color_set_has(&a->used, *entry) && !a->picture->is_clear[*entry] &&
                memcmp(&a->picture->palette[*entry], wanted, sizeof *wanted) == 0) {
                return true;
            }
        }
        return asset_fail(a->problem, "no pixel has the backdrop's colour, #%02X%02X%02X",
                          wanted->red, wanted->green, wanted->blue);
    }
    if (*entry == NO_ENTRY && a->request->is_for_sprites) {
        const Rectangle first = a->request->cells[0];
        *entry = a->picture->pixels[(size_t)first.y * a->picture->width + first.x];
    }
    return true;
}

/* The likeliest first: those that most cells have, where a cell that is full counts above all. */
static uint32_t likely_backdrops(const Assignment *a, uint32_t *backdrops) {
    uint64_t votes[PICTURE_MAX_COLORS] = {0};
    for (uint32_t cell = 0; cell < a->request->cell_count; cell++) {
        uint8_t entries[PICTURE_MAX_COLORS];
        const uint32_t count = color_set_list(&a->sets[cell], entries);
        for (uint32_t i = 0; i < count; i++) {
            votes[entries[i]] += count >= a->size ? UINT32_MAX : 1;
        }
    }
    uint32_t count = 0;
    for (; count < MOST_BACKDROPS; count++) {
        uint32_t best = 0;
        for (uint32_t entry = 1; entry < PICTURE_MAX_COLORS; entry++) {
            best = votes[entry] > votes[best] ? entry : best;
        }
        if (votes[best] == 0) {
            break;
        }
        backdrops[count] = best;
        votes[best] = 0;
    }
    return count;
}

static ColorSet without(ColorSet set, uint32_t entry) {
    color_set_remove(&set, entry);
    return set;
}

/* The first cell that has more colours than a sub-palette has beside the backdrop;
 * else the count. */
static uint32_t overfull_cell(const Assignment *a, uint32_t backdrop) {
    uint32_t cell = 0;
    while (cell < a->request->cell_count &&
           color_set_size(&a->sets[cell]) - color_set_has(&a->sets[cell], backdrop) < a->size) {
        cell++;
    }
    return cell;
}

static uint32_t palette_with(const Covering *covering, ColorSet set) {
    uint32_t palette = 0;
    while (palette < covering->most_palettes &&
           !color_set_within(&set, &covering->palettes[palette])) {
        palette++;
    }
    return palette;
}

/* `share` is the part of the whole search's effort, in hundredths. */
static bool try_backdrop(Assignment *a, uint32_t backdrop, Covering *covering, uint32_t share) {
    const uint32_t cell_count = a->request->cell_count;
    const uint32_t overfull = overfull_cell(a, backdrop);
    if (overfull < cell_count) {
        return asset_fail(a->problem,
                          "%s has %" PRIu32 " colours, and can have %" PRIu32
                          " beside the backdrop (%s): %s",
                          name_cell(a, overfull), color_set_size(&a->sets[overfull]), a->size - 1,
                          name_color(a, backdrop), name_colors(a, &a->sets[overfull], false));
    }
    for (uint32_t cell = 0; cell < cell_count; cell++) {
        covering->sets[cell] = without(a->sets[cell], backdrop);
    }
    covering->set_count = cell_count;
    if (!covering_reduce(covering)) {
        return asset_fail(a->problem, "its cells have more than %d different sets of colours",
                          MOST_COLOR_SETS);
    }
    const uint64_t effort = (uint64_t)covering->set_count * EFFORT_PER_SET;
    covering_solve(a->arena->memory, covering,
                   (effort < SEARCH_EFFORT ? effort : SEARCH_EFFORT) * share / 100);
    uint32_t first = 0;
    uint32_t left_over = 0;
    for (uint32_t cell = cell_count; cell-- > 0;) {
        a->result->of_cell[cell] =
            (uint8_t)palette_with(covering, without(a->sets[cell], backdrop));
        if (a->result->of_cell[cell] == covering->most_palettes) {
            first = cell;
            left_over++;
        }
    }
    return left_over == 0 || asset_fail(a->problem,
                                        "no way was found to fit its colours into %" PRIu32
                                        " sub-palette%s; the best leaves "
                                        "out %" PRIu32 " cell%s, such as %s, with %s",
                                        covering->most_palettes, PLURAL(covering->most_palettes),
                                        left_over, PLURAL(left_over), name_cell(a, first),
                                        name_colors(a, &a->sets[first], false));
}

/* From dark to light, so that tiles which differ only in their sub-palette become equal. */
static void fill_subpalette(Assignment *a, uint32_t palette, const ColorSet *set, uint32_t backdrop,
                            const uint8_t *merged) {
    uint16_t *colors = a->result->colors + palette * a->size;
    uint8_t *numbers = a->result->numbers[palette];
    uint8_t entries[PICTURE_MAX_COLORS];
    const uint32_t count = color_set_list(set, entries);
    for (uint32_t i = 0; i < a->size; i++) {
        colors[i] = a->colors[backdrop];
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t brightness = color_brightness(a->picture->palette[entries[i]]);
        uint8_t number = 1;
        for (uint32_t other = 0; other < count; other++) {
            const uint32_t theirs = color_brightness(a->picture->palette[entries[other]]);
            number =
                (uint8_t)(number + (theirs < brightness || (theirs == brightness && other < i)));
        }
        numbers[entries[i]] = number;
        colors[number] = a->colors[entries[i]];
    }
    for (uint32_t entry = 0; entry < PICTURE_MAX_COLORS; entry++) {
        numbers[entry] = numbers[merged[entry]];
    }
}

/* Tries each quickly, then searches; the likeliest comes last, so that a failure tells of that. */
static bool choose_backdrop(Assignment *a, const uint32_t *backdrops, uint32_t count,
                            Covering *covering, uint32_t *chosen) {
    for (uint32_t turn = 0; turn < 2 * count; turn++) {
        const uint32_t index = turn < count ? turn : 2 * count - 1 - turn;
        *chosen = backdrops[index];
        if (try_backdrop(a, *chosen, covering,
                         turn < count ? (index == 0 ? 10 : 0)
                         : index == 0 ? 100
                                      : 20)) {
            return true;
        }
    }
    return false;
}

static bool find_subpalettes(Assignment *a) {
    uint32_t backdrops[MOST_BACKDROPS];
    if (!given_backdrop(a, backdrops)) {
        return false;
    }
    uint8_t merged[PICTURE_MAX_COLORS] = {0};
    const bool is_given = backdrops[0] != NO_ENTRY;
    const bool is_hidden = a->request->is_for_sprites || clear_entry(a) != NO_ENTRY;
    merge_equal_colors(a, is_hidden ? backdrops[0] : NO_ENTRY, merged);
    const uint16_t given_color = is_given ? a->colors[backdrops[0]] : 0;
    backdrops[0] = is_given ? merged[backdrops[0]] : 0;
    const uint32_t count = is_given ? 1 : likely_backdrops(a, backdrops);
    Covering covering = {.sets = ARENA_ARRAY(a->arena, ColorSet, a->request->cell_count),
                         .capacity = a->size - 1,
                         .most_palettes = a->request->most_palettes};
    uint32_t backdrop = 0;
    const bool is_found = choose_backdrop(a, backdrops, count, &covering, &backdrop);
    a->result->work = covering.work;
    a->colors[backdrop] = is_given ? given_color : a->colors[backdrop];
    for (uint32_t cell = 0; is_found && cell < a->request->cell_count; cell++) {
        const uint32_t palette = a->result->of_cell[cell];
        a->result->count = palette < a->result->count ? a->result->count : palette + 1;
    }
    for (uint32_t palette = 0; is_found && palette < a->result->count; palette++) {
        fill_subpalette(a, palette, &covering.palettes[palette], backdrop, merged);
    }
    return is_found;
}

bool subpalettes_assign(Arena *arena, const Picture *picture, const PaletteRequest *request,
                        Subpalettes *result, AssetProblem *problem) {
    *result = (Subpalettes){.of_cell = arena_allocate(arena, request->cell_count)};
    Assignment a = {.arena = arena,
                    .picture = picture,
                    .request = request,
                    .result = result,
                    .problem = problem,
                    .size = 1U << request->layout->planes};
    colors_convert(picture, request->layout->colors, request->master, a.colors);
    collect_sets(&a);
    if (!picture->indexed || request->ignores_indices) {
        return find_subpalettes(&a);
    }
    return request->backdrop ? asset_fail_with_help(problem, repack_help,
                                                    "it is indexed, so its backdrop is entry 0")
                             : keep_subpalettes(&a);
}
