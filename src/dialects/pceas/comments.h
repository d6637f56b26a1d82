/* The C comments of `.opt c+`. The original finds them line by line, without regard to strings or
 * to `;`, and ends a line at the first one that follows code. */
#ifndef TRIAS_DIALECTS_PCEAS_COMMENTS_H
#define TRIAS_DIALECTS_PCEAS_COMMENTS_H

#include "dialects/pceas/state.h"

/* What is left of a line; `*is_open` carries a comment from line to line. */
Text pceas_strip_comments(Parser *p, Line line, bool *is_open);

/* Only the start of that, and without warnings. */
const char *pceas_skip_comments(Line line, bool *is_open);

#endif
