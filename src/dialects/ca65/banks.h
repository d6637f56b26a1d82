/* `.bank`: each use is a query, which the linker answers. */
#ifndef TRIAS_DIALECTS_CA65_BANKS_H
#define TRIAS_DIALECTS_CA65_BANKS_H

#include "syntax/parser.h"

const Expr *ca65_function_bank(Parser *p, const Function *function);

/* Before placement, while an address still shows which segment it lies in. */
void ca65_locate_bank_queries(Parser *p);

/* After placement, as an area's `bank` may rest on its addresses. */
void ca65_answer_bank_queries(Parser *p);

#endif
