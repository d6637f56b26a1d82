/* The directives that cut a PCX or PNG file into tiles, sprites and palettes. */
#include "dialects/pceas/graphics/graphics.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/preprocess/preprocess.h"
#include "dialects/pceas/statements/statements.h"
#include "output/format.h"

enum {
    MOST_BIG_TILES = 256,
    MOST_DISTINCT_TILES = 2048, /* as many as VRAM holds */
    MASK_SIZE = 32,             /* a sprite's first plane */
};

/* ---- Arguments ---- */

NamedSet pceas_parse_picture_number(Parser *p, int32_t *number) {
    const Token *first = p->token;
    pceas_parse_in_range(p, FORWARD_REFUSED, "this number", (Range){0, 0xFFFF}, number);
    const PceasSymbol *last = pceas_of(p)->now.mentions.last;
    const bool is_label = last && last->kind == ENTRY_LABEL && p->token == first + 1;
    return (NamedSet){is_label ? last : NULL, place_since(p, first)};
}

bool pceas_parse_import(Parser *p, PictureImport *import) {
    import->place = token_place(p, p->token);
    import->file = pceas_parse_file(p);
    for (; import->count < MOST_PICTURE_NUMBERS && pceas_accept_comma(p); import->count++) {
        import->names[import->count] =
            pceas_parse_picture_number(p, &import->numbers[import->count]);
    }
    import->picture = p->failed ? NULL : pceas_load_picture(p, import->file, import->place);
    return import->picture != NULL;
}

bool pceas_take_vram(Parser *p, PictureImport *import, int32_t least, int32_t most) {
    import->vram = import->numbers[0];
    if (import->count == 0 || import->vram < least || import->vram > most) {
        report_line_error(
            p, p->command, "arguments",
            "the tiles' VRAM address, from $%04X up to $%04X, must follow the file's name",
            (unsigned)least, (unsigned)most);
        return false;
    }
    import->count--;
    memmove(import->numbers, import->numbers + 1, import->count * sizeof *import->numbers);
    memmove(import->names, import->names + 1, import->count * sizeof *import->names);
    return true;
}

int32_t pceas_take_last(PictureImport *import) {
    if (import->count == 0) {
        import->last = (NamedSet){NULL, import->place};
        return 0;
    }
    import->last = import->names[--import->count];
    return import->numbers[import->count];
}

/* The picture counts as padded to whole tiles. */
static int32_t tiles_from(int32_t start, uint32_t size, int32_t side) {
    return (((int32_t)size + TILE_SIDE - 1) / TILE_SIDE * TILE_SIDE - start) / side;
}

/* From `[X, Y,] COLUMNS, ROWS`, where a count of 0 means all that there are. */
bool pceas_find_area(Parser *p, PictureImport *import, int32_t side) {
    const int32_t *numbers = import->numbers;
    const size_t count = import->count;
    TileArea *area = &import->area;
    if (count % 2 != 0) {
        report_line_error(p, p->command, "arguments", "an area is [X, Y,] COLUMNS, ROWS");
        return false;
    }
    area->side = side;
    area->x = count >= 4 ? *numbers++ : 0;
    area->y = count >= 4 ? *numbers++ : 0;
    const int32_t columns = tiles_from(area->x, import->picture->width, area->side);
    const int32_t rows = tiles_from(area->y, import->picture->height, area->side);
    area->columns = count >= 2 && numbers[0] ? numbers[0] : columns;
    area->rows = count >= 2 && numbers[1] ? numbers[1] : rows;
    if (count > 5 || columns < 1 || rows < 1 || area->columns > columns || area->rows > rows) {
        report_line_error(p, import->place, "asset",
                          "this area is not inside the picture of %u by %u pixels",
                          (unsigned)import->picture->width, (unsigned)import->picture->height);
        return false;
    }
    if (area->x + area->columns * side > (int32_t)import->picture->width ||
        area->y + area->rows * side > (int32_t)import->picture->height) {
        report_warning(p->log, import->place, "picture-edge",
                       "the last tiles reach past the picture's edge, and get colour 0 there");
    }
    spend_work(p->log, import->place, (uint64_t)cell_count(import) * 64);
    return true;
}

