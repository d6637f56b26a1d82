/* From text to statements. A line holds several, with ` : ` between them. */
#include "dialects/spcasm/preprocess/preprocess.h"

#include "dialects/spcasm/assemble/assemble.h"

static const char *end_of_name(const char *text) {
    return ascii_is_digit(*text) ? text : ascii_skip_word(text);
}

/* `!name` is the symbol `name`, `<name>` a macro's argument and `\@` the label of a macro call. */
const char *spcasm_lex_special(Lexer *lexer, const char *start, Token *token) {
    Names *names = lexer->program->names;
    if (*start == '\\') {
        if (start[1] != '@') {
            return NULL;
        }
        token->kind = TOKEN_NAME;
        token->name = name_intern(names, (Text){start, 2});
        return start + 2;
    }
    const char *end = end_of_name(start + 1);
    const bool is_argument = *start == '<';
    if (end == start + 1 || (is_argument && *end != '>')) {
        return NULL;
    }
    token->kind = is_argument ? TOKEN_OWN : TOKEN_NAME;
    token->flags |= TOKEN_SYMBOLIC;
    token->name = name_intern(names, (Text){start + 1, (size_t)(end - start - 1)});
    return is_argument ? end + 1 : end;
}

/* Turns each separator into an end that is still spelt ":". */
static void split_statements(Token *token) {
    for (; token->kind != TOKEN_END; token++) {
        if (token->kind == ':' && (token[0].flags & token[1].flags & TOKEN_SPACED)) {
            token->kind = TOKEN_END;
        }
    }
}

static bool next_statement_in_line(Parser *p) {
    while (!at_end(p)) {
        advance(p);
    }
    const bool goes_on = p->token->length == 1 && p->token->text[0] == ':';
    p->token += goes_on;
    return goes_on;
}

bool spcasm_next_statement(Parser *p) {
    if (next_statement_in_line(p)) {
        return true;
    }
    if (!next_token_line(p)) {
        return false;
    }
    split_statements(p->token);
    return true;
}

void spcasm_read_line(Parser *p, const Line *line) {
    lex_text(p, line->text, *line);
    split_statements(p->token);
    do {
        parse_tokens(p);
    } while (next_statement_in_line(p));
}

Token *spcasm_find_command(Parser *p) {
    Token *token = p->token;
    while (token->kind != TOKEN_END && (!is_command(p, token) || token->flags & TOKEN_SYMBOLIC)) {
        token += token->kind == '.' && token[1].kind == TOKEN_NAME ? 2 : 1;
    }
    return token;
}

static void skip_statement(Parser *p) {
    p->token = spcasm_find_command(p);
    if (!p->skipping) {
        spcasm_skip_after_end(p);
    }
    skip_line(p);
}

void spcasm_parse_statement(Parser *p) {
    if (p->skipping || spcasm_run(p)->has_ended) {
        skip_statement(p);
        return;
    }
    while (!at_end(p) && !spcasm_parse_assignment(p)) {
        if (p->token->kind == '%') {
            spcasm_parse_call(p);
        } else if (!spcasm_parse_label(p)) {
            parse_command(p);
        }
    }
}
