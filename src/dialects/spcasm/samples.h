/* `brr` and `sampletable`. A table also lists the samples after it, so it takes their number from
 * the last reading. */
#ifndef TRIAS_DIALECTS_SPCASM_SAMPLES_H
#define TRIAS_DIALECTS_SPCASM_SAMPLES_H

#include "dialects/spcasm/spcasm.h"

extern const Directive spcasm_sample_directives[];

#endif
