/* The directives that ask for, and help, a proof of timing. */
#include "analysis/timing/timing.h"
#include "dialects/native/native.h"
#include "syntax/expression.h"

static void directive_cycles(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *least = at_end(p) ? NULL : parse_expression(p);
    const Expr *most = accept(p, ',') ? parse_expression(p) : least;
    block_open(p, ".cycles", ".endcycles",
               timed_block_begin(p->program,
                                 place_through(p->command, place_since(p, p->token - 1)), least,
                                 most));
}

static void directive_end_cycles(Parser *p, const Directive *directive) {
    const OpenBlock *block = block_close(p, ".cycles", directive->name);
    if (block) {
        timed_block_end(p->program, block->data, p->command);
    }
}

static void directive_iterations(Parser *p, const Directive *directive) {
    (void)directive;
    Range count = {1, 1};
    bool is_known = parse_number_now(p, "the number of iterations", 1, INT32_MAX, &count.least);
    count.most = count.least;
    if (accept(p, ',')) {
        is_known &= parse_number_now(p, "the most iterations", is_known ? count.least : 1,
                                     INT32_MAX, &count.most);
    }
    if (is_known) {
        timing_add_loop(p->program, p->command, count);
    }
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
    }
}

const Directive native_timing_directives[] = {
    {".cycles", directive_cycles, 0, 0},
    {".endcycles", directive_end_cycles, 0, 0},
    {".iterations", directive_iterations, 0, 0},
    {".samepage", directive_same_page, 0, 0},
    {".endsamepage", directive_end_same_page, 0, 0},
    {0},
};
