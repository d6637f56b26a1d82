/* How many bytes a label counts as in an operand, and the directives that bear on that.
 *
 * A label takes two bytes in the assumed bank and three outside it; `optimize` shortens those of
 * RAM and registers. Each block of free space is a bank of its own. A label that is still to come
 * is taken for two bytes, and if that matters and turns out wrong, the source is read again. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/rom/rom.h"
#include "support/order.h"
#include "syntax/expression.h"

enum {
    WORK_RAM_BANK = 0x7E,
    LOW_RAM_SIZE = 0x2000,
    BANK_WITHOUT_RAM = 0x40, /* a bit of the bank */
};

/* What is assumed where an operand stands. */
typedef struct WidthTest {
    const Parser *p;
    NamedLabel label;
    WidthRange range;
    int16_t bank;       /* or BANK_NONE_ASSUMED */
    uint8_t free_block; /* if not 0, it counts in place of `bank` */
    bool sees_ram;      /* the bank shows low RAM and the registers */
    uint8_t direct_pages;
    uint8_t mirrors;
    uint16_t direct_base;
} WidthTest;

unsigned asar_block_of_label(const Parser *p, NamedLabel label) {
    const Asar *asar = asar_of(p);
    const uint32_t index = asar_meant_label(label)->index;
    return index < asar->kept.label_blocks.count ? asar->kept.label_blocks.at[index] : 0;
}

void asar_note_block_of_label(Parser *p, const Symbol *label, uint8_t block) {
    Asar *asar = asar_of(p);
    while (block && asar->kept.label_blocks.count <= label->index) {
        *VECTOR_PUSH(p->program->memory, asar->kept.label_blocks) = 0;
    }
    if (label->index < asar->kept.label_blocks.count) {
        asar->kept.label_blocks.at[label->index] = block;
    }
}

static int width_of_address(const WidthTest *test, int64_t address) {
    const int64_t bank = address / BANK_SIZE;
    const bool is_low = !(bank & BANK_WITHOUT_RAM);
    const bool is_ram = bank == WORK_RAM_BANK;
    if ((address & 0xFF00) == test->direct_base && test->direct_pages != DIRECT_NONE &&
        (is_ram || (is_low && test->direct_pages == DIRECT_ALWAYS))) {
        return 1;
    }
    const bool is_mirrored =
        is_ram ? test->mirrors != MIRRORS_NONE && address % BANK_SIZE < LOW_RAM_SIZE
               : test->mirrors == MIRRORS_ALL && is_low && !(address & HALF_BANK);
    return (is_mirrored && test->sees_ram) || (!test->free_block && bank == test->bank) ? 2 : 3;
}

static int width_of_label(const WidthTest *test) {
    const Symbol *label = asar_meant_label(test->label);
    const unsigned block = asar_block_of_label(test->p, test->label);
    const int width = !asar_has_value(label)      ? 2
                      : !block                    ? width_of_address(test, label->value.number)
                      : block == test->free_block ? 2
                                                  : 3;
    return (int)smaller(larger(width, test->range.least), test->range.most);
}

static Value evaluate_width(Evaluator *evaluator, const Expr *call) {
    (void)evaluator;
    return value_of(width_of_label(call->data), VALUE_ESTIMATE);
}

static WidthTest test_here(const Parser *p, NamedLabel label) {
    const Asar *asar = asar_of(p);
    const uint8_t block = asar_block_of_address(p);
    const int16_t bank = asar->measured.is_jump ? BANK_AUTO : asar->data_bank;
    WidthTest test = {p,
                      label,
                      asar->measured.range,
                      bank,
                      .direct_pages = (uint8_t)asar->direct_pages,
                      .mirrors = (uint8_t)asar->mirrors,
                      .direct_base = (uint16_t)asar->direct_base};
    if (bank == BANK_AUTO) {
        test.bank = (int16_t)(program_address(p->program) / BANK_SIZE);
        test.free_block = block;
    }
    test.sees_ram = test.free_block ? !asar->kept.blocks.at[block - 1].is_data
                                    : test.bank < 0 || !(test.bank & BANK_WITHOUT_RAM);
    return test;
}

void asar_measure_label(Parser *p, NamedLabel label, Place place) {
    Asar *asar = asar_of(p);
    WidthRange range = asar->measured.range;
    if (asar->binding || range.most == 0) {
        return;
    }
    const uint8_t shortest = asar->direct_pages == DIRECT_NONE ? 2 : 1;
    int width = range.most;
    if (range.least < range.most && shortest < range.most) {
        const WidthTest test = test_here(p, label);
        width = width_of_label(&test);
        if (label.inner->kind == SYMBOL_UNDEFINED) {
            const void *kept = arena_copy(&p->program->arena, &test, sizeof test);
            width =
                (int)number_now(p, expr_builtin(p->program, place, evaluate_width, kept)).number;
        }
    }
    asar_widen(p, width);
}

void asar_measure_name(Parser *p, Name *name) {
    Asar *asar = asar_of(p);
    Symbol *label = scope_find(p->program->symbols.root, name);
    if (label && asar_has_value(label)) {
        asar_measure_label(p, (NamedLabel){label, NULL}, p->command);
    } else if (!asar->binding) {
        asar->terms.has_unknown_name = true;
        asar_widen(p, 2);
    }
}

static void directive_optimize(Parser *p, const Directive *directive) {
    static const char *const subjects[] = {"dp", "address", NULL};
    static const char *const pages[] = {"none", "ram", "always", NULL};
    static const char *const mirrors[] = {"default", "ram", "mirrors", NULL};
    (void)directive;
    Asar *asar = asar_of(p);
    if (expect_choice(p, subjects, "what to optimize") == 0) {
        asar->direct_pages = (DirectPages)larger(expect_choice(p, pages, "a setting"), 0);
        asar->has_set_direct_pages = true;
    } else {
        asar->mirrors = (Mirrors)larger(expect_choice(p, mirrors, "a setting"), 0);
        asar->has_set_mirrors = true;
    }
}

static void directive_dpbase(Parser *p, const Directive *directive) {
    (void)directive;
    const int64_t base = asar_parse_address(p, "the direct page", UINT16_MAX);
    if (base % 0x100 != 0) {
        report_line_error(p, p->command, "range", "the direct page starts at a multiple of $100");
    }
    asar_of(p)->direct_base = base;
}

static void directive_bank(Parser *p, const Directive *directive) {
    (void)directive;
    int64_t bank = BANK_AUTO;
    if (accept_word(p, "noassume")) {
        bank = BANK_NONE_ASSUMED;
    } else if (!accept_word(p, "auto")) {
        const Expr *expr = asar_integer(p, asar_parse_formula(p).calculation.tree);
        bank = number_now(p, expr).number;
        if (bank < 0 || bank > UINT8_MAX) {
            report_line_error(p, expr_place(expr, p->origin), "range",
                              "a bank must lie in $0..$FF, but is %lld", (long long)bank);
            return;
        }
    }
    asar_of(p)->data_bank = (int16_t)bank;
}

const Directive asar_width_directives[] = {
    {"optimize", directive_optimize, 0, 0},
    {"dpbase", directive_dpbase, 0, 0},
    {"bank", directive_bank, 0, 0},
    {0},
};
