/* The tokens that only ca65 has, and steps for making and taking tokens. */
#include "dialects/ca65/module/module.h"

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

TokenRange ca65_take_rest(Parser *p) {
    const Token *first = p->token;
    while (!at_end(p)) {
        advance(p);
    }
    return (TokenRange){first, p->token};
}

void ca65_end_module_here(Parser *p) {
    for (Frame *frame = p->frame; frame; frame = frame->parent) {
        frame->is_stopped = true;
    }
}
