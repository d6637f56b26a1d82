/* Lists: how they are written, and the functions that make and measure them. */
#include "dialects/native/expressions/expressions.h"
#include "program/values.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

static Value evaluate_elements(Evaluator *evaluator, const Expr *call) {
    const Place place = expr_place(call, evaluator->origin);
    uint64_t count = 0;
    for (const Expr *entry = call->data; entry; entry = entry->right) {
        count++;
    }
    List *list = list_new(evaluator->program, place, count);
    for (const Expr *entry = call->data; entry; entry = entry->right) {
        list_add(evaluator->program, place, list, evaluate_part(evaluator, entry->left));
    }
    return list->certainty == VALUE_FAILED && evaluator->reporting ? value_of(0, VALUE_FAILED)
                                                                   : list_value(list, VALUE_FINAL);
}

const Expr *native_parse_list(Parser *p) {
    const Token *open = advance(p);
    native_state(p)->has_lists = true;
    const uint32_t terms = p->terms;
    const Expr *entries = NULL;
    for (const Expr **tail = &entries; !at_end(p) && p->token->kind != ']';) {
        p->terms = terms; /* elements lie side by side, so only the longest counts */
        Expr *entry = expr_list(p->program, parse_subexpression(p, 0), NULL);
        *tail = entry;
        tail = &entry->right;
        if (!accept(p, ',')) {
            break;
        }
    }
    expect(p, ']');
    return expr_builtin(p->program, place_since(p, open), evaluate_elements, entries);
}

Value native_length(Evaluator *evaluator, const Expr *call) {
    const Value value = evaluate_part(evaluator, expr_argument(call, 0));
    if (!value_known(value)) {
        return value;
    }
    if (value.type != VALUE_LIST && value.type != VALUE_STRING) {
        return report_failure(evaluator, expr_argument(call, 0), "type",
                              "'len' needs a list or a string, not %s", value_type_name(value));
    }
    return value_of(value.type == VALUE_LIST ? value.list->count : (int64_t)value.string->text.size,
                    value.certainty);
}

const Expr *native_parse_range(Parser *p, const Function *function) {
    native_state(p)->has_lists = true;
    return parse_builtin_arguments(p, function);
}

Value native_range(Evaluator *evaluator, const Expr *call) {
    int64_t numbers[] = {0, 0, 1};
    const Certainty certainty = native_numbers_of(evaluator, call, numbers);
    const int64_t from = numbers[0];
    const int64_t to = numbers[1];
    const int64_t step = numbers[2];
    if (certainty > VALUE_ESTIMATE) {
        return value_of(0, certainty);
    }
    if (step == 0) {
        return report_failure(evaluator, expr_argument(call, 2), "range", "the step cannot be 0");
    }
    uint64_t count = 0;
    if (step > 0 && to > from) {
        count = ((uint64_t)to - (uint64_t)from - 1) / (uint64_t)step + 1;
    } else if (step < 0 && to < from) {
        count = ((uint64_t)from - (uint64_t)to - 1) / (0 - (uint64_t)step) + 1;
    }
    const Place place = expr_place(call, evaluator->origin);
    return list_value(list_of_range(evaluator->program, place, from, step, count), certainty);
}

const Expr *native_parse_file(Parser *p, const Function *function) {
    (void)function;
    const Token *word = p->token - 1;
    native_state(p)->has_lists = true;
    const SourceFile *file =
        expect(p, '(') && native_has_no_parameter(p) ? parse_file_name(p) : NULL;
    expect(p, ')');
    const Place place = place_since(p, word);
    return file ? expr_value(p->program, place,
                             list_value(list_of_bytes(p->program, place, file->bytes), VALUE_FINAL))
                : expr_new(p->program, EXPR_ERROR, place);
}
