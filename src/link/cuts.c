#include "link/cuts.h"

#include "link/ranges.h"

static bool is_harmless(const Cut *cut, int64_t value) {
    return range_has(cut->harmless[0], value) || range_has(cut->harmless[1], value);
}

static int64_t kept_of(const Cut *cut, int64_t value) {
    const unsigned bits = value < 0 && cut->negative_bits ? cut->negative_bits : cut->bits;
    const uint64_t distance = (uint64_t)value - (uint64_t)cut->start;
    return cut->start + (int64_t)(distance & (((uint64_t)1 << bits) - 1));
}

static Value evaluate_cut(Evaluator *evaluator, const Expr *call) {
    const Cut *cut = call->data;
    const Value value = evaluate_number_part(evaluator, cut->value);
    if (!value_known(value)) {
        return value;
    }
    const int64_t kept = kept_of(cut, value.number);
    if (is_harmless(cut, value.number)) {
        return value_of(kept, value.certainty);
    }
    if (evaluator->reporting) {
        cut->warn(evaluator->program->log, expr_place(call, evaluator->origin), cut, value.number,
                  kept);
    }
    return value_of(kept, VALUE_ESTIMATE); /* so as to be asked in the last pass */
}

const Expr *expr_cut(Program *program, Cut cut) {
    const Expr *value = cut.value;
    if (value->kind == EXPR_NUMBER && is_harmless(&cut, value->number)) {
        const int64_t kept = kept_of(&cut, value->number);
        return kept == value->number ? value : expr_number(program, expr_place(value, 0), kept);
    }
    return expr_builtin(program, expr_place(value, 0), evaluate_cut,
                        arena_copy(&program->arena, &cut, sizeof cut));
}
