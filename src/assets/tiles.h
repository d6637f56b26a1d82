/* Pictures as the video chips of the NES and the PC Engine store them. */
#ifndef TRIAS_ASSETS_TILES_H
#define TRIAS_ASSETS_TILES_H

#include "assets/picture.h"

typedef enum TileFormat {
    TILE_NES,
    TILE_PCE,
    TILE_PCE_SPRITE,
    TILE_FORMAT_COUNT,
} TileFormat;

/* As `.inctiles` spells it. */
const char *tile_format_name(TileFormat format);

/* The bytes of one tile. */
size_t tile_size(TileFormat format);

/* Encodes the tile whose top left index is at `pixels`, with rows `stride` apart. Checks nothing:
 * the bits of an index that the format has no plane for are dropped. */
void tile_encode(TileFormat format, const uint8_t *pixels, size_t stride, uint8_t *tile);

/* Encodes every tile of the picture in reading order, if its size and colours fit the format. */
bool tiles_encode(Arena *arena, const Picture *picture, TileFormat format, Text *tiles,
                  AssetProblem *problem);

/* The PC Engine's colour word: the top three bits of green, red and blue. */
uint16_t color_to_pce(Color color);

/* A little-endian colour word for each entry of the palette. */
Text palette_encode(Arena *arena, const Picture *picture);

#endif
