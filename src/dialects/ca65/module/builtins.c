/* The operations of ca65 and ld65 that the core has no operator for. */
#include "dialects/ca65/module/module.h"

static Value extreme(Evaluator *evaluator, const Expr *call, bool wants_greater) {
    const Value a = evaluate_number_part(evaluator, expr_argument(call, 0));
    const Value b = evaluate_number_part(evaluator, expr_argument(call, 1));
    const Certainty certainty = least_certain(a.certainty, b.certainty);
    const int64_t number = (a.number > b.number) == wants_greater ? a.number : b.number;
    return value_of(certainty <= VALUE_ESTIMATE ? number : 0, certainty);
}

Value ca65_minimum(Evaluator *evaluator, const Expr *call) {
    return extreme(evaluator, call, false);
}

Value ca65_maximum(Evaluator *evaluator, const Expr *call) {
    return extreme(evaluator, call, true);
}

Value ca65_evaluate_sized(Evaluator *evaluator, const Expr *call) {
    return evaluate_number_part(evaluator, expr_argument(call, 0));
}

const Expr *ca65_sized(Parser *p, const Expr *expr, AddressSize size) {
    Program *program = p->program;
    const Place place = expr_place(expr, p->origin);
    const Expr *rest = expr_list(program, expr_number(program, place, size), NULL);
    return expr_builtin(program, place, ca65_evaluate_sized, expr_list(program, expr, rest));
}

Value ca65_low_32_bits(Evaluator *evaluator, const Expr *call) {
    Value value = evaluate_number_part(evaluator, call->data);
    value.number &= UINT32_MAX;
    return value;
}

Value ca65_swapped_bytes(Evaluator *evaluator, const Expr *call) {
    Value word = evaluate_number_part(evaluator, call->data);
    if (evaluator->reporting && (word.number < 0 || word.number > UINT16_MAX)) {
        report_warning(evaluator->program->log, expr_place(call, evaluator->origin), "truncated",
                       "%lld does not fit in a word, and is cut to its low 16 bits",
                       (long long)word.number);
    }
    const uint16_t bits = (uint16_t)word.number;
    return value_of((uint16_t)(bits << 8 | bits >> 8),
                    least_certain(word.certainty, VALUE_ESTIMATE));
}

Value ca65_near_address(Evaluator *evaluator, const Expr *call) {
    Value value = evaluate_number_part(evaluator, call->data);
    value.number &= UINT16_MAX;
    /* No surer than this, so that the operand is still there when its module closes. */
    value.certainty = least_certain(value.certainty, VALUE_ESTIMATE);
    return value;
}

static Value signed_value(Evaluator *evaluator, const Expr *call, int64_t most) {
    Value value = evaluate_number_part(evaluator, call->data);
    if (value_known(value) && (value.number > most || value.number < -most - 1)) {
        return report_failure(evaluator, call, "range",
                              "the offset %lld is out of range (the range is %lld..%lld)",
                              (long long)value.number, (long long)(-most - 1), (long long)most);
    }
    value.number &= 2 * most + 1;
    return value;
}

Value ca65_signed_byte(Evaluator *evaluator, const Expr *call) {
    return signed_value(evaluator, call, INT8_MAX);
}

Value ca65_signed_word(Evaluator *evaluator, const Expr *call) {
    return signed_value(evaluator, call, INT16_MAX);
}

Value ca65_evaluate_bank(Evaluator *evaluator, const Expr *call) {
    (void)evaluator;
    const BankQuery *query = call->data;
    return query->bank;
}

const Expr *ca65_bank_query(Parser *p, const Expr *address, Place place) {
    BankQuery *query = ARENA_NEW(&p->program->arena, BankQuery);
    *query = (BankQuery){.address = address, .place = place, .bank = value_of(0, VALUE_UNKNOWN)};
    *VECTOR_PUSH(p->program->memory, modules_of(p)->bank_queries) = query;
    return expr_builtin(p->program, place, ca65_evaluate_bank, query);
}
