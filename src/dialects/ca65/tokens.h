/* The tokens that only ca65 has, and steps for making and taking tokens. */
#ifndef TRIAS_DIALECTS_CA65_TOKENS_H
#define TRIAS_DIALECTS_CA65_TOKENS_H

#include "dialects/ca65/features.h"
#include "syntax/input.h"

/* What a TOKEN_OWN is; kept in its `radix`. */
typedef enum OwnToken {
    OWN_NONE,
    OWN_UNNAMED_LABEL, /* :+ or :-, with the distance as its number */
    OWN_ZERO_PAGE,     /* z: */
    OWN_ABSOLUTE,      /* a: */
    OWN_FAR,           /* f: */
    OWN_CONTINUATION,
    OWN_COMMENT,
    OWN_OPEN_COMMENT,  /* one that goes on in the next line */
    OWN_OUTPUT_NAME,   /* %O, in a configuration */
    OWN_START_ADDRESS, /* %S */
} OwnToken;

static inline OwnToken own_kind(const Token *token) {
    return token->kind == TOKEN_OWN ? (OwnToken)token->radix : OWN_NONE;
}

static inline void make_own(Token *token, OwnToken kind) {
    token->kind = TOKEN_OWN;
    token->radix = (uint8_t)kind;
}

static inline bool is_string_token(const Token *token) {
    return token->kind == TOKEN_STRING ||
           (token->kind == TOKEN_CHARACTER && token->string->text.size != 1);
}

static inline bool is_cheap_name(const Name *name) {
    return name->text[0] == '@' || name->text[0] == '?';
}

/* Makes a copy of `tokens`, which end in a TOKEN_END, the line at p->token. */
void ca65_replace_line(Parser *p, const TokenList *tokens);

/* In upper case if names are not case-sensitive. */
Name *ca65_intern(Parser *p, Text text);

/* Tokens that stand where `at` does. */
Token ca65_name_token(const Token *at, Name *name);
Token ca65_number_token(const Token *at, int64_t number);

/* NULL after an error; `what` completes "expected ...". */
const String *ca65_expect_string(Parser *p, const char *what);

/* Takes tokens up to `terminator` or the line's end, or those in a pair of braces. */
TokenRange ca65_take_token_list(Parser *p, int terminator);

/* Takes all tokens up to the line's end. */
TokenRange ca65_take_rest(Parser *p);

/* Leaves the rest of the present source unread. */
void ca65_end_module_here(Parser *p);

#endif
