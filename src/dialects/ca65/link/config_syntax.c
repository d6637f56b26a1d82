/* The words of a linker configuration: its tokens, values and lists of attributes. */
#include "dialects/ca65/link/link.h"
#include "support/order.h"
#include "syntax/expression.h"

static const char *lex_special(Lexer *lexer, const char *start, Token *token) {
    (void)lexer;
    if (*start == '#') {
        make_own(token, OWN_COMMENT);
        return strchr(start, '\n');
    }
    if (start[1] != 'O' && start[1] != 'S') {
        return NULL;
    }
    make_own(token, start[1] == 'O' ? OWN_OUTPUT_NAME : OWN_START_ADDRESS);
    return start + 2;
}

void ca65_lex_config(Parser *p, const SourceFile *file, TokenList *tokens) {
    static const LexRules rules = {.name_start = "",
                                   .name_inside = "",
                                   .pairs = "<< >>",
                                   .special = "#%",
                                   .lex_special = lex_special};
    Memory *memory = p->program->memory;
    TokenList *line = &(TokenList){0};
    Token end = {.kind = TOKEN_END, .position = file->base, .text = ""};
    lexer_configure(&p->lexer, &rules);
    for (const char *text = file->text.data; text < file->text.data + file->text.size;) {
        const char *next =
            lex_line(&p->lexer, text, file->base + (uint32_t)(text - file->text.data), line);
        spend_work(p->log, NOWHERE, (size_t)(next - text) / 32);
        Token *last = &VECTOR_LAST(*line);
        text = next;
        if (*last->text == ';') { /* which the lexer takes for a comment */
            *last = (Token){';', .span = 1, .length = 1, .position = last->position,
                            .text = last->text};
            text = last->text + 1;
        }
        for (const Token *token = line->at; token <= last; token++) {
            if (token->kind != TOKEN_END && own_kind(token) != OWN_COMMENT) {
                *VECTOR_PUSH(memory, *tokens) = *token;
                end.position = token->position + token->span;
            }
        }
    }
    *VECTOR_PUSH(memory, *tokens) = end;
}

const Expr *ca65_parse_config_term(Parser *p) {
    const Place place = token_place(p, p->token);
    if (p->token->kind == TOKEN_NAME) {
        Symbol *symbol = scope_symbol(p->program, p->program->symbols.root, advance(p)->name);
        ca65_want(p, symbol->name);
        return expr_symbol(p->program, place, symbol);
    }
    if (own_kind(p->token) == OWN_START_ADDRESS) {
        advance(p);
        return expr_number(p->program, place, linker_of(p)->config.start_address);
    }
    if (p->token->kind == TOKEN_NUMBER || p->token->kind == '(' || p->token->kind == '-' ||
        p->token->kind == '+') {
        return NULL;
    }
    report_expected(p, "a value");
    return expr_new(p->program, EXPR_ERROR, place);
}

const char *ca65_parse_output_path(Parser *p) {
    const char *output = p->program->job->output;
    if (own_kind(p->token) == OWN_OUTPUT_NAME) {
        advance(p);
        return output;
    }
    const String *string = ca65_expect_string(p, "%O or a file's name in quotes");
    Buffer path = {.memory = p->program->memory};
    for (const char *c = string ? string->text.data : ""; *c; c++) {
        if (c[0] == '%' && c[1] == 'O') {
            buffer_add_string(&path, output);
            c++;
        } else {
            buffer_add_char(&path, *c);
            c += c[0] == '%' && c[1] == '%';
        }
    }
    return buffer_text(&path).data;
}

/* Bare or in quotes. NULL after an error. */
static Name *parse_name(Parser *p) {
    if (p->token->kind == TOKEN_STRING) {
        return name_intern(p->program->names, advance(p)->string->text);
    }
    const Token *name = expect_name(p, "a name");
    return name ? name->name : NULL;
}

static void parse_value(Parser *p, const Attribute *attribute, Setting *setting) {
    static const char *const truths[] = {"no", "yes", "false", "true", NULL};
    const Token *first = p->token;
    if (attribute->kind == TAKES_EXPRESSION) {
        setting->expr = parse_expression(p);
    } else if (attribute->kind == TAKES_NAME) {
        setting->name = parse_name(p);
    } else if (attribute->kind == TAKES_PATH) {
        setting->path = ca65_parse_output_path(p);
    } else if (attribute->kind == TAKES_CHOICE_OR_NUMBER && p->token->kind == TOKEN_NUMBER) {
        setting->choice = (int)smaller(advance(p)->number & INT64_MAX, INT32_MAX);
    } else if (attribute->kind != TAKES_TRUTH) {
        setting->choice = expect_choice(p, attribute->choices, "a type");
    } else if (p->token->kind == TOKEN_NUMBER) {
        setting->choice = advance(p)->number != 0;
    } else {
        setting->choice = expect_choice(p, truths, "'yes' or 'no'") & 1;
    }
    setting->attribute = attribute->name;
    setting->is_given = true;
    setting->place = place_since(p, first);
}

void ca65_parse_settings(Parser *p, const Attribute *attributes, Setting *settings) {
    const char *names[MAX_ATTRIBUTES + 1] = {0};
    for (size_t i = 0; attributes[i].name; i++) {
        names[i] = attributes[i].name;
    }
    expect(p, ':');
    while (!accept(p, ';') && !p->failed) {
        const Place place = token_place(p, p->token);
        const int index = expect_choice(p, names, "an attribute or ';'");
        if (index >= 0 && settings[index].is_given) {
            report_line_error(p, place, "redefined", "'%s' is given twice", names[index]);
        } else if (index >= 0) {
            accept(p, '=');
            parse_value(p, &attributes[index], &settings[index]);
            accept(p, ',');
        }
    }
}
