/* `incbin FILE[:RANGE] [-> ADDRESS]` */
#ifndef TRIAS_DIALECTS_ASAR_INCBIN_H
#define TRIAS_DIALECTS_ASAR_INCBIN_H

#include "dialects/asar/state.h"

extern const Directive asar_incbin_directives[];

#endif
