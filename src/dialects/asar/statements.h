/* Running one statement, and the steps that the directives' handlers share. */
#ifndef TRIAS_DIALECTS_ASAR_STATEMENTS_H
#define TRIAS_DIALECTS_ASAR_STATEMENTS_H

#include "dialects/asar/state.h"

/* The dialect's hook. */
void asar_parse_line(Parser *p);

/* Takes the rest of the statement as text. */
Text asar_take_rest(Parser *p);

/* Takes `on` or `off`. */
bool asar_parse_switch(Parser *p);

/* Whether a stack of `count` entries has one to pull; if not, it says so. */
bool asar_can_pull(Parser *p, const Directive *directive, uint32_t count);

/* Refuses the present directive with "'NAME' is not supported WHERE" if `condition` holds. */
bool asar_refuses(Parser *p, const Directive *directive, bool condition, const char *where);

/* For a call of a macro or function whose `count` lies outside `least` to `most`. */
Message *asar_report_argument_count(Parser *p, Place place, const Name *name, size_t count,
                                    size_t least, size_t most);

#endif
