/* Comparing token lists, for `.match` and `.xmatch`. */
#include "dialects/ca65/preprocess/preprocess.h"

/* Tokens are of one kind to `.match` if they have the same of these. */
typedef struct TokenClass {
    int kind;
    int variant;
    const char *word;
} TokenClass;

static const char *short_form_of(const char *word) {
    static const char *const forms[][2] = {
        {".byte", ".byt"},          {".defined", ".def"},     {".referenced", ".ref"},
        {".ismnemonic", ".ismnem"}, {".macro", ".mac"},       {".endmacro", ".endmac"},
        {".exitmacro", ".exitmac"}, {".delmacro", ".delmac"}, {".endrepeat", ".endrep"},
        {".undefine", ".undef"},    {".fileopt", ".fopt"},    {".pagelength", ".pagelen"},
    };
    for (size_t i = 0; *word && i < COUNT_OF(forms); i++) {
        if (strcmp(word, forms[i][0]) == 0) {
            return forms[i][1];
        }
    }
    return word;
}

/* A dotted operator is like the sign in the row above its own, and a long directive like its short
 * form. */
static TokenClass class_of_word(Parser *p, const Token *token) {
    const Keyword *keyword = keyword_of(p, token->name);
    const OperatorRule *rule = keyword->infix ? keyword->infix : keyword->prefix;
    if (rule) {
        const OperatorRule *sign = rule[-1].op == rule->op ? &rule[-1] : NULL;
        return sign ? (TokenClass){(int)token_kind_of(sign->spelling), 0, ""}
                    : (TokenClass){TOKEN_NAME, 0, rule->spelling};
    }
    if (token_is_word(token, ".paramcount")) {
        return (TokenClass){TOKEN_NAME, 0, ".paramcount"};
    }
    if (ca65_is_for_65816(p) && token_is_word(token, "s")) {
        return (TokenClass){TOKEN_NAME, 0, "s"};
    }
    const char *word = keyword->directive  ? keyword->directive->name
                       : keyword->function ? keyword->function->name
                                           : "";
    return (TokenClass){TOKEN_NAME, keyword->register_number, short_form_of(word)};
}

static TokenClass class_of(Parser *p, const Token *token) {
    if (token->kind == TOKEN_NAME) {
        return class_of_word(p, token);
    }
    if (is_string_token(token)) {
        return (TokenClass){TOKEN_STRING, 0, ""};
    }
    return (TokenClass){token->kind, (int)own_kind(token), ""};
}

static bool have_same_value(const Token *a, const Token *b, TokenClass token_class) {
    switch (a->kind) {
    case TOKEN_NAME:
        return token_class.variant || *token_class.word || token_class.kind != TOKEN_NAME ||
               a->name == b->name;
    case TOKEN_NUMBER:
        return a->number == b->number;
    case TOKEN_STRING:
    case TOKEN_CHARACTER:
        return text_equal(a->string->text, b->string->text);
    default:
        return true;
    }
}

static bool tokens_match(Parser *p, const Token *a, const Token *b, bool is_exact) {
    const TokenClass first = class_of(p, a);
    const TokenClass second = class_of(p, b);
    if (first.kind != second.kind || first.variant != second.variant ||
        strcmp(first.word, second.word) != 0) {
        return false;
    }
    if (a->kind == TOKEN_NAME && b->kind == TOKEN_NAME &&
        is_cheap_name(a->name) != is_cheap_name(b->name)) {
        return false;
    }
    return !is_exact || have_same_value(a, b, first);
}

bool ca65_lists_match(Parser *p, TokenRange a, TokenRange b, bool is_exact) {
    bool matches = a.end - a.first == b.end - b.first;
    while (matches && a.first < a.end) {
        matches = tokens_match(p, a.first++, b.first++, is_exact);
    }
    return matches;
}
