/* Which symbol a name means in a namespace, an spcblock or a macro call.
 * A `call` is NULL unless the name has a `?`. */
#ifndef TRIAS_DIALECTS_ASAR_NAMESPACES_H
#define TRIAS_DIALECTS_ASAR_NAMESPACES_H

#include "dialects/asar/state.h"

extern const Directive asar_namespace_directives[];

Symbol *asar_global_symbol(Parser *p, Name *name);

/* The symbol that a definition of this name makes. */
Symbol *asar_own_symbol(Parser *p, const MacroCall *call, Name *name);

/* The scope of the labels `+` and `-`, which know no namespaces. */
Scope *asar_scope_of_signs(const Parser *p, const MacroCall *call);

/* Whether a label of this name is defined so far. */
bool asar_label_exists(Parser *p, Name *name);

/* A term for the symbol `outer`, unless the symbol `inner` turns up later. */
const Expr *asar_inner_or_outer(Parser *p, const Expr *inner, const Expr *outer);

#endif
