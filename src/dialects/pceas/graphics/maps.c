/* Maps: pictures as numbers of tiles that earlier directives stored.
 *
 * A block is four tiles in a square. A set of blocks takes 2 KiB whatever their number: a row of
 * 256 bytes for the low byte of each corner's map word, then one for each high byte. Later lines
 * add blocks, flag them and reorder maps in the bytes that are already stored. */
#include "dialects/pceas/graphics/graphics.h"

#include "dialects/pceas/statements/statements.h"

enum {
    CORNERS = 4,
    BLOCK_SIZE = 2 * CORNERS,
    MOST_BLOCKS = 256,
    BLOCK_TABLE_SIZE = MOST_BLOCKS * BLOCK_SIZE,
    FIRST_BLOCK_VRAM = 0x1000, /* a block's tile numbers count from here */
    LAST_BLOCK_VRAM = 0x7000,
    WORDS_PER_TILE = 16,
    FLAG_BITS = 0x0C, /* of a corner's high byte */
};

typedef struct MapBlock {
    uint8_t bytes[BLOCK_SIZE];
} MapBlock;

/* ---- Looking cells up ---- */

static void report_cell(Parser *p, const PictureImport *import, int32_t cell, const char *problem) {
    const TileArea *area = &import->area;
    report_line_error(p, import->place, "asset", "the tile at %d,%d %s",
                      area->x + cell % area->columns * area->side,
                      area->y + cell / area->columns * area->side, problem);
}

/* The number of the equal tile in a set. */
static int32_t look_up(Parser *p, const PictureImport *import, int32_t cell, TileSet *set,
                       const TilePixels *tile) {
    pceas_encode_tile(p, set->conversion, tile, start_bytes(p));
    const int32_t number = pceas_find_tile(p, set, buffer_text(&p->scratch));
    if (number == NO_VALUE) {
        report_cell(p, import, cell, "is not in the tile set");
    }
    return number;
}

static int only_palette(Parser *p, const PictureImport *import, int32_t cell,
                        const TilePixels *tile) {
    bool is_mixed = false;
    const int palette = pceas_palette_of(tile, &is_mixed);
    if (is_mixed) {
        report_cell(p, import, cell, "has colours of two palettes");
    }
    return palette;
}

static TilePixels corner_of(const TilePixels *square, int corner) {
    TilePixels tile = {{{0}}};
    for (int y = 0; y < TILE_SIDE; y++) {
        memcpy(tile.pixels[y], &square->pixels[corner / 2 * TILE_SIDE + y][corner % 2 * TILE_SIDE],
               TILE_SIDE);
    }
    return tile;
}

static void store_map(Parser *p, const PictureImport *import, PictureConversion conversion,
                      const uint8_t *cells, size_t size) {
    if (!p->failed) {
        pceas_store(p, import->place, (const char *)cells, size, NULL);
        pceas_count_data(p, data_kind_of(conversion), size, import->area.columns);
        pceas_of(p)->now.data_label = NULL;
    }
}

/* ---- .incbat ---- */

void pceas_directive_screen(Parser *p, const Directive *directive) {
    (void)directive;
    PictureImport import = {0};
    if (!pceas_parse_import(p, &import) || !pceas_take_vram(p, &import, 0, LAST_VRAM_ADDRESS)) {
        return;
    }
    const bool has_set = import.count % 2 != 0 && (pceas_take_last(&import) || import.last.label);
    TileSet *set = has_set ? pceas_set_named(p, import.last, 1U << CONVERT_TILES, ".incchr") : NULL;
    if (p->failed || !pceas_find_area(p, &import, TILE_SIDE)) {
        return;
    }
    const size_t size = 2 * (size_t)cell_count(&import);
    uint8_t *words = arena_allocate(&p->program->arena, size);
    for (int32_t i = 0; i < cell_count(&import) && !p->failed; i++) {
        const TilePixels tile = pceas_copy_tile(&import, i);
        const int palette = only_palette(p, &import, i, &tile);
        const int32_t number =
            import.vram / WORDS_PER_TILE + (set ? look_up(p, &import, i, set, &tile) : i);
        words[2 * i] = (uint8_t)number;
        words[2 * i + 1] = (uint8_t)(palette << 4 | (number >> 8 & 0xF));
    }
    store_map(p, &import, CONVERT_SCREEN, words, size);
}

