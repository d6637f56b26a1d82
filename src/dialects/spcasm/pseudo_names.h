/* The name `global_local` for a local label. */
#ifndef TRIAS_DIALECTS_SPCASM_PSEUDO_NAMES_H
#define TRIAS_DIALECTS_SPCASM_PSEUDO_NAMES_H

#include "dialects/spcasm/spcasm.h"

/* After reading, when it is known which global names nothing defines. */
void spcasm_resolve_pseudo_names(Parser *p);

#endif
