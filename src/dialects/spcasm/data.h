/* Tables, text, fills and binary files. */
#ifndef TRIAS_DIALECTS_SPCASM_DATA_H
#define TRIAS_DIALECTS_SPCASM_DATA_H

#include "dialects/spcasm/spcasm.h"

extern const Directive spcasm_data_directives[];

#endif
