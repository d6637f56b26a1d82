#include "assets/fields.h"
#include "assets/picture_formats.h"
#include "support/order.h"

#include <inttypes.h>

enum {
    TRANSPARENT_KEY = 0,
};

bool picture_read(Arena *arena, Text file, Picture *picture, AssetProblem *problem) {
    *picture = (Picture){0};
    if (field_is(file, 0, "\x89PNG")) {
        return picture_read_png(arena, file, picture, problem);
    }
    if (field_is(file, 0, "\x0A")) {
        return picture_read_pcx(arena, file, picture, problem);
    }
    if (field_is(file, 0, "BM")) {
        return picture_read_bmp(arena, file, picture, problem);
    }
    return asset_fail(problem, "it is neither a PNG nor a PCX nor a BMP picture");
}

bool picture_allocate(Arena *arena, Picture *picture, uint32_t width, uint32_t height,
                      AssetProblem *problem) {
    if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE ||
        width * height > PICTURE_MAX_PIXELS) {
        return asset_fail(problem,
                          "it claims to be %" PRIu32 "x%" PRIu32
                          " pixels; the limits are %d a side and %d in all",
                          width, height, PICTURE_MAX_SIDE, PICTURE_MAX_PIXELS);
    }
    picture->width = width;
    picture->height = height;
    picture->pixels = arena_allocate(arena, (size_t)width * height);
    return true;
}

uint32_t color_brightness(Color color) {
    return 299U * color.red + 587U * color.green + 114U * color.blue;
}

