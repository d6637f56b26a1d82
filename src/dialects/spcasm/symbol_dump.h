/* The table of symbols that --dump-references prints. */
#ifndef TRIAS_DIALECTS_SPCASM_SYMBOL_DUMP_H
#define TRIAS_DIALECTS_SPCASM_SYMBOL_DUMP_H

#include "dialects/spcasm/spcasm.h"

void spcasm_print_references(Program *program);

#endif
