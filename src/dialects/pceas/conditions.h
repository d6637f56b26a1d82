/* `.if` and its kin, which every pass tests again. */
#ifndef TRIAS_DIALECTS_PCEAS_CONDITIONS_H
#define TRIAS_DIALECTS_PCEAS_CONDITIONS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_condition_directives[];

#endif
