/* `.screen` and `.sprites`: a scope of byte lists from a picture. */
#include "assets/graphics.h"
#include "dialects/native/assets/assets.h"
#include "dialects/native/expressions/expressions.h"
#include "link/ranges.h"
#include "program/references.h"
#include "support/order.h"
#include "syntax/expression.h"

#include <inttypes.h>

enum {
    NES_TILE_BYTES = 16,
    PATTERN_TABLE_BYTES = 0x1000,
};

typedef enum GraphicsOption {
    GRAPHICS_FIRST,
    GRAPHICS_PALETTE,
    GRAPHICS_PALETTES,
    GRAPHICS_CROP,
    GRAPHICS_BACKDROP,
    GRAPHICS_REPACK,
    GRAPHICS_MASTER,
    GRAPHICS_FLIP,
    GRAPHICS_PRIORITY,
    GRAPHICS_SHARED, /* of a screen; sprites have these two instead */
    GRAPHICS_SIZE = GRAPHICS_SHARED,
    GRAPHICS_ORIGIN,
} GraphicsOption;

#define COMMON_WORDS                                                                               \
    "first", "palette", "palettes", "crop", "backdrop", "repack", "master", "flip", "priority"

/* The line being read. */
typedef struct GraphicsLine {
    Parser *p;
    Asset asset;
    bool is_sprites;
    GraphicsOptions options;
    Color backdrop;
    Place crop_place;
} GraphicsLine;

static uint32_t parse_value(GraphicsLine *line, const char *what, int64_t least, int64_t most) {
    expect(line->p, '=');
    return (uint32_t)parse_asset_number(line->p, &line->asset, what, least, most);
}

/* `=[a, b, ...]`, where `what` shows the form. */
static void parse_numbers(GraphicsLine *line, const char *what, Range range, int32_t *numbers,
                          uint32_t count) {
    Parser *p = line->p;
    expect(p, '=');
    const Token *first = p->token;
    const List *list = parse_list_now(p, what);
    line->asset.file = list ? line->asset.file : NULL;
    for (uint32_t i = 0; list && i < count && !p->failed; i++) {
        const Value value = list->count == count ? list_element(list_value(list, VALUE_FINAL), i)
                                                 : value_of(0, VALUE_FAILED);
        if (!value_is_number(value)) {
            report_line_error(p, place_since(p, first), "type",
                              "%s must be a list of %" PRIu32 " numbers", what, count);
        } else if (check_range(p->log, place_since(p, first), what, value.number, range)) {
            numbers[i] = (int32_t)value.number;
        } else {
            abandon_line(p);
        }
    }
}

static void parse_crop(GraphicsLine *line) {
    int32_t numbers[4] = {0};
    const Token *word = line->p->token - 1;
    parse_numbers(line, "the crop [X, Y, WIDTH, HEIGHT]", (Range){0, PICTURE_MAX_SIDE}, numbers, 4);
    line->options.crop = (Rectangle){(uint32_t)numbers[0], (uint32_t)numbers[1],
                                     (uint32_t)numbers[2], (uint32_t)numbers[3]};
    line->crop_place = place_since(line->p, word);
}

static void parse_sprite_option(GraphicsLine *line, GraphicsOption option) {
    GraphicsOptions *options = &line->options;
    const Token *word = line->p->token - 1;
    if (option == GRAPHICS_ORIGIN) {
        int32_t numbers[2] = {0};
        parse_numbers(line, "the origin [X, Y]", (Range){INT8_MIN, INT8_MAX + 1}, numbers, 2);
        options->origin_x = numbers[0];
        options->origin_y = numbers[1];
        return;
    }
    const uint32_t size = parse_value(line, "the size", tile_layout(options->format)->side, 16);
    options->is_large = size > tile_layout(options->format)->side;
    if (size % 8 != 0) {
        report_line_error(line->p, place_since(line->p, word), "range", "the size must be 8 or 16");
    }
}

static int64_t most_priority(const GraphicsLine *line) {
    const bool is_snes = tile_layout(line->options.format)->colors == COLOR_SNES;
    return line->is_sprites ? (is_snes ? 3 : 1) : is_snes;
}

static void parse_option(GraphicsLine *line, GraphicsOption option) {
    GraphicsOptions *options = &line->options;
    const uint32_t palettes = tile_layout(options->format)->palettes;
    switch (option) {
    case GRAPHICS_FIRST:
        options->first_tile = parse_value(line, "the first tile", 0, 2047);
        break;
    case GRAPHICS_PALETTE:
        options->first_palette = parse_value(line, "the first sub-palette", 0, palettes - 1);
        break;
    case GRAPHICS_PALETTES:
        options->palettes.most_palettes =
            parse_value(line, "the number of sub-palettes", 1, palettes);
        break;
    case GRAPHICS_CROP:
        parse_crop(line);
        break;
    case GRAPHICS_BACKDROP: {
        const uint32_t rgb = parse_value(line, "the colour $RRGGBB", 0, 0xFFFFFF);
        line->backdrop = (Color){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb};
        options->palettes.backdrop = &line->backdrop;
        break;
    }
    case GRAPHICS_REPACK:
        options->palettes.ignores_indices = true;
        break;
    case GRAPHICS_MASTER:
        options->palettes.master = parse_master_palette(line->p, &line->asset);
        break;
    case GRAPHICS_FLIP:
        options->may_flip = parse_value(line, "flip", 0, 1);
        break;
    case GRAPHICS_PRIORITY:
        options->priority = (int)parse_value(line, "the priority", 0, most_priority(line));
        break;
    default:
        if (line->is_sprites) {
            parse_sprite_option(line, option);
        } else if (expect(line->p, '=')) {
            options->shared = parse_asset_bytes(line->p, &line->asset);
        }
    }
}

