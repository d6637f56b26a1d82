#include "dialects/pceas/graphics.h"

#include "assets/tiles.h"
#include "dialects/pceas/banks.h"
#include "dialects/pceas/data.h"
#include "dialects/pceas/expressions.h"
#include "dialects/pceas/lines.h"
#include "syntax/asset_directives.h"

enum {
    TILE_SIDE = 8,
    SPRITE_SIDE = 16,
    PALETTE_SIZE = 16,
    PALETTE_COUNT = 16,
    MOST_NUMBERS = 6,
    MOST_BIG_TILES = 256,
    LAST_VRAM_ADDRESS = 0x7F00,
};

/* Offsets in a picture's file. */
enum {
    PCX_ENCODING = 2,
    PCX_DEPTH = 3,
    PCX_PLANES = 65,
    PCX_ROW_SIZE = 66,
    PNG_DEPTH = 24,
};

/* What a directive makes of each square of a picture. */
typedef enum Cut {
    CUT_TILES,
    CUT_SPRITES,
    CUT_BIG_TILES,
    CUT_TILE_PALETTES,
    CUT_SPRITE_PALETTES,
    CUT_BIG_TILE_PALETTES,
    CUT_MAP,
    CUT_COLORS,
} Cut;

typedef struct Request {
    Place place;
    const Picture *picture;
    int32_t numbers[MOST_NUMBERS];
    size_t count;
    int32_t palette_count;
} Request;

typedef struct Area {
    int32_t side;
    int32_t x;
    int32_t y;
    int32_t columns;
    int32_t rows;
} Area;

typedef struct Square {
    uint8_t pixels[SPRITE_SIDE][SPRITE_SIDE];
} Square;

static TileFormat tile_format(const Parser *p) {
    return pceas_of(p)->machine->is_nes ? TILE_NES : TILE_PCE;
}

static void add_tile(Buffer *bytes, TileFormat format, const uint8_t *pixels) {
    tile_encode(format, pixels, SPRITE_SIDE, (uint8_t *)buffer_extend(bytes, tile_size(format)));
}

static void add_word(Buffer *bytes, int32_t word) {
    const uint8_t halves[] = {(uint8_t)word, (uint8_t)(word >> 8)};
    buffer_add(bytes, halves, sizeof halves);
}

static Buffer *start_bytes(Parser *p) {
    p->scratch.size = 0;
    return &p->scratch;
}

static void store_bytes(Parser *p, Place place) {
    const Text bytes = buffer_text(&p->scratch);
    if (!p->failed) {
        pceas_store(p, place, arena_copy(&p->program->arena, bytes.data, bytes.size), bytes.size,
                    NULL);
    }
}

static void parse_attribute(Parser *p, Entry *label, Attribute attribute) {
    const bool is_vram = attribute == ATTRIBUTE_VRAM;
    const Range range = {0, is_vram ? LAST_VRAM_ADDRESS - 1 : PALETTE_COUNT - 1};
    pceas_parse_in_range(p, FORWARD_IS_ZERO, is_vram ? "a VRAM address" : "a palette", range,
                         &label->attributes[attribute]);
}

static void directive_attribute(Parser *p, const Directive *directive) {
    PassState *now = &pceas_of(p)->now;
    if (now->label) {
        now->data_label = now->label;
        now->data_kind = DATA_NONE;
    }
    if (now->data_label) {
        parse_attribute(p, now->data_label, (Attribute)directive->argument);
    } else {
        report_line_error(p, p->command, "syntax", "'%s' needs a label on its line",
                          directive->name);
    }
}

static void expect_comma(Parser *p) {
    if (!pceas_accept_comma(p)) {
        expect(p, ',');
    }
}

/* Eight pixels, one for each hex digit. */
static void parse_pixels(Parser *p, uint8_t *pixels) {
    const Token *first = p->token;
    int32_t digits = 0;
    pceas_parse_value(p, FORWARD_IS_ZERO, &digits);
    if (pceas_of(p)->machine->is_nes && ((uint32_t)digits & 0xCCCCCCCC)) {
        report_line_error(p, place_since(p, first), "range", "a pixel's colour must be 0 to 3");
    }
    for (int i = 0; i < TILE_SIDE; i++) {
        pixels[i] = (uint32_t)digits >> (28 - 4 * i) & 0xF;
    }
}

