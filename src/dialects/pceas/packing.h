/* Between passes: which procedures stay, and the banks that they go into. */
#ifndef TRIAS_DIALECTS_PCEAS_PACKING_H
#define TRIAS_DIALECTS_PCEAS_PACKING_H

#include "dialects/pceas/state.h"

/* After the first pass. */
void pceas_strip_procedures(Parser *p);

/* Before the last pass: finds room for each body, and moves its labels there. */
void pceas_place_procedures(Parser *p);

#endif
