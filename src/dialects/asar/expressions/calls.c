/* A call of a built-in function, as the function's table entry gets it. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/common/common.h"
#include "support/spelling.h"
#include "syntax/expression.h"

static const AsarFunction *const tables[] = {asar_math_functions, asar_read_functions,
                                             asar_size_functions};

const Expr *asar_call_number(const BuiltinCall *call, int64_t value) {
    return expr_number(call->p->program, call->place, value);
}

const Expr *asar_call_choice(const BuiltinCall *call, const Expr *test, const Expr *yes,
                             const Expr *no) {
    Program *program = call->p->program;
    return expr_binary(program, OP_CHOOSE, test, expr_list(program, yes, no));
}

Text asar_call_string(const BuiltinCall *call, const Expr *argument) {
    if (argument->kind != EXPR_STRING) {
        report_line_error(call->p, expr_place(argument, call->p->origin), "type",
                          "'%s' needs a string in double quotes here", call->function->name);
        return text_of("");
    }
    return argument->string->text;
}

static const AsarFunction *find_function(const Name *spelt) {
    const char *name = spelt->text + (spelt->text[0] == '_');
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const AsarFunction *function = tables[i]; function->name; function++) {
            if (name[0] == function->name[0] && strcmp(name, function->name) == 0) {
                return function;
            }
        }
    }
    return NULL;
}

static void report_unknown_function(Parser *p, const Token *name) {
    Message *message = report_line_error(p, token_place(p, name), "undefined",
                                         "no function '%s' is defined so far", name->name->text);
    Suggestion suggestion = suggestion_for(name_text(name->name));
    for (size_t i = 0; message && i < COUNT_OF(tables); i++) {
        suggestion_consider_all(&suggestion, TABLE_WORDS(tables[i], SIZE_MAX, name));
    }
    add_suggestion(p->log, message, suggestion.best);
}

static void parse_arguments(BuiltinCall *call, const Token *name) {
    Parser *p = call->p;
    const AsarFunction *function = call->function;
    size_t count = 0;
    const Expr *list = parse_call_arguments(p, &count);
    for (size_t i = 0; list && i < MOST_ARGUMENTS; i++, list = list->right) {
        call->arguments[i] = list->left;
    }
    if (count < function->least || count > function->most) {
        asar_report_argument_count(p, call->place, name->name, count, function->least,
                                   function->most);
    }
    call->place = place_since(p, name);
}

const Expr *asar_parse_builtin(Parser *p) {
    const Token *name = advance(p);
    TextMeanings *meaning = meaning_of(p, name->name);
    meaning->builtin = meaning->builtin ? meaning->builtin : find_function(name->name);
    BuiltinCall call = {p, meaning->builtin, token_place(p, name), {0}};
    if (!call.function) {
        report_unknown_function(p, name);
        return expr_new(p->program, EXPR_ERROR, call.place);
    }
    if (call.function->most == 0) {
        advance(p);
        const Expr *result = call.function->build(&call);
        expect(p, ')');
        return result;
    }
    parse_arguments(&call, name);
    return p->failed ? expr_new(p->program, EXPR_ERROR, call.place) : call.function->build(&call);
}
