/* The output files: the ROM with its header, and the symbol table. */
#ifndef TRIAS_DIALECTS_PCEAS_ROM_H
#define TRIAS_DIALECTS_PCEAS_ROM_H

#include "dialects/pceas/state.h"

extern const Directive pceas_ines_directives[];

/* The size that the image must have. */
size_t pceas_image_size(const Parser *p);

void pceas_write_files(Parser *p);

#endif
