/* The work of ld65, in its order: symbols, segments, placement, and the image. */
#ifndef TRIAS_DIALECTS_CA65_LINK_H
#define TRIAS_DIALECTS_CA65_LINK_H

#include "syntax/parser.h"

/* After the last module. */
void ca65_link(Parser *p);

#endif
