/* The macro packages of `.macpack`. */
#ifndef TRIAS_DIALECTS_CA65_PACKAGES_H
#define TRIAS_DIALECTS_CA65_PACKAGES_H

#include "syntax/parser.h"

void ca65_directive_macpack(Parser *p, const Directive *directive);

#endif
