/* What spcasm writes: the image, or its hex dump. */
#ifndef TRIAS_DIALECTS_SPCASM_IMAGE_H
#define TRIAS_DIALECTS_SPCASM_IMAGE_H

#include "dialects/spcasm/spcasm.h"

/* The dialect's hook. */
void spcasm_write_image(Parser *p);

#endif
