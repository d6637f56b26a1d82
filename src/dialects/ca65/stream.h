/* The tokens of a line, read with its defines and token functions replaced. */
#ifndef TRIAS_DIALECTS_CA65_STREAM_H
#define TRIAS_DIALECTS_CA65_STREAM_H

#include "syntax/input.h"

/* A line being rewritten. Meanwhile p->token rests at the end of the line as it was. */
typedef struct Stream {
    Parser *p;
    TokenList *pending; /* still to be read, last first */
    TokenList *kept;    /* the result so far, and above it the arguments being collected */
    Place start;
    size_t pushed;
    uint32_t depth;
    bool raw; /* functions are kept */
    bool spares_defines;
    bool next_is_final; /* it comes straight from `.ident`, so it is not taken for a define */
} Stream;

/* The next token that is neither a define nor a function. After an error, the line's end. */
Token ca65_stream_next(Stream *stream);

/* The next token as it stands. */
Token ca65_stream_pop(Stream *stream);

/* Makes these the next to be read. */
void ca65_stream_push(Stream *stream, TokenRange tokens);
void ca65_stream_put_back(Stream *stream, Token token);

void ca65_stream_keep(Stream *stream, Token token);

/* Keeps the tokens up to `terminator`, or those in a pair of braces. Returns the one after them. */
Token ca65_stream_keep_list(Stream *stream, int terminator);

void ca65_stream_fail(Stream *stream, Token found, const char *expected);

#endif
