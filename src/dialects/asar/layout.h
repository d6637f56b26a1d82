/* The directives that set, save and check the position. */
#ifndef TRIAS_DIALECTS_ASAR_LAYOUT_H
#define TRIAS_DIALECTS_ASAR_LAYOUT_H

#include "dialects/asar/state.h"

extern const Directive asar_layout_directives[];

/* Parses `COUNT` or `align N [offset M]` as a number of bytes. */
int64_t asar_parse_distance(Parser *p);

#endif
