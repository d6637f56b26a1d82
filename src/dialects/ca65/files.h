/* The directives that read files, and where each looks. */
#ifndef TRIAS_DIALECTS_CA65_FILES_H
#define TRIAS_DIALECTS_CA65_FILES_H

#include "syntax/parser.h"

extern const Directive ca65_file_directives[];

#endif
