/* Making values fit their bytes as Asar does, which is mostly by cutting them. Each function gives
 * an expression for the core, and warns where bits that matter are lost. */
#include "dialects/asar/assemble/assemble.h"

#include <inttypes.h>

#include "dialects/asar/expressions/expressions.h"
#include "link/cuts.h"

static uint64_t magnitude(int64_t value) {
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

/* The cut's data is NULL, or a label: no cut does harm if that one is split. */
static void warn_of_cut(Log *log, Place place, const Cut *cut, int64_t value, int64_t kept) {
    const Symbol *label = cut->data;
    if (label && label->dialect_flags & SYMBOL_IS_SPLIT) {
        return;
    }
    const char *sign = value < 0 ? "-" : "";
    if (log->origins.at[place.origin].kind == ORIGIN_MACRO) { /* one text serves all its calls */
        Message *message = report_warning(log, place, "truncated",
                                          "this does not fit, and is cut to %d bits", cut->bits);
        add_help(log, message, "the value is %s$%" PRIX64, sign, magnitude(value));
        return;
    }
    report_warning(log, place, "truncated",
                   "%s$%" PRIX64 " does not fit, and is cut to $%02" PRIX64, sign, magnitude(value),
                   (uint64_t)kept & (((uint64_t)1 << cut->bits) - 1));
}

static void warn_of_branch(Log *log, Place place, const Cut *cut, int64_t value, int64_t kept) {
    (void)cut;
    report_warning(log, place, "branch-wrap",
                   "the target %s$%04" PRIX64 " is out of reach, so this branch goes to $%04X",
                   value < 0 ? "-" : "", magnitude(value), (unsigned)(kept & 0xFFFF));
}

static void warn_of_distance(Log *log, Place place, const Cut *cut, int64_t value, int64_t kept) {
    (void)cut;
    report_warning(log, place, "branch-wrap",
                   "a number here is the distance and not the target, so %s$%" PRIX64
                   " is cut to %+" PRId64,
                   value < 0 ? "-" : "", magnitude(value), kept);
}

/* The page is the same in any bank. */
static void warn_of_page(Log *log, Place place, const Cut *cut, int64_t value, int64_t kept) {
    if ((value & 0xFF00) != cut->harmless[0].least) {
        warn_of_cut(log, place, cut, value, kept);
    }
}

/* Where it is not cut, the core refuses a value that is out of range, as Asar does. */
static const Expr *unchanged(Parser *p, Formula formula) {
    const Expr *tree = formula.calculation.tree;
    return tree->kind == EXPR_NUMBER || tree->kind == EXPR_SYMBOL
               ? tree
               : real_as_integer(p->program, formula.calculation);
}

static const Expr *apply_cut(Parser *p, Formula formula, Cut cut) {
    cut.value = unchanged(p, formula);
    if (formula.terms.has_label && cut.harmless[0].least < 0) {
        /* A negative constant reads back from its label as 24 bits. */
        cut.harmless[1] = (Range){cut.harmless[0].least + ASAR_LAST_ADDRESS + 1, ASAR_LAST_ADDRESS};
    }
    return expr_cut(p->program, cut);
}

/* NULL unless the value is a number, or a label that is defined. */
static const int64_t *final_number(const Expr *value, Terms terms) {
    if (value->kind == EXPR_SYMBOL && !terms.later) {
        return &value->symbol->value.number;
    }
    return value->kind == EXPR_NUMBER ? &value->number : NULL;
}

static int64_t mask_of(uint32_t size) {
    return (INT64_C(1) << 8 * size) - 1;
}

static Value evaluate_cut_label(Evaluator *evaluator, const Expr *cut) {
    const Expr label = {EXPR_SYMBOL, .span = cut->span, .position = cut->position,
                        .symbol = (Symbol *)cut->data};
    const Value value = evaluate_part(evaluator, &label);
    return value_of(value.number & mask_of(cut->op), value.certainty);
}

/* A game has tens of thousands of these, so the cut takes the place of the label's node. */
static const Expr *cut_label(Expr *label, uint32_t size) {
    *label = (Expr){EXPR_BUILTIN,
                    (uint8_t)size,
                    label->span,
                    label->position,
                    .builtin = evaluate_cut_label,
                    .data = label->symbol};
    return label;
}

/* It may change the formula's tree. */
static const Expr *cut_in_silence(Parser *p, Formula formula, uint32_t size) {
    const Expr *value = unchanged(p, formula);
    const Place place = expr_place(value, p->origin);
    const int64_t mask = mask_of(size);
    const int64_t *number = final_number(value, formula.terms);
    if (!number && value->kind == EXPR_SYMBOL) {
        return cut_label((Expr *)value, size);
    }
    if (!number) {
        return expr_binary(p->program, OP_BIT_AND, value, expr_number(p->program, place, mask));
    }
    return *number == (*number & mask) && value->kind == EXPR_NUMBER
               ? value
               : expr_number(p->program, place, *number & mask);
}

/* The negative half allows for masks such as ~$80. */
static Cut cut_for_size(uint32_t size) {
    const int64_t count = INT64_C(1) << (8 * size);
    return (Cut){
        .bits = (uint8_t)(8 * size), .harmless = {{-count, count - 1}}, .warn = warn_of_cut};
}

/* Asar has no operator for the low byte or word of an address, so cutting is how it is taken.
 * A low byte is suspect only if nothing takes the high one. In SNES code any number may be an
 * address of 24 bits, and bits are shifted into place with no mask for those that fall off. */
const Expr *asar_fit_data(Parser *p, Formula formula, uint32_t size) {
    Cut cut = cut_for_size(size);
    cut.data = formula.terms.address;
    if (asar_is_for_spc700(p) ? cut.data && size > 1 : size > 1 || formula.works_on_bits) {
        return cut_in_silence(p, formula, size);
    }
    return apply_cut(p, formula, cut);
}

/* An operand of one byte is not a target but the distance itself. */
static const Expr *fit_branch(Parser *p, Formula formula, int64_t next) {
    const Place place = expr_place(formula.calculation.tree, p->origin);
    const Range reach = {next + INT8_MIN, next + INT8_MAX};
    if (formula.terms.has_label && formula.terms.width != 1) {
        return unchanged(p, formula);
    }
    if (formula.terms.has_label) {
        report_warning(p->log, place, "branch-wrap",
                       "'optimize dp' makes this label a byte, which is taken as the distance "
                       "to branch and not as the target");
        return expr_binary(p->program, OP_ADD, unchanged(p, formula),
                           expr_number(p->program, place, next));
    }
    if (formula.terms.width != 1) {
        const Cut target = {
            .start = reach.least, .bits = 8, .harmless = {reach, reach}, .warn = warn_of_branch};
        return apply_cut(p, formula, target);
    }
    Cut distance = cut_for_size(1);
    distance.start = INT8_MIN;
    return expr_binary(p->program, OP_ADD, apply_cut(p, formula, distance),
                       expr_number(p->program, place, next));
}

static const Expr *fit_direct(Parser *p, Formula formula, bool is_forced) {
    Cut cut = cut_for_size(1);
    if (is_forced || (formula.terms.has_label && formula.terms.width == 1)) {
        cut.harmless[0].most = 0x1FF; /* the other direct page */
    }
    return apply_cut(p, formula, cut);
}

const Expr *asar_fit_operand(Parser *p, Formula formula, const Form *form, Field field,
                             bool is_forced) {
    const bool names_bit = memchr(form->fields, FIELD_BIT, form->field_count) != NULL;
    switch (field) {
    case FIELD_IMMEDIATE:
        return is_forced ? cut_in_silence(p, formula, 1) : asar_fit_data(p, formula, 1);
    case FIELD_ABSOLUTE:
        return asar_fit_data(p, formula, 2);
    case FIELD_DIRECT:
        return names_bit ? unchanged(p, formula) : fit_direct(p, formula, is_forced);
    case FIELD_RELATIVE:
        return names_bit ? unchanged(p, formula)
                         : fit_branch(p, formula, program_address(p->program) + form->size);
    case FIELD_UPPER_PAGE:
        return apply_cut(p, formula,
                         (Cut){.start = 0xFF00,
                               .bits = 8,
                               .harmless = {{0xFF00, 0xFFFF}, {0, 0xFF}},
                               .warn = warn_of_cut});
    default:
        return unchanged(p, formula);
    }
}

/* A plain number is not a target but the distance itself, however it is written. */
static const Expr *fit_distance(Parser *p, Formula formula, const Form *form) {
    if (formula.terms.has_label) {
        return unchanged(p, formula);
    }
    const Place place = expr_place(formula.calculation.tree, p->origin);
    Cut distance = cut_for_size(form->size - 1U);
    distance.start = distance.harmless[0].least / 2;
    distance.warn = warn_of_distance;
    return expr_binary(p->program, OP_ADD, apply_cut(p, formula, distance),
                       expr_number(p->program, place, program_address(p->program) + form->size));
}

/* `optimize dp` looks at a label alone, and what is added to it may leave the page. */
static const Expr *fit_to_direct_page(Parser *p, Formula formula) {
    const int64_t page = asar_of(p)->direct_base;
    return apply_cut(p, formula,
                     (Cut){.bits = 8, .harmless = {{page, page + 0xFF}}, .warn = warn_of_page});
}

const Expr *asar_fit_65816_operand(Parser *p, Formula formula, const Form *form, bool is_forced) {
    const Field field = form->fields[0];
    const uint32_t size = form->size - 1U;
    if (field_is_relative(field)) {
        return fit_distance(p, formula, form);
    }
    if (is_forced || (formula.terms.has_label ? field != FIELD_DIRECT : field == FIELD_WORD)) {
        return cut_in_silence(p, formula, size);
    }
    return formula.terms.has_label ? fit_to_direct_page(p, formula)
                                   : apply_cut(p, formula, cut_for_size(size));
}

const Expr *asar_fit_bank(Parser *p, Formula formula, bool is_part_of_word) {
    formula.calculation.tree = /* the other bank may share it */
        arena_copy(&p->program->arena, formula.calculation.tree, sizeof(Expr));
    return is_part_of_word ? cut_in_silence(p, formula, 1) : apply_cut(p, formula, cut_for_size(1));
}
