/* Defining and calling macros, whose lines are kept as text. */
#ifndef TRIAS_DIALECTS_PCEAS_MACROS_H
#define TRIAS_DIALECTS_PCEAS_MACROS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_macro_directives[];

/* Makes the macros of earlier passes known again. */
void pceas_restore_macros(Parser *p);

#endif
