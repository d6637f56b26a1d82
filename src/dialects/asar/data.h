/* Values, strings and fills. */
#ifndef TRIAS_DIALECTS_ASAR_DATA_H
#define TRIAS_DIALECTS_ASAR_DATA_H

#include "dialects/asar/state.h"

extern const Directive asar_data_directives[];

#endif
