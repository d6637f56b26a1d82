/* Tiles, sprites and palettes, from the source or from pictures. */
#ifndef TRIAS_DIALECTS_PCEAS_GRAPHICS_H
#define TRIAS_DIALECTS_PCEAS_GRAPHICS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_tile_directives[];
extern const Directive pceas_pc_engine_directives[];

#endif
