/* Symbols that cross modules. Exports live in the outermost scope, and each module in a nameless
 * scope inside it. */
#ifndef TRIAS_DIALECTS_CA65_LINKAGE_H
#define TRIAS_DIALECTS_CA65_LINKAGE_H

#include "syntax/parser.h"

/* At a module's end: binds what its scopes left undefined, and publishes its exports. */
void ca65_bind_module(Parser *p);

/* Defines a symbol that modules can import. A weak one yields to an earlier definition. */
void ca65_publish(Parser *p, Name *name, const Expr *value, Place place, bool is_weak);

bool ca65_is_published(const Parser *p, const Name *name);

/* Whether a definition is a module's export or the linker's own. */
bool ca65_is_shared(const Parser *p, const Symbol *symbol);

/* Reports each import in use that nothing exports. */
void ca65_check_imports(Parser *p);

extern const Directive ca65_linkage_directives[];

#endif
