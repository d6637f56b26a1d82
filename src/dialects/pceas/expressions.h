/* Terms, built-in functions, and values that reading depends on. */
#ifndef TRIAS_DIALECTS_PCEAS_EXPRESSIONS_H
#define TRIAS_DIALECTS_PCEAS_EXPRESSIONS_H

#include "dialects/pceas/state.h"

extern const OperatorRule pceas_operators[];

/* The dialect's hook. */
const Expr *pceas_parse_term(Parser *p);

/* The name of a register or of a built-in function. */
bool pceas_is_reserved(Parser *p, Name *name);

/* Parses a whole expression, and leaves PassState.mentions true of it. */
const Expr *pceas_parse_expression(Parser *p);

/* What to do if a value rests on a symbol that is not defined yet. */
typedef enum Forward {
    FORWARD_REFUSED,
    FORWARD_IS_ZERO,   /* until the last pass */
    FORWARD_NEXT_PASS, /* no value in the first pass, and an extra pass follows */
} Forward;

/* These are false if there is no value, with or without an error. */
bool pceas_evaluate(Parser *p, const Expr *expr, Forward forward, int32_t *value);
bool pceas_parse_value(Parser *p, Forward forward, int32_t *value);
bool pceas_parse_in_range(Parser *p, Forward forward, const char *what, Range range,
                          int32_t *value);

#endif
