/* Parsing expressions under either mode of arithmetic, and taking their values while reading. */
#ifndef TRIAS_DIALECTS_ASAR_FORMULA_H
#define TRIAS_DIALECTS_ASAR_FORMULA_H

#include "dialects/asar/real.h"
#include "dialects/asar/state.h"

typedef struct Formula {
    Calculation calculation;
    Terms terms;
} Formula;

extern const OperatorRule asar_flat_operators[];
extern const Directive asar_math_directives[];

Formula asar_parse_formula(Parser *p);

/* A node for the core that gives `tree` as an integer. */
const Expr *asar_integer(Parser *p, const Expr *tree);

/* These give 0 after an error. A constant may use only earlier constants; an address may also
 * use earlier labels. */
int64_t asar_parse_constant(Parser *p);
int64_t asar_parse_address(Parser *p, const char *what, int64_t most);

/* A constant that `parse` reads, with its fraction. */
double asar_parse_constant_with(Parser *p, const Expr *(*parse)(Parser *p));

/* A constant, given as text. Both replace the statement's tokens. */
double asar_evaluate_text(Parser *p, Text text);
void asar_evaluate_range(Parser *p, Text text, int64_t *start, int64_t *end); /* START..END */

#endif
