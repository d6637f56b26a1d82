#include "assets/graphics.h"

#include "support/hash.h"

#include <inttypes.h>

enum {
    FLIP_X = 1,
    FLIP_Y = 2,
    LARGEST_SIDE = 16,
    SNES_TILES_A_ROW = 16, /* a large sprite's lower tiles lie this far after its upper ones */
};

/* What a map's or a sprite's entry can name: one tile, or the several of a large sprite. */
typedef struct StoredPattern {
    uint32_t index;
    UT_hash_handle hh;
    uint8_t bytes[];
} StoredPattern;

typedef struct PatternSet {
    Arena *arena;
    const Picture *picture;
    TileFormat format;
    uint32_t width;
    uint32_t height;
    size_t size;
    bool may_flip;
    StoredPattern *table;
    Buffer bytes; /* of all, in the order of their indices */
    uint32_t count;
} PatternSet;

typedef struct PatternUse {
    uint32_t index;
    uint32_t flips;
} PatternUse;

static PatternSet pattern_set(Arena *arena, const Picture *picture, TileFormat format,
                              uint32_t width, uint32_t height) {
    return (PatternSet){.arena = arena,
                        .picture = picture,
                        .format = format,
                        .width = width,
                        .height = height,
                        .size = width * height * tile_layout(format)->planes / 8,
                        .bytes = {.memory = arena->memory}};
}

static const StoredPattern *find_pattern(const PatternSet *set, const uint8_t *bytes) {
    const StoredPattern *pattern = NULL;
    HASH_FIND(hh, set->table, bytes, (unsigned)set->size, pattern);
    return pattern;
}

static uint32_t add_pattern(PatternSet *set, const uint8_t *bytes) {
    Memory *memory = set->arena->memory;
    if (!find_pattern(set, bytes)) {
        StoredPattern *pattern = arena_allocate(set->arena, sizeof(StoredPattern) + set->size);
        pattern->index = set->count;
        memcpy(pattern->bytes, bytes, set->size);
        HASH_ADD_KEYPTR(hh, set->table, pattern->bytes, (unsigned)set->size, pattern);
    }
    buffer_add(&set->bytes, bytes, set->size);
    return set->count++;
}

/* What lies past `area` is colour 0. */
static void encode_pattern(const PatternSet *set, Rectangle area, const uint8_t *numbers,
                           uint32_t flips, uint8_t *bytes) {
    uint8_t pixels[LARGEST_SIDE][LARGEST_SIDE] = {0};
    const uint32_t flip_x = flips & FLIP_X ? set->width - 1 : 0;
    const uint32_t flip_y = flips & FLIP_Y ? set->height - 1 : 0;
    for (uint32_t y = 0; y < area.height; y++) {
        const uint8_t *row =
            set->picture->pixels + (size_t)(area.y + y) * set->picture->width + area.x;
        for (uint32_t x = 0; x < area.width; x++) {
            pixels[y ^ flip_y][x ^ flip_x] = numbers[row[x]];
        }
    }
    const uint32_t side = tile_layout(set->format)->side;
    for (uint32_t y = 0; y < set->height; y += side) {
        for (uint32_t x = 0; x < set->width; x += side, bytes += tile_size(set->format)) {
            tile_encode(set->format, (const uint8_t *)pixels + y * LARGEST_SIDE + x, LARGEST_SIDE,
                        bytes);
        }
    }
}

static PatternUse use_pattern(PatternSet *set, Rectangle area, const uint8_t *numbers) {
    uint8_t bytes[4][LARGEST_TILE_SIZE];
    for (uint32_t flips = 0; flips <= (set->may_flip ? FLIP_X | FLIP_Y : 0U); flips++) {
        encode_pattern(set, area, numbers, flips, bytes[flips]);
        const StoredPattern *found = find_pattern(set, bytes[flips]);
        if (found) {
            return (PatternUse){found->index, flips};
        }
    }
    return (PatternUse){add_pattern(set, bytes[0]), 0};
}

static Text take_bytes(Arena *arena, Buffer *buffer) {
    const Text bytes = {arena_copy(arena, buffer_text(buffer).data, buffer->size), buffer->size};
    buffer_release(buffer);
    return bytes;
}

