/* What changes when ca65 leaves an expression to ld65: `>>` keeps the sign, and numbers pass
 * through the 32 bits of an object file. */
#ifndef TRIAS_DIALECTS_CA65_HANDOVER_H
#define TRIAS_DIALECTS_CA65_HANDOVER_H

#include "syntax/parser.h"

/* For an expression that the program's items do not show: one inside a builtin or a check. */
void ca65_note_wrapped(Parser *p, const Expr *expr);

/* Once the module is bound. */
void ca65_hand_over_module(Parser *p);

#endif
