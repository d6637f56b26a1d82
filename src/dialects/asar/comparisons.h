/* Conditions: comparisons joined by `&&` or `||`, none of which an expression can hold. */
#ifndef TRIAS_DIALECTS_ASAR_COMPARISONS_H
#define TRIAS_DIALECTS_ASAR_COMPARISONS_H

#include "dialects/asar/state.h"

/* A tree that is 1 or 0, and may use any label. */
const Expr *asar_parse_condition(Parser *p);

/* A constant condition, to the statement's end. What cannot change the answer is not read. */
bool asar_parse_condition_now(Parser *p);

#endif
