/* The work of ld65: from the modules' pieces to the output files. The core's image holds the main
 * file, then the others, then each segment that overwrites. */
#ifndef TRIAS_DIALECTS_CA65_LINK_H
#define TRIAS_DIALECTS_CA65_LINK_H

#include "syntax/parser.h"

/* After the last module: gives every block its address and its place in the image. */
void ca65_link(Parser *p);

void ca65_prepare_image(Parser *p);
void ca65_write_image(Parser *p);

#endif
