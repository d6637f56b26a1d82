/* Whole pictures for a console: a background with its map, or a sheet of sprites. Equal tiles are
 * stored once, and so are mirror images where the hardware can flip them. */
#ifndef TRIAS_ASSETS_GRAPHICS_H
#define TRIAS_ASSETS_GRAPHICS_H

#include "assets/subpalettes.h"

enum {
    GRAPHICS_MAX_TILES = 65536, /* before they are merged */
};

typedef struct GraphicsOptions {
    TileFormat format;
    Rectangle crop; /* within the picture */
    uint32_t first_tile;
    uint32_t first_palette;
    PaletteRequest palettes; /* without its layout and cells */
    bool may_flip;
    int priority; /* or -1 for the usual one */
    Text shared;  /* of a screen: the tiles to begin with */
    /* Of sprites. */
    uint32_t frame_width;
    uint32_t frame_height;
    bool is_large; /* 8x16 on the NES, 16x16 on the SNES */
    int32_t origin_x;
    int32_t origin_y;
} GraphicsOptions;

typedef struct Graphics {
    Subpalettes palettes;
    Text palette;
    Text tiles;
    uint32_t tile_count;
    Text map;        /* of a screen */
    Text attributes; /* of a NES screen */
    Text *frames;    /* of sprites: for each, its entries of the console's sprite table */
    uint32_t frame_count;
} Graphics;

bool graphics_make_screen(Arena *arena, const Picture *picture, const GraphicsOptions *options,
                          Graphics *graphics, AssetProblem *problem);
bool graphics_make_sprites(Arena *arena, const Picture *picture, const GraphicsOptions *options,
                           Graphics *graphics, AssetProblem *problem);

#endif
