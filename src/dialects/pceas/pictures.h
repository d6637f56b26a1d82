/* The directives that cut a PCX or PNG file into tiles, sprites, maps and palettes. */
#ifndef TRIAS_DIALECTS_PCEAS_PICTURES_H
#define TRIAS_DIALECTS_PCEAS_PICTURES_H

#include "dialects/pceas/state.h"

/* What a directive makes of each square of a picture. */
typedef enum Cut {
    CUT_TILES,
    CUT_SPRITES,
    CUT_BIG_TILES,
    CUT_TILE_PALETTES,
    CUT_SPRITE_PALETTES,
    CUT_BIG_TILE_PALETTES,
    CUT_MAP,
    CUT_COLORS,
} Cut;

/* argument: the Cut. */
void pceas_directive_cut(Parser *p, const Directive *directive);
void pceas_directive_colors(Parser *p, const Directive *directive);

#endif
