/* The table of built-in functions, and the directives that share its code. */
#ifndef TRIAS_DIALECTS_NATIVE_FUNCTIONS_H
#define TRIAS_DIALECTS_NATIVE_FUNCTIONS_H

#include "dialects/native/state.h"

extern const Function native_functions[];

/* argument: 1 for "if defined", 0 for "if not". */
void native_directive_if_defined(Parser *p, const Directive *directive);
void native_directive_function(Parser *p, const Directive *directive);

#endif
