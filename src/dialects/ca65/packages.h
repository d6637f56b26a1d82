/* The macro packages of `.macpack`. */
#ifndef TRIAS_DIALECTS_CA65_PACKAGES_H
#define TRIAS_DIALECTS_CA65_PACKAGES_H

#include "syntax/parser.h"

void ca65_directive_macpack(Parser *p, const Directive *directive);

/* The built-in package that has a macro of this name, or NULL. */
const char *ca65_package_with(const Name *name);

#endif
