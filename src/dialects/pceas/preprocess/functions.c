/* Functions of `.func`, which are replaced token by token, without parentheses. */
#include "dialects/pceas/preprocess/preprocess.h"

#include "dialects/pceas/program/program.h"
#include "syntax/directives.h"

enum {
    MOST_CALLS = 2000, /* in one line */
};

static bool is_parameter(const Token *token) {
    return token[0].kind == '\\' && token[1].kind == TOKEN_NUMBER && token[1].length == 1 &&
           token[1].number >= 1;
}

/* The tokens must outlive their line and the run, so no string may be among them. */
static TokenRange *keep_body(Parser *p) {
    Arena *lasting = p->program->lasting;
    const Token *first = p->token;
    directive_ignored(p, NULL);
    Token *tokens = ARENA_ARRAY(lasting, Token, (size_t)(p->token - first) + 1);
    TokenRange *body = ARENA_NEW(lasting, TokenRange);
    body->first = tokens;
    for (const Token *token = first; token < p->token; token++, tokens++) {
        const bool is_slot = is_parameter(token);
        token += is_slot;
        *tokens = *token;
        tokens->text = arena_copy(lasting, token->text, token->length);
        if (is_slot) {
            tokens->kind = TOKEN_PARAMETER;
        } else if (token->kind == TOKEN_STRING) {
            tokens->kind = TOKEN_INVALID;
            tokens->problem = "a function cannot hold a string";
        }
    }
    body->end = tokens;
    return body;
}

static void directive_function(Parser *p, const Directive *directive) {
    (void)directive;
    PceasSymbol *entry = pceas_parse_defined_name(p, false);
    if (entry && pceas_claim_body(p, entry, ENTRY_FUNCTION)) {
        entry->tokens = keep_body(p);
        entry->symbol->name->function = entry->tokens;
        pceas_of(p)->has_functions = true;
    }
    directive_ignored(p, NULL);
}

/* Returns the token after the closing parenthesis, or NULL. */
static const Token *split_arguments(const Token *open, TokenRange arguments[MAX_ARGUMENTS]) {
    size_t count = 0;
    const Token *first = open + 1;
    int depth = 0;
    for (const Token *token = first; token->kind != TOKEN_END && count < MAX_ARGUMENTS; token++) {
        depth += (token->kind == '(') - (token->kind == ')');
        if (depth < 0 || (depth == 0 && token->kind == ',')) {
            arguments[count++] = (TokenRange){first, token};
            first = token + 1;
        }
        if (depth < 0) {
            return first;
        }
    }
    return NULL;
}

static void append(Parser *p, TokenRange range) {
    for (const Token *token = range.first; token != range.end; token++) {
        *VECTOR_PUSH(p->program->memory, pceas_of(p)->spliced) = *token;
    }
}

/* Messages about any of its tokens point at the call. */
static void append_body(Parser *p, const Token *name, const TokenRange *arguments, Place call) {
    TokenList *spliced = &pceas_of(p)->spliced;
    const TokenRange body = *name->name->function;
    const uint32_t start = spliced->count;
    for (const Token *token = body.first; token != body.end; token++) {
        append(p, token->kind == TOKEN_PARAMETER ? arguments[token->number - 1]
                                                 : (TokenRange){token, token + 1});
    }
    for (uint32_t i = start; i < spliced->count; i++) {
        spliced->at[i].flags |= TOKEN_ARGUMENT;
        spliced->at[i].position = call.position;
        spliced->at[i].span = (uint16_t)call.span;
    }
}

static bool replace_call(Parser *p, const Token *name) {
    TokenList *line = &p->frame->line;
    TokenList *spliced = &pceas_of(p)->spliced;
    TokenRange arguments[MAX_ARGUMENTS] = {{0}};
    const Token *rest = name[1].kind == '(' ? split_arguments(&name[1], arguments) : NULL;
    if (!rest) {
        report_line_error(p, token_place(p, name), "arguments",
                          "function '%s' takes up to nine arguments in parentheses",
                          name->name->text);
        return false;
    }
    const Place call = place_through(token_place(p, name), token_place(p, rest - 1));
    const ptrdiff_t cursor = p->token - line->at;
    spliced->count = 0;
    append(p, (TokenRange){line->at, name});
    append_body(p, name, arguments, call);
    append(p, (TokenRange){rest, line->at + line->count});
    spend_work(p->log, call, spliced->count);
    const TokenList old = *line;
    *line = *spliced;
    *spliced = old;
    p->token = line->at + cursor;
    return true;
}

void pceas_expand_functions(Parser *p) {
    if (!pceas_of(p)->has_functions) {
        return;
    }
    const TokenList *line = &p->frame->line;
    uint32_t calls = 0;
    for (size_t i = (size_t)(p->token - line->at); i < line->count;) {
        const Token *token = &line->at[i];
        if (token->kind != TOKEN_NAME || !token->name->function) {
            i++;
        } else if (++calls > MOST_CALLS) {
            report_line_error(p, token_place(p, token), "limit",
                              "this line needs more than %d function calls; does '%s' call itself?",
                              MOST_CALLS, token->name->text);
            return;
        } else if (!replace_call(p, token)) {
            return;
        }
    }
}

const Directive pceas_function_directives[] = {
    {".func", directive_function, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE | TAKES_WORDS},
    {0},
};