/* A number that identifies a colour and sorts it: brightness above, the colour itself below. */
static uint64_t color_key(const uint8_t *rgba) {
    if (rgba[3] < HALF_OPAQUE) {
        return TRANSPARENT_KEY;
    }
    const uint64_t brightness = 1U + color_brightness((Color){rgba[0], rgba[1], rgba[2]});
    return brightness << 24 | (uint64_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
}

/* Where `key` is in the sorted `keys`, or where it belongs. */
static uint32_t find_key(const uint64_t *keys, uint32_t count, uint64_t key) {
    uint32_t i = 0;
    BISECT(i, count, keys[i] < key);
    return i;
}

static void renumber(Picture *picture, const uint8_t *numbers) {
    uint8_t *const end = picture->pixels + (size_t)picture->width * picture->height;
    for (uint8_t *pixel = picture->pixels; pixel < end; pixel++) {
        *pixel = numbers[*pixel];
    }
}

static bool report_too_many_colors(const Picture *picture, uint32_t pixel, AssetProblem *problem) {
    const uint32_t x = pixel % picture->width;
    const uint32_t y = pixel / picture->width;
    return asset_fail(problem,
                      "it has more than %d colours; one too many is at pixel (%" PRIu32 ", %" PRIu32
                      "), in 8x8 tile %" PRIu32,
                      PICTURE_MAX_COLORS, x, y, y / 8 * (picture->width / 8) + x / 8);
}

/* The colours met so far. Each has the number of its first meeting. */
typedef struct MetColors {
    uint64_t keys[PICTURE_MAX_COLORS]; /* sorted */
    uint8_t numbers[PICTURE_MAX_COLORS];
    uint32_t count;
} MetColors;

/* -1 for one colour too many. */
static int meet_color(MetColors *met, uint64_t key) {
    const uint32_t place = find_key(met->keys, met->count, key);
    if (place == met->count || met->keys[place] != key) {
        if (met->count == PICTURE_MAX_COLORS) {
            return -1;
        }
        memmove(met->keys + place + 1, met->keys + place, (met->count - place) * sizeof key);
        memmove(met->numbers + place + 1, met->numbers + place, met->count - place);
        met->keys[place] = key;
        met->numbers[place] = (uint8_t)met->count++;
    }
    return met->numbers[place];
}

bool picture_number_colors(Picture *picture, const uint8_t *rgba, AssetProblem *problem) {
    enum {
        RECENT_BITS = 10
    };
    MetColors met = {0};
    struct {
        uint32_t rgba;
        int number;                   /* plus one */
    } recent[1 << RECENT_BITS] = {0}; /* spares most pixels the search */
    const uint32_t pixel_count = picture->width * picture->height;
    for (uint32_t i = 0; i < pixel_count; i++) {
        uint32_t bits = 0;
        memcpy(&bits, rgba + 4 * i, sizeof bits);
        const uint32_t slot = bits * 0x9E3779B1U >> (32 - RECENT_BITS);
        if (!recent[slot].number || recent[slot].rgba != bits) {
            recent[slot].rgba = bits;
            recent[slot].number = meet_color(&met, color_key(rgba + 4 * i)) + 1;
        }
        if (!recent[slot].number) {
            return report_too_many_colors(picture, i, problem);
        }
        picture->pixels[i] = (uint8_t)(recent[slot].number - 1);
    }
    uint8_t sorted[PICTURE_MAX_COLORS] = {0};
    for (uint32_t i = 0; i < met.count; i++) {
        const uint64_t key = met.keys[i];
        picture->palette[i] = (Color){(uint8_t)(key >> 16), (uint8_t)(key >> 8), (uint8_t)key};
        picture->is_clear[i] = key == TRANSPARENT_KEY;
        sorted[met.numbers[i]] = (uint8_t)i;
    }
    picture->color_count = met.count;
    renumber(picture, sorted);
    return true;
}

uint32_t picture_clear_entry(const Picture *picture, uint32_t step) {
    for (uint32_t entry = 1; entry < PICTURE_MAX_COLORS; entry++) {
        if (picture->is_clear[entry] && entry % step != 0 &&
            memchr(picture->pixels, (int)entry, (size_t)picture->width * picture->height)) {
            return entry;
        }
    }
    return 0;
}

void picture_swap_entries(Picture *picture, uint32_t a, uint32_t b) {
    uint8_t numbers[PICTURE_MAX_COLORS];
    for (uint32_t i = 0; i < PICTURE_MAX_COLORS; i++) {
        numbers[i] = (uint8_t)(i == a ? b : i == b ? a : i);
    }
    renumber(picture, numbers);
    const Color color = picture->palette[a];
    const bool is_clear = picture->is_clear[a];
    picture->palette[a] = picture->palette[b];
    picture->is_clear[a] = picture->is_clear[b];
    picture->palette[b] = color;
    picture->is_clear[b] = is_clear;
}

bool picture_is_grey(const Picture *picture) {
    bool is_grey = true;
    for (uint32_t i = 0; i < picture->color_count; i++) {
        const Color color = picture->palette[i];
        is_grey &= color.red == color.green && color.green == color.blue;
    }
    return is_grey;
}

uint32_t picture_shade(const Picture *picture, uint32_t entry, uint32_t count) {
    const uint32_t white = color_brightness((Color){UINT8_MAX, UINT8_MAX, UINT8_MAX});
    const uint32_t shade =
        (color_brightness(picture->palette[entry]) * (count - 1) + white / 2) / white;
    return picture->is_clear[entry] ? 0 : shade;
}

void picture_number_by_shade(Picture *picture, uint32_t count) {
    uint8_t shades[PICTURE_MAX_COLORS];
    for (uint32_t i = 0; i < PICTURE_MAX_COLORS; i++) {
        shades[i] = (uint8_t)picture_shade(picture, i, count);
    }
    renumber(picture, shades);
    memset(picture->is_clear, 0, sizeof picture->is_clear);
    picture_make_greys(picture, count);
}

void picture_make_greys(Picture *picture, uint32_t count) {
    picture->indexed = true;
    picture->color_count = count;
    memset(picture->palette, 0, sizeof picture->palette);
    for (uint32_t i = 0; i < count; i++) {
        const uint8_t level = (uint8_t)(i * UINT8_MAX / (count - 1));
        picture->palette[i] = (Color){level, level, level};
    }
}
