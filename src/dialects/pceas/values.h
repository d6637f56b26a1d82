/* Values that reading depends on, and so cannot be left for the core to fill in. */
#ifndef TRIAS_DIALECTS_PCEAS_VALUES_H
#define TRIAS_DIALECTS_PCEAS_VALUES_H

#include "dialects/pceas/state.h"

/* What to do if a value rests on a symbol that is not defined yet. */
typedef enum Forward {
    FORWARD_REFUSED,
    FORWARD_IS_ZERO,   /* until the last pass */
    FORWARD_NEXT_PASS, /* no value in the first pass, and an extra pass follows */
} Forward;

/* These are false if there is no value, with or without an error. */
bool pceas_evaluate(Parser *p, const Expr *expr, Forward forward, int32_t *value);
bool pceas_parse_value(Parser *p, Forward forward, int32_t *value);
bool pceas_parse_in_range(Parser *p, Forward forward, const char *what, Range range,
                          int32_t *value);

#endif
