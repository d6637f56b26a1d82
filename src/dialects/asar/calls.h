/* A call of a built-in function, as the function's table entry gets it. */
#ifndef TRIAS_DIALECTS_ASAR_CALLS_H
#define TRIAS_DIALECTS_ASAR_CALLS_H

#include "dialects/asar/state.h"

enum {
    MOST_ARGUMENTS = 3
};

typedef struct Call {
    Parser *p;
    const struct AsarFunction *function;
    Place place;
    const Expr *arguments[MOST_ARGUMENTS]; /* NULL where left out */
} Call;

typedef struct AsarFunction {
    const char *name;
    uint8_t least; /* arguments; a function that takes a name parses it itself, and has 0 */
    uint8_t most;
    const Expr *(*build)(const Call *call);
    int detail; /* an Operator, a size or a switch */
    double (*unary)(double);
    double (*binary)(double, double);
} AsarFunction;

/* The call at p->token. A `_` before the name reaches a function that the source has replaced. */
const Expr *asar_parse_builtin(Parser *p);

/* Terms with the place of the call. */
const Expr *asar_call_number(const Call *call, int64_t value);
const Expr *asar_call_choice(const Call *call, const Expr *test, const Expr *yes, const Expr *no);

/* Empty after an error. */
Text asar_call_string(const Call *call, const Expr *argument);

#endif
