/* Asar's arithmetic, which is done in floating point over the core's expression trees. */
#include "dialects/asar/expressions/expressions.h"

#include <math.h>
#include <stdlib.h>

static const double two_to_63 = 9223372036854775808.0;

enum {
    LONGEST_NUMBER = 320 + REAL_MOST_DECIMALS
};

/* What the bit operators make of a number. */
static int64_t to_bits(double number) {
    return fabs(number) < two_to_63 ? (int64_t)number : INT64_MIN;
}

static int64_t to_32_bits(double number) {
    return fabs(number) < INT32_MAX + 1.0 ? (int64_t)number : INT32_MIN;
}

int64_t real_to_integer(double number) {
    return number > two_to_63 ? INT64_MAX : to_bits(number);
}

/* Neither this nor real_format lets the locale's decimal point matter. */
double real_parse(Memory *memory, Text digits) {
    const char *point = memchr(digits.data, '.', digits.size);
    const size_t whole = (size_t)(point - digits.data);
    Buffer scaled = {.memory = memory};
    buffer_add(&scaled, digits.data, whole);
    buffer_add(&scaled, point + 1, digits.size - whole - 1);
    buffer_format(&scaled, "e-%zu", digits.size - whole - 1);
    const double number = strtod(scaled.data, NULL);
    buffer_release(&scaled);
    return number;
}

static int clamp_decimals(double decimals) {
    return (int)fmin(fmax(decimals, 0), REAL_MOST_DECIMALS);
}

/* Counters go through text at each step, and snprintf is slow. */
static void format_count(Buffer *buffer, uint32_t count) {
    char digits[sizeof "4294967295"];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    buffer_add(buffer, digits + first, sizeof digits - first);
}

void real_format(Buffer *buffer, double number, int decimals) {
    if (!signbit(number) && number <= UINT32_MAX && number == (uint32_t)number) {
        format_count(buffer, (uint32_t)number);
        return;
    }
    char text[LONGEST_NUMBER];
    decimals = isfinite(number) && number != trunc(number) ? clamp_decimals(decimals) : 0;
    const int size = snprintf(text, sizeof text, "%.*f", decimals, number);
    const char *fraction = text + size - decimals;
    buffer_add(buffer, text, decimals > 0 ? strspn(text, "-0123456789") : (size_t)size);
    while (decimals > 0 && fraction[decimals - 1] == '0') {
        decimals--;
    }
    if (decimals > 0) {
        buffer_format(buffer, ".%.*s", decimals, fraction);
    }
}

double real_round(double number, double decimals) {
    char text[LONGEST_NUMBER];
    snprintf(text, sizeof text, "%.*f", clamp_decimals(decimals), number);
    return strtod(text, NULL);
}

static int64_t shift_right(int64_t value, int64_t count) {
    return value < 0 ? ~(~value >> count) : value >> count;
}

static double apply_unary(Operator op, double x) {
    switch (op) {
    case OP_NEGATE:
        return -x;
    case OP_COMPLEMENT:
        return (double)~to_32_bits(x);
    case OP_NOT:
        return x == 0;
    case OP_THIRD_BYTE:
        return (double)shift_right(to_32_bits(x), 16);
    default:
        return x;
    }
}

static int64_t apply_to_bits(Operator op, int64_t x, int64_t y) {
    switch (op) {
    case OP_SHIFT_LEFT:
        return (int64_t)((uint64_t)x << (y & 63));
    case OP_SHIFT_RIGHT:
        return shift_right(x, y & 63);
    case OP_BIT_AND:
        return x & y;
    case OP_BIT_OR:
        return x | y;
    default:
        return x ^ y;
    }
}

bool real_compare(Operator op, double x, double y) {
    switch (op) {
    case OP_EQUAL:
        return x == y;
    case OP_NOT_EQUAL:
        return x != y;
    case OP_LESS:
        return x < y;
    case OP_LESS_OR_EQUAL:
        return x <= y;
    case OP_GREATER:
        return x > y;
    case OP_GREATER_OR_EQUAL:
        return x >= y;
    case OP_XOR:
        return (x != 0) != (y != 0);
    case OP_OR:
        return x != 0 || y != 0;
    default:
        return x != 0 && y != 0;
    }
}

static double apply_binary(Operator op, double x, double y) {
    switch (op) {
    case OP_ADD:
        return x + y;
    case OP_SUBTRACT:
        return x - y;
    case OP_MULTIPLY:
        return x * y;
    case OP_DIVIDE:
        return x / y;
    case OP_REMAINDER:
        return fmod(x, y);
    case OP_POWER:
        return pow(x, y);
    default:
        return op < OP_EQUAL ? (double)apply_to_bits(op, to_bits(x), to_bits(y))
                             : real_compare(op, x, y);
    }
}

static Real fail(Evaluator *evaluator, const Expr *expr, const char *problem) {
    return (Real){0, report_failure(evaluator, expr, "arithmetic", "%s", problem).certainty};
}

