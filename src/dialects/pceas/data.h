/* Values and reserved space, and the sizes that labels get from them. */
#ifndef TRIAS_DIALECTS_PCEAS_DATA_H
#define TRIAS_DIALECTS_PCEAS_DATA_H

#include "dialects/pceas/state.h"

extern const Directive pceas_data_directives[];

/* Adds a line's data to the size of its label, or of the label that it continues. `tiles` is
 * NO_VALUE for data that has no count. */
void pceas_count_data(Parser *p, DataKind kind, size_t size, int32_t tiles);

#endif
