/* From the lines of a file to statements. */
#ifndef TRIAS_DIALECTS_ASAR_LINES_H
#define TRIAS_DIALECTS_ASAR_LINES_H

#include "dialects/asar/state.h"

/* The dialect's hook. */
void asar_read_line(Parser *p, Line line);

/* A line without its comment and outer blanks. */
Text asar_code_of(Text line);

/* Pastes the macro's arguments and the defines into `text`. The result may lie in `buffer`. */
Text asar_expand(Parser *p, Text text, Buffer *buffer);

/* The place of some text of the present line; the whole statement's if the text was pasted in. */
Place asar_place(const Parser *p, Text text);

#endif
