/* The grammar of a line: its label, and what follows. */
#ifndef TRIAS_DIALECTS_PCEAS_LINES_H
#define TRIAS_DIALECTS_PCEAS_LINES_H

#include "dialects/pceas/state.h"

/* The dialect's hook. */
void pceas_parse_line(Parser *p);

#endif
