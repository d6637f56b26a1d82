#include "dialects/ca65/rewrite.h"

#include "dialects/ca65/macros.h"
#include "dialects/ca65/state.h"
#include "dialects/ca65/token_functions.h"
#include "dialects/ca65/tokens.h"
#include "support/limits.h"

const Expr *ca65_token_function(Parser *p, const Function *function) {
    report_line_error(p, token_place(p, p->token), "syntax", "'%s' cannot be used here",
                      function->name);
    return expr_new(p->program, EXPR_ERROR, NOWHERE);
}

static const Function *token_function_of(Parser *p, const Token *token) {
    const Function *function =
        token->name->text[0] == '.' ? keyword_of(p, token->name)->function : NULL;
    return function && function->parse == ca65_token_function ? function : NULL;
}

void ca65_stream_push(Stream *stream, TokenRange tokens) {
    Parser *p = stream->p;
    stream->pushed += (size_t)(tokens.end - tokens.first) + 1;
    spend_work(p->log, token_place(p, p->token), (size_t)(tokens.end - tokens.first) + 1);
    if (stream->pushed > LIMIT_LINE_TOKENS) {
        report_fatal(p->log, stream->start, "limit", "this line grows past %d tokens",
                     LIMIT_LINE_TOKENS);
    }
    while (tokens.end > tokens.first) {
        *VECTOR_PUSH(p->program->memory, *stream->pending) = *--tokens.end;
    }
}

void ca65_stream_keep(Stream *stream, Token token) {
    *VECTOR_PUSH(stream->p->program->memory, *stream->kept) = token;
}

/* The line's TOKEN_END lies at the bottom, and stays there. */
static Token pop(Stream *stream) {
    TokenList *pending = stream->pending;
    if (stream->p->failed) {
        pending->count = 1;
    }
    return pending->at[pending->count > 1 ? --pending->count : 0];
}

void ca65_stream_put_back(Stream *stream, Token token) {
    if (token.kind != TOKEN_END) {
        ca65_stream_push(stream, (TokenRange){&token, &token + 1});
    }
}

void ca65_stream_fail(Stream *stream, Token found, const char *expected) {
    Parser *p = stream->p;
    Token *rest = p->token;
    Token line[] = {found, *rest};
    p->token = line;
    report_expected(p, expected);
    p->token = rest;
}

Token ca65_stream_keep_list(Stream *stream, int terminator) {
    Token token = ca65_stream_next(stream);
    const bool has_braces = token.kind == '{';
    if (has_braces) {
        token = ca65_stream_next(stream);
    }
    while (token.kind != TOKEN_END && token.kind != (has_braces ? '}' : terminator)) {
        ca65_stream_keep(stream, token);
        token = ca65_stream_next(stream);
    }
    if (has_braces && token.kind != '}') {
        ca65_stream_fail(stream, token, "'}'");
    }
    return has_braces ? ca65_stream_next(stream) : token;
}

/* Keeps the arguments, and notes in `starts` where each begins and the last ends. */
static void keep_arguments(Stream *stream, const Token *name, const Body *body, uint32_t *starts) {
    Parser *p = stream->p;
    for (uint32_t i = 0; i < body->parameter_count; i++) {
        const bool is_last = i + 1 == body->parameter_count;
        const Token after = ca65_stream_keep_list(stream, ',');
        starts[i + 1] = stream->kept->count;
        if (is_last) {
            ca65_stream_put_back(stream, after);
        }
        if (is_last ? after.kind == TOKEN_END && starts[i] == starts[i + 1] && !stream->raw
                    : after.kind != ',') {
            report_line_error(p, token_place(p, name), "arguments", "'%s' needs %u argument%s",
                              name->name->text, body->parameter_count,
                              body->parameter_count == 1 ? "" : "s");
        }
    }
}

/* The body's tokens stand where the name did, so that messages point at the use. */
static void push_body(Stream *stream, const Token *name, const Body *body, const uint32_t *starts) {
    const uint32_t before = stream->pending->count;
    for (uint32_t i = body->count; i-- > 0;) {
        Token token = body->tokens[i];
        if (token.kind == TOKEN_PARAMETER) {
            const Token *kept = stream->kept->at;
            ca65_stream_push(
                stream, (TokenRange){kept + starts[token.number], kept + starts[token.number + 1]});
        } else {
            token.position = name->position;
            token.span = name->span;
            ca65_stream_put_back(stream, token);
        }
    }
    if (stream->pending->count > before) {
        VECTOR_LAST(*stream->pending).flags = name->flags;
    }
}

