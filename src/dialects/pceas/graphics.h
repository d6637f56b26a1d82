/* The directives for tiles, sprites and palettes; pictures.h has those that read a file. */
#ifndef TRIAS_DIALECTS_PCEAS_GRAPHICS_H
#define TRIAS_DIALECTS_PCEAS_GRAPHICS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_tile_directives[];
extern const Directive pceas_pc_engine_directives[];

#endif
