/* `optimize dp`, which lets a label count as one byte wide. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/rom/rom.h"
#include "syntax/directives.h"
#include "syntax/expression.h"

typedef struct DirectTest {
    const Expr *label;
    DirectPages pages;
    int64_t base;
} DirectTest;

/* A label that is still to come counts as wide until a later reading knows better. */
static Value evaluate_is_direct(Evaluator *evaluator, const Expr *call) {
    const DirectTest *test = call->data;
    const Value value = evaluate_part(&(Evaluator){.program = evaluator->program}, test->label);
    if (!value_known(value)) {
        return value_of(false, VALUE_ESTIMATE);
    }
    const int64_t bank = value.number / BANK_SIZE;
    const bool mirrors_ram = bank == 0x7E || (test->pages == DIRECT_ALWAYS && !(bank & 0x40));
    return value_of(mirrors_ram && (value.number & 0xFF00) == test->base, value.certainty);
}

bool asar_is_direct(Parser *p, const Expr *label) {
    const Asar *asar = asar_of(p);
    if (asar->direct_pages == DIRECT_NONE || !asar->measures_labels) {
        return false;
    }
    DirectTest *test = ARENA_NEW(&p->program->arena, DirectTest);
    *test = (DirectTest){label, asar->direct_pages, asar->direct_base};
    const Place place = expr_place(label, p->origin);
    return number_now(p, expr_builtin(p->program, place, evaluate_is_direct, test)).number != 0;
}

static void directive_optimize(Parser *p, const Directive *directive) {
    static const char *const subjects[] = {"dp", "address", NULL};
    static const char *const levels[] = {"none", "ram", "always", NULL};
    if (expect_choice(p, subjects, "what to optimize") != 0) {
        directive_ignored(p, directive); /* it chooses between 65816 forms */
        return;
    }
    const int level = expect_choice(p, levels, "a setting");
    asar_of(p)->direct_pages = level < 0 ? DIRECT_NONE : (DirectPages)level;
}

static void directive_dpbase(Parser *p, const Directive *directive) {
    (void)directive;
    const int64_t base = asar_parse_address(p, "the direct page", UINT16_MAX);
    if (base % 0x100 != 0) {
        report_line_error(p, p->command, "range", "the direct page starts at a multiple of $100");
    }
    asar_of(p)->direct_base = base;
}

const Directive asar_direct_page_directives[] = {
    {"optimize", directive_optimize, 0, 0},
    {"dpbase", directive_dpbase, 0, 0},
    {"bank", directive_ignored, 0, 0},
    {0},
};
