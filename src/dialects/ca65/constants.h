/* Values that ca65 needs at once: conditions, counts, origins and the configuration's numbers. */
#ifndef TRIAS_DIALECTS_CA65_CONSTANTS_H
#define TRIAS_DIALECTS_CA65_CONSTANTS_H

#include "syntax/parser.h"

#define BYTE_RANGE ((Range){0, UINT8_MAX})

/* The value of an expression that must be constant now; else false and an error. While linking,
 * the labels of placed segments are constant too. */
bool ca65_constant(Parser *p, const Expr *expr, int64_t *value);

/* The same, with an error that calls it `what` if it lies outside `range`. */
bool ca65_constant_in(Parser *p, const Expr *expr, const char *what, Range range, int64_t *value);

/* The same for the expression at p->token. */
bool ca65_parse_constant(Parser *p, const char *what, Range range, int64_t *value);

#endif
