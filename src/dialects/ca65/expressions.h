/* The operators, and the terms that are ca65's own. */
#ifndef TRIAS_DIALECTS_CA65_EXPRESSIONS_H
#define TRIAS_DIALECTS_CA65_EXPRESSIONS_H

#include "syntax/parser.h"

extern const OperatorRule ca65_operators[];

const Expr *ca65_parse_term(Parser *p);
Symbol *ca65_parse_symbol(Parser *p);

/* Stands for an expression whose error has been reported. */
static inline const Expr *failed_expression(Parser *p) {
    return expr_new(p->program, EXPR_ERROR, NOWHERE);
}

#endif
