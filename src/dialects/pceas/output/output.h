/* The files that a build writes. */
#ifndef TRIAS_DIALECTS_PCEAS_OUTPUT_H
#define TRIAS_DIALECTS_PCEAS_OUTPUT_H

#include "dialects/pceas/state.h"

/* ---- rom.c ---- */

/* The size that the image must have. */
size_t pceas_image_size(const Parser *p);

/* The contents of the output file. */
Text pceas_rom_file(Parser *p);

/* ---- symbol_file.c ---- */

/* Adds it to the job, unless another output has its name. */
void pceas_write_symbol_file(Parser *p);

/* ---- versions.c ---- */

/* Warns if NESASM 3.1 would build another ROM than this one. */
void pceas_compare_versions(Parser *p, Text rom);

#endif