/* ---- .incblk ---- */

static MapBlock read_block(const TileSet *blocks, int32_t number) {
    MapBlock block;
    for (int i = 0; i < BLOCK_SIZE; i++) {
        block.bytes[i] = blocks->stored[i * MOST_BLOCKS + number];
    }
    return block;
}

static void write_block(TileSet *blocks, int32_t number, MapBlock block) {
    for (int i = 0; i < BLOCK_SIZE; i++) {
        blocks->stored[i * MOST_BLOCKS + number] = block.bytes[i];
    }
}

static bool is_block(const TileSet *blocks, int32_t number, MapBlock block) {
    return memcmp(read_block(blocks, number).bytes, block.bytes, BLOCK_SIZE) == 0;
}

/* The count of blocks if there is none. */
static int32_t find_block(const TileSet *blocks, MapBlock block) {
    int32_t number = 0;
    while (number < blocks->block_count &&
           (blocks->stored[number] != block.bytes[0] || !is_block(blocks, number, block))) {
        number++;
    }
    return number;
}

static MapBlock block_of_cell(Parser *p, const PictureImport *import, int32_t cell,
                              const TileSet *blocks) {
    const TilePixels square = pceas_copy_tile(import, cell);
    MapBlock block = {{0}};
    for (int corner = 0; corner < CORNERS && !p->failed; corner++) {
        const TilePixels tile = corner_of(&square, corner);
        const int palette = only_palette(p, import, cell, &tile);
        const int32_t number = (blocks->vram - FIRST_BLOCK_VRAM) / WORDS_PER_TILE +
                               look_up(p, import, cell, blocks->parts, &tile);
        if (number >= (VRAM_SIZE - FIRST_BLOCK_VRAM) / WORDS_PER_TILE) {
            report_cell(p, import, cell, "would lie past the end of VRAM");
        }
        block.bytes[corner] = (uint8_t)number;
        block.bytes[CORNERS + corner] = (uint8_t)(palette << 4 | (number >> 8 & 0xF));
    }
    return block;
}

/* As in the original, the first free place keeps a copy of the last block, even if that is a
 * repeated one. */
static void add_blocks(Parser *p, const PictureImport *import, TileSet *blocks) {
    for (int32_t i = 0; i < cell_count(import) && !p->failed; i++) {
        const MapBlock block = block_of_cell(p, import, i, blocks);
        const int32_t number = find_block(blocks, block);
        if (blocks->block_count < MOST_BLOCKS) {
            write_block(blocks, blocks->block_count, block);
            blocks->block_count += number == blocks->block_count;
        } else if (number == MOST_BLOCKS) {
            report_cell(p, import, i, "would be a 257th block");
        }
    }
}

static TileSet *begin_blocks(Parser *p) {
    pceas_align(p, BLOCK_TABLE_SIZE);
    pceas_define_label(p);
    TileSet *blocks = pceas_begin_set(p, CONVERT_BLOCKS);
    blocks->label = pceas_of(p)->now.label;
    blocks->stored = ARENA_ARRAY(&p->program->arena, uint8_t, BLOCK_TABLE_SIZE);
    pceas_store(p, p->command, (const char *)blocks->stored, BLOCK_TABLE_SIZE, NULL);
    pceas_count_data(p, data_kind_of(CONVERT_BLOCKS), BLOCK_TABLE_SIZE, 0);
    return blocks;
}

static void count_blocks(const TileSet *blocks) {
    if (blocks->label) {
        blocks->label->attributes[ATTRIBUTE_TILES] = blocks->block_count;
    }
}

void pceas_directive_blocks(Parser *p, const Directive *directive) {
    (void)directive;
    TileSet *blocks = pceas_continued_set(p, CONVERT_BLOCKS);
    blocks = blocks ? blocks : begin_blocks(p);
    PictureImport import = {0};
    if (!pceas_parse_import(p, &import) ||
        !pceas_take_vram(p, &import, FIRST_BLOCK_VRAM, LAST_BLOCK_VRAM)) {
        return;
    }
    pceas_take_last(&import);
    blocks->parts = pceas_set_named(p, import.last, 1U << CONVERT_TILES, ".incchr");
    blocks->vram = import.vram;
    if (blocks->parts && pceas_find_area(p, &import, SPRITE_SIDE)) {
        add_blocks(p, &import, blocks);
        count_blocks(blocks);
    }
}