/* `most` is how many tile numbers the hardware has. */
static bool finish_tiles(PatternSet *set, const GraphicsOptions *options, uint32_t most,
                         Graphics *graphics, AssetProblem *problem) {
    Memory *memory = set->arena->memory;
    HASH_CLEAR(hh, set->table);
    graphics->tiles = take_bytes(set->arena, &set->bytes);
    graphics->tile_count = (uint32_t)(graphics->tiles.size / tile_size(set->format));
    const uint32_t count = graphics->tile_count;
    return options->first_tile + count <= most ||
           asset_fail(problem,
                      "it has %" PRIu32 " different tiles%s, which is %" PRIu32
                      " too many: their numbers run from %" PRIu32 " to %" PRIu32,
                      count, options->shared.size ? " with the shared ones" : "",
                      options->first_tile + count - most, options->first_tile, most - 1);
}

static uint32_t pieces(uint32_t length, uint32_t piece) {
    return (length + piece - 1) / piece;
}

/* In reading order. Those at the right and the bottom may be cut short. */
static void cut_into_cells(Rectangle area, uint32_t width, uint32_t height, Rectangle *cells) {
    for (uint32_t y = 0; y < area.height; y += height) {
        for (uint32_t x = 0; x < area.width; x += width) {
            *cells++ =
                (Rectangle){area.x + x, area.y + y, area.width - x < width ? area.width - x : width,
                            area.height - y < height ? area.height - y : height};
        }
    }
}

static bool check_tile_count(uint64_t count, AssetProblem *problem) {
    return count <= GRAPHICS_MAX_TILES ||
           asset_fail_with_help(problem, "convert it in parts with 'crop='",
                                "it has %" PRIu64 " tiles; the limit is %d", count,
                                GRAPHICS_MAX_TILES);
}

static bool assign_palettes(const PatternSet *set, PaletteRequest request, Graphics *graphics,
                            AssetProblem *problem) {
    request.layout = tile_layout(set->format);
    Subpalettes *palettes = &graphics->palettes;
    if (!subpalettes_assign(set->arena, set->picture, &request, palettes, problem)) {
        return false;
    }
    graphics->palette = colors_encode(set->arena, request.layout->colors, palettes->colors,
                                      palettes->count << request.layout->planes);
    return true;
}

/* ---- Screens ---- */

static void add_number(Buffer *buffer, int64_t number, size_t size) {
    store_little_endian((uint8_t *)buffer_extend(buffer, size), number, size);
}

static void add_map_entry(Buffer *map, const GraphicsOptions *options, PatternUse use,
                          uint32_t palette) {
    const uint32_t tile = options->first_tile + use.index;
    palette += options->first_palette;
    if (options->format == TILE_NES) {
        add_number(map, tile, 1);
    } else if (options->format == TILE_PCE) {
        add_number(map, palette << 12 | tile, 2);
    } else {
        add_number(map,
                   use.flips << 14 | (options->priority > 0 ? 1U << 13 : 0) | palette << 10 | tile,
                   2);
    }
}

/* A byte for each square of four cells, with the top left one in its lowest two bits. */
static Text nes_attributes(Arena *arena, const GraphicsOptions *options, const uint8_t *of_cell) {
    const uint32_t columns = pieces(options->crop.width, 16);
    const uint32_t rows = pieces(options->crop.height, 16);
    const size_t size = (size_t)pieces(columns, 2) * pieces(rows, 2);
    uint8_t *bytes = arena_allocate(arena, size);
    for (uint32_t y = 0; y < rows; y++) {
        for (uint32_t x = 0; x < columns; x++) {
            const uint32_t palette = options->first_palette + of_cell[y * columns + x];
            bytes[y / 2 * pieces(columns, 2) + x / 2] |=
                (uint8_t)(palette << (y % 2 * 4 + x % 2 * 2));
        }
    }
    return (Text){(const char *)bytes, size};
}

static Text make_map(PatternSet *set, const GraphicsOptions *options, const Subpalettes *palettes,
                     uint32_t cell_side) {
    const Rectangle crop = options->crop;
    Buffer map = {.memory = set->arena->memory};
    for (uint32_t y = 0; y < crop.height; y += 8) {
        for (uint32_t x = 0; x < crop.width; x += 8) {
            const uint32_t palette =
                palettes->of_cell[y / cell_side * pieces(crop.width, cell_side) + x / cell_side];
            const Rectangle area = {crop.x + x, crop.y + y, 8, 8};
            add_map_entry(&map, options, use_pattern(set, area, palettes->numbers[palette]),
                          palette);
        }
    }
    return take_bytes(set->arena, &map);
}

