/* `.macro`, `.repeat` and `.for`: their headings, a call's arguments, and which names of their
 * bodies are private. */
#include "dialects/native/instructions/instructions.h"
#include "dialects/native/layout/layout.h"
#include "dialects/native/statements/statements.h"
#include "syntax/conditions.h"
#include "syntax/expression.h"
#include "syntax/labels.h"

enum {
    MOST_SIGNS = 63
};

/* What a body defines. */
typedef struct Definitions {
    VECTOR(const Token *) names;
    uint64_t sign_counts[2]; /* of `+` and of `-` labels: a bit for each length */
    int scope_depth;         /* what a scope in the body defines is apart already */
} Definitions;

static void add_name(Parser *p, Definitions *found, const Token *name) {
    if (name->kind == TOKEN_NAME && found->scope_depth <= 0) {
        *VECTOR_PUSH(p->program->memory, found->names) = name;
    }
}

static uint64_t sign_bit(const Token *first) {
    const uint32_t count = token_run_length(first);
    return (uint64_t)1 << (count < MOST_SIGNS ? count : MOST_SIGNS);
}

static bool defines_name(Parser *p, const Token *token, bool is_first) {
    if (token->kind != TOKEN_NAME && token->kind != TOKEN_PARAMETER) {
        return false;
    }
    return token[1].kind == ':' || native_is_assignment(token) ||
           (is_first && native_is_bare_label(p, token));
}

static void scan_line(Parser *p, Definitions *found, const Token *line) {
    const Token *token = line;
    while (token_is_sign(token) || defines_name(p, token, token == line)) {
        if (token_is_sign(token)) {
            found->sign_counts[token->kind == '-'] |= sign_bit(token);
            token += token_run_length(token);
        } else {
            add_name(p, found, token++);
        }
        token += token->kind == ':';
    }
    const Directive *directive = directive_of(p, token);
    const int change = directive ? native_scope_change(directive) : 0;
    if (change > 0 && (token_is_word(token, ".proc") || token_is_word(token, ".scope"))) {
        add_name(p, found, token + 1);
    }
    found->scope_depth += change;
}

void native_make_labels_private(Parser *p, Body *body) {
    Definitions found = {0};
    Token *const end = body->tokens + body->count;
    for (const Token *token = body->tokens; token < end; token++) {
        if (token == body->tokens || token[-1].kind == TOKEN_END) {
            scan_line(p, &found, token);
        }
    }
    body_make_private(body, found.names.at, found.names.count);
    memory_release(p->program->memory, (void *)found.names.at);
    for (Token *token = body->tokens; token < end;
         token += token_is_sign(token) ? token_run_length(token) : 1) {
        if (token_is_sign(token) && found.sign_counts[token->kind == '-'] & sign_bit(token) &&
            !(token->flags & TOKEN_ARGUMENT)) {
            token->flags |= TOKEN_PRIVATE;
            body->has_private_names = true;
        }
    }
}

