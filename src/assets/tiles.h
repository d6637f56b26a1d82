/* Pictures as the video chips of the NES, the PC Engine and the SNES store them. */
#ifndef TRIAS_ASSETS_TILES_H
#define TRIAS_ASSETS_TILES_H

#include "assets/colors.h"

typedef enum TileFormat {
    TILE_NES,
    TILE_PCE,
    TILE_PCE_SPRITE,
    TILE_SNES_2,
    TILE_SNES_4,
    TILE_SNES_8,
    TILE_FORMAT_COUNT,
} TileFormat;

enum {
    LARGEST_TILE_SIZE = 128
};

typedef struct TileLayout {
    const char *name; /* as the directives spell it */
    ColorFormat colors;
    uint32_t side;
    uint32_t planes;
    uint32_t palettes;    /* sub-palettes, which an indexed picture holds one after another */
    uint32_t row_step;    /* from a plane's row to its next */
    uint32_t plane_at[8]; /* where each plane's first row starts */
} TileLayout;

const TileLayout *tile_layout(TileFormat format);

/* The bytes of one tile. */
size_t tile_size(TileFormat format);

/* Encodes the tile whose top left index is at `pixels`, with rows `stride` apart. Checks nothing:
 * the bits of an index that the format has no plane for are dropped. */
void tile_encode(TileFormat format, const uint8_t *pixels, size_t stride, uint8_t *tile);

/* Encodes every tile of the picture in reading order, if its size and colours fit the format. */
bool tiles_encode(Arena *arena, const Picture *picture, TileFormat format, Text *tiles,
                  AssetProblem *problem);

/* Whether the size is whole tiles. */
bool tiles_fit(uint32_t width, uint32_t height, uint32_t side, AssetProblem *problem);

#endif