/* ---- Tiles ---- */

TilePixels pceas_copy_tile(const PictureImport *import, int32_t cell) {
    const Picture *picture = import->picture;
    const TileArea *area = &import->area;
    const uint32_t left = (uint32_t)(area->x + cell % area->columns * area->side);
    const uint32_t top = (uint32_t)(area->y + cell / area->columns * area->side);
    TilePixels tile = {{{0}}};
    for (uint32_t y = 0; y < (uint32_t)area->side && top + y < picture->height; y++) {
        for (uint32_t x = 0; x < (uint32_t)area->side && left + x < picture->width; x++) {
            tile.pixels[y][x] = picture->pixels[(size_t)(top + y) * picture->width + left + x];
        }
    }
    return tile;
}

int pceas_palette_of(const TilePixels *tile, bool *is_mixed) {
    int palette = NO_VALUE;
    for (size_t i = 0; i < sizeof tile->pixels; i++) {
        const uint8_t pixel = tile->pixels[i / SPRITE_SIDE][i % SPRITE_SIDE];
        if (pixel % PALETTE_SIZE != 0) {
            *is_mixed |= palette != NO_VALUE && palette != pixel / PALETTE_SIZE;
            palette = palette == NO_VALUE ? pixel / PALETTE_SIZE : palette;
        }
    }
    return palette == NO_VALUE ? 0 : palette;
}

void pceas_encode_tile(const Parser *p, PictureConversion conversion, const TilePixels *tile,
                       Buffer *bytes) {
    bool is_mixed = false;
    if (conversion == CONVERT_TILES) {
        add_tile(bytes, tile_format(p), tile->pixels[0]);
    } else if (conversion == CONVERT_SPRITES || conversion == CONVERT_MASKS) {
        add_tile(bytes, TILE_PCE_SPRITE, tile->pixels[0]);
        bytes->size -= conversion == CONVERT_MASKS ? tile_size(TILE_PCE_SPRITE) - MASK_SIZE : 0;
    } else if (conversion == CONVERT_BIG_TILES) {
        for (int i = 0; i < 4; i++) {
            add_tile(bytes, TILE_PCE, &tile->pixels[i / 2 * TILE_SIDE][i % 2 * TILE_SIDE]);
        }
    } else {
        buffer_add_char(bytes, (char)(pceas_palette_of(tile, &is_mixed)
                                      << (conversion == CONVERT_SPRITE_PALETTES ? 0 : 4)));
    }
}

static TileSet *set_to_extend(Parser *p, PictureConversion conversion) {
    TileSet *set = pceas_continued_set(p, conversion);
    return set ? set : pceas_begin_set(p, conversion);
}

static void store_tiles(Parser *p, Place place, const TileSet *set, Text bytes, uint32_t count) {
    if (!p->failed) {
        pceas_store(p, place, bytes.data, bytes.size, NULL);
        pceas_count_data(p, data_kind_of(set->conversion), bytes.size, (int32_t)count);
    }
}

/* Map editors keep tile 0 for an empty cell, so a 257th takes its place. */
static bool replaces_tile_zero(Parser *p, PictureConversion conversion,
                               const PictureImport *import) {
    const int32_t excess = cell_count(import) - MOST_BIG_TILES;
    if ((conversion != CONVERT_BIG_TILES && conversion != CONVERT_BIG_TILE_PALETTES) ||
        excess <= 0) {
        return false;
    }
    if (excess > 1) {
        report_line_error(p, import->place, "asset", "there can be at most 256 tiles, not %d",
                          cell_count(import));
    } else {
        report_warning(p->log, import->place, "tile-zero", "the 257th tile replaces the first");
    }
    return true;
}

