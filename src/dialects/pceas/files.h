/* Included sources and binary files. */
#ifndef TRIAS_DIALECTS_PCEAS_FILES_H
#define TRIAS_DIALECTS_PCEAS_FILES_H

#include "dialects/pceas/state.h"

extern const Directive pceas_file_directives[];

/* Reads a source file, unless this pass has done so. */
void pceas_include(Parser *p, const char *name, Place place);

/* Reads the files that macros asked for, last first, but for the first `kept`. */
void pceas_read_late_includes(Parser *p, uint32_t kept);

/* Parses a file's name and opens the file; else NULL. */
SourceFile *pceas_parse_file(Parser *p);

#endif
