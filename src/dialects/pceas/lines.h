/* The grammar of a line: its label, and what follows. */
#ifndef TRIAS_DIALECTS_PCEAS_LINES_H
#define TRIAS_DIALECTS_PCEAS_LINES_H

#include "dialects/pceas/state.h"

void pceas_read_line(Parser *p, Line line);
void pceas_parse_line(Parser *p);

/* Makes the file's next line the tokens at p->token, for a list that ends in a backslash. */
bool pceas_continue_line(Parser *p);

/* Takes a comma, after which the list may go on in the next line. */
bool pceas_accept_comma(Parser *p);

#endif
