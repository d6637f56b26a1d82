/* The pseudo functions and pseudo variables. */
#ifndef TRIAS_DIALECTS_CA65_FUNCTIONS_H
#define TRIAS_DIALECTS_CA65_FUNCTIONS_H

#include "syntax/parser.h"

extern const Function ca65_functions[];

/* Takes an expression in parentheses. */
const Expr *ca65_parse_sole_argument(Parser *p);

/* Builtins for `.min` and `.max`, which a study can see through. */
Value ca65_minimum(Evaluator *evaluator, const Expr *call);
Value ca65_maximum(Evaluator *evaluator, const Expr *call);

static inline bool is_extreme(const Expr *expr) {
    return expr->kind == EXPR_BUILTIN &&
           (expr->builtin == ca65_minimum || expr->builtin == ca65_maximum);
}

#endif
