/* The values of expression trees. A constant is worked out when it is first needed, and remembered
 * until the epoch moves on. */
#include "program/program.h"
#include "program/undefined.h"
#include "program/values.h"
#include "support/limits.h"

enum {
    /* Deeper constants are evaluated from the top instead, so no chain can exhaust the stack. */
    POSTPONING_DEPTH = 200,
    DEEPEST = 2 * LIMIT_EXPRESSION_TERMS,
};

static Value failed(void) {
    return value_of(0, VALUE_FAILED);
}

Value report_failure(Evaluator *evaluator, const Expr *expr, const char *name, const char *format,
                     ...) {
    if (evaluator->reporting) {
        va_list arguments;
        va_start(arguments, format);
        report_verror(evaluator->program->log, expr_place(expr, evaluator->origin), name, format,
                      arguments);
        va_end(arguments);
    }
    return failed();
}

/* Works out the last constant of Symbols.evaluating and takes it off, unless it has to wait. */
static void finish_constant(Evaluator *evaluator) {
    Symbols *symbols = &evaluator->program->symbols;
    Symbol *constant = VECTOR_LAST(symbols->evaluating);
    const uint32_t origin = evaluator->origin;
    evaluator->origin = constant->place.origin;
    const Value value = evaluate_part(evaluator, constant->expr);
    evaluator->origin = origin;
    if (!evaluator->postponed) {
        constant->value = value;
        constant->epoch = symbols->epoch;
        constant->flags &= (uint16_t)~SYMBOL_EVALUATING;
        symbols->evaluating.count--;
    }
}

static Value evaluate_constant(Evaluator *evaluator, Symbol *constant) {
    Program *program = evaluator->program;
    if (constant->value.certainty == VALUE_FINAL || constant->epoch == program->symbols.epoch) {
        return constant->value;
    }
    if (evaluator->postponed) {
        return value_of(0, VALUE_UNKNOWN);
    }
    if (constant->flags & SYMBOL_EVALUATING) {
        if (evaluator->reporting) {
            report_cycle(program, constant);
        }
        return failed();
    }
    spend_work(program->log, constant->place, 2);
    constant->flags |= SYMBOL_EVALUATING;
    *VECTOR_PUSH(program->memory, program->symbols.evaluating) = constant;
    if (evaluator->depth > POSTPONING_DEPTH) {
        evaluator->postponed = constant;
    } else {
        finish_constant(evaluator);
    }
    return evaluator->postponed ? value_of(0, VALUE_UNKNOWN) : constant->value;
}

Symbol *evaluate_symbol(Evaluator *evaluator, const Expr *expr, Value *failure) {
    if (expr->kind != EXPR_SYMBOL) {
        *failure = expr->kind == EXPR_ERROR
                       ? failed()
                       : report_failure(evaluator, expr, "type", "this must be a symbol's name");
        return NULL;
    }
    Symbol *symbol = symbol_resolve(evaluator->program, expr->symbol);
    if (symbol->kind != SYMBOL_UNDEFINED && symbol->kind != SYMBOL_MEMBER &&
        symbol->kind != SYMBOL_ALIAS) {
        return symbol;
    }
    symbol->name->is_awaited |= evaluator->program->symbols.evaluating.count > 0;
    *failure = value_of(0, evaluator->reporting ? VALUE_FAILED : VALUE_UNKNOWN);
    if (evaluator->reporting) {
        report_undefined(evaluator->program, expr_place(expr, evaluator->origin), symbol);
    }
    return NULL;
}

static Value evaluate_reference(Evaluator *evaluator, const Expr *expr) {
    Symbol *symbol = expr->symbol;
    if (symbol->kind == SYMBOL_LABEL) {
        return symbol->value;
    }
    if (symbol->kind == SYMBOL_CONSTANT) {
        return evaluate_constant(evaluator, symbol);
    }
    Value failure;
    symbol = evaluate_symbol(evaluator, expr, &failure);
    if (!symbol) {
        symbol = symbol_resolve(evaluator->program, expr->symbol);
        return symbol->flags & SYMBOL_HAD_VALUE ? no_surer_than(symbol->value, VALUE_ESTIMATE)
                                                : failure;
    }
    const char *name = symbol->name->text;
    switch (symbol->kind) {
    case SYMBOL_LABEL:
        return no_surer_than(symbol->value, VALUE_ESTIMATE);
    case SYMBOL_CONSTANT: /* a nearer definition may still come */
        return no_surer_than(evaluate_constant(evaluator, symbol), VALUE_ESTIMATE);
    case SYMBOL_VARIABLE:
        return report_failure(evaluator, expr, "undefined",
                              "the variable '%s' is used before it is set", name);
    case SYMBOL_FUNCTION:
        return report_failure(evaluator, expr, "type", "the function '%s' needs arguments", name);
    default:
        return report_failure(evaluator, expr, "type", "'%s' is a scope, and has no value%s", name,
                              symbol->expr ? "; sizeof gives its size" : "");
    }
}

