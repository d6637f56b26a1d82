/* Uses of labels. */
#ifndef TRIAS_DIALECTS_ASAR_REFERENCES_H
#define TRIAS_DIALECTS_ASAR_REFERENCES_H

#include "dialects/asar/state.h"

/* Whether p->token starts a term such as `++`. */
bool asar_at_reusable_label(const Parser *p);

/* Any use of a label, as a term. */
const Expr *asar_parse_reference(Parser *p);

/* The dialect's hook: the label of exactly this name, outside any namespace. */
Symbol *asar_parse_symbol(Parser *p);

#endif
