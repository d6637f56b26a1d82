/* Making values fit their bytes as Asar does, which is mostly by cutting them. Each function gives
 * an expression for the core, and warns where bits that matter are lost. */
#include "dialects/asar/assemble/assemble.h"

#include <inttypes.h>

#include "dialects/asar/expressions/expressions.h"
#include "link/ranges.h"

/* A value is brought into `start` .. `start + count - 1` by adding multiples of `count`. */
typedef struct Fit {
    Calculation calculation;
    int64_t start;
    int64_t count; /* a power of two */
    int64_t shift; /* added first */
    Range harmless;
    Range also_harmless;
    const Symbol *label; /* any cut is harmless if this one is split; may be NULL */
    bool is_branch;
} Fit;

static const Range anything = {INT64_MIN, INT64_MAX};

static bool is_harmless(const Fit *fit, int64_t value) {
    return range_has(fit->harmless, value) || range_has(fit->also_harmless, value) ||
           (fit->label && fit->label->dialect_flags & SYMBOL_IS_SPLIT);
}

static void warn_of_cut(const Evaluator *evaluator, const Expr *call, int64_t value, int64_t kept) {
    const Fit *fit = call->data;
    const Place place = expr_place(call, evaluator->origin);
    const uint64_t magnitude = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    const char *sign = value < 0 ? "-" : "";
    if (fit->is_branch) {
        report_warning(evaluator->program->log, place, "branch-wrap",
                       "the target %s$%04" PRIX64 " is out of reach, so this branch goes to $%04X",
                       sign, magnitude, (unsigned)(kept & 0xFFFF));
    } else {
        report_warning(evaluator->program->log, place, "truncated",
                       "%s$%" PRIX64 " does not fit, and is cut to $%02" PRIX64, sign, magnitude,
                       (uint64_t)value & (uint64_t)(fit->count - 1));
    }
}

static int64_t fitted(const Fit *fit, int64_t value) {
    const uint64_t distance = (uint64_t)value + (uint64_t)fit->shift - (uint64_t)fit->start;
    return fit->start + (int64_t)(distance & (uint64_t)(fit->count - 1));
}

static Value evaluate_fit(Evaluator *evaluator, const Expr *call) {
    const Fit *fit = call->data;
    const Real real = real_evaluate(evaluator, fit->calculation);
    const int64_t value = real_to_integer(real.number);
    if (real.certainty > VALUE_ESTIMATE || is_harmless(fit, value)) {
        return value_of(fitted(fit, value), real.certainty);
    }
    if (evaluator->reporting) {
        warn_of_cut(evaluator, call, value, fitted(fit, value));
    }
    return value_of(fitted(fit, value), VALUE_ESTIMATE); /* so as to be asked in the last pass */
}

static const Expr *apply_fit(Parser *p, Formula formula, Fit fit) {
    const Expr *tree = formula.calculation.tree;
    fit.calculation = formula.calculation;
    if (formula.terms.has_label && fit.harmless.least < 0) {
        /* A negative constant reads back from its label as 24 bits. */
        fit.also_harmless = (Range){fit.harmless.least + ASAR_LAST_ADDRESS + 1, ASAR_LAST_ADDRESS};
    }
    if (tree->kind == EXPR_NUMBER && fitted(&fit, tree->number) == tree->number &&
        is_harmless(&fit, tree->number)) {
        return tree;
    }
    return expr_builtin(p->program, expr_place(tree, p->origin), evaluate_fit,
                        arena_copy(&p->program->arena, &fit, sizeof fit));
}

/* The negative half allows for masks such as ~$80. */
static Fit fit_for_size(uint32_t size) {
    const int64_t count = INT64_C(1) << (8 * size);
    return (Fit){.count = count, .harmless = {-count, count - 1}};
}

/* Asar has no operator for the low byte or word of an address, so cutting is how it is taken.
 * A low byte is suspect only if nothing takes the high one. */
const Expr *asar_fit_data(Parser *p, Formula formula, uint32_t size) {
    Fit fit = fit_for_size(size);
    fit.label = formula.terms.address;
    if (fit.label && size > 1) {
        fit.harmless = anything;
    }
    return apply_fit(p, formula, fit);
}

/* The core refuses these if they are out of range, as Asar does. */
static const Expr *unchanged(Parser *p, Formula formula) {
    const Expr *tree = formula.calculation.tree;
    return tree->kind == EXPR_NUMBER || tree->kind == EXPR_SYMBOL
               ? tree
               : real_as_integer(p->program, formula.calculation);
}

/* An operand of one byte is not a target but the distance itself. */
static const Expr *fit_branch(Parser *p, Formula formula, int64_t next) {
    const Place place = expr_place(formula.calculation.tree, p->origin);
    const Range reach = {next + INT8_MIN, next + INT8_MAX};
    if (formula.terms.has_label && formula.terms.is_wide) {
        return unchanged(p, formula);
    }
    if (formula.terms.has_label) {
        report_warning(p->log, place, "branch-wrap",
                       "'optimize dp' makes this label a byte, which is taken as the distance "
                       "to branch and not as the target");
        return expr_binary(p->program, OP_ADD, unchanged(p, formula),
                           expr_number(p->program, place, next));
    }
    Fit fit = fit_for_size(1);
    fit.start = reach.least;
    if (formula.terms.is_wide) {
        fit.harmless = fit.also_harmless = reach;
        fit.is_branch = true;
    } else {
        fit.shift = next;
    }
    return apply_fit(p, formula, fit);
}

static const Expr *fit_direct(Parser *p, Formula formula, bool is_forced) {
    Fit fit = fit_for_size(1);
    if (is_forced || (formula.terms.has_label && !formula.terms.is_wide)) {
        fit.harmless.most = 0x1FF; /* the other direct page */
    }
    return apply_fit(p, formula, fit);
}

const Expr *asar_fit_operand(Parser *p, Formula formula, const Form *form, Field field,
                             bool is_forced) {
    const bool names_bit = memchr(form->fields, FIELD_BIT, form->field_count) != NULL;
    switch (field) {
    case FIELD_IMMEDIATE:
        return is_forced ? apply_fit(p, formula, (Fit){.count = 0x100, .harmless = anything})
                         : asar_fit_data(p, formula, 1);
    case FIELD_ABSOLUTE:
        return asar_fit_data(p, formula, 2);
    case FIELD_DIRECT:
        return names_bit ? unchanged(p, formula) : fit_direct(p, formula, is_forced);
    case FIELD_RELATIVE:
        return names_bit ? unchanged(p, formula)
                         : fit_branch(p, formula, program_address(p->program) + form->size);
    case FIELD_UPPER_PAGE:
        return apply_fit(p, formula,
                         (Fit){.start = 0xFF00,
                               .count = 0x100,
                               .harmless = {0xFF00, 0xFFFF},
                               .also_harmless = {0, 0xFF}});
    default:
        return unchanged(p, formula);
    }
}
