/* Finding the files that the source names, and including other sources. */
#ifndef TRIAS_DIALECTS_ASAR_INCLUDES_H
#define TRIAS_DIALECTS_ASAR_INCLUDES_H

#include "dialects/asar/state.h"

extern const Directive asar_include_directives[];

/* Beside the source, in the include folders, and then in the working folder. */
SearchPath asar_search_path(Parser *p);

/* Opens a file that the source names, with or without quotes; NULL after an error. */
SourceFile *asar_open(Parser *p, Text name, Place place);

#endif
