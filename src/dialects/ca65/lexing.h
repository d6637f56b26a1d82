/* From text to the tokens of a whole line. */
#ifndef TRIAS_DIALECTS_CA65_LEXING_H
#define TRIAS_DIALECTS_CA65_LEXING_H

#include "syntax/parser.h"

extern const LexRules ca65_lex_rules;

/* By the module's features. */
void ca65_configure_lexer(Parser *p);

/* Joins continued lines to the one at p->token, drops its C comments and folds its case. */
void ca65_complete_line(Parser *p);

#endif
