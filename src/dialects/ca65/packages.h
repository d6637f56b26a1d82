/* The built-in macro packages of `.macpack`. */
#ifndef TRIAS_DIALECTS_CA65_PACKAGES_H
#define TRIAS_DIALECTS_CA65_PACKAGES_H

#include "syntax/parser.h"

/* Its source, or NULL if there is none of this name. */
SourceFile *ca65_built_in_package(Parser *p, const Name *name);

/* The built-in package that has a macro of this name, or NULL. */
const char *ca65_package_with(const Name *name);

#endif