/* ---- .incmap ---- */

static int32_t number_of_cell(Parser *p, const PictureImport *import, int32_t cell, TileSet *set) {
    if (set->conversion == CONVERT_BLOCKS) {
        const int32_t number = find_block(set, block_of_cell(p, import, cell, set));
        if (number == set->block_count) {
            report_cell(p, import, cell, "is not in the set of blocks");
        }
        return number;
    }
    const TilePixels tile = pceas_copy_tile(import, cell);
    only_palette(p, import, cell, &tile);
    const int32_t number = look_up(p, import, cell, set, &tile);
    if (number > UINT8_MAX) {
        report_cell(p, import, cell, "is not among the first 256 of its set");
    }
    return number;
}

void pceas_directive_map(Parser *p, const Directive *directive) {
    (void)directive;
    PictureImport import = {0};
    if (!pceas_parse_import(p, &import)) {
        return;
    }
    pceas_take_last(&import);
    TileSet *parts = pceas_set_named(p, import.last, 1U << CONVERT_BIG_TILES | 1U << CONVERT_BLOCKS,
                                     ".inctile or .incblk");
    if (parts && parts->has_flags) {
        report_line_error(p, import.last.place, "unsupported",
                          "a map cannot be made of blocks that .flagmap has changed");
    }
    if (p->failed || (parts->conversion == CONVERT_BLOCKS && !parts->parts) ||
        !pceas_find_area(p, &import, SPRITE_SIDE)) {
        abandon_line(p);
        return;
    }
    TileSet *map = pceas_begin_set(p, CONVERT_MAP);
    map->parts = parts;
    map->columns = import.area.columns;
    map->rows = import.area.rows;
    map->stored = ARENA_ARRAY(&p->program->arena, uint8_t, (size_t)cell_count(&import));
    for (int32_t i = 0; i < cell_count(&import) && !p->failed; i++) {
        map->stored[i] = (uint8_t)number_of_cell(p, &import, i, parts);
    }
    store_map(p, &import, CONVERT_MAP, map->stored, (size_t)cell_count(&import));
}

/* ---- What follows a map ---- */

static TileSet *map_named(Parser *p, NamedSet name) {
    return pceas_set_named(p, name, 1U << CONVERT_MAP, ".incmap that is not swizzled");
}

/* Reorders a map into screens of a given size, each of them whole. */
void pceas_directive_swizzle(Parser *p, const Directive *directive) {
    (void)directive;
    int32_t address = 0;
    int32_t width = 0;
    int32_t height = 0;
    TileSet *map = map_named(p, pceas_parse_picture_number(p, &address));
    expect(p, ',');
    pceas_parse_picture_number(p, &width);
    expect(p, ',');
    pceas_parse_picture_number(p, &height);
    if (p->failed) {
        return;
    }
    if (width == 0 || height == 0 || map->columns % width != 0 || map->rows % height != 0) {
        report_line_error(p, p->command, "range",
                          "a map of %d by %d cannot be cut into screens of %d by %d", map->columns,
                          map->rows, width, height);
        return;
    }
    const int32_t count = map->columns * map->rows;
    const int32_t across = map->columns / width;
    const uint8_t *old = arena_copy(&p->program->arena, map->stored, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t screen = i / (width * height);
        const int32_t row = screen / across * height + i / width % height;
        map->stored[i] = old[row * map->columns + screen % across * width + i % width];
    }
    map->conversion = CONVERT_SWIZZLED_MAP;
}

/* The map that a picture is laid over, cell for cell; NULL after an error. */
static TileSet *take_map_below(Parser *p, PictureImport *import) {
    pceas_take_last(import);
    TileSet *map = map_named(p, import->last);
    if (map && pceas_find_area(p, import, SPRITE_SIDE) &&
        (import->area.columns != map->columns || import->area.rows != map->rows)) {
        report_line_error(p, import->place, "asset",
                          "this has %d by %d cells, but its map %d by %d", import->area.columns,
                          import->area.rows, map->columns, map->rows);
    }
    return p->failed ? NULL : map;
}

