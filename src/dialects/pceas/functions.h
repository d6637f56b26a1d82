/* Functions of `.func`, which are replaced token by token, without parentheses. */
#ifndef TRIAS_DIALECTS_PCEAS_FUNCTIONS_H
#define TRIAS_DIALECTS_PCEAS_FUNCTIONS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_function_directives[];

/* Replaces the calls from p->token on. Pointers into the line do not survive this. */
void pceas_expand_functions(Parser *p);

#endif
