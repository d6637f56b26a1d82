/* The source's own functions. A call becomes part of the tree where it is parsed. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/common/common.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

/* The body is parsed anew for each call, by the arithmetic and the labels in force there. */
typedef struct UserFunction {
    const Token *parameters; /* with commas between */
    size_t count;
    const Token *body;
    size_t body_size;
} UserFunction;

typedef struct Binding {
    const UserFunction *function;
    const Expr *arguments; /* a list */
} Binding;

const Expr *asar_parse_parameter(Parser *p) {
    const Binding *binding = asar_of(p)->binding;
    const Expr *list = binding ? binding->arguments : NULL;
    for (size_t i = 0; list; i++, list = list->right) {
        if (binding->function->parameters[2 * i].name == p->token->name) {
            advance(p);
            return list->left;
        }
    }
    return NULL;
}

static const Expr *parse_body(Parser *p, const Binding *binding, Place place) {
    Asar *asar = asar_of(p);
    const Binding *outer = asar->binding;
    Token *resume = p->token;
    asar->binding = binding;
    p->token = arena_copy(&p->program->arena, binding->function->body,
                          binding->function->body_size); /* parsing may change tokens */
    const Expr *result = parse_subexpression(p, 0);
    expect_end(p);
    asar->binding = outer;
    p->token = resume;
    if (p->failed) {
        abandon_line(p);
    }
    return expr_unary(p->program, place, OP_PLUS, result);
}

static const Expr *parse_user_call(Parser *p, const UserFunction *function) {
    const Token *name = advance(p);
    size_t count = 0;
    const Binding binding = {function, parse_call_arguments(p, &count)};
    const Place place = place_since(p, name);
    if (count != function->count) {
        asar_report_argument_count(p, token_place(p, name), name->name, count, function->count,
                                   function->count);
    }
    if (p->failed) {
        return expr_new(p->program, EXPR_ERROR, place);
    }
    spend_work(p->log, place, count + function->body_size / 8);
    return parse_body(p, &binding, place);
}

const Expr *asar_parse_call(Parser *p) {
    const UserFunction *function = meaning_of(p, p->token->name)->function;
    asar_measure_name(p, p->token->name);
    return function ? parse_user_call(p, function) : asar_parse_builtin(p);
}

/* Copies the rest of the statement, with the text that its tokens point into. */
static Token *keep_tokens(Parser *p) {
    Arena *arena = &p->program->arena;
    const Token *end = &VECTOR_LAST(p->frame->line);
    const char *text = arena_copy(arena, p->token->text, (size_t)(end->text - p->token->text));
    Token *tokens = arena_copy(arena, p->token, (size_t)(end + 1 - p->token) * sizeof *tokens);
    for (const Token *token = p->token; token <= end; token++) {
        tokens[token - p->token].text = text + (token->text - p->token->text);
    }
    return tokens;
}

static void directive_function(Parser *p, const Directive *directive) {
    UserFunction *function = ARENA_NEW(&p->program->arena, UserFunction);
    p->token = keep_tokens(p);
    const Token *name = expect_name(p, "the function's name");
    expect(p, '(');
    function->parameters = p->token;
    for (bool more = p->token->kind != ')'; more; more = accept(p, ',')) {
        expect_name(p, "a parameter's name");
        function->count++;
    }
    expect(p, ')');
    expect(p, '=');
    function->body = p->token;
    directive_ignored(p, directive);
    function->body_size = (size_t)(p->token + 1 - function->body) * sizeof(Token);
    if (!p->failed) {
        meaning_of(p, name->name)->function = function;
    }
}

const Directive asar_function_directives[] = {
    {"function", directive_function, 0, 0},
    {0},
};
