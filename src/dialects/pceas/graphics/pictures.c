/* The directives that cut a PCX or PNG file into tiles, sprites, maps and palettes. */
#include "dialects/pceas/graphics/graphics.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/preprocess/preprocess.h"
#include "dialects/pceas/statements/statements.h"
#include "output/format.h"

enum {
    MOST_NUMBERS = 6,
    MOST_BIG_TILES = 256,
};

typedef struct PictureImport {
    Place place;
    const SourceFile *file;
    const Picture *picture;
    int32_t numbers[MOST_NUMBERS];
    size_t count;
} PictureImport;

typedef struct TileArea {
    int32_t side;
    int32_t x;
    int32_t y;
    int32_t columns;
    int32_t rows;
} TileArea;

static void parse_number(Parser *p, int32_t *number) {
    const Token *first = p->token;
    pceas_parse_in_range(p, FORWARD_REFUSED, "this number", (Range){0, 0xFFFF}, number);
    const PceasSymbol *last = pceas_of(p)->now.mentions.last;
    if (last && last->kind == ENTRY_LABEL && last->attributes[ATTRIBUTE_TILES] != NO_VALUE &&
        p->token == first + 1) {
        report_line_error(p, token_place(p, first), "unsupported",
                          "looking tiles up in a tile set is not supported");
    }
}

static bool parse_import(Parser *p, PictureImport *import) {
    import->place = token_place(p, p->token);
    import->file = pceas_parse_file(p);
    while (import->count < MOST_NUMBERS && pceas_accept_comma(p)) {
        parse_number(p, &import->numbers[import->count++]);
    }
    import->picture = p->failed ? NULL : pceas_load_picture(p, import->file, import->place);
    return import->picture != NULL;
}

/* The picture counts as padded to whole tiles. */
static int32_t tiles_from(int32_t start, uint32_t size, int32_t side) {
    return (((int32_t)size + TILE_SIDE - 1) / TILE_SIDE * TILE_SIDE - start) / side;
}

/* From `[X, Y,] COLUMNS, ROWS`, where a count of 0 means all that there are. */
static bool find_area(Parser *p, const PictureImport *import, size_t skipped, TileArea *area) {
    const int32_t *numbers = import->numbers + skipped;
    const size_t count = import->count - skipped;
    if (count % 2 != 0 && numbers[count - 1] != 0) {
        report_line_error(p, p->command, "unsupported", "removing repeated tiles is not supported");
        return false;
    }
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
    }
    return !p->failed;
}

static TilePixels copy_tile(const Picture *picture, const TileArea *area, int32_t index) {
    const uint32_t left = (uint32_t)(area->x + index % area->columns * area->side);
    const uint32_t top = (uint32_t)(area->y + index / area->columns * area->side);
    TilePixels tile = {{{0}}};
    for (uint32_t y = 0; y < (uint32_t)area->side && top + y < picture->height; y++) {
        for (uint32_t x = 0; x < (uint32_t)area->side && left + x < picture->width; x++) {
            tile.pixels[y][x] = picture->pixels[(size_t)(top + y) * picture->width + left + x];
        }
    }
    return tile;
}

/* That of the first pixel that is not transparent. */
static int palette_of(const TilePixels *tile, bool *is_mixed) {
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

/* `number` is what a map calls this tile. Returns false if its palettes are mixed. */
static bool convert_tile(Parser *p, PictureConversion conversion, const TilePixels *tile,
                         int32_t number) {
    Buffer *bytes = &p->scratch;
    bool is_mixed = false;
    if (conversion == CONVERT_TILES || conversion == CONVERT_SPRITES) {
        add_tile(bytes, conversion == CONVERT_TILES ? tile_format(p) : TILE_PCE_SPRITE,
                 tile->pixels[0]);
    } else if (conversion == CONVERT_BIG_TILES) {
        for (int i = 0; i < 4; i++) {
            add_tile(bytes, TILE_PCE, &tile->pixels[i / 2 * TILE_SIDE][i % 2 * TILE_SIDE]);
        }
    } else if (conversion == CONVERT_MAP) {
        buffer_add_word(bytes, palette_of(tile, &is_mixed) << 12 | (number & 0xFFF));
        return !is_mixed;
    } else {
        buffer_add_char(bytes, (char)(palette_of(tile, &is_mixed)
                                      << (conversion == CONVERT_SPRITE_PALETTES ? 0 : 4)));
    }
    return true;
}

static void convert_area(Parser *p, PictureConversion conversion, const PictureImport *import,
                         const TileArea *area) {
    const int32_t count = area->columns * area->rows;
    const Picture *picture = import->picture;
    if ((conversion == CONVERT_BIG_TILES || conversion == CONVERT_BIG_TILE_PALETTES) &&
        count > MOST_BIG_TILES) {
        report_line_error(p, import->place, "asset", "there can be at most 256 tiles, not %d",
                          count);
    } else if (area->x + area->columns * area->side > (int32_t)picture->width ||
               area->y + area->rows * area->side > (int32_t)picture->height) {
        report_warning(p->log, import->place, "picture-edge",
                       "the last tiles reach past the picture's edge, and get colour 0 there");
    }
    spend_work(p->log, import->place, (uint64_t)count * 64);
    start_bytes(p);
    for (int32_t i = 0; i < count && !p->failed; i++) {
        const TilePixels tile = copy_tile(picture, area, i);
        if (!convert_tile(p, conversion, &tile, import->numbers[0] / 16 + i)) {
            report_line_error(
                p, import->place, "asset", "the tile at %d,%d has colours of two palettes",
                area->x + i % area->columns * area->side, area->y + i / area->columns * area->side);
        }
    }
    store_bytes(p, import->place);
}

static DataKind data_kind_of(PictureConversion conversion) {
    return (DataKind)(DATA_PICTURE + (int)conversion);
}

void pceas_directive_picture(Parser *p, const Directive *directive) {
    const PictureConversion conversion = (PictureConversion)directive->argument;
    const bool is_map = conversion == CONVERT_MAP;
    PictureImport import = {0};
    TileArea area = {.side = conversion == CONVERT_TILES || conversion == CONVERT_TILE_PALETTES ||
                                     is_map
                                 ? TILE_SIDE
                                 : SPRITE_SIDE};
    if (parse_import(p, &import) && is_map &&
        (import.count == 0 || import.numbers[0] > LAST_VRAM_ADDRESS)) {
        report_line_error(p, p->command, "arguments",
                          "the tiles' VRAM address, up to $7F00, must follow the file's name");
    }
    if (p->failed || !find_area(p, &import, is_map, &area)) {
        return;
    }
    convert_area(p, conversion, &import, &area);
    pceas_count_data(p, data_kind_of(conversion), p->scratch.size,
                     is_map ? area.columns : area.columns * area.rows);
    if (is_map) {
        pceas_of(p)->now.data_label = NULL;
    }
}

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
    if (!parse_import(p, &import)) {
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
