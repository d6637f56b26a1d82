/* From text to the tokens of a whole line. */
#include "dialects/ca65/preprocess/preprocess.h"

static const Parser *parser_of(const Lexer *lexer) {
    return (const Parser *)(const void *)((const char *)lexer - offsetof(Parser, lexer));
}

static const char *lex_unnamed_label(const char *start, Token *token) {
    const char sign = start[1];
    if (sign != '+' && sign != '-') {
        return NULL;
    }
    const char *end = start + 1;
    while (*end == sign) {
        end++;
    }
    make_own(token, OWN_UNNAMED_LABEL);
    token->number = sign == '+' ? end - start - 1 : start + 1 - end;
    return end;
}

/* Any one byte may stand between the quotes, even a quote. */
static const char *lex_character(Lexer *lexer, const char *start, Token *token) {
    const Parser *p = parser_of(lexer);
    if (has_feature(p, FEATURE_LOOSE_STRINGS)) {
        return NULL;
    }
    const bool is_closed = start[1] != '\n' && start[2] == '\'';
    if (!is_closed && (start[1] == '\n' || !has_feature(p, FEATURE_OPEN_CHARACTERS))) {
        token->kind = TOKEN_INVALID;
        token->problem = "single quotes must hold exactly one character";
        return start + 1;
    }
    token->kind = TOKEN_CHARACTER;
    token->string = string_new(lexer->program, (Text){start + 1, 1});
    return start + (is_closed ? 3 : 2);
}

/* Where a C comment ends in this line, or NULL. */
static const char *comment_end(const char *text) {
    for (; *text != '\n'; text++) {
        if (text[0] == '*' && text[1] == '/') {
            return text + 2;
        }
    }
    return NULL;
}

static const char *lex_comment(const char *start, Token *token) {
    const char *end = comment_end(start + 2);
    make_own(token, end ? OWN_COMMENT : OWN_OPEN_COMMENT);
    return end ? end : strchr(start, '\n');
}

static const char *lex_dollar(const char *start, Token *token) {
    const char next = ascii_lower(start[1]);
    if (ascii_is_digit(next) || (next >= 'a' && next <= 'f')) {
        return NULL;
    }
    token->kind = '*';
    return start + 1;
}

static const char *lex_size_prefix(const char *start, Token *token) {
    if (start[1] != ':') {
        return NULL;
    }
    const char letter = ascii_lower(*start);
    make_own(token, letter == 'z' ? OWN_ZERO_PAGE : letter == 'a' ? OWN_ABSOLUTE : OWN_FAR);
    return start + 2;
}

static const char *lex_special(Lexer *lexer, const char *start, Token *token) {
    const Parser *p = parser_of(lexer);
    switch (*start) {
    case ':':
        return lex_unnamed_label(start, token);
    case '\'':
        return lex_character(lexer, start, token);
    case '/':
        return start[1] == '*' && has_feature(p, FEATURE_C_COMMENTS) ? lex_comment(start, token)
                                                                     : NULL;
    case '$':
        return lex_dollar(start, token);
    case '\\':
        if (*skip_blanks(start + 1) != '\n' || !has_feature(p, FEATURE_CONTINUATION)) {
            return NULL;
        }
        make_own(token, OWN_CONTINUATION);
        return start + 1;
    default:
        return lex_size_prefix(start, token);
    }
}

#define SPECIAL_CHARACTERS ":'/\\aAzZfF"

const LexRules ca65_lex_rules = {
    .name_start = ".@",
    .name_inside = "",
    .pairs = "<< >> <= >= <> && || :: :=",
    .hex_suffix = true,
    .special = SPECIAL_CHARACTERS,
    .lex_special = lex_special,
};

void ca65_configure_lexer(Parser *p) {
    static const char *const inside[2][2] = {{"", "$"}, {"@", "@$"}};
    LexRules rules = ca65_lex_rules;
    rules.name_start = has_feature(p, FEATURE_QUESTION_IS_CHEAP) ? ".?" : ".@";
    rules.name_inside =
        inside[has_feature(p, FEATURE_AT_IN_NAMES)][has_feature(p, FEATURE_DOLLAR_IN_NAMES)];
    rules.digit_separators = has_feature(p, FEATURE_DIGIT_SEPARATORS);
    rules.escapes = has_feature(p, FEATURE_ESCAPES) ? ESCAPES_C : ESCAPES_NONE;
    if (has_feature(p, FEATURE_DOLLAR_IS_PC)) {
        rules.special = SPECIAL_CHARACTERS "$";
    }
    lexer_configure(&p->lexer, &rules);
}

/* Goes on with the tokens after the end of a comment in a later line. */
static bool resume_after_comment(Parser *p, Place comment) {
    Line line;
    while (next_text_line(p, &line)) {
        const char *rest = comment_end(line.text.data);
        if (rest) {
            lex_text(p, (Text){rest, line.text.size - (size_t)(rest - line.text.data)}, line);
            return true;
        }
    }
    report_error(p->log, comment, "unclosed", "this comment has no '*/'");
    return false;
}

void ca65_complete_line(Parser *p) {
    if (!has_feature(p, FEATURE_C_COMMENTS | FEATURE_CONTINUATION | FEATURE_ANY_CASE)) {
        return;
    }
    TokenList *line = &preprocessor_of(p)->rewritten;
    line->count = 0;
    for (bool has_ended = false; !has_ended;) {
        Token token = *advance(p);
        const OwnToken own = own_kind(&token);
        if (own == OWN_COMMENT || (own == OWN_CONTINUATION && next_token_line(p)) ||
            (own == OWN_OPEN_COMMENT && resume_after_comment(p, token_place(p, &token)))) {
            continue;
        }
        if (own == OWN_CONTINUATION || own == OWN_OPEN_COMMENT) {
            token.kind = TOKEN_END;
        } else if (token.kind == TOKEN_NAME && has_feature(p, FEATURE_ANY_CASE)) {
            token.name = ca65_intern(p, name_text(token.name));
        }
        *VECTOR_PUSH(p->program->memory, *line) = token;
        has_ended = token.kind == TOKEN_END;
    }
    ca65_replace_line(p, line);
}