/* A table from each number of a map to the sprite or mask that lies over it.
 * argument: the PictureConversion of those. */
void pceas_directive_overlay_map(Parser *p, const Directive *directive) {
    PictureImport import = {0};
    if (!pceas_parse_import(p, &import)) {
        return;
    }
    pceas_take_last(&import);
    TileSet *sprites =
        pceas_set_named(p, import.last, 1U << directive->argument,
                        directive->argument == CONVERT_MASKS ? ".incmask" : ".incspr");
    TileSet *map = sprites ? take_map_below(p, &import) : NULL;
    if (!map) {
        return;
    }
    uint8_t *table = ARENA_ARRAY(&p->program->arena, uint8_t, MOST_BLOCKS);
    for (int32_t i = 0; i < cell_count(&import) && !p->failed; i++) {
        const TilePixels tile = pceas_copy_tile(&import, i);
        const int32_t number = look_up(p, &import, i, sprites, &tile);
        uint8_t *entry = &table[map->stored[i]];
        if (number > UINT8_MAX) {
            report_cell(p, &import, i, "is not among the first 256 of its set");
        } else if (*entry != 0 && *entry != number) {
            report_cell(p, &import, i, "lies over a block that has another sprite elsewhere");
        }
        *entry = (uint8_t)number;
    }
    map->parts->has_table = true;
    store_map(p, &import, CONVERT_SCREEN, table, MOST_BLOCKS);
}

/* Two bits, from the one colour that the corner has besides 0. */
static uint8_t flags_of_corner(Parser *p, const PictureImport *import, int32_t cell,
                               const TilePixels *tile) {
    uint8_t color = 0;
    for (int i = 0; i < TILE_SIDE * TILE_SIDE; i++) {
        const uint8_t pixel = tile->pixels[i / TILE_SIDE][i % TILE_SIDE] & 3;
        if (pixel != 0 && color != 0 && pixel != color) {
            report_cell(p, import, cell, "has two collision colours in one corner");
        }
        color |= pixel;
    }
    return (uint8_t)((color & 1) << 3 | (color & 2) << 1);
}

static MapBlock flagged_block(Parser *p, const PictureImport *import, int32_t cell,
                              MapBlock block) {
    const TilePixels square = pceas_copy_tile(import, cell);
    for (int corner = 0; corner < CORNERS; corner++) {
        const TilePixels tile = corner_of(&square, corner);
        uint8_t *high = &block.bytes[CORNERS + corner];
        *high = (uint8_t)((*high & ~FLAG_BITS) | flags_of_corner(p, import, cell, &tile));
    }
    return block;
}

/* A block takes the flags of its first cell. A cell with other flags gets a copy of it. */
static void flag_blocks(Parser *p, const PictureImport *import, TileSet *map) {
    TileSet *blocks = map->parts;
    bool is_flagged[MOST_BLOCKS] = {false};
    for (int32_t i = 0; i < cell_count(import) && !p->failed; i++) {
        int32_t number = map->stored[i];
        const MapBlock block = flagged_block(p, import, i, read_block(blocks, number));
        if (is_flagged[number] && !is_block(blocks, number, block)) {
            number = find_block(blocks, block);
        }
        if (number == MOST_BLOCKS) {
            report_cell(p, import, i, "would be a 257th block");
            return;
        }
        write_block(blocks, number, block);
        blocks->block_count += number == blocks->block_count;
        is_flagged[number] = true;
        map->stored[i] = (uint8_t)number;
    }
    blocks->has_flags = true;
    count_blocks(blocks);
}

void pceas_directive_flag_map(Parser *p, const Directive *directive) {
    (void)directive;
    PictureImport import = {0};
    TileSet *map = pceas_parse_import(p, &import) ? take_map_below(p, &import) : NULL;
    if (!map) {
        return;
    }
    if (map->parts->conversion != CONVERT_BLOCKS || map->parts->has_table) {
        report_line_error(
            p, import.last.place, "arguments",
            "this needs a map of .incblk blocks that no .maskmap or .overmap has used");
        return;
    }
    flag_blocks(p, &import, map);
}
