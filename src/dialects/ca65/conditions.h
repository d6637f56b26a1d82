/* The `.if` directives, and the lines that they skip. */
#ifndef TRIAS_DIALECTS_CA65_CONDITIONS_H
#define TRIAS_DIALECTS_CA65_CONDITIONS_H

#include "syntax/parser.h"

/* Each takes a name and says whether it is so at this point. */
bool ca65_test_defined(Parser *p);
bool ca65_test_referenced(Parser *p);

bool ca65_is_condition(Parser *p, const Token *token);

/* In a skipped block, a condition counts wherever it stands in its line. */
void ca65_pass_over_line(Parser *p);

extern const Directive ca65_condition_directives[];

#endif
