#include "dialects/ca65/tokens.h"

#include "dialects/ca65/state.h"
#include "syntax/conditions.h"

static const char *const feature_names[] = {
    "addrsize",
    "at_in_identifiers",
    "bracket_as_indirect",
    "c_comments",
    "dollar_in_identifiers",
    "dollar_is_pc",
    "force_range",
    "labels_without_colons",
    "leading_dot_in_identifiers",
    "loose_char_term",
    "loose_string_term",
    "missing_char_term",
    "org_per_seg",
    "pc_assignment",
    "string_escapes",
    "ubiquitous_idents",
    "underline_in_numbers",
    "line_continuations",
    NULL,
};

unsigned ca65_feature_named(const char *name) {
    for (unsigned i = 0; feature_names[i]; i++) {
        if (strcmp(name, feature_names[i]) == 0) {
            return 1U << i;
        }
    }
    return 0;
}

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

void ca65_set_features(Parser *p, unsigned features) {
    static const char *const inside[2][2] = {{"", "$"}, {"@", "@$"}};
    module_of(p)->features = features;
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
    p->operands.square_indirection = has_feature(p, FEATURE_BRACKETS);
    p->operands.round_indirection = !p->operands.square_indirection;
}

Name *ca65_intern(Parser *p, Text text) {
    if (!has_feature(p, FEATURE_ANY_CASE)) {
        return name_intern(p->program->names, text);
    }
    Buffer upper = {.memory = p->program->memory};
    for (size_t i = 0; i < text.size; i++) {
        const char c = text.data[i];
        buffer_add_char(&upper, (char)(c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c));
    }
    Name *name = name_intern(p->program->names, buffer_text(&upper));
    buffer_release(&upper);
    return name;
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
    TokenList *line = &ca65_of(p)->rewritten;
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

void ca65_replace_line(Parser *p, const TokenList *tokens) {
    TokenList *line = &p->frame->line;
    line->count = 0;
    for (uint32_t i = 0; i < tokens->count; i++) {
        *VECTOR_PUSH(p->program->memory, *line) = tokens->at[i];
    }
    p->token = line->at;
}

Token ca65_name_token(const Token *at, Name *name) {
    Token token = *at;
    token.kind = TOKEN_NAME;
    token.name = name;
    token.text = name->text;
    token.length = (uint16_t)(name->length < UINT16_MAX ? name->length : UINT16_MAX);
    return token;
}

Token ca65_number_token(const Token *at, int64_t number) {
    Token token = *at;
    token.kind = TOKEN_NUMBER;
    token.radix = 0;
    token.digits = 0;
    token.length = 0;
    token.number = number;
    return token;
}

const String *ca65_expect_string(Parser *p, const char *what) {
    if (!is_string_token(p->token)) {
        report_expected(p, what);
        return NULL;
    }
    return advance(p)->string;
}

TokenRange ca65_take_token_list(Parser *p, int terminator) {
    const bool has_braces = accept(p, '{');
    TokenRange list = {p->token, p->token};
    while (!at_end(p) && p->token->kind != (has_braces ? '}' : terminator)) {
        advance(p);
    }
    list.end = p->token;
    if (has_braces) {
        expect(p, '}');
    }
    return list;
}

void ca65_end_module_here(Parser *p) {

    for (Frame *frame = p->frame; frame; frame = frame->parent) {
        frame->is_stopped = true;
    }
}

/* `+`, `on` or nothing; `-` or `off`. */
static bool parse_switch(Parser *p) {
    static const char *const words[] = {"off", "on", NULL};
    if (at_end(p) || accept(p, '+')) {
        return true;
    }
    return !accept(p, '-') && expect_choice(p, words, "'+' or '-'") != 0;
}

static void switch_feature(Parser *p, unsigned feature, bool is_on) {
    const unsigned features = module_of(p)->features;
    if (feature == FEATURE_ORG_PER_SEGMENT && is_on && !has_feature(p, feature)) {
        ca65_directive_reloc(p, NULL); /* no segment has an `.org` of its own yet */
    }
    ca65_set_features(p, is_on ? features | feature : features & ~feature);
}

static void directive_feature(Parser *p, const Directive *directive) {
    (void)directive;
    do {
        const int index = expect_choice(p, feature_names, "a feature's name");
        if (index >= 0) {
            switch_feature(p, 1U << index,
                           p->token->kind == ',' || p->token->kind == '/' || parse_switch(p));
        }
    } while (accept(p, ','));
    /* The line was split up before a comment in it counted as one. */
    if (p->token->kind == '/' && p->token[1].kind == '*' && p->frame->text.file) {
        const Text rest = {p->token->text, strcspn(p->token->text, "\n")};
        lex_text(p, rest, (Line){rest, p->token->position});
        ca65_complete_line(p);
    }
}

static void directive_switch(Parser *p, const Directive *directive) {
    switch_feature(p, (unsigned)directive->argument, parse_switch(p));
}

static void directive_case(Parser *p, const Directive *directive) {
    (void)directive;
    switch_feature(p, FEATURE_ANY_CASE, !parse_switch(p));
}

static void directive_local_char(Parser *p, const Directive *directive) {
    (void)directive;
    const char *text = p->token->kind == TOKEN_CHARACTER ? p->token->string->text.data : "";
    if (strcmp(text, "@") != 0 && strcmp(text, "?") != 0) {
        report_expected(p, "'@' or '?' in single quotes");
        return;
    }
    advance(p);
    switch_feature(p, FEATURE_QUESTION_IS_CHEAP, *text == '?');
}

const Directive ca65_feature_directives[] = {
    {".feature", directive_feature, 0, 0},
    {".linecont", directive_switch, FEATURE_CONTINUATION, 0},
    {".autoimport", directive_switch, FEATURE_AUTOIMPORT, 0},
    {".case", directive_case, 0, 0},
    {".localchar", directive_local_char, 0, 0},
    {0},
};
