/* The PCEAS and NESASM dialects. Each folder is a stage, and includes only those after it here:
 *
 *   output       the ROM and the symbol file
 *   graphics     tiles, sprites, maps and palettes
 *   statements   a line's label, instruction or directive
 *   preprocess   from a line's text to its tokens
 *   expressions  terms, operators and functions
 *   program      the position, the symbols and the procedures
 *
 * All share state.h, which explains how the original's passes are followed. */
#ifndef TRIAS_DIALECTS_PCEAS_PCEAS_H
#define TRIAS_DIALECTS_PCEAS_PCEAS_H

#include "dialects/pceas/state.h"

/* ---- arguments.c ---- */

/* Fills in the job and the flags; false if there is nothing to assemble. */
bool pceas_read_arguments(Parser *p);

/* ---- passes.c ---- */

void pceas_read_program(Parser *p);
bool pceas_wants_another_run(Parser *p);

#endif