static Real evaluate_branch(Evaluator *evaluator, Calculation whole, const Expr *branch) {
    if (branch->kind == EXPR_NUMBER) {
        return (Real){(double)branch->number, VALUE_FINAL};
    }
    return real_evaluate(evaluator, (Calculation){branch, whole.keeps_fractions});
}

static Real evaluate_binary(Evaluator *evaluator, Calculation calculation) {
    const Expr *tree = calculation.tree;
    const Operator op = (Operator)tree->op;
    const Real x = evaluate_branch(evaluator, calculation, tree->left);
    if (x.certainty > VALUE_ESTIMATE) {
        return x;
    }
    if ((op == OP_AND || op == OP_OR) && (x.number != 0) == (op == OP_OR)) {
        return (Real){op == OP_OR, x.certainty};
    }
    const Expr *right = tree->right;
    if (op == OP_CHOOSE) {
        right = x.number != 0 ? right->left : right->right;
    }
    const Real y = evaluate_branch(evaluator, calculation, right);
    if (y.certainty > VALUE_ESTIMATE) {
        return y;
    }
    if ((op == OP_DIVIDE || op == OP_REMAINDER) && y.number == 0) {
        return fail(evaluator, right, "division by zero");
    }
    if ((op == OP_SHIFT_LEFT || op == OP_SHIFT_RIGHT) && y.number < 0) {
        return fail(evaluator, right, "a shift count cannot be negative");
    }
    return (Real){op == OP_CHOOSE ? y.number : apply_binary(op, x.number, y.number),
                  least_certain(x.certainty, y.certainty)};
}

static Real evaluate_function(Evaluator *evaluator, Calculation calculation) {
    const RealNode *node = calculation.tree->data;
    if (!node->left) {
        return (Real){node->constant, VALUE_FINAL};
    }
    const Real x = evaluate_branch(evaluator, calculation, node->left);
    if (node->unary) {
        return (Real){node->unary(x.number), x.certainty};
    }
    const Real y = evaluate_branch(evaluator, calculation, node->right);
    return (Real){node->binary(x.number, y.number), least_certain(x.certainty, y.certainty)};
}

static Value evaluate_integer(Evaluator *evaluator, const Expr *call) {
    const Real real = real_evaluate(evaluator, *(const Calculation *)call->data);
    return value_of(real_to_integer(real.number), real.certainty);
}

static Value evaluate_bits(Evaluator *evaluator, const Expr *call) {
    const Real real = real_evaluate(evaluator, *(const Calculation *)call->data);
    int64_t bits = 0;
    memcpy(&bits, &real.number, sizeof bits);
    return value_of(bits, real.certainty);
}

static Real evaluate_node(Evaluator *evaluator, Calculation calculation) {
    const Expr *tree = calculation.tree;
    if (tree->kind == EXPR_BINARY) {
        return evaluate_binary(evaluator, calculation);
    }
    if (tree->kind == EXPR_UNARY) {
        const Real x = evaluate_branch(evaluator, calculation, tree->left);
        return (Real){apply_unary((Operator)tree->op, x.number), x.certainty};
    }
    if (tree->kind == EXPR_BUILTIN && !tree->builtin) {
        return evaluate_function(evaluator, calculation);
    }
    const Value value =
        tree->kind == EXPR_STRING
            ? report_failure(evaluator, tree, "type", "a number is needed here, not a string")
            : evaluate_part(evaluator, tree);
    return (Real){(double)value.number, value.certainty};
}

Real real_evaluate(Evaluator *evaluator, Calculation calculation) {
    const Expr *tree = calculation.tree;
    if (tree->kind == EXPR_NUMBER) {
        return (Real){(double)tree->number, VALUE_FINAL};
    }
    /* A function's argument is shared by all its uses, so a short text can be a vast tree. */
    spend_work(evaluator->program->log, expr_place(tree, evaluator->origin), 2);
    const Real real = evaluate_node(evaluator, calculation);
    if (real.certainty > VALUE_ESTIMATE) {
        return (Real){0, real.certainty};
    }
    if (isnan(real.number)) {
        return fail(evaluator, tree, "the result is not a number");
    }
    return (Real){calculation.keeps_fractions ? real.number : trunc(real.number), real.certainty};
}

const Expr *real_node(Program *program, Place place, RealNode node) {
    return expr_builtin(program, place, NULL, arena_copy(&program->arena, &node, sizeof node));
}

static const Expr *wrap(Program *program, Calculation calculation, Builtin builtin) {
    return expr_builtin(program, expr_place(calculation.tree, 0), builtin,
                        arena_copy(&program->arena, &calculation, sizeof calculation));
}

const Expr *real_as_integer(Program *program, Calculation calculation) {
    return wrap(program, calculation, evaluate_integer);
}

const Expr *real_as_bits(Program *program, Calculation calculation) {
    return wrap(program, calculation, evaluate_bits);
}
