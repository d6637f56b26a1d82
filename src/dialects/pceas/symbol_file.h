/* The `.sym` file, in the original's columns, which debuggers and its tools read. */
#ifndef TRIAS_DIALECTS_PCEAS_SYMBOL_FILE_H
#define TRIAS_DIALECTS_PCEAS_SYMBOL_FILE_H

#include "dialects/pceas/state.h"

/* Adds it to the job, unless another output has its name. */
void pceas_write_symbol_file(Parser *p);

#endif
