/* Conditional blocks and loops. A loop is a condition whose end goes back to its first line. */
#ifndef TRIAS_DIALECTS_ASAR_CONTROL_H
#define TRIAS_DIALECTS_ASAR_CONTROL_H

#include "dialects/asar/state.h"

extern const Directive asar_control_directives[];

/* For a statement after a false condition on its line, where only `else` and the ends count. */
void asar_skip_muted(Parser *p);

/* Closes a one-line `if`, and goes back for the next round of a loop. */
void asar_end_line(Parser *p);

#endif
