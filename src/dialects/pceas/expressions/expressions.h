/* Expressions: their terms, operators and built-in functions, and the values that reading needs. */
#ifndef TRIAS_DIALECTS_PCEAS_EXPRESSIONS_H
#define TRIAS_DIALECTS_PCEAS_EXPRESSIONS_H

#include "dialects/pceas/state.h"

/* ---- terms.c ---- */

/* The dialect's hook. */
const Expr *pceas_parse_term(Parser *p);

/* The value of the symbol that a token names. */
const Expr *pceas_symbol_term(Parser *p, const Token *token);

/* Parses a whole expression, and leaves PassState.mentions true of it. */
const Expr *pceas_parse_expression(Parser *p);

/* The same, with 0 for whatever has no value yet. */
const Expr *pceas_parse_assuming_zero(Parser *p);

/* Such a 0, which only another pass can put right. */
const Expr *pceas_assume_zero(Parser *p, Place place);

/* ---- operators.c ---- */

enum {
    RANK_BYTE_OF = 8,
    RANK_SHIFT = 9,
    RANK_NOT = 12,
    RANK_FUNCTION = 13,
};

/* NESASM 3.1 lacks the rows before this one. */
enum {
    FIRST_OLD_OPERATOR = 5
};

extern const OperatorRule pceas_operators[];

/* Parses a term that the operator before or in it makes special; else NULL. */
const Expr *pceas_parse_operator_term(Parser *p);

/* ---- builtins.c ---- */

bool pceas_is_builtin(const Parser *p, const Token *token);

/* NULL if p->token is no built-in function. */
const Expr *pceas_parse_builtin(Parser *p);

/* The same for a name such as `___bank_start`, by which C code writes `bank(start)`. */
const Expr *pceas_parse_joined_builtin(Parser *p);

/* ---- values.c ---- */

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