static Value as_number(Evaluator *evaluator, const Expr *expr, Value value) {
    return value.type == VALUE_NUMBER ? value : value_as_number(evaluator, expr, value);
}

Value apply_to_numbers(Evaluator *evaluator, const Expr *expr, Value left, Value right) {
    Value result = value_of(0, least_certain(left.certainty, right.certainty));
    if (!value_known(result)) {
        return result;
    }
    const char *problem =
        apply_operator(evaluator->program, expr->op, left.number, right.number, &result.number);
    if (!right.item && (expr->op == OP_ADD || expr->op == OP_SUBTRACT)) {
        result.item = left.item;
    } else if (!left.item && expr->op == OP_ADD) {
        result.item = right.item;
    }
    return problem ? report_failure(evaluator, expr, "arithmetic", "%s", problem) : result;
}

static Value evaluate_operator(Evaluator *evaluator, const Expr *expr) {
    const Value left = evaluate_part(evaluator, expr->left);
    const Value right = expr->kind == EXPR_BINARY ? evaluate_part(evaluator, expr->right)
                                                  : value_of(0, VALUE_FINAL);
    return left.type == VALUE_NUMBER && right.type == VALUE_NUMBER && expr->op != OP_INDEX
               ? apply_to_numbers(evaluator, expr, left, right)
               : apply_to_values(evaluator, expr, left, right);
}

/* &&, || and ?: leave alone what the first operand makes irrelevant. */
static Value evaluate_lazily(Evaluator *evaluator, const Expr *expr) {
    const Value first = evaluate_number_part(evaluator, expr->left);
    if (!value_known(first)) {
        return first;
    }
    if (expr->op == OP_CHOOSE) {
        const Expr *chosen = first.number ? expr->right->left : expr->right->right;
        return no_surer_than(evaluate_part(evaluator, chosen), first.certainty);
    }
    if ((first.number != 0) == (expr->op == OP_OR)) {
        return value_of(first.number != 0, first.certainty);
    }
    return apply_to_numbers(evaluator, expr, first, evaluate_number_part(evaluator, expr->right));
}

static Value evaluate_body(Evaluator *evaluator, const Symbol *function, const Expr *list) {
    enum {
        ARGUMENTS_DEPTH = 4 /* they take as much stack as this many levels */
    };
    Value arguments[MAX_FUNCTION_PARAMETERS];
    Certainty certainty = VALUE_FINAL;
    evaluator->depth += ARGUMENTS_DEPTH;
    for (Value *argument = arguments; list; list = list->right, argument++) {
        *argument = evaluate_part(evaluator, list->left);
        certainty = least_certain(certainty, argument->certainty);
    }
    const Value *outer = evaluator->arguments;
    evaluator->arguments = arguments;
    evaluator->call_depth++;
    const Value value = certainty > VALUE_ESTIMATE ? value_of(0, certainty)
                                                   : evaluate_part(evaluator, function->expr);
    evaluator->call_depth--;
    evaluator->arguments = outer;
    evaluator->depth -= ARGUMENTS_DEPTH;
    return no_surer_than(value, certainty);
}

static Value evaluate_call(Evaluator *evaluator, const Expr *call) {
    Value result;
    const Symbol *function = evaluate_symbol(evaluator, call->left, &result);
    if (!function) {
        return result;
    }
    const char *name = function->name->text;
    if (function->kind != SYMBOL_FUNCTION) {
        return report_failure(evaluator, call->left, "type", "'%s' is not a function", name);
    }
    if (evaluator->call_depth >= LIMIT_FUNCTION_DEPTH) {
        return report_failure(evaluator, call, "limit", "functions nest more than %d deep",
                              LIMIT_FUNCTION_DEPTH);
    }
    spend_work(evaluator->program->log, expr_place(call, evaluator->origin), 4);
    int64_t count = 0;
    for (const Expr *list = call->right; list; list = list->right) {
        count++;
    }
    if (count != function->value.number) {
        return report_failure(evaluator, call, "arguments", "'%s' takes %d argument%s, not %d",
                              name, (int)function->value.number, PLURAL(function->value.number),
                              (int)count);
    }
    const Value value = evaluate_body(evaluator, function, call->right);
    return function == call->left->symbol ? value : no_surer_than(value, VALUE_ESTIMATE);
}

