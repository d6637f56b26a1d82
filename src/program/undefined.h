/* The messages for symbols that have no value. */
#ifndef TRIAS_PROGRAM_UNDEFINED_H
#define TRIAS_PROGRAM_UNDEFINED_H

#include "program/program.h"

/* With the nearest spelling in sight, or the scope that does have the name. */
void report_undefined(Program *program, Place place, Symbol *symbol);

/* `symbol` is on Symbols.evaluating, and the last one there needs it. */
void report_cycle(Program *program, const Symbol *symbol);

#endif