/* argument: the side. On the PC Engine, a label asks for its VRAM address and palette first. */
static void directive_define_tile(Parser *p, const Directive *directive) {
    const int side = directive->argument;
    Entry *label = pceas_of(p)->now.label;
    if (label && !pceas_of(p)->machine->is_nes) {
        parse_attribute(p, label, ATTRIBUTE_VRAM);
        expect_comma(p);
        parse_attribute(p, label, ATTRIBUTE_PALETTE);
        expect_comma(p);
    }
    Square square = {{{0}}};
    for (int i = 0; i < side * side; i += TILE_SIDE) {
        if (i > 0) {
            expect_comma(p);
        }
        parse_pixels(p, &square.pixels[i / side][i % side]);
    }
    add_tile(start_bytes(p), side == TILE_SIDE ? tile_format(p) : TILE_PCE_SPRITE,
             square.pixels[0]);
    store_bytes(p, p->command);
}

/* Each colour is $RGB. */
static void directive_define_palette(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        int32_t digits = 0;
        pceas_parse_value(p, FORWARD_IS_ZERO, &digits);
        const uint32_t rgb = (uint32_t)digits;
        const Color color = {(uint8_t)(rgb >> 8 << 5), (uint8_t)(rgb >> 4 << 5),
                             (uint8_t)(rgb << 5)};
        add_word(start_bytes(p), color_to_pce(color));
        store_bytes(p, p->command);
    } while (pceas_accept_comma(p));
}

static bool is_pcx(Text file) {
    return file.data[0] == 0x0A;
}

static int bits_per_pixel(Text file) {
    return is_pcx(file) ? file.data[PCX_DEPTH] * file.data[PCX_PLANES] : file.data[PNG_DEPTH];
}

/* The original works the length of a PCX row out from the width, whatever the header says, and
 * finds no palette in a file that is not compressed. */
static bool is_misread_pcx(Text file, const Picture *picture) {

    const uint8_t *header = (const uint8_t *)file.data;
    if (!is_pcx(file)) {
        return false;
    }
    const uint32_t row_size = header[PCX_ROW_SIZE] | (uint32_t)header[PCX_ROW_SIZE + 1] << 8;
    const uint32_t width = picture->width;
    return !header[PCX_ENCODING] ||
           row_size !=
               (header[PCX_DEPTH] == 8 ? width + width % 2 : (width * header[PCX_DEPTH] + 7) / 8);
}

/* Passes and neighbouring lines ask for the same picture, so it is decoded once. */
static const Picture *picture_of(Parser *p, const SourceFile *file, Place place) {
    Pceas *state = pceas_of(p);
    while (state->pictures.count <= file->index) {
        *VECTOR_PUSH(p->program->memory, state->pictures) = NULL;
    }
    if (!state->pictures.at[file->index]) {
        Picture *picture = ARENA_NEW(p->program->lasting, Picture);
        if (load_picture(p, p->program->lasting, file, place, picture)) {
            state->pictures.at[file->index] = picture;
        }
    }
    return state->pictures.at[file->index];
}

static bool parse_request(Parser *p, Request *request) {
    request->place = token_place(p, p->token);
    const SourceFile *file = pceas_parse_file(p);
    while (request->count < MOST_NUMBERS && pceas_accept_comma(p)) {
        const Token *first = p->token;
        pceas_parse_in_range(p, FORWARD_REFUSED, "this number", (Range){0, 0xFFFF},
                             &request->numbers[request->count++]);
        const Entry *last = pceas_of(p)->now.mentions.last;
        if (last && last->kind == ENTRY_LABEL && last->attributes[ATTRIBUTE_TILES] != NO_VALUE &&
            p->token == first + 1) {
            report_line_error(p, token_place(p, first), "unsupported",
                              "looking tiles up in a tile set is not supported");
        }
    }
    const Picture *picture = p->failed ? NULL : picture_of(p, file, request->place);
    if (!picture) {
        abandon_line(p);
    } else if (!picture->indexed) {
        report_line_error(p, request->place, "asset", "this picture must have a palette");
    } else if (is_misread_pcx(file->bytes, picture)) {
        report_line_error(
            p, request->place, "unsupported",
            "PCEAS misreads a PCX file that is padded or not compressed; save it as PNG");
    } else {
        request->picture = picture;
        request->palette_count = bits_per_pixel(file->bytes) < 8 ? 1 : PALETTE_COUNT;
    }
    return !p->failed;
}

