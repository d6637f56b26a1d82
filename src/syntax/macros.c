#include "syntax/macros.h"

Macro *macro_define(Parser *p, Name *name, Place place, MacroCaller call) {
    if (name->macro) {
        Message *message = report_error(p->log, place, "redefined",
                                        "the macro '%s' is already defined", name->text);
        add_note(p->log, message, name->macro->place, "'%s' was first defined here", name->text);
        return NULL;
    }
    Macro *macro = ARENA_NEW(&p->program->arena, Macro);
    *macro = (Macro){.name = name, .place = place, .call = call};
    *VECTOR_PUSH(p->program->memory, p->macros) = macro;
    name->macro = macro;
    return macro;
}

/* Stores what lies before `word`, or all if that is NULL, and then the statement's end. */
static void store_statement(Parser *p, const Token *word) {
    const Token *token = p->token;
    for (; token->kind != TOKEN_END; token++) {
        if (!word || token < word) {
            *VECTOR_PUSH(p->program->memory, p->captured) = *token;
        }
    }
    *VECTOR_PUSH(p->program->memory, p->captured) = *token;
    VECTOR_LAST(p->captured).length = 0; /* it may have been a separator */
}

bool body_capture(Parser *p, Body *body, const BodyRules *rules) {
    const Place opened = p->command;
    TokenList *stored = &p->captured;
    stored->count = 0;
    for (int depth = 1; depth > 0;) {
        if (!rules->next_statement(p)) {
            report_error(p->log, opened, "unclosed", "this block has no '%s'", rules->closer_name);
            p->program->is_incomplete = true;
            abandon_line(p);
            return false;
        }
        Token *word = rules->find_directive(p);
        const Directive *directive = word ? directive_of(p, word) : NULL;
        const DirectiveHandler handler = directive ? directive->parse : NULL;
        depth += (handler == rules->opener) - (handler == rules->closer);
        if (depth > 0 || word > p->token) {
            store_statement(p, depth > 0 ? NULL : word);
        }
        p->token = depth > 0 ? p->token : word + 1;
    }
    *body =
        (Body){.tokens = arena_copy(&p->program->arena, stored->at, stored->count * sizeof(Token)),
               .count = stored->count};
    return true;
}

bool text_body_capture(Parser *p, TextBody *body, bool (*is_end)(Parser *p, Line line)) {
    *body = p->frame->text;
    for (Line line; next_text_line(p, &line);) {
        if (is_end(p, line)) {
            body->end = line.text.data;
            return true;
        }
    }
    return false;
}

/* A name that came in as an argument belongs to the caller, whatever its spelling. */
static bool is_same_name(const Token *a, const Token *b) {
    return a->owner == b->owner && !((a->flags ^ b->flags) & TOKEN_ARGUMENT);
}

static bool is_bounded_left(const Token *before) {
    return before->kind == TOKEN_END || before->kind == TOKEN_NAME ||
           before->kind == TOKEN_PARAMETER || before->kind == TOKEN_SCOPE ||
           (before->kind > ' ' && before->kind < TOKEN_SHIFT_LEFT &&
            strchr(",([{#=:", before->kind));
}

static bool is_member(const Body *body, const Token *name) {
    return name > body->tokens && name[-1].kind == TOKEN_SCOPE;
}

/* The `.bit` of `flags.bit` is one token. Returns its parameter's number from 1, or 0. */
static uint32_t parameter_after_dot(const Body *body, const Token *token) {
    if (token == body->tokens || token->kind != TOKEN_NAME || token->name->text[0] != '.' ||
        token->flags & TOKEN_SPACED) {
        return 0;
    }
    const uint8_t before = token[-1].kind;
    const bool follows_value = before == TOKEN_NAME || before == TOKEN_NUMBER ||
                               before == TOKEN_PARAMETER || before == ')';
    for (uint32_t i = 0; follows_value && i < body->parameter_count; i++) {
        if (strcmp(token->name->text + 1, body->parameters[i].name.name->text) == 0) {
            return i + 1;
        }
    }
    return 0;
}

