/* Asar's own symbol files, for WLA and no$sns. */
#ifndef TRIAS_DIALECTS_ASAR_SYMBOL_FILES_H
#define TRIAS_DIALECTS_ASAR_SYMBOL_FILES_H

#include "dialects/asar/state.h"

/* Adds the one that the command line asks for, if any. */
void asar_write_symbols(Parser *p);

#endif
