/* Values that a language cuts to size where others refuse them. */
#ifndef TRIAS_LINK_CUTS_H
#define TRIAS_LINK_CUTS_H

#include "program/program.h"

/* The value is brought into the 2^bits numbers from `start` on, by adding multiples of that. */
typedef struct Cut {
    const Expr *value;
    int64_t start;
    uint8_t bits;
    uint8_t negative_bits; /* if not 0: in place of `bits` for a value below 0 */
    Range harmless[2];
    /* In the last pass, for any other value. */
    void (*warn)(Log *log, Place place, const struct Cut *cut, int64_t value, int64_t kept);
    const void *data; /* for `warn` */
} Cut;

const Expr *expr_cut(Program *program, Cut cut);

#endif
