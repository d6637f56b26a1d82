/* The directives for tiles, sprites, maps and palettes. */
#ifndef TRIAS_DIALECTS_PCEAS_GRAPHICS_H
#define TRIAS_DIALECTS_PCEAS_GRAPHICS_H

#include "assets/picture.h"
#include "assets/tiles.h"
#include "dialects/pceas/program/program.h"

enum {
    TILE_SIDE = 8,
    SPRITE_SIDE = 16,
    PALETTE_SIZE = 16,
    PALETTE_COUNT = 16,
    LAST_VRAM_ADDRESS = 0x7F00,
};

typedef struct TilePixels {
    uint8_t pixels[SPRITE_SIDE][SPRITE_SIDE];
} TilePixels;

static inline TileFormat tile_format(const Parser *p) {
    return pceas_of(p)->machine->is_nes ? TILE_NES : TILE_PCE;
}

static inline void add_tile(Buffer *bytes, TileFormat format, const uint8_t *pixels) {
    tile_encode(format, pixels, SPRITE_SIDE, (uint8_t *)buffer_extend(bytes, tile_size(format)));
}

static inline Buffer *start_bytes(Parser *p) {
    p->scratch.size = 0;
    return &p->scratch;
}

static inline void store_bytes(Parser *p, Place place) {
    const Text bytes = buffer_text(&p->scratch);
    if (!p->failed) {
        pceas_store(p, place, arena_copy(&p->program->arena, bytes.data, bytes.size), bytes.size,
                    NULL);
    }
}

/* ---- directives.c ---- */

extern const Directive pceas_tile_directives[];
extern const Directive pceas_pc_engine_directives[];

/* ---- pictures.c ---- */

/* What a directive makes of each tile of a picture. */
typedef enum PictureConversion {
    CONVERT_TILES,
    CONVERT_SPRITES,
    CONVERT_BIG_TILES,
    CONVERT_TILE_PALETTES,
    CONVERT_SPRITE_PALETTES,
    CONVERT_BIG_TILE_PALETTES,
    CONVERT_MAP,
    CONVERT_COLORS,
} PictureConversion;

/* argument: the PictureConversion. */
void pceas_directive_picture(Parser *p, const Directive *directive);
void pceas_directive_colors(Parser *p, const Directive *directive);

/* ---- picture_files.c ---- */

/* NULL after an error. */
const Picture *pceas_load_picture(Parser *p, const SourceFile *file, Place place);

/* Of a file that has been loaded. */
int pceas_bits_per_pixel(const SourceFile *file);

#endif
