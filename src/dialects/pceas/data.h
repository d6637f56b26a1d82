/* Values, reserved space and included files. */
#ifndef TRIAS_DIALECTS_PCEAS_DATA_H
#define TRIAS_DIALECTS_PCEAS_DATA_H

#include "dialects/pceas/state.h"

extern const Directive pceas_data_directives[];

/* Reads a source file, unless this pass has done so. */
void pceas_include(Parser *p, const char *name, Place place);

/* Parses a file's name and opens the file; else NULL. */
SourceFile *pceas_parse_file(Parser *p);

/* Adds a line's data to the size of its label, or of the label that it continues. `tiles` is
 * NO_VALUE for data that has no count. */
void pceas_count_data(Parser *p, int kind, size_t size, int32_t tiles);

#endif