/* The picture counts as padded to whole tiles. */
static int32_t squares_from(int32_t start, uint32_t size, int32_t side) {
    return (((int32_t)size + TILE_SIDE - 1) / TILE_SIDE * TILE_SIDE - start) / side;
}

/* From `[X, Y,] COLUMNS, ROWS`, where a count of 0 means all that there are. */
static bool find_area(Parser *p, const Request *request, size_t skipped, Area *area) {
    const int32_t *numbers = request->numbers + skipped;
    const size_t count = request->count - skipped;
    if (count % 2 != 0 && numbers[count - 1] != 0) {
        report_line_error(p, p->command, "unsupported", "removing repeated tiles is not supported");
        return false;
    }
    area->x = count >= 4 ? *numbers++ : 0;
    area->y = count >= 4 ? *numbers++ : 0;
    const int32_t columns = squares_from(area->x, request->picture->width, area->side);
    const int32_t rows = squares_from(area->y, request->picture->height, area->side);
    area->columns = count >= 2 && numbers[0] ? numbers[0] : columns;
    area->rows = count >= 2 && numbers[1] ? numbers[1] : rows;
    if (count > 5 || columns < 1 || rows < 1 || area->columns > columns || area->rows > rows) {
        report_line_error(p, request->place, "asset",
                          "this area is not inside the picture of %u by %u pixels",
                          (unsigned)request->picture->width, (unsigned)request->picture->height);
    }
    return !p->failed;
}

static Square copy_square(const Picture *picture, const Area *area, int32_t index) {
    const uint32_t left = (uint32_t)(area->x + index % area->columns * area->side);
    const uint32_t top = (uint32_t)(area->y + index / area->columns * area->side);
    Square square = {{{0}}};
    for (uint32_t y = 0; y < (uint32_t)area->side && top + y < picture->height; y++) {
        for (uint32_t x = 0; x < (uint32_t)area->side && left + x < picture->width; x++) {
            square.pixels[y][x] = picture->pixels[(size_t)(top + y) * picture->width + left + x];
        }
    }
    return square;
}

/* That of the first pixel that is not transparent. */
static int palette_of(const Square *square, bool *is_mixed) {
    int palette = NO_VALUE;
    for (size_t i = 0; i < sizeof square->pixels; i++) {
        const uint8_t pixel = square->pixels[i / SPRITE_SIDE][i % SPRITE_SIDE];
        if (pixel % PALETTE_SIZE != 0) {
            *is_mixed |= palette != NO_VALUE && palette != pixel / PALETTE_SIZE;
            palette = palette == NO_VALUE ? pixel / PALETTE_SIZE : palette;
        }
    }
    return palette == NO_VALUE ? 0 : palette;
}

/* `tile` is the number that a map gives this square. Returns false if its palettes are mixed. */
static bool convert_square(Parser *p, Cut cut, const Square *square, int32_t tile) {
    Buffer *bytes = &p->scratch;
    bool is_mixed = false;
    if (cut == CUT_TILES || cut == CUT_SPRITES) {
        add_tile(bytes, cut == CUT_TILES ? tile_format(p) : TILE_PCE_SPRITE, square->pixels[0]);
    } else if (cut == CUT_BIG_TILES) {
        for (int i = 0; i < 4; i++) {
            add_tile(bytes, TILE_PCE, &square->pixels[i / 2 * TILE_SIDE][i % 2 * TILE_SIDE]);
        }
    } else if (cut == CUT_MAP) {
        add_word(bytes, palette_of(square, &is_mixed) << 12 | (tile & 0xFFF));
        return !is_mixed;
    } else {
        buffer_add_char(
            bytes, (char)(palette_of(square, &is_mixed) << (cut == CUT_SPRITE_PALETTES ? 0 : 4)));
    }
    return true;
}

