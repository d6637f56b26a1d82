#include "assets/fields.h"
#include "assets/picture_formats.h"

#include <inttypes.h>

enum {
    HALF_OPAQUE = 128,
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
    return asset_fail(problem, "it is neither a PNG nor a PCX picture");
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

/* A number that identifies a colour and sorts it: brightness above, the colour itself below. */
static uint64_t color_key(const uint8_t *rgba) {
    if (rgba[3] < HALF_OPAQUE) {
        return TRANSPARENT_KEY;
    }
    const uint64_t brightness = 1U + 299U * rgba[0] + 587U * rgba[1] + 114U * rgba[2];
    return brightness << 24 | (uint64_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
}

/* Where `key` is in the sorted `keys`, or where it belongs. */
static uint32_t find_key(const uint64_t *keys, uint32_t count, uint64_t key) {
    uint32_t low = 0;
    while (low < count) {
        const uint32_t middle = (low + count) / 2;
        if (keys[middle] < key) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

static bool collect_keys(Picture *picture, const uint8_t *rgba, uint64_t *keys,
                         AssetProblem *problem) {
    for (uint32_t i = 0; i < picture->width * picture->height; i++) {
        const uint64_t key = color_key(rgba + 4 * i);
        const uint32_t place = find_key(keys, picture->color_count, key);
        if (place < picture->color_count && keys[place] == key) {
            continue;
        }
        if (picture->color_count == PICTURE_MAX_COLORS) {
            const uint32_t x = i % picture->width;
            const uint32_t y = i / picture->width;
            return asset_fail(problem,
                              "it has more than %d colours; one too many is at pixel (%" PRIu32
                              ", %" PRIu32 "), in 8x8 tile %" PRIu32,
                              PICTURE_MAX_COLORS, x, y, y / 8 * (picture->width / 8) + x / 8);
        }
        memmove(keys + place + 1, keys + place, (picture->color_count++ - place) * sizeof *keys);
        keys[place] = key;
    }
    return true;
}

bool picture_number_colors(Picture *picture, const uint8_t *rgba, AssetProblem *problem) {
    uint64_t keys[PICTURE_MAX_COLORS] = {0};
    if (!collect_keys(picture, rgba, keys, problem)) {
        return false;
    }
    for (uint32_t i = 0; i < picture->color_count; i++) {
        picture->palette[i] =
            (Color){(uint8_t)(keys[i] >> 16), (uint8_t)(keys[i] >> 8), (uint8_t)keys[i]};
    }
    for (uint32_t i = 0; i < picture->width * picture->height; i++) {
        picture->pixels[i] = (uint8_t)find_key(keys, picture->color_count, color_key(rgba + 4 * i));
    }
    return true;
}
