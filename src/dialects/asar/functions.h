/* The source's own functions. A call becomes part of the tree where it is parsed. */
#ifndef TRIAS_DIALECTS_ASAR_FUNCTIONS_H
#define TRIAS_DIALECTS_ASAR_FUNCTIONS_H

#include "dialects/asar/state.h"

extern const Directive asar_function_directives[];

/* The call of a function of the source's, or else of a built-in one, at p->token. */
const Expr *asar_parse_call(Parser *p);

/* The argument that the name at p->token stands for in a function's body; else NULL. */
const Expr *asar_parse_parameter(Parser *p);

#endif
