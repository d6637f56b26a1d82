/* SPC700 instructions: their values, and the size that follows from how those are written. */
#ifndef TRIAS_DIALECTS_ASAR_INSTRUCTIONS_H
#define TRIAS_DIALECTS_ASAR_INSTRUCTIONS_H

#include "dialects/asar/state.h"

/* Adds the instruction at p->token, or reports that the word is no command. */
void asar_parse_instruction(Parser *p);

#endif
