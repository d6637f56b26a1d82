#ifndef TRIAS_SYNTAX_TIMING_DIRECTIVES_H
#define TRIAS_SYNTAX_TIMING_DIRECTIVES_H

#include "syntax/dialect.h"

/* .cycles, .endcycles, .iterations, .samepage and .endsamepage */
extern const Directive timing_directives[];

#endif