static void parse_format(GraphicsLine *line) {
    Parser *p = line->p;
    TileFormat format = parse_tile_format(p);
    format = line->is_sprites && format == TILE_PCE ? TILE_PCE_SPRITE : format;
    if (line->is_sprites ? format == TILE_SNES_2 || format == TILE_SNES_8
                         : format == TILE_PCE_SPRITE) {
        report_line_error(p, token_place(p, p->token - 1), "unsupported", "%s",
                          line->is_sprites ? "the SNES's sprites are 'snes4'"
                                           : "the PC Engine's backgrounds are 'pce'");
    }
    line->options.format = format;
    line->options.palettes.most_palettes = tile_layout(format)->palettes;
}

/* `FORMAT[, WIDTH, HEIGHT][, OPTIONS]` */
static void parse_settings(GraphicsLine *line) {
    static const char *const screen_words[] = {COMMON_WORDS, "shared", NULL};
    static const char *const sprite_words[] = {COMMON_WORDS, "size", "origin", NULL};
    Parser *p = line->p;
    GraphicsOptions *options = &line->options;
    parse_format(line);
    if (line->is_sprites) {
        expect(p, ',');
        options->frame_width =
            (uint32_t)parse_asset_number(p, &line->asset, "a frame's width", 1, 256);
        expect(p, ',');
        options->frame_height =
            (uint32_t)parse_asset_number(p, &line->asset, "a frame's height", 1, 256);
    }
    unsigned given = 0;
    for (int option; (option = next_asset_option(p, line->is_sprites ? sprite_words : screen_words,
                                                 &given)) >= 0;) {
        parse_option(line, (GraphicsOption)option);
    }
    const uint32_t left = tile_layout(options->format)->palettes - options->first_palette;
    options->palettes.most_palettes =
        left < options->palettes.most_palettes ? left : options->palettes.most_palettes;
    const uint32_t multiple = !options->is_large ? 1 : options->format == TILE_NES ? 2 : 16;
    if (options->first_tile % multiple != 0) {
        report_line_error(p, p->command, "range",
                          "with size=16, the first tile must be a multiple of %" PRIu32, multiple);
    }
}

static bool settle_crop(GraphicsLine *line, const Picture *picture) {
    Rectangle *crop = &line->options.crop;
    if (!line->crop_place.position) {
        *crop = (Rectangle){0, 0, picture->width, picture->height};
    }
    if (crop->width == 0 || crop->height == 0 || crop->x + crop->width > picture->width ||
        crop->y + crop->height > picture->height) {
        report_line_error(line->p, line->crop_place, "range",
                          "the crop must be a part of the picture, which is %" PRIu32 "x%" PRIu32
                          " pixels",
                          picture->width, picture->height);
    }
    return !line->p->failed;
}

static Value byte_list(Parser *p, Text bytes) {
    const Text kept = {arena_copy(p->program->lasting, bytes.data, bytes.size), bytes.size};
    return list_value(list_of_bytes(p->program, p->command, kept), VALUE_FINAL);
}

static void define_value(Parser *p, Symbol *scope, const char *name, Value value) {
    define_asset_member(p, scope, name, expr_value(p->program, p->command, value));
}

static void define_members(const GraphicsLine *line, Symbol *scope, const Graphics *graphics) {
    Parser *p = line->p;
    define_value(p, scope, "tiles", byte_list(p, graphics->tiles));
    define_value(p, scope, "count", value_of(graphics->tile_count, VALUE_FINAL));
    define_value(p, scope, "palette", byte_list(p, graphics->palette));
    if (line->is_sprites) {
        List *frames = list_new(p->program, p->command, graphics->frame_count);
        for (uint32_t i = 0; i < graphics->frame_count; i++) {
            list_add(p->program, p->command, frames, byte_list(p, graphics->frames[i]));
        }
        define_value(p, scope, "frames", list_value(frames, VALUE_FINAL));
        return;
    }
    define_value(p, scope, "map", byte_list(p, graphics->map));
    define_value(p, scope, "columns", value_of(line->options.crop.width / 8, VALUE_FINAL));
    define_value(p, scope, "rows", value_of(line->options.crop.height / 8, VALUE_FINAL));
    if (graphics->attributes.data) {
        define_value(p, scope, "attributes", byte_list(p, graphics->attributes));
    }
}

/* Where a map or the frames of a sheet expect their tiles in the NES's pattern ROM. */
typedef struct TileHome {
    const Symbol *scope;
    size_t size;
    int64_t address;
    int64_t period; /* the addresses that a tile's number can tell apart */
} TileHome;

