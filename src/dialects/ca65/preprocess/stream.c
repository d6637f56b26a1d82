/* The tokens of a line, read with its defines and token functions replaced. */
#include "dialects/ca65/preprocess/preprocess.h"
#include "support/limits.h"

const Expr *ca65_token_function(Parser *p, const Function *function) {
    report_line_error(p, token_place(p, p->token), "syntax", "'%s' cannot be used here",
                      function->name);
    return failed_expression(p);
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
Token ca65_stream_pop(Stream *stream) {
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
        if (is_last ? after.kind == TOKEN_END && starts[i] == starts[i + 1] && stream->call
                    : after.kind != ',') {
            report_line_error(p, token_place(p, name), "arguments", "'%s' needs %u argument%s",
                              name->name->text, body->parameter_count,
                              PLURAL(body->parameter_count));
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
        const Token token = ca65_stream_pop(stream);
        const bool is_final = stream->next_is_final;
        stream->next_is_final = false;
        if (token.kind != TOKEN_NAME || is_final) {
            return token;
        }
        const Function *function = stream->call ? token_function_of(p, token.name) : NULL;
        if (!function && (!token.name->define || stream->spares_defines)) {
            return token;
        }
        if (++stream->depth > LIMIT_PARENTHESES) {
            report_fatal(p->log, stream->start, "limit",
                         "defines and token functions are nested more than %d deep",
                         LIMIT_PARENTHESES);
        }
        if (function) {
            stream->call(stream, &token, function);
        } else {
            expand_define(stream, &token);
        }
        stream->depth--;
    }
}
