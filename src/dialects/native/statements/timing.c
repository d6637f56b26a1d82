/* The directives that ask for, and help, a proof of timing. */
#include "analysis/timing/timing.h"
#include "analysis/flow.h"
#include "dialects/native/statements/statements.h"
#include "program/references.h"
#include "program/sections.h"
#include "support/order.h"
#include "syntax/expression.h"

typedef struct TimedRange {
    TimedBlock *timed;
    uint32_t first_item;
} TimedRange;

static void directive_cycles(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *least = at_end(p) ? NULL : parse_expression(p);
    const Expr *most = accept(p, ',') ? parse_expression(p) : least;
    TimedRange *range = ARENA_NEW(&p->program->arena, TimedRange);
    range->first_item = p->program->items.count;
    range->timed = timed_block_begin(
        p->program, place_through(p->command, place_since(p, p->token - 1)), least, most);
    block_open(p, ".cycles", ".endcycles", range);
}

static void directive_end_cycles(Parser *p, const Directive *directive) {
    const OpenBlock *block = block_close(p, ".cycles", directive->name);
    if (block) {
        const TimedRange *range = block->data;
        timed_block_end(p->program, range->timed, p->command);
        section_keep_in_page(p->program, range->first_item, false);
    }
}

static bool at_total(const Parser *p) {
    return token_is_word(p->token, "total") && p->token[1].kind == '=';
}

static void directive_iterations(Parser *p, const Directive *directive) {
    (void)directive;
    Range count = {1, 1};
    int64_t total = 0;
    /* A loop that is entered at its test may not run at all. */
    const bool may_be_zero = !at_end(p) && p->token[1].kind == ',';
    bool is_known =
        parse_number_now(p, "the number of iterations", !may_be_zero, INT32_MAX, &count.least);
    const int64_t least = is_known ? larger(count.least, 1) : 1;
    count.most = least;
    bool has_more = accept(p, ',');
    if (has_more && !at_total(p)) {
        is_known &= parse_number_now(p, "the most iterations", least, INT32_MAX, &count.most);
        has_more = accept(p, ',');
    }
    if (has_more && !at_total(p)) {
        report_expected(p, "'total='");
        return;
    }
    if (has_more) {
        p->token += 2;
        is_known &= parse_number_now(p, "the total of iterations", least, INT32_MAX, &total);
        count.most = smaller(count.most, total);
    }
    if (is_known) {
        timing_add_loop(p->program, p->command, count, total);
    }
}

static void directive_takes(Parser *p, const Directive *directive) {
    (void)directive;
    Range cycles = {0, 0};
    bool is_known = parse_number_now(p, "the number of cycles", 0, INT32_MAX, &cycles.least);
    cycles.most = cycles.least;
    if (accept(p, ',')) {
        is_known &= parse_number_now(p, "the most cycles", is_known ? cycles.least : 0, INT32_MAX,
                                     &cycles.most);
    }
    if (is_known) {
        timing_assume(p->program, p->command, cycles);
    }
}

static void directive_targets(Parser *p, const Directive *directive) {
    (void)directive;
    Program *program = p->program;
    const uint32_t first_reference = program->references.all.count;
    references_require(program);
    program_add_mark(program, p->command);
    do {
        flow_add_targets(program, p->command, parse_expression(p));
    } while (accept(p, ','));
    references_take_as_targets(program, first_reference);
}

static void directive_same_page(Parser *p, const Directive *directive) {
    uint32_t *first_item = ARENA_NEW(&p->program->arena, uint32_t);
    *first_item = p->program->items.count;
    block_open(p, directive->name, ".endsamepage", first_item);
}

static void directive_end_same_page(Parser *p, const Directive *directive) {
    const OpenBlock *block = block_close(p, ".samepage", directive->name);
    if (block) {
        timing_require_one_page(p->program, *(const uint32_t *)block->data, block->place);
        section_keep_in_page(p->program, *(const uint32_t *)block->data, true);
    }
}

const Directive native_timing_directives[] = {
    {".cycles", directive_cycles, 0, 0},
    {".endcycles", directive_end_cycles, 0, 0},
    {".iterations", directive_iterations, 0, 0},
    {".takes", directive_takes, 0, 0},
    {".targets", directive_targets, 0, 0},
    {".samepage", directive_same_page, 0, 0},
    {".endsamepage", directive_end_same_page, 0, 0},
    {0},
};
