/* Splitting the text of a macro call into its arguments. */
#ifndef TRIAS_DIALECTS_PCEAS_MACRO_CALLS_H
#define TRIAS_DIALECTS_PCEAS_MACRO_CALLS_H

#include "dialects/pceas/state.h"

typedef struct Call {
    Text arguments[MAX_ARGUMENTS];
    uint32_t count;
    uint32_t number; /* `\@` */
    Comments comments;
} Call;

/* Takes the rest of the line, and the lines that continue it. */
void pceas_parse_call(Parser *p, Call *call);

#endif