static Value evaluate_compound(Evaluator *evaluator, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_UNARY:
    case EXPR_BINARY:
        return expr->op == OP_AND || expr->op == OP_OR || expr->op == OP_CHOOSE
                   ? evaluate_lazily(evaluator, expr)
                   : evaluate_operator(evaluator, expr);
    case EXPR_SYMBOL:
        return evaluate_reference(evaluator, expr);
    case EXPR_BUILTIN:
        return expr->builtin(evaluator, expr);
    case EXPR_CALL:
        return evaluate_call(evaluator, expr);
    case EXPR_PARAMETER:
        return evaluator->arguments ? evaluator->arguments[expr->number] : failed();
    case EXPR_STRING:
        return string_value(expr->string, VALUE_FINAL);
    case EXPR_ADDRESS:
        return address_value(evaluator->program->items.at[expr->item].address, expr->item,
                             label_certainty(evaluator->program));
    default:
        return failed();
    }
}

Value evaluate_part(Evaluator *evaluator, const Expr *expr) {
    if (expr->kind == EXPR_NUMBER) {
        return value_of(expr->number, VALUE_FINAL);
    }
    if (evaluator->depth >= DEEPEST) {
        return report_failure(evaluator, expr, "limit", "the expression nests more than %d deep",
                              DEEPEST);
    }
    evaluator->program->log->work++;
    evaluator->depth++;
    const Value value = evaluate_compound(evaluator, expr);
    evaluator->depth--;
    return value;
}

Value evaluate_number_part(Evaluator *evaluator, const Expr *expr) {
    return as_number(evaluator, expr, evaluate_part(evaluator, expr));
}

/* Starts again whenever the constants that had to wait are done. */
static Value evaluate_whole(Evaluator *evaluator, const Expr *expr) {
    const Symbols *symbols = &evaluator->program->symbols;
    const uint32_t outer_count = symbols->evaluating.count;
    Value value = evaluate_part(evaluator, expr);
    while (evaluator->postponed) {
        while (symbols->evaluating.count > outer_count) {
            evaluator->postponed = NULL;
            finish_constant(evaluator);
        }
        value = evaluate_part(evaluator, expr);
    }
    return value;
}

/* Most operands are one number or one symbol that has its value, and need no evaluator. */
static bool is_plain(const Program *program, const Expr *expr, Value *value) {
    if (expr->kind == EXPR_NUMBER) {
        *value = value_of(expr->number, VALUE_FINAL);
        return true;
    }
    if (expr->kind != EXPR_SYMBOL) {
        return false;
    }
    const Symbol *symbol = expr->symbol;
    *value = symbol->value;
    const bool is_current =
        value->certainty == VALUE_FINAL || symbol->epoch == program->symbols.epoch;
    return symbol->kind == SYMBOL_LABEL ||
           (symbol->kind == SYMBOL_CONSTANT && is_current && value->type == VALUE_NUMBER);
}

NOT_INLINED static Value evaluate_whole_number(Program *program, const Expr *expr, uint32_t origin,
                                               bool reporting) {
    Evaluator evaluator = {.program = program, .origin = origin, .reporting = reporting};
    return as_number(&evaluator, expr, evaluate_whole(&evaluator, expr));
}

Value estimate(Program *program, const Expr *expr) {
    Value value;
    return is_plain(program, expr, &value) ? value
                                           : evaluate_whole(&(Evaluator){.program = program}, expr);
}

Value evaluate(Program *program, const Expr *expr) {
    symbols_refresh(&program->symbols);
    return estimate(program, expr);
}

Value estimate_number(Program *program, const Expr *expr) {
    Value value;
    return is_plain(program, expr, &value) ? value : evaluate_whole_number(program, expr, 0, false);
}

Value evaluate_number(Program *program, const Expr *expr) {
    symbols_refresh(&program->symbols);
    return estimate_number(program, expr);
}

Value evaluate_or_report(Program *program, const Expr *expr, uint32_t origin) {
    return evaluate_whole(&(Evaluator){.program = program, .origin = origin, .reporting = true},
                          expr);
}

Value evaluate_number_or_report(Program *program, const Expr *expr, uint32_t origin) {
    Value value;
    return is_plain(program, expr, &value) ? value
                                           : evaluate_whole_number(program, expr, origin, true);
}
