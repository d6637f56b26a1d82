/* The directives that give a name a value: `=`, `.rs`, `.alias` and their kin. */
#ifndef TRIAS_DIALECTS_PCEAS_EQUATES_H
#define TRIAS_DIALECTS_PCEAS_EQUATES_H

#include "dialects/pceas/state.h"

extern const Directive pceas_equate_directives[];

/* What follows the `=` of `name = value`. */
void pceas_parse_assignment(Parser *p);

#endif
