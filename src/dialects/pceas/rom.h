/* The ROM file and its header. */
#ifndef TRIAS_DIALECTS_PCEAS_ROM_H
#define TRIAS_DIALECTS_PCEAS_ROM_H

#include "dialects/pceas/state.h"

extern const Directive pceas_ines_directives[];

/* The size that the image must have. */
size_t pceas_image_size(const Parser *p);

/* The contents of the output file. */
Text pceas_rom_file(Parser *p);

#endif
