/* The terms of an expression that are ca65's own: its operators, functions and pseudo variables. */
#ifndef TRIAS_DIALECTS_CA65_TERMS_H
#define TRIAS_DIALECTS_CA65_TERMS_H

#include "syntax/parser.h"

/* A use of `.bank`, which the linker answers. */
typedef struct BankQuery {
    const Expr *address;
    Place place;
    Value bank;
} BankQuery;

extern const OperatorRule ca65_operators[];
extern const Function ca65_functions[];

const Expr *ca65_parse_term(Parser *p);
Symbol *ca65_parse_symbol(Parser *p);

/* Each takes a name and says whether it is so at this point. */
bool ca65_test_defined(Parser *p);
bool ca65_test_referenced(Parser *p);

#endif
