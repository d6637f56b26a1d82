/* Values that reading depends on, and so cannot be left for the core to fill in. */
#include "dialects/pceas/expressions/expressions.h"

static void report_no_value(Parser *p, const Expr *expr, Value value) {
    const PceasSymbol *last = pceas_of(p)->now.mentions.last;
    if (value.certainty == VALUE_UNKNOWN && last && last->kind == ENTRY_UNDEFINED &&
        pceas_of(p)->pass == PASS_FIRST) {
        report_line_error(p, expr_place(expr, p->origin), "undefined",
                          "'%s' must be defined before this line", last->symbol->name->text);
    } else {
        evaluate_number_or_report(p->program, expr, p->origin);
        abandon_line(p);
    }
}

bool pceas_evaluate(Parser *p, const Expr *expr, Forward forward, int32_t *value) {
    Pceas *state = pceas_of(p);
    if (p->failed) {
        return false;
    }
    const Value result = evaluate_number(p->program, expr);
    if (value_known(result)) {
        *value = (int32_t)result.number;
        return true;
    }
    if (forward == FORWARD_NEXT_PASS && result.certainty == VALUE_UNKNOWN &&
        state->pass == PASS_FIRST && !state->now.options.refuses_forward_values) {
        state->needs_extra_pass = true;
    } else {
        report_no_value(p, expr, result);
    }
    return false;
}

bool pceas_parse_value(Parser *p, Forward forward, int32_t *value) {
    const bool assumes_zero = forward == FORWARD_IS_ZERO && pceas_of(p)->pass != PASS_LAST;
    const Expr *expr = assumes_zero ? pceas_parse_assuming_zero(p) : pceas_parse_expression(p);
    return pceas_evaluate(p, expr, forward, value);
}

bool pceas_parse_in_range(Parser *p, Forward forward, const char *what, Range range,
                          int32_t *value) {
    const Token *first = p->token;
    int32_t number = 0;
    if (!pceas_parse_value(p, forward, &number)) {
        return false;
    }
    if (number >= range.least && number <= range.most) {
        *value = number;
        return true;
    }
    if (!pceas_of(p)->now.mentions.has_assumed) {
        report_line_error(p, place_since(p, first), "range", "%s must be %d to %d here, not %d",
                          what, (int)range.least, (int)range.most, number);
    }
    return false;
}
