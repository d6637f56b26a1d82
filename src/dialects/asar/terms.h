/* The tokens that Asar adds to the shared lexer's, and the terms of an expression. Parsing a term
 * notes its width and its labels in Asar.terms. */
#ifndef TRIAS_DIALECTS_ASAR_TERMS_H
#define TRIAS_DIALECTS_ASAR_TERMS_H

#include "dialects/asar/state.h"

enum {
    PREFIX_LEVEL = 6 /* the precedence of every prefix operator */
};

extern const LexRules asar_lex_rules;

/* A character in single quotes; its `number` is the byte. */
static inline bool is_character_token(const Token *token) {
    return token->kind == TOKEN_OWN && token->radix == 0;
}

/* The dialect's hook. */
const Expr *asar_parse_term(Parser *p);

#endif
