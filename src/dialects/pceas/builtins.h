/* The built-in functions, such as `bank` and `sizeof`. Each is a prefix operator. */
#ifndef TRIAS_DIALECTS_PCEAS_BUILTINS_H
#define TRIAS_DIALECTS_PCEAS_BUILTINS_H

#include "dialects/pceas/state.h"

/* The name of a register or of a built-in function. */
bool pceas_is_reserved(const Parser *p, const Name *name);

bool pceas_is_builtin(const Parser *p, const Token *token);

/* NULL if p->token is no built-in function. */
const Expr *pceas_parse_builtin(Parser *p);

#endif
