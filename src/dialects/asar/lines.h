/* From the lines of a file to statements. */
#ifndef TRIAS_DIALECTS_ASAR_LINES_H
#define TRIAS_DIALECTS_ASAR_LINES_H

#include "dialects/asar/state.h"

/* The dialect's hooks. */
void asar_read_line(Parser *p, Line line);
void asar_parse_line(Parser *p);

/* A line without its comment and outer blanks. */
Text asar_code_of(Text line);

/* Pastes the macro's arguments and the defines into `text`. The result may lie in `buffer`. */
Text asar_expand(Parser *p, Text text, Buffer *buffer);

/* The place of some text of the present line; the whole statement's if the text was pasted in. */
Place asar_place(const Parser *p, Text text);

/* Takes the rest of the statement as text. */
Text asar_take_rest(Parser *p);

/* Takes `on` or `off`. */
bool asar_parse_switch(Parser *p);

/* Whether a stack of `count` entries has one to pull; if not, it says so. */
bool asar_can_pull(Parser *p, const Directive *directive, uint32_t count);

/* Refuses the present directive with "'NAME' is not supported WHERE" if `condition` holds. */
bool asar_refuses(Parser *p, const Directive *directive, bool condition, const char *where);

#endif
