#include "dialects/pceas/pictures.h"

#include "dialects/pceas/data.h"
#include "dialects/pceas/files.h"
#include "dialects/pceas/picture_files.h"
#include "dialects/pceas/reading.h"
#include "dialects/pceas/squares.h"
#include "dialects/pceas/values.h"
#include "output/format.h"

enum {
    MOST_NUMBERS = 6,
    MOST_BIG_TILES = 256,
};

typedef struct Request {
    Place place;
    const SourceFile *file;
    const Picture *picture;
    int32_t numbers[MOST_NUMBERS];
    size_t count;
} Request;

typedef struct Area {
    int32_t side;
    int32_t x;
    int32_t y;
    int32_t columns;
    int32_t rows;
} Area;

static void parse_number(Parser *p, int32_t *number) {
    const Token *first = p->token;
    pceas_parse_in_range(p, FORWARD_REFUSED, "this number", (Range){0, 0xFFFF}, number);
    const Entry *last = pceas_of(p)->now.mentions.last;
    if (last && last->kind == ENTRY_LABEL && last->attributes[ATTRIBUTE_TILES] != NO_VALUE &&
        p->token == first + 1) {
        report_line_error(p, token_place(p, first), "unsupported",
                          "looking tiles up in a tile set is not supported");
    }
}

static bool parse_request(Parser *p, Request *request) {
    request->place = token_place(p, p->token);
    request->file = pceas_parse_file(p);
    while (request->count < MOST_NUMBERS && pceas_accept_comma(p)) {
        parse_number(p, &request->numbers[request->count++]);
    }
    request->picture = p->failed ? NULL : pceas_load_picture(p, request->file, request->place);
    return request->picture != NULL;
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
        buffer_add_word(bytes, palette_of(square, &is_mixed) << 12 | (tile & 0xFFF));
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

static DataKind data_kind_of(Cut cut) {
    return (DataKind)(DATA_PICTURE + (int)cut);
}

void pceas_directive_cut(Parser *p, const Directive *directive) {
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
    pceas_count_data(p, data_kind_of(cut), p->scratch.size,
                     is_map ? area.columns : area.columns * area.rows);
    if (is_map) {
        pceas_of(p)->now.data_label = NULL;
    }
}

/* From `[FIRST[, COUNT]]`. */
static int32_t palette_count(const Request *request) {
    if (request->count == 0) {
        return pceas_bits_per_pixel(request->file) < 8 ? 1 : PALETTE_COUNT;
    }
    return request->count == 1 ? 1 : request->numbers[1];
}

void pceas_directive_colors(Parser *p, const Directive *directive) {
    (void)directive;
    Request request = {0};
    if (!parse_request(p, &request)) {
        return;
    }
    const int32_t first = request.numbers[0];
    const int32_t count = palette_count(&request);
    if (request.count > 2 || count == 0 || first + count > PALETTE_COUNT) {
        report_line_error(
            p, p->command, "range",
            "this takes a first palette and a count, within the picture's 16 palettes");
        return;
    }
    Buffer *bytes = start_bytes(p);
    for (int32_t i = first * PALETTE_SIZE; i < (first + count) * PALETTE_SIZE; i++) {
        buffer_add_word(bytes, color_to_pce(request.picture->palette[i]));
    }
    store_bytes(p, request.place);
    pceas_count_data(p, data_kind_of(CUT_COLORS), bytes->size, count);
}
