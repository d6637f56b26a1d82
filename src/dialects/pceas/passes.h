/* The order of the original's passes, as the dialect's hooks. */
#ifndef TRIAS_DIALECTS_PCEAS_PASSES_H
#define TRIAS_DIALECTS_PCEAS_PASSES_H

#include "dialects/pceas/state.h"

void pceas_read_program(Parser *p);
bool pceas_wants_another_run(Parser *p);

#endif