bool graphics_make_screen(Arena *arena, const Picture *picture, const GraphicsOptions *options,
                          Graphics *graphics, AssetProblem *problem) {
    const Rectangle crop = options->crop;
    const ColorFormat console = tile_layout(options->format)->colors;
    PatternSet set = pattern_set(arena, picture, options->format, 8, 8);
    set.may_flip = options->may_flip && console == COLOR_SNES;
    *graphics = (Graphics){0};
    if (options->shared.size % set.size != 0) {
        return asset_fail(problem, "the %zu shared bytes are not whole tiles of %zu",
                          options->shared.size, set.size);
    }
    if (!tiles_fit(crop.width, crop.height, 8, problem) ||
        !check_tile_count(crop.width / 8 * (crop.height / 8) + options->shared.size / set.size,
                          problem)) {
        return false;
    }
    const uint32_t cell_side = console == COLOR_NES ? 16 : 8;
    PaletteRequest request = options->palettes;
    request.cell_count = pieces(crop.width, cell_side) * pieces(crop.height, cell_side);
    Rectangle *cells = ARENA_ARRAY(arena, Rectangle, request.cell_count);
    request.cells = cells;
    cut_into_cells(crop, cell_side, cell_side, cells);
    if (!assign_palettes(&set, request, graphics, problem)) {
        return false;
    }
    for (size_t at = 0; at < options->shared.size; at += set.size) {
        add_pattern(&set, (const uint8_t *)options->shared.data + at);
    }
    graphics->map = make_map(&set, options, &graphics->palettes, cell_side);
    if (console == COLOR_NES) {
        graphics->attributes = nes_attributes(arena, options, graphics->palettes.of_cell);
    }
    static const uint32_t most[] = {[COLOR_NES] = 256, [COLOR_PCE] = 2048, [COLOR_SNES] = 1024};
    return finish_tiles(&set, options, most[console], graphics, problem);
}

/* ---- Sprites ---- */

/* One hardware sprite of a frame. */
typedef struct SpriteEntry {
    int32_t x;
    int32_t y;
    PatternUse use;
    uint32_t palette;
} SpriteEntry;

/* The number of a large SNES sprite's top left tile: eight of them fill two rows. */
static uint32_t large_snes_tile(uint32_t index) {
    return index / 8 * 2 * SNES_TILES_A_ROW + index % 8 * 2;
}

static void add_sprite_entry(Buffer *frame, const GraphicsOptions *options, SpriteEntry entry) {
    const uint32_t index = entry.use.index;
    const uint32_t flips = entry.use.flips;
    const uint32_t first = options->first_tile;
    if (options->format == TILE_NES) {
        const uint32_t tile = first + (options->is_large ? 2 * index : index);
        add_number(frame, entry.y, 1);
        add_number(frame, tile | tile >> 8,
                   1); /* a tall sprite's bit 0 chooses the pattern table */
        add_number(frame, flips << 6 | (options->priority == 0 ? 1U << 5 : 0) | entry.palette, 1);
        add_number(frame, entry.x, 1);
    } else if (options->format == TILE_PCE_SPRITE) {
        add_number(frame, entry.y, 2);
        add_number(frame, entry.x, 2);
        add_number(frame, (first + index) << 1, 2);
        add_number(frame,
                   (flips & FLIP_Y) << 14 | (flips & FLIP_X) << 11 |
                       (options->priority == 0 ? 0 : 1U << 7) | entry.palette,
                   2);
    } else {
        const uint32_t tile = first + (options->is_large ? large_snes_tile(index) : index);
        const uint32_t priority = options->priority < 0 ? 3 : (uint32_t)options->priority;
        add_number(frame, entry.x, 1);
        add_number(frame, entry.y, 1);
        add_number(frame, flips << 14 | priority << 12 | entry.palette << 9 | tile, 2);
    }
}

