/* The built-in functions, and defining further ones. */
#include "dialects/native/functions.h"
#include "dialects/native/assets/assets.h"
#include "dialects/native/expressions/expressions.h"
#include "dialects/native/layout/layout.h"
#include "simulator/suite.h"
#include "support/fractions.h"
#include "syntax/characters.h"
#include "syntax/conditions.h"
#include "syntax/expression.h"

static Value apply_unary(Evaluator *evaluator, const Expr *call, Operator op, Value value) {
    Expr unary = {
        .kind = EXPR_UNARY, .op = (uint8_t)op, .span = call->span, .position = call->position};
    unary.left = expr_argument(call, 0);
    return apply_to_values(evaluator, &unary, value, value_of(0, VALUE_FINAL));
}

static Value low_byte(Evaluator *evaluator, const Expr *call) {
    return apply_unary(evaluator, call, OP_LOW_BYTE,
                       evaluate_part(evaluator, expr_argument(call, 0)));
}

static Value high_byte(Evaluator *evaluator, const Expr *call) {
    return apply_unary(evaluator, call, OP_HIGH_BYTE,
                       evaluate_part(evaluator, expr_argument(call, 0)));
}

static Value magnitude_of(Evaluator *evaluator, const Expr *call, Value value, const void *unused) {
    (void)unused;
    value = value_as_real(evaluator, expr_argument(call, 0), value);
    return value_as_double(value) < 0 ? apply_unary(evaluator, call, OP_NEGATE, value) : value;
}

static Value magnitude(Evaluator *evaluator, const Expr *call) {
    return native_map_argument(evaluator, call, magnitude_of, NULL);
}

static bool is_greater(Value a, Value b) {
    return a.type == VALUE_NUMBER && b.type == VALUE_NUMBER
               ? a.number > b.number
               : value_as_double(a) > value_as_double(b);
}

typedef struct Extreme {
    bool is_greatest;
    bool is_found;
    Value best;
} Extreme;

static void consider(Evaluator *evaluator, const Expr *argument, Value value, Extreme *extreme) {
    if (value.type == VALUE_LIST) {
        spend_work(evaluator->program->log, expr_place(argument, evaluator->origin),
                   value.list->count);
        extreme->best = no_surer_than(extreme->best, value.certainty);
        for (uint32_t i = 0; i < value.list->count; i++) {
            consider(evaluator, argument, list_element(value, i), extreme);
        }
        return;
    }
    value = value_as_real(evaluator, argument, value);
    const bool is_better =
        !extreme->is_found || is_greater(value, extreme->best) == extreme->is_greatest;
    extreme->best = is_better ? no_surer_than(value, extreme->best.certainty)
                              : no_surer_than(extreme->best, value.certainty);
    extreme->is_found = true;
}

static Value extreme(Evaluator *evaluator, const Expr *call, bool is_greatest) {
    Extreme extreme = {.is_greatest = is_greatest};
    for (const Expr *list = call->data; list; list = list->right) {
        consider(evaluator, list->left, evaluate_part(evaluator, list->left), &extreme);
    }
    if (!extreme.is_found) {
        return report_failure(evaluator, call, "range", "the list is empty");
    }
    return value_known(extreme.best) ? extreme.best : value_of(0, extreme.best.certainty);
}

static Value minimum(Evaluator *evaluator, const Expr *call) {
    return extreme(evaluator, call, false);
}

static Value maximum(Evaluator *evaluator, const Expr *call) {
    return extreme(evaluator, call, true);
}

static Value wave(Evaluator *evaluator, const Expr *call, bool is_cosine) {
    int64_t numbers[3] = {0};
    const Certainty certainty = native_numbers_of(evaluator, call, numbers);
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
    if (value.type != VALUE_STRING) {
        return report_failure(evaluator, expr_argument(call, 0), "type", "'strlen' needs a string");
    }
    return value_of((int64_t)value.string->text.size, value.certainty);
}

/* It counts bytes of the source, of which the character map may make fewer. */
static const Expr *parse_string_length(Parser *p, const Function *function) {
    const Expr *call = parse_builtin_arguments(p, function);
    if (p->failed || !p->characters || !warning_is_asked_for(p->log, "charmap")) {
        return call;
    }
    const Value value = estimate(p->program, expr_argument(call, 0));
    const Text text =
        value_known(value) && value.type == VALUE_STRING ? value.string->text : text_of("");
    spend_work(p->log, p->command, text.size);
    size_t count = 0;
    int64_t code = 0;
    for (Text rest = text; rest.size > 0; count++) {
        character_take(p, &rest, &code);
    }
    if (count != text.size) {
        Message *message = report_warning(
            p->log, expr_place(call, p->origin), "charmap",
            "'strlen' gives %zu, the bytes in the source, but the character map stores %zu",
            text.size, count);
        add_help(p->log, message, "put a label before the string and take its 'sizeof'");
    }
    return call;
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

/* The first so many are reserved. The others yield to a function of the source's own. */
enum {
    RESERVED_FUNCTIONS = 12
};

static const Expr *parse_bank(Parser *p, const Function *function) {
    const uint32_t first_reference = p->program->references.all.count;
    const Expr *call = parse_builtin_arguments(p, function);
    references_give_role(p->program, first_reference, ROLE_BANK);
    return call;
}

const Function native_functions[] = {
    {"lo", 1, 1, low_byte, NULL},
    {"hi", 1, 1, high_byte, NULL},
    {"abs", 1, 1, magnitude, NULL},
    {"min", 1, UINT8_MAX, minimum, NULL},
    {"max", 1, UINT8_MAX, maximum, NULL},
    {"sin", 3, 3, sine, NULL},
    {"cos", 3, 3, cosine, NULL},
    {"strlen", 1, 1, string_length, parse_string_length},
    {"sizeof", 1, 1, native_size_of, NULL},
    {"bank", 1, 1, native_bank, parse_bank},
    {"defined", 0, 0, NULL, parse_defined},
    {"argcount", 0, 0, NULL, parse_argument_count},
    {"len", 1, 1, native_length, NULL},
    {"range", 2, 3, native_range, native_parse_range},
    {"file", 0, 0, NULL, native_parse_file},
    {"ident", 0, 0, NULL, native_parse_ident},
    {"round", 1, 1, native_round, NULL},
    {"floor", 1, 1, native_floor, NULL},
    {"ceil", 1, 1, native_ceiling, NULL},
    {"sqrt", 1, 1, native_square_root, NULL},
    {"log", 1, 2, native_logarithm, NULL},
    {"rle", 1, 1, native_rle, NULL},
    {"lz4", 1, 1, native_lz4, NULL},
    {"samplerate", 0, 0, NULL, native_parse_sample_rate},
    {"peek", 1, 1, observe_byte, NULL},
    {"peekw", 1, 1, observe_word, NULL},
    {"writes", 1, 1, observe_writes, NULL},
    {"__trampoline_to", 0, 0, NULL, native_parse_trampoline},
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
    const Function *builtin = keyword_of(p, name->name)->function;
    if (builtin && builtin < native_functions + RESERVED_FUNCTIONS) {
        report_line_error(p, token_place(p, name), "redefined", "'%s' is a built-in function",
                          name->name->text);
        return;
    }
    native_state(p)->hid_used_builtin |= name->name->called_builtin;
    name->name->called_builtin = false;
    name->name->hides_builtin = true;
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
