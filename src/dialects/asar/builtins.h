/* Asar's built-in functions. */
#ifndef TRIAS_DIALECTS_ASAR_BUILTINS_H
#define TRIAS_DIALECTS_ASAR_BUILTINS_H

#include "dialects/asar/state.h"

/* The call at p->token. A `_` before the name reaches a function that the source has replaced. */
const Expr *asar_parse_builtin(Parser *p);

/* Whether the line is still sound and the call has a fitting number of arguments. */
bool asar_check_arguments(Parser *p, const Token *name, size_t count, size_t least, size_t most);

#endif
