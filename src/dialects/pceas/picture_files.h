/* Loading a PCX or PNG file that the original can read. */
#ifndef TRIAS_DIALECTS_PCEAS_PICTURE_FILES_H
#define TRIAS_DIALECTS_PCEAS_PICTURE_FILES_H

#include "assets/picture.h"
#include "dialects/pceas/state.h"

/* NULL after an error. */
const Picture *pceas_load_picture(Parser *p, const SourceFile *file, Place place);

/* Of a file that has been loaded. */
int pceas_bits_per_pixel(const SourceFile *file);

#endif
