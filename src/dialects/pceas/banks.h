/* The directives that choose a section, a bank, an address or a phase. */
#ifndef TRIAS_DIALECTS_PCEAS_BANKS_H
#define TRIAS_DIALECTS_PCEAS_BANKS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_bank_directives[];

/* What follows `.org` or `* =`. */
void pceas_parse_origin(Parser *p);

#endif
