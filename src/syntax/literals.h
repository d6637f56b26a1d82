/* The lexer's parts for numbers, strings and stray characters. Each fills in the token's kind and
 * value, and returns where it ends. */
#ifndef TRIAS_SYNTAX_LITERALS_H
#define TRIAS_SYNTAX_LITERALS_H

#include "syntax/lexer.h"

static inline void set_number(Token *token, uint64_t value, unsigned radix, size_t digits) {
    token->kind = TOKEN_NUMBER;
    token->number = (int64_t)value;
    token->radix = (uint8_t)radix;
    token->digits = (uint8_t)(digits > UINT8_MAX ? UINT8_MAX : digits);
}

/* The usual number: a few digits and no more. NULL for any other. */
static INLINED const char *lex_digits(const char *first, unsigned radix, Token *token) {
    enum {
        MOST_SAFE_DIGITS = 15
    };
    const char *end = first;
    uint64_t value = 0;
    for (; digit_value(*end) < radix; end++) {
        value = value * radix + digit_value(*end);
    }
    if (end == first || end - first > MOST_SAFE_DIGITS || (*end != ',' && ascii_is_word(*end))) {
        return NULL;
    }
    set_number(token, value, radix, (size_t)(end - first));
    return end;
}

/* At a digit, `$` or `%`. NULL if the last two start no number. */
const char *lex_number(const Lexer *lexer, const char *start, Token *token);

/* At either quote. */
const char *lex_quoted(Lexer *lexer, const char *start, Token *token);

RARE const char *lex_stray(const Lexer *lexer, const char *start, Token *token);

static inline bool is_shift_jis_lead(char c) {
    const uint8_t byte = (uint8_t)c;
    return (byte >= 0x81 && byte <= 0x9F) || (byte >= 0xE0 && byte <= 0xFC);
}

#endif