static void check_tiles_in_block(Program *program, const Block *block, const TileHome *home) {
    const Board *board = program->hardware.board;
    /* A segment's address need not be where its bank gets mapped. */
    const int64_t period = board && board->chr_bank_size && !block->segment->section
                               ? smaller(board->chr_bank_size, home->period)
                               : home->period;
    const Symbol *tiles =
        scope_find(home->scope->members, name_intern(program->names, text_of("tiles")));
    const ReferenceSpan uses = references_of_items(program, block->first, block->end);
    for (const Reference *use = uses.first; use < uses.end; use++) {
        const Item *item = &program->items.at[use->item];
        spend_work(program->log, use->place, 1);
        if (use->is_bound && reference_symbol(program, use) == tiles && item->size == home->size &&
            (item->address - home->address) % period != 0) {
            const int64_t tile = item->address % home->period / NES_TILE_BYTES;
            Message *message = report_warning(
                program->log, use->place, "tile-address",
                "these tiles lie from tile %" PRId64 " on, but '%s' numbers them from %" PRId64,
                tile, home->scope->name->text, home->address / NES_TILE_BYTES);
            add_note(program->log, message, home->scope->place, "they are numbered here");
            add_help(program->log, message,
                     "give that line 'first=%" PRId64 "', or put the tiles at $%04" PRIX64
                     " of a pattern table; 'align=$1000' gives a section a table of its own",
                     tile, home->address);
        }
    }
}

static void check_tile_addresses(Program *program, Place place, const void *home) {
    spend_work(program->log, place, program->blocks.count / 16);
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (program->blocks.at[i]->segment->is_video) {
            check_tiles_in_block(program, program->blocks.at[i], home);
        }
    }
}

static void expect_tiles_at_home(const GraphicsLine *line, const Symbol *scope, Text tiles) {
    Program *program = line->p->program;
    TileHome *home = ARENA_NEW(&program->arena, TileHome);
    *home = (TileHome){scope, tiles.size, (int64_t)line->options.first_tile * NES_TILE_BYTES,
                       line->options.is_large ? 2 * PATTERN_TABLE_BYTES : PATTERN_TABLE_BYTES};
    program_add_check(program, line->asset.place, check_tile_addresses, home);
}

/* Elsewhere the console has finer colours than anyone draws with on purpose. */
static void warn_of_merged_colors(const GraphicsLine *line, const Subpalettes *palettes) {
    Log *log = line->p->log;
    if (palettes->has_merged && line->options.format == TILE_NES &&
        warning_is_asked_for(log, "merged-colours")) {
        const Color *two = palettes->merged;
        Message *message = report_warning(
            log, line->asset.place, "merged-colours",
            "#%02X%02X%02X and #%02X%02X%02X become the same colour of the NES", two[0].red,
            two[0].green, two[0].blue, two[1].red, two[1].green, two[1].blue);
        add_help(log, message,
                 "name the palette that it was drawn with: master=file(\"FILE.pal\")");
    }
}

static bool convert(GraphicsLine *line, Symbol *scope) {
    Parser *p = line->p;
    Asset *asset = &line->asset;
    Picture picture;
    if (!asset_is_ready(p, asset) ||
        !load_picture(p, &asset->scratch, asset->file, asset->place, &picture) ||
        !settle_crop(line, &picture)) {
        return false;
    }
    Graphics *graphics = ARENA_NEW(&asset->scratch, Graphics);
    AssetProblem problem;
    const bool is_made = (line->is_sprites ? graphics_make_sprites : graphics_make_screen)(
        &asset->scratch, &picture, &line->options, graphics, &problem);
    const Rectangle crop = line->options.crop;
    spend_work(p->log, asset->place,
               (uint64_t)crop.width * crop.height + line->options.shared.size +
                   graphics->palettes.work / 4 + 1000);
    if (!is_made) {
        return report_asset_problem(p, asset->file, asset->place, &problem);
    }
    warn_of_merged_colors(line, &graphics->palettes);
    define_members(line, scope, graphics);
    if (line->options.format == TILE_NES) {
        expect_tiles_at_home(line, scope, graphics->tiles);
    }
    return true;
}

void native_directive_screen(Parser *p, const Directive *directive) {
    const Token *name = expect_name(p, "a name");
    Symbol *scope = name ? native_symbol_to_define(p, name) : NULL;
    if (!scope || !symbol_claim(p->program, scope, SYMBOL_SCOPE, token_place(p, name))) {
        abandon_line(p);
        return;
    }
    note_name(p, name, scope, REFERENCE_DEFINITION);
    program_add_mark(p->program, scope->place);
    native_state(p)->has_lists = true;
    expect(p, ',');
    GraphicsLine line = {.p = p,
                         .asset = parse_asset(p),
                         .is_sprites = directive->argument,
                         .options = {.may_flip = true, .priority = -1}};
    parse_settings(&line);
    /* So that the uses of its members give no further errors. */
    p->program->is_incomplete |= !convert(&line, scope);
    arena_release(&line.asset.scratch);
}