static void convert_area(Parser *p, Cut cut, const Request *request, const Area *area) {
    const int32_t count = area->columns * area->rows;
    const Picture *picture = request->picture;
    if ((cut == CUT_BIG_TILES || cut == CUT_BIG_TILE_PALETTES) && count > MOST_BIG_TILES) {
        report_line_error(p, request->place, "asset", "there can be at most 256 tiles, not %d",
                          count);
    } else if (area->x + area->columns * area->side > (int32_t)picture->width ||
               area->y + area->rows * area->side > (int32_t)picture->height) {
        report_warning(p->log, request->place, "picture-edge",
                       "the last tiles reach past the picture's edge, and get colour 0 there");
    }
    spend_work(p->log, request->place, (uint64_t)count * 64);
    start_bytes(p);
    for (int32_t i = 0; i < count && !p->failed; i++) {
        const Square square = copy_square(picture, area, i);
        if (!convert_square(p, cut, &square, request->numbers[0] / 16 + i)) {
            report_line_error(
                p, request->place, "asset", "the tile at %d,%d has colours of two palettes",
                area->x + i % area->columns * area->side, area->y + i / area->columns * area->side);
        }
    }
    store_bytes(p, request->place);
}

static void directive_cut(Parser *p, const Directive *directive) {
    const Cut cut = (Cut)directive->argument;
    const bool is_map = cut == CUT_MAP;
    Request request = {0};
    Area area = {.side = cut == CUT_TILES || cut == CUT_TILE_PALETTES || is_map ? TILE_SIDE
                                                                                : SPRITE_SIDE};
    if (parse_request(p, &request) && is_map &&
        (request.count == 0 || request.numbers[0] > LAST_VRAM_ADDRESS)) {
        report_line_error(p, p->command, "arguments",
                          "the tiles' VRAM address, up to $7F00, must follow the file's name");
    }
    if (p->failed || !find_area(p, &request, is_map, &area)) {
        return;
    }
    convert_area(p, cut, &request, &area);
    pceas_count_data(p, DATA_PICTURE + (int)cut, p->scratch.size,
                     is_map ? area.columns : area.columns * area.rows);
    if (is_map) {
        pceas_of(p)->now.data_label = NULL;
    }
}

static void directive_colors(Parser *p, const Directive *directive) {
    (void)directive;
    Request request = {0};
    if (!parse_request(p, &request)) {
        return;
    }
    const int32_t first = request.numbers[0];
    const int32_t count = request.count == 0   ? request.palette_count
                          : request.count == 1 ? 1
                                               : request.numbers[1];
    if (request.count > 2 || count == 0 || first + count > PALETTE_COUNT) {
        report_line_error(
            p, p->command, "range",
            "this takes a first palette and a count, within the picture's 16 palettes");
        return;
    }
    Buffer *bytes = start_bytes(p);
    for (int32_t i = first * PALETTE_SIZE; i < (first + count) * PALETTE_SIZE; i++) {
        add_word(bytes, color_to_pce(request.picture->palette[i]));
    }
    store_bytes(p, request.place);
    pceas_count_data(p, DATA_PICTURE + CUT_COLORS, bytes->size, count);
}

enum {
    PICTURE_FLAGS = ROM_ONLY | KEEPS_DATA_LABEL | ALSO_BARE
};

const Directive pceas_tile_directives[] = {
    {".defchr", directive_define_tile, TILE_SIDE, ROM_ONLY | ALSO_BARE},
    {".incchr", directive_cut, CUT_TILES, PICTURE_FLAGS},
    {0},
};

const Directive pceas_pc_engine_directives[] = {
    {".vram", directive_attribute, ATTRIBUTE_VRAM, KEEPS_DATA_LABEL | ALSO_BARE},
    {".pal", directive_attribute, ATTRIBUTE_PALETTE, KEEPS_DATA_LABEL | ALSO_BARE},
    {".defspr", directive_define_tile, SPRITE_SIDE, ROM_ONLY | ALSO_BARE},
    {".defpal", directive_define_palette, 0, ROM_ONLY | ALSO_BARE},
    {".incspr", directive_cut, CUT_SPRITES, PICTURE_FLAGS},
    {".inctile", directive_cut, CUT_BIG_TILES, PICTURE_FLAGS},
    {".incchrpal", directive_cut, CUT_TILE_PALETTES, PICTURE_FLAGS},
    {".incsprpal", directive_cut, CUT_SPRITE_PALETTES, PICTURE_FLAGS},
    {".inctilepal", directive_cut, CUT_BIG_TILE_PALETTES, PICTURE_FLAGS},
    {".incbat", directive_cut, CUT_MAP, PICTURE_FLAGS},
    {".incpal", directive_colors, 0, PICTURE_FLAGS},
    {0},
};