static void expand_define(Stream *stream, const Token *name) {
    const Macro *define = name->name->define;
    const Body *body = &define->body;
    Memory *memory = stream->p->program->memory;
    if (body->parameter_count == 0) {
        const uint32_t none[1] = {0};
        push_body(stream, name, body, none);
        return;
    }
    uint32_t *starts = memory_resize(memory, NULL, sizeof *starts * (body->parameter_count + 1));
    starts[0] = stream->kept->count;
    keep_arguments(stream, name, body, starts);
    push_body(stream, name, body, starts);
    stream->kept->count = starts[0];
    memory_release(memory, starts);
}

Token ca65_stream_next(Stream *stream) {
    Parser *p = stream->p;
    for (;;) {
        const Token token = pop(stream);
        const bool is_final = stream->next_is_final;
        stream->next_is_final = false;
        if (token.kind != TOKEN_NAME || is_final) {
            return token;
        }
        const Function *function = stream->raw ? NULL : token_function_of(p, &token);
        if (!function && (!token.name->define || stream->spares_defines)) {
            return token;
        }
        if (++stream->depth > LIMIT_PARENTHESES) {
            report_fatal(p->log, stream->start, "limit",
                         "defines and token functions are nested more than %d deep",
                         LIMIT_PARENTHESES);
        }
        if (function) {
            ca65_run_token_function(stream, &token, function);
        } else {
            expand_define(stream, &token);
        }
        stream->depth--;
    }
}

static bool needs_rewriting(Parser *p, bool raw) {
    for (const Token *token = p->token; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_NAME &&
            (token->name->define || (!raw && token_function_of(p, token)))) {
            return true;
        }
    }
    return false;
}

/* A define whose body is no name cannot be meant to supply the name of another. */
static bool is_redefinition(const Token *token) {
    const Macro *define = token->kind == TOKEN_NAME ? token->name->define : NULL;
    return define && (define->body.count == 0 || define->body.tokens[0].kind != TOKEN_NAME);
}

/* The defines after `.undefine` and the functions in the body of a `.define` are left as they are.
 */
static void keep_operand_of(Stream *stream, const Directive *directive) {
    if (!directive || stream->pending->count == 1) {
        return;
    }
    if (directive->parse == ca65_directive_undefine) {
        stream->spares_defines = true;
    } else if (directive->parse == ca65_directive_define) {
        const bool is_kept = is_redefinition(&VECTOR_LAST(*stream->pending));
        ca65_stream_keep(stream, is_kept ? pop(stream) : ca65_stream_next(stream));
        stream->raw = true;
    }
}

void ca65_rewrite_line(Parser *p, bool raw) {
    if (!needs_rewriting(p, raw)) {
        return;
    }
    Ca65 *ca65 = ca65_of(p);
    Stream stream = {p, &ca65->pending, &ca65->rewritten, token_place(p, p->token), .raw = raw};
    const Token *first = p->token;
    while (!at_end(p)) {
        advance(p);
    }
    ca65->pending.count = 0;
    ca65->rewritten.count = 0;
    ca65_stream_push(&stream, (TokenRange){first, p->token + 1});
    for (Token token = ca65_stream_next(&stream); token.kind != TOKEN_END;
         token = ca65_stream_next(&stream)) {
        ca65_stream_keep(&stream, token);
        keep_operand_of(&stream, directive_of(p, &token));
    }
    if (!p->failed) {
        ca65_stream_keep(&stream, *p->token);
        ca65_replace_line(p, &ca65->rewritten);
    }
}

void ca65_directive_define(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "the name to define");
    ParameterList parameters = {0};
    if (accept(p, '(')) {
        ca65_parse_parameters(p, &parameters, ')');
        expect(p, ')');
    }
    if (p->failed || !ca65_may_name_macro(p, name)) {
        return;
    }
    Macro *define = ARENA_NEW(&p->program->arena, Macro);
    const Token *first = p->token;
    while (!at_end(p)) {
        advance(p);
    }
    define->place = token_place(p, name);
    ca65_store_body(p, &define->body, (TokenRange){first, p->token}, &parameters);
    name->name->define = define;
    *VECTOR_PUSH(p->program->memory, module_of(p)->defines) = name->name;
}

void ca65_directive_undefine(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "the name of a define");
    if (name && !name->name->define) {
        report_line_error(p, token_place(p, name), "undefined", "there is no define '%s'",
                          name->name->text);
    } else if (name) {
        name->name->define = NULL;
    }
}
