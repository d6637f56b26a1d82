/* Macros, whose arguments are pasted into their lines as text. */
#ifndef TRIAS_DIALECTS_PCEAS_MACROS_H
#define TRIAS_DIALECTS_PCEAS_MACROS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_macro_directives[];

/* Makes the macros of earlier passes known again. */
void pceas_restore_macros(Parser *p);

/* A line of the macro being read, with the arguments pasted in; the result lies in p->scratch. */
Text pceas_paste_arguments(Parser *p, Line line);

#endif
