/* The built-in functions, and defining further ones. */
#include "dialects/native/native.h"
#include "support/sine.h"
#include "syntax/conditions.h"
#include "syntax/expression.h"

/* Evaluates all the arguments, and says how certain they are together. */
static Certainty numbers_of(Evaluator *evaluator, const Expr *call, int64_t *numbers) {
    Certainty certainty = VALUE_FINAL;
    for (const Expr *list = call->data; list; list = list->right) {
        const Value value = evaluate_number_part(evaluator, list->left);
        certainty = least_certain(certainty, value.certainty);
        *numbers++ = value.number;
    }
    return certainty;
}

static Value apply_unary(Evaluator *evaluator, const Expr *call, Operator op, Value value) {
    const char *problem = apply_operator(evaluator->program, op, value.number, 0, &value.number);
    return problem ? report_failure(evaluator, call, "arithmetic", "%s", problem) : value;
}

static Value sole_number(Evaluator *evaluator, const Expr *call) {
    return evaluate_number_part(evaluator, expr_argument(call, 0));
}

static Value low_byte(Evaluator *evaluator, const Expr *call) {
    return apply_unary(evaluator, call, OP_LOW_BYTE, sole_number(evaluator, call));
}

static Value high_byte(Evaluator *evaluator, const Expr *call) {
    return apply_unary(evaluator, call, OP_HIGH_BYTE, sole_number(evaluator, call));
}

static Value magnitude(Evaluator *evaluator, const Expr *call) {
    const Value value = sole_number(evaluator, call);
    return value.number < 0 ? apply_unary(evaluator, call, OP_NEGATE, value) : value;
}

static Value extreme(Evaluator *evaluator, const Expr *call, bool greatest) {
    Value best = value_of(greatest ? INT64_MIN : INT64_MAX, VALUE_FINAL);
    for (const Expr *list = call->data; list; list = list->right) {
        const Value value = evaluate_number_part(evaluator, list->left);
        best.certainty = least_certain(best.certainty, value.certainty);
        best.number = (value.number > best.number) == greatest ? value.number : best.number;
    }
    return value_known(best) ? best : value_of(0, best.certainty);
}

static Value minimum(Evaluator *evaluator, const Expr *call) {
    return extreme(evaluator, call, false);
}

static Value maximum(Evaluator *evaluator, const Expr *call) {
    return extreme(evaluator, call, true);
}

static Value wave(Evaluator *evaluator, const Expr *call, bool is_cosine) {
    int64_t numbers[3] = {0};
    const Certainty certainty = numbers_of(evaluator, call, numbers);
    const int64_t period = numbers[1];
    const int64_t amplitude = numbers[2];
    if (certainty > VALUE_ESTIMATE) {
        return value_of(0, certainty);
    }
    if (period < 1 || period > UINT32_MAX) {
        return report_failure(evaluator, expr_argument(call, 1), "range",
                              "the period must be from 1 to $FFFFFFFF");
    }
    if (amplitude < -(int64_t)UINT32_MAX || amplitude > UINT32_MAX) {
        return report_failure(evaluator, expr_argument(call, 2), "range",
                              "the amplitude must fit in 32 bits");
    }
    /* In quarter steps, so that a cosine is a sine a whole number of steps on. */
    const int64_t step = (numbers[0] % period + period) * 4 + (is_cosine ? period : 0);
    return value_of(rounded_sine(step, period * 4, amplitude), certainty);
}

static Value sine(Evaluator *evaluator, const Expr *call) {
    return wave(evaluator, call, false);
}

static Value cosine(Evaluator *evaluator, const Expr *call) {
    return wave(evaluator, call, true);
}

static Value string_length(Evaluator *evaluator, const Expr *call) {
    const Value value = evaluate_part(evaluator, expr_argument(call, 0));
    if (!value_known(value)) {
        return value;
    }
    if (!value.is_string) {
        return report_failure(evaluator, expr_argument(call, 0), "type", "'strlen' needs a string");
    }
    return value_of((int64_t)value.string->text.size, value.certainty);
}

static Value size_of(Evaluator *evaluator, const Expr *call) {
    Program *program = evaluator->program;
    Value result;
    const Symbol *symbol = evaluate_symbol(evaluator, expr_argument(call, 0), &result);
    if (!symbol) {
        return result;
    }
    const bool is_field = symbol->kind == SYMBOL_CONSTANT && symbol->end;
    if (is_field || (symbol->kind == SYMBOL_SCOPE && symbol->expr)) {
        const Expr field_size = {.kind = EXPR_SYMBOL,
                                 .symbol = program->items.at[symbol->end].symbol};
        result = evaluate_number_part(evaluator, is_field ? &field_size : symbol->expr);
        const bool is_sure = symbol == expr_argument(call, 0)->symbol;
        return value_of(result.number,
                        least_certain(result.certainty, is_sure ? VALUE_FINAL : VALUE_ESTIMATE));
    }
    const int64_t size = symbol_size(program, symbol);
    if (size < 0 && (symbol->kind != SYMBOL_SCOPE || program->symbols.is_linked)) {
        return report_failure(evaluator, expr_argument(call, 0), "type",
                              "'%s' has no size; labels, procs, scopes, structs and fields have",
                              symbol->name->text);
    }
    return size < 0 ? value_of(0, VALUE_UNKNOWN) : value_of(size, VALUE_ESTIMATE);
}

