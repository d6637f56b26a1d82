/* Giving each cell of a picture one of the console's sub-palettes. A cell is what must have a
 * single one: a tile, a hardware sprite, or four tiles of a NES background. */
#ifndef TRIAS_ASSETS_SUBPALETTES_H
#define TRIAS_ASSETS_SUBPALETTES_H

#include "assets/color_sets.h"
#include "assets/tiles.h"

typedef struct Rectangle {
    uint32_t x;
    uint32_t y;
    uint32_t width;
    uint32_t height;
} Rectangle;

typedef struct PaletteRequest {
    const TileLayout *layout;
    const Rectangle *cells;
    uint32_t cell_count;
    uint32_t most_palettes;
    bool is_for_sprites;   /* so colour 0 is not shown */
    bool ignores_indices;  /* of an indexed picture, as if it were in true colour */
    const Color *backdrop; /* what colour 0 must be, or NULL */
    const uint8_t *master; /* see colors_convert */
} PaletteRequest;

typedef struct Subpalettes {
    uint32_t count;
    uint16_t colors[PICTURE_MAX_COLORS]; /* the console's, one sub-palette after another */
    uint8_t *of_cell;
    uint8_t numbers[MOST_SUBPALETTES][PICTURE_MAX_COLORS]; /* in each, of the picture's entries */
    bool has_merged; /* two colours became the same one of the console */
    Color merged[2];
    uint64_t work; /* in comparisons of two sets */
} Subpalettes;

/* An indexed picture keeps its own. For any other they are found. */
bool subpalettes_assign(Arena *arena, const Picture *picture, const PaletteRequest *request,
                        Subpalettes *result, AssetProblem *problem);

#endif
