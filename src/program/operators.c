/* The operators on strings, fractions and lists. Those on whole numbers are in arithmetic.c. */
#include "program/program.h"
#include "program/values.h"
#include "support/fractions.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>

static Place place_of(const Evaluator *evaluator, const Expr *expr) {
    return expr_place(expr, evaluator->origin);
}

Value value_as_real(Evaluator *evaluator, const Expr *expr, Value value) {
    if (value.type == VALUE_NUMBER || value.type == VALUE_FRACTION) {
        return value;
    }
    if (value.type == VALUE_STRING && value.string->is_character) {
        return value_of(value.string->character, value.certainty);
    }
    return report_failure(evaluator, expr, "type", "a number is needed here, not %s",
                          value_type_name(value));
}

Value value_as_number(Evaluator *evaluator, const Expr *expr, Value value) {
    if (value.type != VALUE_FRACTION) {
        return value_as_real(evaluator, expr, value);
    }
    Buffer text = {.memory = evaluator->program->memory};
    if (evaluator->reporting) {
        value_spell(evaluator->program, place_of(evaluator, expr), value, &text);
    }
    value = report_failure(evaluator, expr, "type",
                           "a whole number is needed here, not the fraction %s; use round(), "
                           "floor() or ceil()",
                           buffer_text(&text).data);
    buffer_release(&text);
    return value;
}

/* A failure if the fraction is not finite. */
static Value checked_fraction(Evaluator *evaluator, const Expr *expr, double fraction,
                              Certainty certainty) {
    return fraction >= -DBL_MAX && fraction <= DBL_MAX
               ? fraction_value(fraction, certainty)
               : report_failure(evaluator, expr, "arithmetic", "the result is too large");
}

Value map_elements(Evaluator *evaluator, const Expr *expr, Value value, ElementMap map,
                   const void *data) {
    if (value.type != VALUE_LIST) {
        return value_known(value) ? map(evaluator, expr, value, data) : value;
    }
    const Place place = place_of(evaluator, expr);
    List *list = list_new(evaluator->program, place, value.list->count);
    for (uint32_t i = 0; i < value.list->count; i++) {
        const Value mapped = map_elements(evaluator, expr, list_element(value, i), map, data);
        if (mapped.certainty == VALUE_FAILED && evaluator->reporting) {
            return mapped;
        }
        list_add(evaluator->program, place, list, mapped);
    }
    return list_value(list, value.certainty);
}

static Value join_strings(Evaluator *evaluator, const Expr *expr, Value left, Value right) {
    Program *program = evaluator->program;
    const Place place = place_of(evaluator, expr);
    Buffer buffer = {.memory = program->memory};
    value_spell(program, place, left, &buffer);
    value_spell(program, place, right, &buffer);
    spend_work(program->log, place, 20);
    String *string = string_new(program, buffer_text(&buffer));
    buffer_release(&buffer);
    string->joined_number =
        left.type != right.type || left.string->joined_number || right.string->joined_number;
    return string_value(string, least_certain(left.certainty, right.certainty));
}

static Value element_at(Evaluator *evaluator, const Expr *expr, Value index, const void *data) {
    const Value *list = data;
    index = value_as_number(evaluator, expr->right, index);
    if (!value_known(index)) {
        return index;
    }
    if (index.number < 0 || index.number >= list->list->count) {
        return report_failure(evaluator, expr->right, "range",
                              "there is no element %" PRId64 " in a list of %" PRIu32
                              "; the first is 0",
                              index.number, list->list->count);
    }
    return no_surer_than(list_element(*list, (uint32_t)index.number), index.certainty);
}

static Value apply_with_left(Evaluator *evaluator, const Expr *expr, Value right,
                             const void *left) {
    return apply_to_values(evaluator, expr, *(const Value *)left, right);
}

static Value apply_with_right(Evaluator *evaluator, const Expr *expr, Value left,
                              const void *right) {
    return apply_to_values(evaluator, expr, left, *(const Value *)right);
}

static bool is_comparison(Operator op) {
    return op >= OP_EQUAL && op <= OP_GREATER_OR_EQUAL;
}

static Value compare_whole(Evaluator *evaluator, const Expr *expr, Value left, Value right) {
    Certainty certainty = least_certain(left.certainty, right.certainty);
    if (left.type == VALUE_LIST) {
        certainty =
            least_certain(certainty, least_certain(left.list->certainty, right.list->certainty));
    }
    const bool equal = values_equal(evaluator->program, place_of(evaluator, expr), left, right);
    return value_of(certainty <= VALUE_ESTIMATE && equal == (expr->op == OP_EQUAL), certainty);
}

