/* The file of -Ln. It has ld65's lines, not those of the core's VICE file, because projects have
 * scripts that read them. */
#ifndef TRIAS_DIALECTS_CA65_LABEL_FILE_H
#define TRIAS_DIALECTS_CA65_LABEL_FILE_H

#include "syntax/parser.h"

void ca65_write_label_file(Parser *p, const char *path);

#endif
