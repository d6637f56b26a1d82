#ifndef TRIAS_DIALECTS_REGISTRY_H
#define TRIAS_DIALECTS_REGISTRY_H

#include "syntax/dialect.h"

/* Ended by NULL. The first is the native language, which has no name. */
extern const Dialect *const trias_dialects[];

#endif
