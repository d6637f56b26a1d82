/* Values that ca65 needs at once: conditions, counts, origins and the configuration's numbers. */
#include "dialects/ca65/module/module.h"
#include "syntax/expression.h"

static void report_unknown_symbol(Parser *p, Place place, const Symbol *symbol) {
    const char *name = symbol->name->text;
    const Symbol *outer = ca65_of(p)->phase == LINKING ? NULL : ca65_outer_definition(p, symbol);
    if (!outer) {
        report_line_error(p, place, "undefined",
                          "a constant is needed here, but '%s' is not defined yet", name);
        return;
    }
    Message *message =
        report_line_error(p, place, "undefined",
                          "a constant is needed here, but this scope may yet define '%s'", name);
    Buffer *path = &p->scratch;
    path->size = 0;
    symbol_full_name(outer, "::", path);
    add_help(p->log, message, "write '::%s' for the outer one", path->data);
}

bool ca65_constant(Parser *p, const Expr *expr, int64_t *value) {
    const Folded folded = ca65_fold(p, expr);
    const Place place = expr_place(expr, p->origin);
    *value = folded.value;
    if (is_constant(&folded) || p->failed) {
        return !p->failed;
    }
    if (folded.obstacle && folded.obstacle->kind == EXPR_SYMBOL &&
        symbol_resolve(p->program, folded.obstacle->symbol)->kind != SYMBOL_CONSTANT) {
        report_unknown_symbol(p, place, folded.obstacle->symbol);
    } else if (evaluate(p->program, expr).certainty == VALUE_FAILED) {
        evaluate_number_or_report(p->program, expr, p->origin);
        abandon_line(p);
    } else {
        report_line_error(p, place, "type",
                          "a constant is needed here, but this rests on an address that the linker "
                          "has yet to choose");
    }
    return false;
}

bool ca65_constant_in(Parser *p, const Expr *expr, const char *what, Range range, int64_t *value) {
    if (ca65_constant(p, expr, value) && (*value < range.least || *value > range.most)) {
        report_line_error(p, expr_place(expr, p->origin), "range",
                          "%s is %lld; the range is %lld..%lld", what, (long long)*value,
                          (long long)range.least, (long long)range.most);
    }
    return !p->failed;
}

bool ca65_parse_constant(Parser *p, const char *what, Range range, int64_t *value) {
    return ca65_constant_in(p, parse_expression(p), what, range, value);
}
