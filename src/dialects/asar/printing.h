/* What the source prints, warns of and asserts. */
#ifndef TRIAS_DIALECTS_ASAR_PRINTING_H
#define TRIAS_DIALECTS_ASAR_PRINTING_H

#include "dialects/asar/state.h"

extern const Directive asar_printing_directives[];

#endif
