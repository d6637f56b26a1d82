/* The tokens that only this language has. */
#ifndef TRIAS_DIALECTS_PCEAS_LEXING_H
#define TRIAS_DIALECTS_PCEAS_LEXING_H

#include "dialects/pceas/state.h"

extern const LexRules pceas_lex_rules;

/* A TOKEN_OWN is one of these two. */
static inline bool is_multi_label_use(const Token *token) {
    return token->kind == TOKEN_OWN && token->text[0] == '!';
}

/* `$bank:address`; its number is the bank times $10000 plus the address. */
static inline bool is_far_address(const Token *token) {
    return token->kind == TOKEN_OWN && token->text[0] == '$';
}

/* The closing bracket of `[pointer].offset` takes the dot with it. */
static inline bool bracket_has_dot(const Token *token) {
    return token->length == 2;
}

/* Past any letters, digits, dots and underscores. */
const char *pceas_name_end(const char *text);

/* Past the string whose opening quote is at `quote`, or NULL if its line ends first. */
const char *pceas_string_end(const char *quote);

#endif
