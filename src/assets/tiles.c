#include "assets/tiles.h"

#include "assets/fields.h"

#include <inttypes.h>

static const TileLayout layouts[TILE_FORMAT_COUNT] = {
    [TILE_NES] = {"nes", COLOR_NES, 8, 2, 4, 1, {0, 8}},
    [TILE_PCE] = {"pce", COLOR_PCE, 8, 4, 16, 2, {0, 1, 16, 17}},
    [TILE_PCE_SPRITE] = {"pcesprite", COLOR_PCE, 16, 4, 16, 2, {0, 32, 64, 96}},
    [TILE_SNES_2] = {"snes2", COLOR_SNES, 8, 2, 8, 2, {0, 1}},
    [TILE_SNES_4] = {"snes4", COLOR_SNES, 8, 4, 8, 2, {0, 1, 16, 17}},
    [TILE_SNES_8] = {"snes8", COLOR_SNES, 8, 8, 1, 2, {0, 1, 16, 17, 32, 33, 48, 49}},
};

const TileLayout *tile_layout(TileFormat format) {
    return &layouts[format];
}

size_t tile_size(TileFormat format) {
    const TileLayout *layout = &layouts[format];
    return layout->side * layout->side * layout->planes / 8;
}

void tile_encode(TileFormat format, const uint8_t *pixels, size_t stride, uint8_t *tile) {
    const TileLayout *layout = &layouts[format];
    for (uint32_t y = 0; y < layout->side; y++) {
        for (uint32_t x = 0; x < layout->side; x += 8) {
            const uint64_t eight =
                field_number((Text){(const char *)pixels + y * stride + x, 8}, 0, 8);
            /* A row of 16 is a word, so its right half comes first. */
            uint8_t *row = tile + y * layout->row_step + (layout->side - 8 - x) / 8;
            for (uint32_t plane = 0; plane < layout->planes; plane++) {
                /* The product gathers a bit of each byte, the first one highest. */
                row[layout->plane_at[plane]] =
                    (uint8_t)((eight >> plane & 0x0101010101010101U) * 0x8040201008040201U >> 56);
            }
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

bool tiles_fit(uint32_t width, uint32_t height, uint32_t side, AssetProblem *problem) {
    const uint32_t spare_x = width % side;
    const uint32_t spare_y = height % side;
    if (spare_x == 0 && spare_y == 0) {
        return true;
    }
    const uint32_t x = spare_x ? width - spare_x : 0;
    const uint32_t y = spare_x ? 0 : height - spare_y;
    return asset_fail(problem,
                      "it is %" PRIu32 "x%" PRIu32 " pixels, which is not whole %" PRIu32
                      "x%" PRIu32 " tiles; the one at pixel (%" PRIu32 ", %" PRIu32 ") is cut off",
                      width, height, side, side, x, y);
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

/* Colour 0 is one and the same for all sub-palettes, so any entry that shows it will do. */
static bool is_shared_zero(const Picture *picture, const TileLayout *layout, uint32_t index) {
    return index % (1U << layout->planes) == 0 && index < picture->color_count &&
           (picture->is_clear[index] ||
            memcmp(&picture->palette[index], picture->palette, sizeof(Color)) == 0);
}

/* The sub-palette that most of the tile's pixels use; those of colour 0 count only if all are. */
static uint32_t main_palette(const Picture *picture, const TileLayout *layout, uint32_t corner) {
    uint32_t uses[16] = {0};
    uint32_t most_used = 0;
    for (uint32_t i = 0; i < layout->side * layout->side; i++) {
        const uint32_t index = picture->pixels[pixel_of_tile(picture, layout, corner, i)];
        const uint32_t palette = index >> layout->planes;
        if (palette < layout->palettes) {
            uses[palette] += index % (1U << layout->planes) == 0 ? 1 : 1000;
            most_used = uses[palette] > uses[most_used] ? palette : most_used;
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
        if ((index < first || index > last) && !is_shared_zero(picture, layout, index)) {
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
    if (!tiles_fit(picture->width, picture->height, layout->side, problem) ||
        !check_color_count(picture, layout, problem)) {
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
