/* `.inctiles` and `.incpalette`. */
#include "dialects/native/assets/assets.h"
#include "syntax/data.h"

#include <inttypes.h>

enum {
    PICTURE_TRANSPARENT,
    PICTURE_GREY,       /* of .inctiles */
    PICTURE_MASTER = 1, /* of .incpalette */
};

TileFormat parse_tile_format(Parser *p) {
    const char *names[TILE_FORMAT_COUNT + 1] = {NULL};
    for (int i = 0; i < TILE_FORMAT_COUNT; i++) {
        names[i] = tile_layout((TileFormat)i)->name;
    }
    if (!at_end(p)) {
        expect(p, ',');
    }
    const int choice = expect_choice(p, names, "a tile format");
    return choice < 0 ? TILE_NES : (TileFormat)choice;
}

const uint8_t *parse_master_palette(Parser *p, Asset *asset) {
    expect(p, '=');
    const Token *first = p->token;
    const Text bytes = parse_asset_bytes(p, asset);
    if (asset->file && bytes.size < 3 * NES_COLOR_COUNT) {
        report_line_error(p, place_since(p, first), "range",
                          "a master palette has %d bytes, not %zu", 3 * NES_COLOR_COUNT,
                          bytes.size);
    }
    return (const uint8_t *)bytes.data;
}

static void warn_of_clear_entry(Parser *p, const Asset *asset, const Picture *picture,
                                uint32_t colors) {
    const uint32_t entry = warning_is_asked_for(p->log, "transparent-entry")
                               ? picture_clear_entry(picture, colors)
                               : 0;
    if (entry) {
        Message *message = report_warning(
            p->log, asset->place, "transparent-entry",
            "entry %" PRIu32 " is transparent in the file, but on the console only colour 0 is",
            entry);
        add_help(p->log, message,
                 "the option 'transparent' exchanges the two, here and in '.incpalette'");
    }
}

static void warn_of_missing_shades(Parser *p, const Asset *asset, const Picture *picture,
                                   uint32_t colors) {
    if (picture->indexed || picture->color_count >= colors || picture->is_clear[0] ||
        !picture_is_grey(picture) || !warning_is_asked_for(p->log, "missing-shade")) {
        return;
    }
    for (uint32_t entry = picture->color_count; entry-- > 0;) {
        if (picture_shade(picture, entry, colors) != entry) {
            const uint8_t level = picture->palette[entry].red;
            Message *message = report_warning(p->log, asset->place, "missing-shade",
                                              "this grey picture has %" PRIu32 " of %" PRIu32
                                              " shades, so #%02X%02X%02X becomes colour %" PRIu32
                                              " and not %" PRIu32,
                                              picture->color_count, colors, level, level, level,
                                              entry, picture_shade(picture, entry, colors));
            add_help(p->log, message,
                     "the option 'grey' numbers the shades by their brightness alone");
            return;
        }
    }
}

static void emit_tiles(Parser *p, Asset *asset, Picture *picture, TileFormat format,
                       unsigned options) {
    const uint32_t colors = 1U << tile_layout(format)->planes;
    if (options >> PICTURE_GREY & 1) {
        picture_number_by_shade(picture, colors);
    } else if (options >> PICTURE_TRANSPARENT & 1) {
        picture_swap_entries(picture, 0, picture_clear_entry(picture, PICTURE_MAX_COLORS));
    }
    warn_of_clear_entry(p, asset, picture, colors);
    warn_of_missing_shades(p, asset, picture, colors);
    Text tiles;
    AssetProblem problem;
    if (tiles_encode(&asset->scratch, picture, format, &tiles, &problem)) {
        emit_bytes(p, asset->place, tiles.data, tiles.size);
    } else {
        report_asset_problem(p, asset->file, asset->place, &problem);
    }
}

