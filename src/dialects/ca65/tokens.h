/* The tokens that only ca65 has, and the features that change how lines are read. */
#ifndef TRIAS_DIALECTS_CA65_TOKENS_H
#define TRIAS_DIALECTS_CA65_TOKENS_H

#include "syntax/input.h"

typedef enum Feature {
    FEATURE_ADDRSIZE = 1 << 0, /* these are in the order of their names in tokens.c */
    FEATURE_AT_IN_NAMES = 1 << 1,
    FEATURE_BRACKETS = 1 << 2,
    FEATURE_C_COMMENTS = 1 << 3,
    FEATURE_DOLLAR_IN_NAMES = 1 << 4,
    FEATURE_DOLLAR_IS_PC = 1 << 5,
    FEATURE_FORCE_RANGE = 1 << 6,
    FEATURE_BARE_LABELS = 1 << 7,
    FEATURE_LEADING_DOT = 1 << 8,
    FEATURE_LOOSE_CHARACTERS = 1 << 9,
    FEATURE_LOOSE_STRINGS = 1 << 10,
    FEATURE_OPEN_CHARACTERS = 1 << 11,
    FEATURE_ORG_PER_SEGMENT = 1 << 12,
    FEATURE_PC_ASSIGNMENT = 1 << 13,
    FEATURE_ESCAPES = 1 << 14,
    FEATURE_UBIQUITOUS_NAMES = 1 << 15,
    FEATURE_DIGIT_SEPARATORS = 1 << 16,
    FEATURE_CONTINUATION = 1 << 17,
    FEATURE_ANY_CASE = 1 << 18, /* from here on, each has only a directive of its own */
    FEATURE_AUTOIMPORT = 1 << 19,
    FEATURE_QUESTION_IS_CHEAP = 1 << 20,
} Feature;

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

extern const LexRules ca65_lex_rules;
extern const Directive ca65_feature_directives[];

/* The Feature of this name; 0 if there is none. */
unsigned ca65_feature_named(const char *name);

void ca65_set_features(Parser *p, unsigned features);

/* Joins continued lines to the one at p->token, drops its C comments and folds its case. */
void ca65_complete_line(Parser *p);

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

/* Leaves the rest of the present source unread. */
void ca65_end_module_here(Parser *p);

#endif
