/* spcasm's command line, and the files that it asks for. */
#ifndef TRIAS_DIALECTS_SPCASM_COMMAND_H
#define TRIAS_DIALECTS_SPCASM_COMMAND_H

#include "dialects/spcasm/state.h"

/* ---- arguments.c ---- */

extern const char *const spcasm_warnings[];
bool spcasm_read_arguments(Parser *p);

/* ---- image.c ---- */

/* The dialect's hook. */
void spcasm_write_image(Parser *p);

/* ---- symbol_dump.c ---- */

void spcasm_print_references(Program *program);

#endif