static Value bank_of(Evaluator *evaluator, const Expr *call) {
    enum {
        LONGEST_CHAIN = 64
    };
    const Program *program = evaluator->program;
    const Expr *named = expr_argument(call, 0);
    Value failure;
    const Symbol *symbol = evaluate_symbol(evaluator, named, &failure);
    /* `other = label` is in the label's bank. */
    for (int i = 0; i < LONGEST_CHAIN && symbol && symbol->kind == SYMBOL_CONSTANT &&
                    symbol->expr->kind == EXPR_SYMBOL;
         i++) {
        symbol = evaluate_symbol(evaluator, symbol->expr, &failure);
    }
    if (!symbol) {
        return failure;
    }
    if (symbol->kind != SYMBOL_LABEL) {
        return report_failure(evaluator, named, "type", "'%s' is not a label, so it has no bank",
                              symbol->name->text);
    }
    return value_of(symbol_bank(program, symbol), VALUE_ESTIMATE);
}

/* Takes a symbol's name and says whether it is defined so far. */
static bool parse_is_defined(Parser *p) {
    if (p->token->kind != TOKEN_NAME && p->token->kind != TOKEN_SCOPE) {
        Message *message = report_expected(p, "a symbol's name");
        if (p->frame->kind == ORIGIN_MACRO) {
            add_help(p->log, message, "'argcount(rest)' tells how many arguments were given");
        }
        return false;
    }
    Symbol *symbol = p->dialect->parse_symbol(p);
    return !p->failed && symbol && symbol_is_defined(p->program, symbol);
}

static Truth test_defined(Parser *p, const Directive *directive) {
    return parse_is_defined(p) == (directive->argument != 0) ? TRUTH_YES : TRUTH_NO;
}

void native_directive_if_defined(Parser *p, const Directive *directive) {
    condition_if(p, directive, test_defined);
}

static const Expr *parse_defined(Parser *p, const Function *function) {
    (void)function;
    const Token *word = p->token - 1;
    const bool is_defined = expect(p, '(') && parse_is_defined(p);
    expect(p, ')');
    return expr_number(p->program, place_since(p, word), is_defined);
}

/* Counts what stands between the commas without reading it, as it may be any operand. */
static const Expr *parse_argument_count(Parser *p, const Function *function) {
    (void)function;
    const Token *word = p->token - 1;
    int64_t count = expect(p, '(') && p->token->kind != ')';
    for (int depth = 0; !at_end(p) && (depth > 0 || p->token->kind != ')'); advance(p)) {
        const Token *token = p->token;
        depth += (token_opens(token) || token->kind == '{') -
                 (token_closes(token) || token->kind == '}');
        count += depth == 0 && token->kind == ',' && !(token->flags & TOKEN_GROUPING);
    }
    expect(p, ')');
    return expr_number(p->program, place_since(p, word), count);
}

const Function native_functions[] = {
    {"lo", 1, 1, low_byte, NULL},
    {"hi", 1, 1, high_byte, NULL},
    {"abs", 1, 1, magnitude, NULL},
    {"min", 1, UINT8_MAX, minimum, NULL},
    {"max", 1, UINT8_MAX, maximum, NULL},
    {"sin", 3, 3, sine, NULL},
    {"cos", 3, 3, cosine, NULL},
    {"strlen", 1, 1, string_length, NULL},
    {"sizeof", 1, 1, size_of, NULL},
    {"bank", 1, 1, bank_of, NULL},
    {"defined", 0, 0, NULL, parse_defined},
    {"argcount", 0, 0, NULL, parse_argument_count},
    {0},
};

static uint32_t parse_parameters(Parser *p) {
    uint32_t count = 0;
    if (!expect(p, '(') || accept(p, ')')) {
        return 0;
    }
    p->parameters = p->token;
    do {
        const Token *name = expect_name(p, "a parameter's name");
        for (size_t i = 0; name && i < count; i++) {
            if (p->parameters[2 * i].name == name->name) {
                report_line_error(p, token_place(p, name), "redefined",
                                  "the parameter '%s' is named twice", name->name->text);
            }
        }
        if (name && ++count > MAX_FUNCTION_PARAMETERS) {
            report_line_error(p, token_place(p, name), "limit",
                              "a function has at most %d parameters", MAX_FUNCTION_PARAMETERS);
        }
    } while (accept(p, ','));
    return expect(p, ')') ? count : 0;
}

void native_directive_function(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "the function's name");
    if (!name) {
        return;
    }
    if (keyword_of(p, name->name)->function) {
        report_line_error(p, token_place(p, name), "redefined", "'%s' is a built-in function",
                          name->name->text);
        return;
    }
    const uint32_t count = parse_parameters(p);
    p->parameter_count = count;
    expect(p, '=');
    const Expr *body = parse_expression(p);
    p->parameter_count = 0;
    Symbol *function = native_symbol_to_define(p, name);
    if (symbol_claim(p->program, function, SYMBOL_FUNCTION, token_place(p, name))) {
        function->expr = body;
        function->value = value_of(count, VALUE_FINAL);
    }
}