void native_directive_inctiles(Parser *p, const Directive *directive) {
    (void)directive;
    static const char *const words[] = {"transparent", "grey", NULL};
    Asset asset = parse_asset(p);
    const TileFormat format = parse_tile_format(p);
    unsigned options = 0;
    while (next_asset_option(p, words, &options) >= 0) {
    }
    Picture picture;
    if (asset_is_ready(p, &asset) &&
        load_picture(p, &asset.scratch, asset.file, asset.place, &picture)) {
        emit_tiles(p, &asset, &picture, format, options);
    }
    arena_release(&asset.scratch);
}

/* For the end of the assembly, when the console is known for sure. */
static void check_default_colors(Program *program, Place place, const void *unused) {
    (void)unused;
    const Console *console = program->hardware.console;
    if (console && (strcmp(console->name, "nes") == 0 || strcmp(console->name, "snes") == 0)) {
        Message *message =
            report_warning(program->log, place, "palette-format",
                           "this writes a PC Engine palette into a program for %s", console->title);
        add_help(program->log, message, "name the format: '.incpalette \"FILE\", %s'",
                 console->name);
    }
}

typedef struct PaletteOptions {
    ColorFormat format;
    int64_t first;
    int64_t count; /* or UNSET */
    const uint8_t *master;
    unsigned given;
} PaletteOptions;

static bool at_palette_number(const Parser *p) {
    const Token *word = p->token + 1;
    return p->token->kind == ',' && !token_is_word(word, "transparent") &&
           !(word->kind == TOKEN_NAME && word[1].kind == '=');
}

/* `[, FORMAT[, FIRST[, COUNT]][, OPTIONS]]` */
static PaletteOptions parse_palette_options(Parser *p, Asset *asset) {
    static const char *const words[] = {"transparent", "master", NULL};
    PaletteOptions options = {.format = COLOR_PCE, .count = UNSET};
    if (at_end(p)) {
        program_add_check(p->program, p->command, check_default_colors, NULL);
        return options;
    }
    if (token_is_word(p->token + 1, "snes") && accept(p, ',')) {
        advance(p);
        options.format = COLOR_SNES;
    } else {
        options.format = tile_layout(parse_tile_format(p))->colors;
    }
    if (at_palette_number(p) && accept(p, ',')) {
        options.first = parse_asset_number(p, asset, "the first entry", 0, PICTURE_MAX_COLORS - 1);
    }
    if (at_palette_number(p) && accept(p, ',')) {
        options.count =
            parse_asset_number(p, asset, "the count", 0, PICTURE_MAX_COLORS - options.first);
    }
    for (int option; (option = next_asset_option(p, words, &options.given)) >= 0;) {
        options.master = option == PICTURE_MASTER ? parse_master_palette(p, asset) : options.master;
    }
    return options;
}

static void emit_palette(Parser *p, Asset *asset, Picture *picture, PaletteOptions options) {
    if (options.count == UNSET && options.first >= picture->color_count) {
        report_line_error(p, asset->place, "range",
                          "the picture has no entry %" PRId64 ", only %" PRIu32, options.first,
                          picture->color_count);
        return;
    }
    if (options.given >> PICTURE_TRANSPARENT & 1) {
        picture_swap_entries(picture, 0, picture_clear_entry(picture, PICTURE_MAX_COLORS));
    }
    uint16_t colors[PICTURE_MAX_COLORS];
    colors_convert(picture, options.format, options.master, colors);
    const int64_t count =
        options.count == UNSET ? picture->color_count - options.first : options.count;
    const Text bytes =
        colors_encode(&asset->scratch, options.format, colors + options.first, (uint32_t)count);
    emit_bytes(p, asset->place, bytes.data, bytes.size);
}

void native_directive_incpalette(Parser *p, const Directive *directive) {
    (void)directive;
    Asset asset = parse_asset(p);
    const PaletteOptions options = parse_palette_options(p, &asset);
    Picture picture;
    if (asset_is_ready(p, &asset) &&
        load_picture(p, &asset.scratch, asset.file, asset.place, &picture)) {
        emit_palette(p, &asset, &picture, options);
    }
    arena_release(&asset.scratch);
}