static void convert_area(Parser *p, PictureConversion conversion, const PictureImport *import,
                         bool drops_repeats) {
    TileSet *set = set_to_extend(p, conversion);
    const uint32_t before = set->tiles.count;
    const bool replaces_zero = replaces_tile_zero(p, conversion, import);
    const int32_t count = replaces_zero ? MOST_BIG_TILES : cell_count(import);
    char *bytes = NULL;
    size_t size = 0;
    for (int32_t i = 0; i < count && !p->failed; i++) {
        const TilePixels pixels = pceas_copy_tile(import, i == 0 && replaces_zero ? count : i);
        pceas_encode_tile(p, conversion, &pixels, start_bytes(p));
        const Text tile = buffer_text(&p->scratch);
        bytes = bytes ? bytes : arena_allocate(&p->program->arena, (size_t)count * tile.size);
        if (!drops_repeats || pceas_find_tile(p, set, tile) == NO_VALUE) {
            pceas_add_to_set(p, set, memcpy(bytes + size, tile.data, tile.size));
            size += tile.size;
        }
    }
    if (drops_repeats && set->tiles.count > MOST_DISTINCT_TILES) {
        report_line_error(p, import->place, "asset", "a set can have at most %d tiles, not %u",
                          MOST_DISTINCT_TILES, (unsigned)set->tiles.count);
    }
    store_tiles(p, import->place, set, (Text){bytes, size}, set->tiles.count - before);
}

/* An argument after the area that is not 0 asks for repeated tiles to be left out. */
void pceas_directive_picture(Parser *p, const Directive *directive) {
    const PictureConversion conversion = (PictureConversion)directive->argument;
    const bool is_small = conversion == CONVERT_TILES || conversion == CONVERT_TILE_PALETTES;
    PictureImport import = {0};
    if (!pceas_parse_import(p, &import)) {
        return;
    }
    const bool drops_repeats = import.count % 2 != 0 && pceas_take_last(&import) != 0;
    if (drops_repeats && conversion != CONVERT_TILES && conversion != CONVERT_SPRITES &&
        conversion != CONVERT_MASKS) {
        report_line_error(p, import.last.place, "arguments", "'%s' cannot leave repeated tiles out",
                          directive->name);
    } else if (pceas_find_area(p, &import, is_small ? TILE_SIDE : SPRITE_SIDE)) {
        convert_area(p, conversion, &import, drops_repeats);
    }
}

/* Fills a set up to a number of tiles with copies of its first, or with $FF if it has none. */
void pceas_directive_pad_tiles(Parser *p, const Directive *directive) {
    (void)directive;
    TileSet *set = set_to_extend(p, CONVERT_TILES);
    int32_t total = 0;
    if (!pceas_parse_in_range(p, FORWARD_REFUSED, "the number of tiles",
                              (Range){set->tiles.count, MOST_DISTINCT_TILES}, &total)) {
        return;
    }
    const uint32_t count = (uint32_t)total - set->tiles.count;
    const size_t size = count * tile_size(TILE_PCE);
    char *bytes = memset(arena_allocate(&p->program->arena, size + 1), 0xFF, size);
    for (uint32_t i = 0; i < count; i++) {
        char *tile = bytes + i * tile_size(TILE_PCE);
        if (set->tiles.count > 0) {
            memcpy(tile, set->tiles.at[0], tile_size(TILE_PCE));
        }
        pceas_add_to_set(p, set, tile);
    }
    store_tiles(p, p->command, set, (Text){bytes, size}, count);
}

/* ---- Colours ---- */

/* From `[FIRST[, COUNT]]`. */
static int32_t palette_count(const PictureImport *import) {
    if (import->count == 0) {
        return pceas_bits_per_pixel(import->file) < 8 ? 1 : PALETTE_COUNT;
    }
    return import->count == 1 ? 1 : import->numbers[1];
}

void pceas_directive_colors(Parser *p, const Directive *directive) {
    (void)directive;
    PictureImport import = {0};
    if (!pceas_parse_import(p, &import)) {
        return;
    }
    const int32_t first = import.numbers[0];
    const int32_t count = palette_count(&import);
    if (import.count > 2 || count == 0 || first + count > PALETTE_COUNT) {
        report_line_error(
            p, p->command, "range",
            "this takes a first palette and a count, within the picture's 16 palettes");
        return;
    }
    Buffer *bytes = start_bytes(p);
    for (int32_t i = first * PALETTE_SIZE; i < (first + count) * PALETTE_SIZE; i++) {
        buffer_add_word(bytes, color_to_pce(import.picture->palette[i]));
    }
    store_bytes(p, import.place);
    pceas_count_data(p, data_kind_of(CONVERT_COLORS), bytes->size, count);
}
