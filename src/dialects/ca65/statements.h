/* The grammar of a line: labels, assignments and messages. */
#ifndef TRIAS_DIALECTS_CA65_STATEMENTS_H
#define TRIAS_DIALECTS_CA65_STATEMENTS_H

#include "syntax/parser.h"

void ca65_parse_line(Parser *p);

extern const Directive ca65_statement_directives[];

#endif