static Value apply_to_list(Evaluator *evaluator, const Expr *expr, Value left, Value right) {
    const bool are_both = left.type == right.type;
    if (are_both && expr->op == OP_ADD) {
        return list_value(lists_join(evaluator->program, place_of(evaluator, expr), left, right),
                          least_certain(left.certainty, right.certainty));
    }
    if (are_both || is_comparison(expr->op)) {
        return report_failure(evaluator, expr, "type", "this operator cannot take %s and %s",
                              value_type_name(left), value_type_name(right));
    }
    const bool is_left = left.type == VALUE_LIST;
    return map_elements(evaluator, expr, is_left ? left : right,
                        is_left ? apply_with_right : apply_with_left, is_left ? &right : &left);
}

static const char *calculate(Operator op, double a, double b, double *result) {
    if ((b == 0 && (op == OP_DIVIDE || op == OP_REMAINDER)) ||
        (a == 0 && b < 0 && op == OP_POWER)) {
        return "division by zero";
    }
    if (op == OP_POWER && a < 0 && b != floor(b)) {
        return "a negative number has only whole powers";
    }
    // clang-format off
    switch (op) {
    case OP_PLUS:      *result = a; break;
    case OP_NEGATE:    *result = 0 - a; break;
    case OP_ADD:       *result = a + b; break;
    case OP_SUBTRACT:  *result = a - b; break;
    case OP_MULTIPLY:  *result = a * b; break;
    case OP_DIVIDE:    *result = a / b; break;
    case OP_REMAINDER: *result = fmod(a, b); break;
    default:           *result = portable_power(a, b); break;
    }
    // clang-format on
    return NULL;
}

static Value apply_to_fractions(Evaluator *evaluator, const Expr *expr, Value left, Value right) {
    const Certainty certainty = least_certain(left.certainty, right.certainty);
    const double a = value_as_double(left);
    const double b = value_as_double(right);
    if (is_comparison(expr->op)) {
        return apply_to_numbers(evaluator, expr, value_of(a > b, certainty),
                                value_of(a < b, certainty));
    }
    double result = 0;
    spend_work(evaluator->program->log, place_of(evaluator, expr), expr->op == OP_POWER ? 20 : 1);
    const char *problem = calculate(expr->op, a, b, &result);
    return problem ? report_failure(evaluator, expr, "arithmetic", "%s", problem)
                   : checked_fraction(evaluator, expr, result, certainty);
}

static bool takes_fractions(Operator op) {
    return op == OP_PLUS || op == OP_NEGATE || (op >= OP_ADD && op <= OP_POWER) ||
           is_comparison(op);
}

static Value apply_to_scalars(Evaluator *evaluator, const Expr *expr, Value left, Value right) {
    const bool may_be_fractions = takes_fractions(expr->op);
    left = (may_be_fractions ? value_as_real : value_as_number)(evaluator, expr->left, left);
    right = (may_be_fractions ? value_as_real : value_as_number)(evaluator, expr->right, right);
    const bool has_fraction = left.type == VALUE_FRACTION || right.type == VALUE_FRACTION;
    return has_fraction && value_known(left) && value_known(right)
               ? apply_to_fractions(evaluator, expr, left, right)
               : apply_to_numbers(evaluator, expr, left, right);
}

Value apply_to_values(Evaluator *evaluator, const Expr *expr, Value left, Value right) {
    const Operator op = expr->op;
    const bool has_list = left.type == VALUE_LIST || right.type == VALUE_LIST;
    if (!value_known(left) || !value_known(right)) {
        return value_of(0, least_certain(left.certainty, right.certainty));
    }
    if (op == OP_INDEX) {
        return left.type == VALUE_LIST
                   ? map_elements(evaluator, expr, right, element_at, &left)
                   : report_failure(evaluator, expr->left, "type", "a list is needed here, not %s",
                                    value_type_name(left));
    }
    if ((op == OP_EQUAL || op == OP_NOT_EQUAL) && left.type == right.type) {
        return compare_whole(evaluator, expr, left, right);
    }
    if (has_list) {
        return apply_to_list(evaluator, expr, left, right);
    }
    if (op == OP_ADD && (left.type == VALUE_STRING || right.type == VALUE_STRING)) {
        return join_strings(evaluator, expr, left, right);
    }
    return apply_to_scalars(evaluator, expr, left, right);
}
