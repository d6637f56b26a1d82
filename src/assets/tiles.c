#include "assets/tiles.h"

#include <inttypes.h>

typedef struct TileLayout {
    const char *name;
    uint32_t side;
    uint32_t planes;
    uint32_t palettes;    /* that one indexed picture may hold, one after another */
    uint32_t row_step;    /* from a plane's row to its next */
    uint32_t plane_at[4]; /* where each plane's first row starts */
} TileLayout;

static const TileLayout layouts[TILE_FORMAT_COUNT] = {
    [TILE_NES] = {"nes", 8, 2, 1, 1, {0, 8}},
    [TILE_PCE] = {"pce", 8, 4, 16, 2, {0, 1, 16, 17}},
    [TILE_PCE_SPRITE] = {"pcesprite", 16, 4, 16, 2, {0, 32, 64, 96}},
};

const char *tile_format_name(TileFormat format) {
    return layouts[format].name;
}

size_t tile_size(TileFormat format) {
    const TileLayout *layout = &layouts[format];
    return layout->side * layout->side * layout->planes / 8;
}

void tile_encode(TileFormat format, const uint8_t *pixels, size_t stride, uint8_t *tile) {
    const TileLayout *layout = &layouts[format];
    for (uint32_t y = 0; y < layout->side; y++) {
        for (uint32_t plane = 0; plane < layout->planes; plane++) {
            uint32_t row = 0;
            for (uint32_t x = 0; x < layout->side; x++) {
                row = row << 1 | ((uint32_t)pixels[y * stride + x] >> plane & 1);
            }
            store_little_endian(tile + layout->plane_at[plane] + y * layout->row_step, row,
                                layout->side / 8);
        }
    }
}

/* Where a pixel is, for a message. */
typedef struct PixelName {
    char text[96];
} PixelName;

static PixelName name_pixel(const Picture *picture, const TileLayout *layout, uint32_t pixel) {
    const uint32_t x = pixel % picture->width;
    const uint32_t y = pixel / picture->width;
    const uint32_t column = x / layout->side;
    const uint32_t row = y / layout->side;
    PixelName name;
    snprintf(name.text, sizeof name.text,
             "pixel (%" PRIu32 ", %" PRIu32 ") in tile %" PRIu32 " (column %" PRIu32
             ", row %" PRIu32 ")",
             x, y, row * (picture->width / layout->side) + column, column, row);
    return name;
}

static bool check_size(const Picture *picture, const TileLayout *layout, AssetProblem *problem) {
    const uint32_t spare_x = picture->width % layout->side;
    const uint32_t spare_y = picture->height % layout->side;
    if (spare_x == 0 && spare_y == 0) {
        return true;
    }
    const uint32_t x = spare_x ? picture->width - spare_x : 0;
    const uint32_t y = spare_x ? 0 : picture->height - spare_y;
    return asset_fail(problem,
                      "it is %" PRIu32 "x%" PRIu32 " pixels, which is not whole %" PRIu32
                      "x%" PRIu32 " tiles; the one at pixel (%" PRIu32 ", %" PRIu32 ") is cut off",
                      picture->width, picture->height, layout->side, layout->side, x, y);
}

/* A colour too many is most often a stray pixel, so the message points at the rarest. */
static bool check_color_count(const Picture *picture, const TileLayout *layout,
                              AssetProblem *problem) {
    if (picture->indexed || picture->color_count <= 1U << layout->planes) {
        return true;
    }
    const uint32_t pixel_count = picture->width * picture->height;
    uint32_t uses[PICTURE_MAX_COLORS] = {0};
    for (uint32_t i = 0; i < pixel_count; i++) {
        uses[picture->pixels[i]]++;
    }
    uint32_t rarest = 0;
    for (uint32_t i = 0; i < pixel_count; i++) {
        if (uses[picture->pixels[i]] < uses[picture->pixels[rarest]]) {
            rarest = i;
        }
    }
    const Color color = picture->palette[picture->pixels[rarest]];
    return asset_fail(problem,
                      "it has %" PRIu32
                      " colours and %s tiles have %u; the rarest, #%02X%02X%02X, is at %s",
                      picture->color_count, layout->name, 1U << layout->planes, color.red,
                      color.green, color.blue, name_pixel(picture, layout, rarest).text);
}

static uint32_t pixel_of_tile(const Picture *picture, const TileLayout *layout, uint32_t corner,
                              uint32_t number) {
    return corner + number / layout->side * picture->width + number % layout->side;
}

/* The palette that most of the tile's pixels use. */
static uint32_t main_palette(const Picture *picture, const TileLayout *layout, uint32_t corner) {
    uint16_t uses[PICTURE_MAX_COLORS] = {0};
    uint32_t most_used = 0;
    for (uint32_t i = 0; i < layout->side * layout->side; i++) {
        const uint32_t index = picture->pixels[pixel_of_tile(picture, layout, corner, i)];
        const uint32_t palette = index >> layout->planes;
        if (palette < layout->palettes && ++uses[palette] > uses[most_used]) {
            most_used = palette;
        }
    }
    return most_used;
}

static bool check_indices(const Picture *picture, const TileLayout *layout, uint32_t corner,
                          AssetProblem *problem) {
    const uint32_t first = main_palette(picture, layout, corner) << layout->planes;
    const uint32_t last = first + (1U << layout->planes) - 1;
    for (uint32_t i = 0; i < layout->side * layout->side; i++) {
        const uint32_t pixel = pixel_of_tile(picture, layout, corner, i);
        const uint32_t index = picture->pixels[pixel];
        if (index < first || index > last) {
            return asset_fail(problem,
                              "%s has colour %" PRIu32 "; that tile can only have colours %" PRIu32
                              " to %" PRIu32,
                              name_pixel(picture, layout, pixel).text, index, first, last);
        }
    }
    return true;
}

bool tiles_encode(Arena *arena, const Picture *picture, TileFormat format, Text *tiles,
                  AssetProblem *problem) {
    const TileLayout *layout = &layouts[format];
    if (!check_size(picture, layout, problem) || !check_color_count(picture, layout, problem)) {
        return false;
    }
    const uint32_t columns = picture->width / layout->side;
    const uint32_t count = columns * (picture->height / layout->side);
    uint8_t *bytes = arena_allocate(arena, count * tile_size(format));
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t corner = (i / columns * picture->width + i % columns) * layout->side;
        if (!check_indices(picture, layout, corner, problem)) {
            return false;
        }
        tile_encode(format, picture->pixels + corner, picture->width,
                    bytes + i * tile_size(format));
    }
    *tiles = (Text){(const char *)bytes, count * tile_size(format)};
    return true;
}

uint16_t color_to_pce(Color color) {
    return (uint16_t)((color.green >> 5) << 6 | (color.red >> 5) << 3 | color.blue >> 5);
}

Text palette_encode(Arena *arena, const Picture *picture) {
    uint8_t *bytes = arena_allocate(arena, 2 * picture->color_count);
    for (uint32_t i = 0; i < picture->color_count; i++) {
        store_little_endian(bytes + 2 * i, color_to_pce(picture->palette[i]), 2);
    }
    return (Text){(const char *)bytes, 2 * picture->color_count};
}
