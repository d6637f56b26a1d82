/* From a line's text to its tokens, and on into the lines that continue it. */
#ifndef TRIAS_DIALECTS_PCEAS_READING_H
#define TRIAS_DIALECTS_PCEAS_READING_H

#include "dialects/pceas/state.h"

/* The dialect's hook. */
void pceas_read_line(Parser *p, Line line);

/* Makes the file's next line the tokens at p->token, for a list that ends in a backslash. */
bool pceas_continue_line(Parser *p);

/* Does that if a backslash is all that is left. Pointers into the line do not survive it. */
void pceas_follow_backslash(Parser *p);

/* Takes a comma, after which the list may go on in the next line. */
bool pceas_accept_comma(Parser *p);

#endif
