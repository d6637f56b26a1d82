/* What happens to a line before it is parsed: `.define` names give way to their bodies, and the
 * token and string functions to their results. */
#include "dialects/ca65/preprocess/preprocess.h"

static bool needs_rewriting(Parser *p, bool raw) {
    for (const Token *token = p->token; token->kind != TOKEN_END; token++) {
        if (token->kind == TOKEN_NAME &&
            (token->name->define || (!raw && token_function_of(p, token->name)))) {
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

/* `.undefine` keeps the defines after it, and `.define` the functions in its body. */
static void keep_operand_of(Stream *stream, const Directive *directive) {
    if (!directive || stream->pending->count == 1) {
        return;
    }
    if (directive->flags & DIRECTIVE_UNDEFINES) {
        stream->spares_defines = true;
    } else if (directive->flags & DIRECTIVE_DEFINES) {
        const bool is_kept = is_redefinition(&VECTOR_LAST(*stream->pending));
        ca65_stream_keep(stream, is_kept ? ca65_stream_pop(stream) : ca65_stream_next(stream));
        stream->call = NULL;
    }
}

static bool has_pending_function(const Stream *stream) {
    for (uint32_t i = stream->pending->count; i-- > 0;) {
        const Token *token = &stream->pending->at[i];
        if (token->kind == TOKEN_NAME && token_function_of(stream->p, token->name)) {
            return true;
        }
    }
    return false;
}

/* Whether the tokens kept so far are a whole label. */
static bool has_kept_label(const Stream *stream) {
    Parser *p = stream->p;
    const Token *first = stream->kept->at;
    const uint32_t count = stream->kept->count;
    if (count > 2 || !stream->call || module_of(p)->record || is_command(p, first)) {
        return false;
    }
    if (count == 1 && first->kind == TOKEN_NAME) {
        const Directive *next = directive_of(p, &VECTOR_LAST(*stream->pending));
        return has_feature(p, FEATURE_BARE_LABELS) && next && (next->flags & DIRECTIVE_TAKES_LIST);
    }
    return first[count - 1].kind == ':' && (count == 1 || first->kind == TOKEN_NAME);
}

/* A function must see the line's label defined and the data before it emitted. So while one is
 * still to come, this stops after a label,
 * and in a list of data at a comma outside any brackets. */
static void keep_rewritten(Stream *stream, bool is_in_list) {
    int depth = 0;
    bool in_braces = false;
    bool may_stop = true;
    for (Token token = ca65_stream_next(stream); token.kind != TOKEN_END;
         token = ca65_stream_next(stream)) {
        const Directive *directive = directive_of(stream->p, &token);
        is_in_list |= directive && stream->kept->count == 0 && stream->call &&
                      (directive->flags & DIRECTIVE_TAKES_LIST);
        ca65_stream_keep(stream, token);
        keep_operand_of(stream, directive);
        in_braces = token.kind == '{' || (in_braces && token.kind != '}');
        depth += in_braces ? 0 : (token.kind == '(') - (token.kind == ')');
        if (may_stop &&
            (is_in_list ? token.kind == ',' && depth == 0 && !in_braces : has_kept_label(stream))) {
            if (has_pending_function(stream)) {
                return;
            }
            may_stop = false;
        }
    }
}

static void rewrite(Parser *p, bool raw, bool is_in_list) {
    Preprocessor *state = preprocessor_of(p);
    Stream stream = {p, &state->pending, &state->rewritten, token_place(p, p->token),
                     .call = raw ? NULL : ca65_run_token_function};
    const TokenRange line = ca65_take_rest(p);
    state->pending.count = 0;
    state->rewritten.count = 0;
    ca65_stream_push(&stream, (TokenRange){line.first, line.end + 1});
    keep_rewritten(&stream, is_in_list);
    state->rewriting_stopped = state->pending.count > 1;
    while (state->pending.count > 1) {
        ca65_stream_keep(&stream, ca65_stream_pop(&stream));
    }
    if (!p->failed) {
        ca65_stream_keep(&stream, *p->token);
        ca65_replace_line(p, &state->rewritten);
    }
}

void ca65_rewrite_line(Parser *p, bool raw) {
    if (needs_rewriting(p, raw)) {
        rewrite(p, raw, false);
    }
}

void ca65_resume_after_label(Parser *p) {
    if (preprocessor_of(p)->rewriting_stopped) {
        rewrite(p, false, false);
    }
}

bool ca65_next_datum(Parser *p) {
    const bool has_more = accept(p, ',');
    if (has_more && preprocessor_of(p)->rewriting_stopped) {
        rewrite(p, false, true);
    }
    return has_more;
}
