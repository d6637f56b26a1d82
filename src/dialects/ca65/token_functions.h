/* The functions that turn tokens into tokens. They run before a line is parsed. */
#ifndef TRIAS_DIALECTS_CA65_TOKEN_FUNCTIONS_H
#define TRIAS_DIALECTS_CA65_TOKEN_FUNCTIONS_H

#include "dialects/ca65/stream.h"

/* Stands as the `parse` of each of them. */
const Expr *ca65_token_function(Parser *p, const Function *function);

/* The one that a name stands for, or NULL. */
static inline const Function *token_function_of(Parser *p, Name *name) {
    const Function *function = name->text[0] == '.' ? keyword_of(p, name)->function : NULL;
    return function && function->parse == ca65_token_function ? function : NULL;
}

/* Reads the arguments after `name`, and pushes the result. */
void ca65_run_token_function(Stream *stream, const Token *name, const Function *function);

#endif
