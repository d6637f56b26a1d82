/* Squares of pixels on their way to the ROM, whether the source or a picture gives them. */
#ifndef TRIAS_DIALECTS_PCEAS_SQUARES_H
#define TRIAS_DIALECTS_PCEAS_SQUARES_H

#include "assets/tiles.h"
#include "dialects/pceas/position.h"

enum {
    TILE_SIDE = 8,
    SPRITE_SIDE = 16,
    PALETTE_SIZE = 16,
    PALETTE_COUNT = 16,
    LAST_VRAM_ADDRESS = 0x7F00,
};

typedef struct Square {
    uint8_t pixels[SPRITE_SIDE][SPRITE_SIDE];
} Square;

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

#endif
