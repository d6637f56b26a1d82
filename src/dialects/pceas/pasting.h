/* The escapes in a macro's lines: `\1`, `\?1`, `\#` and `\@`. */
#ifndef TRIAS_DIALECTS_PCEAS_PASTING_H
#define TRIAS_DIALECTS_PCEAS_PASTING_H

#include "dialects/pceas/state.h"

/* A line of the macro being read, with the arguments pasted in; the result lies in p->scratch. */
Text pceas_paste_arguments(Parser *p, Text text, Place place);

#endif
