/* The original's directives that are not supported. */
#ifndef TRIAS_DIALECTS_PCEAS_REFUSALS_H
#define TRIAS_DIALECTS_PCEAS_REFUSALS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_refused_directives[];

#endif
