/* Defining macros, and matching a call's arguments to their parameters. */
#include "syntax/macros.h"

Macro *macro_define(Parser *p, Name *name, Place place) {
    if (name->macro) {
        Message *message = report_error(p->log, place, "redefined",
                                        "the macro '%s' is already defined", name->text);
        add_note(p->log, message, name->macro->place, "'%s' was first defined here", name->text);
        return NULL;
    }
    Macro *macro = ARENA_NEW(&p->program->arena, Macro);
    *macro = (Macro){.name = name, .place = place, .call = call_token_macro};
    *VECTOR_PUSH(p->program->memory, p->macros) = macro;
    name->macro = macro;
    return macro;
}

static TokenRange parse_braced_argument(Parser *p) {
    const Token *first = ++p->token;
    for (int depth = 1; !at_end(p); p->token++) {
        depth += (p->token->kind == '{') - (p->token->kind == '}');
        if (depth == 0) {
            break;
        }
    }
    const TokenRange argument = {first, p->token};
    expect(p, '}');
    return argument;
}

TokenRange parse_argument(Parser *p, bool brackets_protect) {
    if (p->token->kind == '{') {
        return parse_braced_argument(p);
    }
    const Token *first = p->token;
    for (int depth = 0; !at_end(p); p->token++) {
        const bool is_protected =
            depth > 0 || (brackets_protect && p->token->flags & TOKEN_GROUPING);
        if (p->token->kind == ',' && !is_protected) {
            break;
        }
        depth += brackets_protect ? token_opens(p->token) - token_closes(p->token) : 0;
    }
    return (TokenRange){first, p->token};
}

/* Braces stay on, so that the arguments can be passed along. */
static TokenRange parse_rest(Parser *p) {
    const Token *first = p->token;
    while (!at_end(p)) {
        parse_argument(p, true);
        if (!accept(p, ',')) {
            break;
        }
    }
    return (TokenRange){first, p->token};
}

static void report_argument_count(Parser *p, const Macro *macro, Place place,
                                  const Parameter *missing) {
    const uint32_t count = macro->body.parameter_count;
    Message *message =
        missing ? report_line_error(p, place, "arguments", "'%s' needs an argument for '%s'",
                                    macro->name->text, missing->name.name->text)
                : report_line_error(p, place, "arguments", "too many arguments: '%s' takes %u",
                                    macro->name->text, (unsigned)count);
    add_note(p->log, message, macro->place, "'%s' is defined here", macro->name->text);
    if (!missing && count > 0) {
        add_help(p->log, message, "an argument with a comma in it goes in braces: {table,x}");
    }
}

static void parse_arguments(Parser *p, const Macro *macro, TokenRange *arguments) {
    for (uint32_t i = 0; i < macro->body.parameter_count; i++) {
        const Parameter *parameter = &macro->body.parameters[i];
        if (i > 0 && !at_end(p)) {
            expect(p, ',');
        }
        if (parameter->takes_rest) {
            arguments[i] = parse_rest(p);
            continue;
        }
        const bool is_blank = at_end(p) || p->token->kind == ',';
        if (is_blank && !parameter->is_optional) {
            report_argument_count(p, macro, p->command, parameter);
        }
        arguments[i] = is_blank ? parameter->fallback : parse_argument(p, true);
    }
    if (p->token->kind == ',' || (!at_end(p) && macro->body.parameter_count == 0)) {
        report_argument_count(p, macro, token_place(p, p->token + (p->token->kind == ',')), NULL);
    }
}

void call_token_macro(Parser *p, const Macro *macro) {
    TokenRange few[8];
    const uint32_t count = macro->body.parameter_count;
    TokenRange *arguments =
        count <= COUNT_OF(few) ? few : ARENA_ARRAY(&p->program->arena, TokenRange, count);
    spend_work(p->log, p->command, count);
    parse_arguments(p, macro, arguments);
    if (expect_end(p)) {
        body_expand(p, &macro->body, arguments, ORIGIN_MACRO, macro->name->text, p->command);
    }
}
