/* What happens to a line before it is parsed: `.define` names give way to their bodies, and the
 * token and string functions to their results. */
#ifndef TRIAS_DIALECTS_CA65_REWRITE_H
#define TRIAS_DIALECTS_CA65_REWRITE_H

#include "syntax/macros.h"

/* From p->token on. A `raw` line, as in a body being stored, keeps its functions. */
void ca65_rewrite_line(Parser *p, bool raw);

/* Rewriting may stop short after a label, until that is defined. */
void ca65_resume_after_label(Parser *p);

/* Takes the comma before a further item of a data list, and has that item rewritten. */
bool ca65_next_datum(Parser *p);

void ca65_directive_define(Parser *p, const Directive *directive);
void ca65_directive_undefine(Parser *p, const Directive *directive);

#endif