/* In `asl a` the register may be meant, yet a parameter `a` replaces it. */
static void warn_of_register_parameters(Parser *p, const Body *body) {
    const Mnemonic *mnemonic = NULL;
    const Token *operands = NULL;
    for (const Token *token = body->tokens; token < body->tokens + body->count; token++) {
        if (token->kind == TOKEN_END) {
            mnemonic = NULL;
        } else if (token->kind == TOKEN_NAME && !mnemonic) {
            mnemonic = keyword_of(p, token->name)->mnemonic;
            operands = token + 1;
        } else if (token->kind == TOKEN_PARAMETER && mnemonic && !(token->flags & TOKEN_GROUPING) &&
                   (token == operands || token[-1].kind == ',')) {
            const Token *name = &body->parameters[token->number].name;
            const int number = register_of(p, name);
            if (number && native_takes_register(mnemonic, number, token == operands)) {
                Message *message = report_warning(p->log, token_place(p, token), "register-name",
                                                  "'%s' is the parameter here, not the register",
                                                  name->name->text);
                add_help(p->log, message, "rename the parameter");
            }
        }
    }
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

/* Up to a comma that no braces, parentheses or square brackets protect. Braces are dropped. */
static TokenRange parse_argument(Parser *p) {
    if (p->token->kind == '{') {
        return parse_braced_argument(p);
    }
    const Token *first = p->token;
    for (int depth = 0; !at_end(p); p->token++) {
        const bool is_protected = depth > 0 || p->token->flags & TOKEN_GROUPING;
        if (p->token->kind == ',' && !is_protected) {
            break;
        }
        depth += token_opens(p->token) - token_closes(p->token);
    }
    return (TokenRange){first, p->token};
}

/* Braces stay on, so that the arguments can be passed along. */
static TokenRange parse_rest(Parser *p) {
    const Token *first = p->token;
    while (!at_end(p)) {
        parse_argument(p);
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
        arguments[i] = is_blank ? parameter->fallback : parse_argument(p);
    }
    if (p->token->kind == ',' || (!at_end(p) && macro->body.parameter_count == 0)) {
        report_argument_count(p, macro, token_place(p, p->token + (p->token->kind == ',')), NULL);
    }
}

static void call_macro(Parser *p, const Macro *macro) {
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

static void refuse_parameters_in(Parser *p, TokenRange fallback) {
    for (const Token *token = fallback.first; token < fallback.end; token++) {
        if (token->kind == TOKEN_NAME && token->name->scratch) {
            report_error(p->log, token_place(p, token), "unsupported",
                         "a default cannot use the parameter '%s'", token->name->text);
        }
    }
}

static bool accept_ellipsis(Parser *p) {
    return accept(p, '.') && expect(p, '.') && expect(p, '.');
}

static void parse_parameter(Parser *p, Parameter *parameter) {
    if (accept_ellipsis(p)) {
        parameter->takes_rest = true;
        if (!at_end(p)) {
            report_line_error(p, token_place(p, p->token), "syntax",
                              "only the last parameter can take '...'");
        }
    } else if (accept(p, '=')) {
        const TokenRange fallback = parse_argument(p);
        refuse_parameters_in(p, fallback);
        const size_t count = (size_t)(fallback.end - fallback.first);
        const Token *copy = arena_copy(&p->program->arena, fallback.first, count * sizeof(Token));
        parameter->fallback = (TokenRange){copy, copy + count};
        parameter->is_optional = true;
    }
}

static uint32_t parse_parameters(Parser *p, Parameter *parameters) {
    uint32_t count = 0;
    while (!at_end(p) && (count == 0 || expect(p, ','))) {
        const Token *name = expect_name(p, "a parameter's name");
        if (name && name->name->scratch) {
            report_line_error(p, token_place(p, name), "redefined",
                              "the parameter '%s' is named twice", name->name->text);
        } else if (name) {
            name->name->scratch = 1;
            parameters[count].name = *name;
            parse_parameter(p, &parameters[count++]);
        }
    }
    for (uint32_t i = 0; i < count; i++) {
        parameters[i].name.name->scratch = 0;
    }
    return count;
}

static void directive_end_macro(Parser *p, const Directive *directive) {
    excuse_lost_opener(p, ".macro");
    report_line_error(p, p->command, "unmatched", "this '%s' has no '.macro'", directive->name);
}

static void directive_end_repeat(Parser *p, const Directive *directive) {
    excuse_lost_opener(p, ".rep");
    report_line_error(p, p->command, "unmatched", "this '%s' has no '.repeat'", directive->name);
}

static void directive_end_for(Parser *p, const Directive *directive) {
    excuse_lost_opener(p, ".for");
    report_line_error(p, p->command, "unmatched", "this '%s' has no '.for'", directive->name);
}

/* One argument cannot be told from a list once it is pasted, so `.for name in rest` gets a mark on
 * its `in`. */
static void mark_loops_over_rest(Parser *p, Body *body) {
    for (uint32_t i = 3; i < body->count; i++) {
        Token *token = &body->tokens[i];
        if (token->kind == TOKEN_PARAMETER && body->parameters[token->number].takes_rest &&
            token[1].kind == TOKEN_END && directive_of(p, token - 3) &&
            token_is_word(token - 3, ".for")) {
            token[-1].flags |= TOKEN_GROUPING;
        }
    }
}

static void directive_macro(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *word = expect_name(p, "the macro's name");
    if (word && directive_of(p, word) && !native_is_reserved(directive_of(p, word))) {
        keyword_of(p, word->name)->directive = NULL;
    } else if (word && directive_of(p, word)) {
        report_line_error(p, token_place(p, word), "redefined", "'%s' is a directive",
                          word->name->text);
    }
    Macro *macro = word && !p->failed && native_may_define_macro(p, word)
                       ? macro_define(p, word->name, token_place(p, word), call_macro)
                       : NULL;
    Parameter *parameters = ARENA_ARRAY(&p->program->arena, Parameter, p->frame->line.count / 2);
    const uint32_t count = parse_parameters(p, parameters);
    static const BodyRules rules = {directive_macro, directive_end_macro, ".endmacro",
                                    next_token_line, find_directive};
    Body body;
    if (body_capture(p, &body, &rules) && macro) {
        body_bind_parameters(&body, parameters, count, true);
        native_make_labels_private(p, &body);
        warn_of_register_parameters(p, &body);
        mark_loops_over_rest(p, &body);
        macro->body = body;
    }
}

static void directive_repeat(Parser *p, const Directive *directive) {
    (void)directive;
    const Place call = p->command;
    int64_t count = 0;
    parse_number_now(p, "the count", 0, INT64_MAX, &count);
    const Token *name = accept(p, ',') ? expect_name(p, "the counter's name") : NULL;
    const Parameter counter = {.name = name ? *name : (Token){0}};
    count = expect_end(p) ? count : 0;
    static const BodyRules rules = {directive_repeat, directive_end_repeat, ".endrepeat",
                                    next_token_line, find_directive};
    Body body;
    if (body_capture(p, &body, &rules) && expect_end(p)) {
        body_bind_parameters(&body, &counter, name != NULL, true);
        native_make_labels_private(p, &body);
        body_repeat(p, &body, count, call);
    }
}

/* What a `.for` goes over: arguments, each pasted as a macro's is, or else a list. */
typedef struct ForRange {
    TokenRange *arguments;
    const Expr *list;
    uint32_t count;
} ForRange;

static ForRange parse_for_range(Parser *p, bool is_rest) {
    Token *first = p->token;
    parse_argument(p);
    const bool has_arguments = is_rest || p->token->kind == ',' || first->kind == '{';
    ForRange range = {0};
    p->token = p->failed ? p->token : first;
    if (!has_arguments) {
        range.list = parse_expression(p);
        range.count = list_length_now(p, &range.list);
        return range;
    }
    /* The line's own tokens do not last while the body is read. */
    const size_t tokens = (size_t)(p->frame->line.at + p->frame->line.count - first);
    const Token *copy = arena_copy(&p->program->arena, first, tokens * sizeof *first);
    range.arguments = ARENA_ARRAY(&p->program->arena, TokenRange, tokens);
    for (bool has_more = !at_end(p); has_more; has_more = accept(p, ',')) {
        const TokenRange argument = parse_argument(p);
        range.arguments[range.count++] =
            (TokenRange){copy + (argument.first - first), copy + (argument.end - first)};
    }
    return range;
}

/* A number stands for itself. Any other element gets a constant that only this turn sees. */
static Token element_token(Parser *p, const Expr *list, uint32_t index, Token name) {
    Program *program = p->program;
    const Value whole = estimate(program, list);
    if (whole.type == VALUE_LIST && index < whole.list->count) {
        const Value element = list_element(whole, index);
        if (element.certainty == VALUE_FINAL && element.type == VALUE_NUMBER) {
            return (Token){.kind = TOKEN_NUMBER, .text = "", .number = element.number};
        }
    }
    Scope *scope = scope_nameless(program, p->scope);
    Symbol *constant = scope_symbol(program, scope, name.name);
    symbol_define_constant(program, constant, expr_element(p, list, index), token_place(p, &name));
    constant->flags |= SYMBOL_HIDDEN;
    name.owner = scope->index;
    name.flags |= TOKEN_SYMBOLIC;
    return name;
}

static void directive_for(Parser *p, const Directive *directive) {
    (void)directive;
    const Place call = p->command;
    const Token *name = expect_name(p, "the loop variable's name");
    const Parameter variable = {.name = name ? *name : (Token){0}};
    const bool is_rest = p->token->flags & TOKEN_GROUPING;
    if (!accept_word(p, "in")) {
        report_expected(p, "'in'");
    }
    const ForRange range = p->failed ? (ForRange){0} : parse_for_range(p, is_rest);
    const uint32_t count = expect_end(p) && !p->failed ? range.count : 0;
    static const BodyRules rules = {directive_for, directive_end_for, ".endfor", next_token_line,
                                    find_directive};
    Body body;
    if (!body_capture(p, &body, &rules) || !expect_end(p) || count == 0) {
        return;
    }
    body_bind_parameters(&body, &variable, 1, true);
    warn_of_register_parameters(p, &body);
    native_make_labels_private(p, &body);
    bool goes_on = true;
    for (uint32_t i = 0; i < count && goes_on; i++) {
        const Token element =
            range.list ? element_token(p, range.list, i, variable.name) : (Token){0};
        const TokenRange argument =
            range.list ? (TokenRange){&element, &element + 1} : range.arguments[i];
        goes_on = body_expand(p, &body, &argument, ORIGIN_REPEAT, NULL, call);
    }
}

const Directive native_macro_directives[] = {
    {".macro", directive_macro, 0, 0},          {".endmacro", directive_end_macro, 0, 0},
    {".endmac", directive_end_macro, 0, 0},     {".endm", directive_end_macro, 0, 0},
    {".repeat", directive_repeat, 0, 0},        {".rept", directive_repeat, 0, 0},
    {".endrep", directive_end_repeat, 0, 0},    {".endr", directive_end_repeat, 0, 0},
    {".endrepeat", directive_end_repeat, 0, 0}, {".for", directive_for, 0, 0},
    {".endfor", directive_end_for, 0, 0},       {0},
};
