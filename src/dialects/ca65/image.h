/* From the placed segments to the output files. The core's image holds the main file, then the
 * others, then each segment that overwrites. */
#ifndef TRIAS_DIALECTS_CA65_IMAGE_H
#define TRIAS_DIALECTS_CA65_IMAGE_H

#include "dialects/ca65/placement.h"

/* Gives every block its address and its place in the image. */
void ca65_lay_out_image(Parser *p, Layout *layout);

void ca65_prepare_image(Parser *p);
void ca65_write_image(Parser *p);

#endif
