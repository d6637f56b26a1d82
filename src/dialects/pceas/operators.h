/* The operators, and the places where the original applies them in its own way. */
#ifndef TRIAS_DIALECTS_PCEAS_OPERATORS_H
#define TRIAS_DIALECTS_PCEAS_OPERATORS_H

#include "dialects/pceas/state.h"

enum {
    RANK_BYTE_OF = 8,
    RANK_SHIFT = 9,
    RANK_NOT = 12,
    RANK_FUNCTION = 13,
};

extern const OperatorRule pceas_operators[];

/* Parses a term that the operator before or in it makes special; else NULL. */
const Expr *pceas_parse_operator_term(Parser *p);

#endif
