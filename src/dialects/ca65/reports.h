/* What the listing, the map and the symbol files need to know of a linked program. */
#ifndef TRIAS_DIALECTS_CA65_REPORTS_H
#define TRIAS_DIALECTS_CA65_REPORTS_H

#include "syntax/parser.h"

/* RAM by address, then the rest as it lies in the files. */
void ca65_sort_segments(Program *program);

/* Makes this the file that the reports are about. */
void ca65_describe_main_file(Parser *p, const char *path, Text contents);

/* Writes those of -Ln and --dbgfile, and readies the symbols for the core's reports. */
void ca65_write_symbol_files(Parser *p);

#endif
