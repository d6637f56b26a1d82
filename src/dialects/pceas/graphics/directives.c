/* The directives for tiles, sprites and palettes; pictures.c and maps.c have those that read a
 * file. */
#include "dialects/pceas/graphics/graphics.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/preprocess/preprocess.h"
#include "output/format.h"

static void parse_attribute(Parser *p, PceasSymbol *label, DataAttribute attribute) {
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
        parse_attribute(p, now->data_label, (DataAttribute)directive->argument);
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
    PceasSymbol *label = pceas_of(p)->now.label;
    if (label && !pceas_of(p)->machine->is_nes) {
        parse_attribute(p, label, ATTRIBUTE_VRAM);
        expect_comma(p);
        parse_attribute(p, label, ATTRIBUTE_PALETTE);
        expect_comma(p);
    }
    TilePixels tile = {{{0}}};
    for (int i = 0; i < side * side; i += TILE_SIDE) {
        if (i > 0) {
            expect_comma(p);
        }
        parse_pixels(p, &tile.pixels[i / side][i % side]);
    }
    add_tile(start_bytes(p), side == TILE_SIDE ? tile_format(p) : TILE_PCE_SPRITE, tile.pixels[0]);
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
        buffer_add_word(start_bytes(p), color_to_pce(color));
        store_bytes(p, p->command);
    } while (pceas_accept_comma(p));
}

enum {
    PICTURE_FLAGS = ROM_ONLY | KEEPS_DATA_LABEL | ALSO_BARE
};

const Directive pceas_tile_directives[] = {
    {".defchr", directive_define_tile, TILE_SIDE, ROM_ONLY | ALSO_BARE},
    {".incchr", pceas_directive_picture, CONVERT_TILES, PICTURE_FLAGS},
    {0},
};

const Directive pceas_pc_engine_directives[] = {
    {".vram", directive_attribute, ATTRIBUTE_VRAM, KEEPS_DATA_LABEL | ALSO_BARE},
    {".pal", directive_attribute, ATTRIBUTE_PALETTE, KEEPS_DATA_LABEL | ALSO_BARE},
    {".defspr", directive_define_tile, SPRITE_SIDE, ROM_ONLY | ALSO_BARE},
    {".defpal", directive_define_palette, 0, ROM_ONLY | ALSO_BARE},
    {".incspr", pceas_directive_picture, CONVERT_SPRITES, PICTURE_FLAGS},
    {".inctile", pceas_directive_picture, CONVERT_BIG_TILES, PICTURE_FLAGS},
    {".incchrpal", pceas_directive_picture, CONVERT_TILE_PALETTES, PICTURE_FLAGS},
    {".incsprpal", pceas_directive_picture, CONVERT_SPRITE_PALETTES, PICTURE_FLAGS},
    {".inctilepal", pceas_directive_picture, CONVERT_BIG_TILE_PALETTES, PICTURE_FLAGS},
    {".incmask", pceas_directive_picture, CONVERT_MASKS, PICTURE_FLAGS},
    {".padchr", pceas_directive_pad_tiles, 0, PICTURE_FLAGS},
    {".incbat", pceas_directive_screen, 0, PICTURE_FLAGS},
    {".incblk", pceas_directive_blocks, 0, PICTURE_FLAGS | DIRECTIVE_TAKES_NAME},
    {".incmap", pceas_directive_map, 0, PICTURE_FLAGS},
    {".swizzle", pceas_directive_swizzle, 0, ROM_ONLY | ALSO_BARE},
    {".maskmap", pceas_directive_overlay_map, CONVERT_MASKS, PICTURE_FLAGS},
    {".overmap", pceas_directive_overlay_map, CONVERT_SPRITES, PICTURE_FLAGS},
    {".flagmap", pceas_directive_flag_map, 0, ROM_ONLY | ALSO_BARE},
    {".incpal", pceas_directive_colors, 0, PICTURE_FLAGS},
    {0},
};