static bool needs_grouping(const Body *body, const Token *use) {
    const uint8_t after = use[1].kind;
    if (after == TOKEN_SCOPE) {
        return false;
    }
    const bool is_bounded_right = after == TOKEN_END || after == ',' || after == ')' ||
                                  after == ']' || after == '}' || after == '=';
    const bool is_first = use == body->tokens || use[-1].kind == TOKEN_END;
    return !is_first && !(is_bounded_right && is_bounded_left(use - 1));
}

void body_bind_parameters(Body *body, const Parameter *parameters, uint32_t count, bool groups) {
    body->parameters = parameters;
    body->parameter_count = count;
    for (uint32_t i = 0; i < count; i++) {
        parameters[i].name.name->scratch = i + 1;
    }
    for (Token *token = body->tokens; token < body->tokens + body->count; token++) {
        const uint32_t as_bit = groups ? parameter_after_dot(body, token) : 0;
        const uint32_t number = as_bit                      ? as_bit
                                : token->kind == TOKEN_NAME ? token->name->scratch
                                                            : 0;
        if (number && !((token->flags ^ parameters[number - 1].name.flags) & TOKEN_ARGUMENT) &&
            !(groups && is_member(body, token))) {
            token->kind = TOKEN_PARAMETER;
            token->number = number - 1;
            token->flags |= as_bit ? TOKEN_AFTER_DOT : 0;
            token->flags |= groups && needs_grouping(body, token) ? TOKEN_GROUPING : 0;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        parameters[i].name.name->scratch = 0;
    }
}

void body_make_private(Body *body, const Token *const *names, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        names[i]->name->scratch = i + 1;
    }
    for (Token *token = body->tokens; token < body->tokens + body->count; token++) {
        const uint32_t number = token->kind == TOKEN_NAME ? token->name->scratch : 0;
        if (number && is_same_name(token, names[number - 1])) {
            token->flags |= TOKEN_PRIVATE;
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        names[i]->name->scratch = 0;
    }
    body->has_private_names |= count > 0;
}

static bool is_enclosed(TokenRange range) {
    const Token *token = range.first;
    for (int depth = 0; token < range.end; token++) {
        depth += token_opens(token) - token_closes(token);
        if (depth <= 0) {
            break;
        }
    }
    return token + 1 == range.end;
}

/* Up to the first comma outside any brackets. */
static TokenRange first_piece(TokenRange range) {
    const Token *token = range.first;
    for (int depth = 0; token < range.end && (token->kind != ',' || depth > 0); token++) {
        depth += (token_opens(token) || token->kind == '{') -
                 (token_closes(token) || token->kind == '}');
    }
    return (TokenRange){range.first, token};
}

static Token punctuation(const char *spelling, uint8_t flags) {
    return (Token){.kind = (uint8_t)*spelling, .flags = flags, .length = 1, .text = spelling};
}

static Token *copy_tokens(Token *to, TokenRange range) {
    for (const Token *from = range.first; from < range.end; from++) {
        *to++ = *from;
    }
    return to;
}

static Token *copy_grouped(Token *to, TokenRange piece) {
    if (piece.first < piece.end && piece.first->kind == '#') {
        *to++ = *piece.first++;
    }
    if (piece.first == piece.end || is_enclosed(piece)) {
        return copy_tokens(to, piece);
    }
    *to = punctuation("(", TOKEN_GROUPING | (piece.first->flags & TOKEN_SPACED));
    Token *end = copy_tokens(to + 1, piece);
    to[1].flags &= (uint8_t)~TOKEN_SPACED;
    *end = punctuation(")", TOKEN_GROUPING);
    return end + 1;
}

/* The commas of one argument are marked, so that it stays one if it is passed on. */
static Token *copy_pieces(Token *to, TokenRange argument, bool groups, bool is_one) {
    while (argument.first < argument.end) {
        const TokenRange piece = first_piece(argument);
        to = groups ? copy_grouped(to, piece) : copy_tokens(to, piece);
        if (piece.end == argument.end) {
            break;
        }
        *to = *piece.end;
        to++->flags |= is_one ? TOKEN_GROUPING : 0;
        argument.first = piece.end + 1;
    }
    return to;
}

/* The tokens take the parameter's place, so that messages point into the body. */
NOT_INLINED static void paste_argument(Parser *p, const Token *parameter, TokenRange argument,
                                       bool is_rest) {
    TokenList *line = &p->frame->line;
    const uint32_t count = (uint32_t)(argument.end - argument.first);
    Token *const first = tokens_reserve(p->program, line, 2 * count + 2, parameter->position);
    Token *end = first;
    if (parameter->flags & TOKEN_AFTER_DOT) {
        *end++ = punctuation(".", 0);
    }
    if (count == 1) {
        *end++ = *argument.first;
    } else {
        end = copy_pieces(end, argument, parameter->flags & TOKEN_GROUPING, !is_rest);
    }
    for (Token *token = first; token < end; token++) {
        token->position = parameter->position;
        token->span = parameter->span;
        token->flags |= TOKEN_ARGUMENT;
    }
    first->flags = (first->flags & (uint8_t)~TOKEN_SPACED) | (parameter->flags & TOKEN_SPACED);
    line->count += (uint32_t)(end - first);
}

/* The same for the usual argument, which is one token. */
static void paste_token(Parser *p, const Token *parameter, const Token *argument) {
    TokenList *line = &p->frame->line;
    Token *token = tokens_reserve(p->program, line, 1, parameter->position);
    *token = *argument;
    token->position = parameter->position;
    token->span = parameter->span;
    token->flags = (uint8_t)((argument->flags & ~TOKEN_SPACED) | (parameter->flags & TOKEN_SPACED) |
                             TOKEN_ARGUMENT);
    line->count++;
}

/* Returns the body's next token. */
static const Token *add_argument(Parser *p, const Token *parameter) {
    const Frame *frame = p->frame;
    const TokenRange argument = frame->arguments[parameter->number];
    const bool is_empty = argument.first >= argument.end;
    if (!is_empty && argument.first + 1 == argument.end && !(parameter->flags & TOKEN_AFTER_DOT)) {
        paste_token(p, parameter, argument.first);
        return parameter + 1;
    }
    TokenList *line = &p->frame->line;
    const bool is_rest = frame->parameters && frame->parameters[parameter->number].takes_rest;
    if (!is_empty) {
        paste_argument(p, parameter, argument, is_rest);
    } else if (is_rest) {
        /* No further arguments: their comma goes too. */
        if (line->count > 0 && VECTOR_LAST(*line).kind == ',') {
            line->count--;
        } else if (parameter[1].kind == ',') {
            return parameter + 2;
        }
    }
    return parameter + 1;
}

void body_next_line(Parser *p) {
    Frame *frame = p->frame;
    TokenList *line = &frame->line;
    const Token *from = frame->body.first;
    line->count = 0;
    for (uint8_t kind = TOKEN_NAME; kind != TOKEN_END;) {
        kind = from->kind;
        if (kind == TOKEN_PARAMETER) {
            from = add_argument(p, from);
            continue;
        }
        Token *to = tokens_reserve(p->program, line, 1, from->position);
        line->count++;
        *to = *from;
        if (from->flags & TOKEN_PRIVATE) {
            to->flags = from->flags & (uint8_t)~TOKEN_PRIVATE;
            to->owner = frame->private_scope;
        }
        from++;
    }
    frame->body.first = from;
    p->token = line->at;
}

bool body_expand(Parser *p, const Body *body, const TokenRange *arguments, OriginKind kind,
                 const char *name, Place call) {
    Frame *frame = frame_enter(p, kind, name, call);
    frame->body =
        (TokenRange){body->tokens, body->count ? body->tokens + body->count : body->tokens};
    frame->parameters = body->parameters;
    frame->arguments = arguments;
    if (body->has_private_names) {
        frame->private_scope = scope_nameless(p->program, p->scope)->index;
    }
    frame_read(p);
    return !frame->is_stopped;
}

void body_repeat(Parser *p, const Body *body, int64_t count, Place call) {
    Token counter = {.kind = TOKEN_NUMBER, .text = ""};
    const TokenRange argument = {&counter, &counter + 1};
    /* So that a hopeless count fails at once. */
    spend_work(p->log, call, count > 0 ? (uint64_t)count : 0);
    while (counter.number < count && body_expand(p, body, &argument, ORIGIN_REPEAT, NULL, call)) {
        counter.number++;
    }
}
