/* The terms of an expression, and the record of the symbols that it mentions. */
#ifndef TRIAS_DIALECTS_PCEAS_EXPRESSIONS_H
#define TRIAS_DIALECTS_PCEAS_EXPRESSIONS_H

#include "dialects/pceas/state.h"

/* The dialect's hook. */
const Expr *pceas_parse_term(Parser *p);

/* Parses a whole expression, and leaves PassState.mentions true of it. */
const Expr *pceas_parse_expression(Parser *p);

/* The same, with 0 for whatever has no value yet. */
const Expr *pceas_parse_assuming_zero(Parser *p);

/* Such a 0, which only another pass can put right. */
const Expr *pceas_assume_zero(Parser *p, Place place);

#endif
