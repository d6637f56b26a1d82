/* `optimize dp`, which lets a label count as one byte wide. */
#ifndef TRIAS_DIALECTS_ASAR_DIRECT_PAGE_H
#define TRIAS_DIALECTS_ASAR_DIRECT_PAGE_H

#include "dialects/asar/state.h"

extern const Directive asar_direct_page_directives[];

/* Whether this term of the operand being parsed does. */
bool asar_is_direct(Parser *p, const Expr *label);

#endif
