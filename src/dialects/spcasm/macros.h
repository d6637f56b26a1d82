/* Macros. A macro's arguments are values, and it may be called before its definition:
 * definitions outlive a run, so the next reading knows them from the start. */
#ifndef TRIAS_DIALECTS_SPCASM_MACROS_H
#define TRIAS_DIALECTS_SPCASM_MACROS_H

#include "dialects/spcasm/spcasm.h"

void spcasm_define_macro(Parser *p, const Directive *directive);
void spcasm_parse_call(Parser *p);

/* `<argument>` or `repeatcount`, if it is next. */
const Expr *spcasm_parse_expansion_value(Parser *p);

/* The scope of the label `\@`. */
Scope *spcasm_call_scope(Parser *p, const Token *label);

/* Whether a macro that was called before its definition turned out otherwise than assumed. */
bool spcasm_macros_changed(Parser *p);

#endif
