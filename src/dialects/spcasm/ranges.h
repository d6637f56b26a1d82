/* The part of a file that `incbin` or `brr` takes. */
#ifndef TRIAS_DIALECTS_SPCASM_RANGES_H
#define TRIAS_DIALECTS_SPCASM_RANGES_H

#include "dialects/spcasm/spcasm.h"

/* Parses `[, START[, LENGTH]]` or `[: START[-END]]` and narrows `*start` and `*count` to it. */
bool spcasm_parse_range(Parser *p, size_t *start, size_t *count);

#endif