static bool is_blank(const PatternSet *set, Rectangle area, const uint8_t *numbers) {
    static const uint8_t zeros[LARGEST_TILE_SIZE];
    uint8_t bytes[LARGEST_TILE_SIZE];
    encode_pattern(set, area, numbers, 0, bytes);
    return memcmp(bytes, zeros, set->size) == 0;
}

static Text make_frame(PatternSet *set, const GraphicsOptions *options, const Subpalettes *palettes,
                       const Rectangle *cells, uint32_t first, uint32_t count) {
    Buffer frame = {.memory = set->arena->memory};
    for (uint32_t i = first; i < first + count; i++) {
        const uint8_t *numbers = palettes->numbers[palettes->of_cell[i]];
        if (!is_blank(set, cells[i], numbers)) {
            add_sprite_entry(
                &frame, options,
                (SpriteEntry){(int32_t)(cells[i].x - cells[first].x) - options->origin_x,
                              (int32_t)(cells[i].y - cells[first].y) - options->origin_y,
                              use_pattern(set, cells[i], numbers),
                              options->first_palette + palettes->of_cell[i]});
        }
    }
    return take_bytes(set->arena, &frame);
}

static void arrange_large_snes_tiles(PatternSet *set) {
    const size_t half = set->size / 2;
    const size_t tile = tile_size(set->format);
    Buffer rows = {.memory = set->arena->memory};
    buffer_fill(&rows, 0,
                set->count ? (large_snes_tile(set->count - 1) + SNES_TILES_A_ROW + 2) * tile : 0);
    for (uint32_t i = 0; i < set->count; i++) {
        memcpy(rows.data + large_snes_tile(i) * tile, set->bytes.data + i * set->size, half);
        memcpy(rows.data + (large_snes_tile(i) + SNES_TILES_A_ROW) * tile,
               set->bytes.data + i * set->size + half, half);
    }
    buffer_release(&set->bytes);
    set->bytes = rows;
}

bool graphics_make_sprites(Arena *arena, const Picture *picture, const GraphicsOptions *options,
                           Graphics *graphics, AssetProblem *problem) {
    const Rectangle crop = options->crop;
    const bool is_nes = options->format == TILE_NES;
    const uint32_t height = options->is_large ? 16 : tile_layout(options->format)->side;
    PatternSet set = pattern_set(arena, picture, options->format, is_nes ? 8 : height, height);
    set.may_flip = options->may_flip;
    *graphics = (Graphics){.frame_count = crop.width / options->frame_width *
                                          (crop.height / options->frame_height)};
    if (crop.width % options->frame_width != 0 || crop.height % options->frame_height != 0) {
        return asset_fail_with_help(problem, "'crop=[X, Y, WIDTH, HEIGHT]' takes a part of it",
                                    "it is %" PRIu32 "x%" PRIu32
                                    " pixels, which is not whole %" PRIu32 "x%" PRIu32 " frames",
                                    crop.width, crop.height, options->frame_width,
                                    options->frame_height);
    }
    const uint32_t per_frame =
        pieces(options->frame_width, set.width) * pieces(options->frame_height, set.height);
    if (!check_tile_count((uint64_t)per_frame * graphics->frame_count, problem)) {
        return false;
    }
    Rectangle *frames = ARENA_ARRAY(arena, Rectangle, graphics->frame_count);
    Rectangle *cells = ARENA_ARRAY(arena, Rectangle, per_frame * graphics->frame_count);
    cut_into_cells(crop, options->frame_width, options->frame_height, frames);
    for (uint32_t i = 0; i < graphics->frame_count; i++) {
        cut_into_cells(frames[i], set.width, set.height, cells + i * per_frame);
    }
    PaletteRequest request = options->palettes;
    request.cells = cells;
    request.cell_count = per_frame * graphics->frame_count;
    request.is_for_sprites = true;
    if (!assign_palettes(&set, request, graphics, problem)) {
        return false;
    }
    graphics->frames = ARENA_ARRAY(arena, Text, graphics->frame_count);
    for (uint32_t i = 0; i < graphics->frame_count; i++) {
        graphics->frames[i] =
            make_frame(&set, options, &graphics->palettes, cells, i * per_frame, per_frame);
    }
    if (options->is_large && options->format == TILE_SNES_4) {
        arrange_large_snes_tiles(&set);
    }
    return finish_tiles(&set, options, is_nes && !options->is_large ? 256 : 512, graphics, problem);
}
