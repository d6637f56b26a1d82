/* The lexer's parts for numbers, strings and stray characters. Each fills in the token's kind and
 * value, and returns where it ends. */
#ifndef TRIAS_SYNTAX_LITERALS_H
#define TRIAS_SYNTAX_LITERALS_H

#include "syntax/lexer.h"

/* At a digit, `$` or `%`. NULL if the last two start no number. */
const char *lex_number(const Lexer *lexer, const char *start, Token *token);

/* At either quote. */
const char *lex_quoted(const Lexer *lexer, const char *start, Token *token);

const char *lex_stray(const Lexer *lexer, const char *start, Token *token);

static inline bool is_shift_jis_lead(char c) {
    const uint8_t byte = (uint8_t)c;
    return (byte >= 0x81 && byte <= 0x9F) || (byte >= 0xE0 && byte <= 0xFC);
}

#endif
