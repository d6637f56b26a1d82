/* What the source asks of its timing, and the checks of it in the last pass. */
#include "analysis/timing/paths.h"
#include "program/references.h"
#include "support/order.h"

#include <inttypes.h>

Timing *timing_of(Program *program) {
    if (!program->timing) {
        program->timing = ARENA_NEW(&program->arena, Timing);
    }
    return program->timing;
}

/* Layout decides which items have a size, so this cannot be known while reading. */
static void find_annotated_items(Program *program) {
    uint32_t item = 0;
    for (uint32_t i = 0; i < program->timing->loops.count; i++) {
        LoopBound *loop = &program->timing->loops.at[i];
        item = item > loop->item ? item : loop->item;
        while (item + 1 < program->items.count && program->items.at[item].size == 0) {
            item++;
        }
        loop->item = item;
    }
}

static bool goes_back(const FlowGraph *graph, const Node *node) {
    return (node->kind == NODE_BRANCH || node->kind == NODE_JUMP) &&
           !(node->form->row.traits & (TRIAS_COMPUTED | TRIAS_RETURN)) &&
           !(node->flags & NODE_IN_DATA) &&
           form_target(node->form, node_bytes(graph, node), node->address) <= node->address;
}

/* Where the call or the wait that ends with `last` begins, or NO_NODE if it is neither. */
static NodeId start_of_wait(const FlowGraph *graph, NodeId last) {
    const Node *node = flow_node(graph, last);
    if (node->kind == NODE_CALL || node->kind == NODE_HALT) {
        return last;
    }
    if (node->kind != NODE_BRANCH || !goes_back(graph, node) || !is_node(node->target)) {
        return NO_NODE;
    }
    NodeId id = node->target;
    while (id < last && node_jump_target(flow_node(graph, id)) == NO_NODE &&
           flow_node(graph, id)->next == id + 1) {
        id++;
    }
    spend_work(graph->program->log, node_place(graph, node), id - node->target);
    return id == last ? node->target : NO_NODE;
}

static void find_assumed_nodes(Paths *paths) {
    FlowGraph *graph = paths->graph;
    const Timing *timing = paths->program->timing;
    paths->assumptions = timing->assumptions.count ? FLOW_ARRAY(graph, const Assumption *) : NULL;
    for (uint32_t i = 0; i < timing->assumptions.count; i++) {
        Assumption *assumption = &timing->assumptions.at[i];
        if (!block_may_hold_code(program_block_of(paths->program, assumption->mark))) {
            continue;
        }
        NodeId last = flow_node_at_item(graph, assumption->mark);
        for (; node_runs_straight_on(graph, last); last++) {
            spend_work(paths->program->log, assumption->place, 1);
        }
        const NodeId first = start_of_wait(graph, last);
        if (first != NO_NODE && !paths->assumptions[first]) {
            paths->assumptions[first] = assumption;
            assumption->last = last;
        }
    }
}

Paths *paths_of(Program *program) {
    Timing *timing = timing_of(program);
    if (!timing->paths) {
        FlowGraph *graph = flow_graph(program);
        timing->paths = ARENA_NEW(&program->arena, Paths);
        *timing->paths = (Paths){.program = program,
                                 .graph = graph,
                                 .in_routines = FLOW_ARRAY(graph, BasicBlock *),
                                 .in_timed_block = FLOW_ARRAY(graph, BasicBlock *)};
        find_annotated_items(program);
        find_assumed_nodes(timing->paths);
    }
    return timing->paths;
}

const LoopBound *stated_bound(const Paths *paths, NodeId id) {
    const Timing *timing = paths->program->timing;
    const Node *node = flow_node(paths->graph, id);
    uint32_t i = 0;
    BISECT(i, timing->loops.count, timing->loops.at[i].item < node->item);
    const bool is_found = i < timing->loops.count && timing->loops.at[i].item == node->item;
    return is_found && goes_back(paths->graph, node) ? &timing->loops.at[i] : NULL;
}

static bool evaluate_budget(Program *program, const TimedBlock *block, Range *budget) {
    *budget = (Range){0, ENDLESS};
    if (!block->least) {
        return true;
    }
    const uint32_t origin = block->place.origin;
    const Value least = evaluate_number_or_report(program, block->least, origin);
    const Value most = block->most == block->least
                           ? least
                           : evaluate_number_or_report(program, block->most, origin);
    if (!value_known(least) || !value_known(most)) {
        return false;
    }
    if (least.number < 0 || least.number > most.number) {
        report_error(program->log, block->place, "range",
                     "no block can take from %" PRId64 " to %" PRId64 " cycles", least.number,
                     most.number);
        return false;
    }
    *budget = (Range){least.number, most.number};
    return true;
}

static bool is_empty(const Program *program, const TimedBlock *block) {
    uint32_t item = block->first;
    while (item < block->end && program->items.at[item].size == 0) {
        item++;
    }
    spend_work(program->log, block->place, item - block->first);
    return item == block->end;
}

/* Sets block->cycles and returns where its paths start, or reports why not and returns NULL. */
static const BasicBlock *measure(Paths *paths, TimedBlock *block) {
    Program *program = paths->program;
    const NodeId first = flow_node_at_item(paths->graph, block->first);
    const Node *node = flow_node(paths->graph, first);
    if (!is_node(first) || node->item < block->first || node->item >= block->end) {
        report_error(program->log, block->place, "timing",
                     "cannot count the cycles: no code is stored where this block starts");
        return NULL;
    }
    paths->cpu = node->block->instructions;
    paths->extent = (BlockExtent){.start = first};
    BasicBlock *start = basic_block_at(paths, block, first);
    paths_explore(paths, start);
    if (obstacle_as_start(start)) {
        report_unbounded(paths, block, start);
        return NULL;
    }
    const Range prefix = prefix_cycles(program, node->block, node->item, node->form);
    block->count =
        (CycleCount){range_sum(start->sums->cycles, prefix), start->sums->traits.is_assumed};
    return start;
}

static void check_cycles(Program *program, Place place, const void *data) {
    (void)place;
    TimedBlock *block = *(TimedBlock *const *)data;
    Range budget;
    if (program_block_of(program, block->first)->is_dropped ||
        !evaluate_budget(program, block, &budget) || !flow_is_reliable(program)) {
        return;
    }
    const BasicBlock *start = NULL;
    if (!is_empty(program, block)) {
        start = measure(paths_of(program), block);
        if (!start) {
            return;
        }
    }
    if (block->count.cycles.least < budget.least || block->count.cycles.most > budget.most) {
        report_missed_budget(paths_of(program), block, start, budget);
    } else if (start) {
        report_hidden_time(paths_of(program), block, start, budget);
    }
}

TimedBlock *timed_block_begin(Program *program, Place place, const Expr *least, const Expr *most) {
    Timing *timing = timing_of(program);
    TimedBlock *block = ARENA_NEW(&program->arena, TimedBlock);
    *block = (TimedBlock){
        .place = place, .first = program_add_mark(program, place), .least = least, .most = most};
    *VECTOR_PUSH(program->memory, timing->blocks) = block;
    flow_add_start(program, block->first);
    references_require(program);
    return block;
}

void timed_block_end(Program *program, TimedBlock *block, Place place) {
    block->end = program_add_mark(program, place);
    program_add_check(program, block->place, check_cycles,
                      arena_copy(&program->arena, &block, sizeof block));
}

static bool can_check(const Program *program, uint32_t item) {
    return !program_block_of(program, item)->is_dropped && flow_is_reliable(program);
}

static void check_loop(Program *program, Place place, const void *data) {
    const LoopBound *loop = &program->timing->loops.at[*(const uint32_t *)data];
    if (!can_check(program, loop->item)) {
        return;
    }
    const Paths *paths = paths_of(program);
    NodeId id = flow_node_at_item(paths->graph, loop->item);
    if (is_node(id) &&
        flow_node(paths->graph, flow_node(paths->graph, id)->next)->item == loop->item) {
        id = flow_node(paths->graph, id)->next; /* the jump of a long branch */
    }
    const LoopBound *bound = stated_bound(paths, id);
    if (!bound) {
        report_error(program->log, place, "timing",
                     "this must stand just before the branch or jump that goes back to the start "
                     "of the loop");
    } else if (bound != loop) {
        report_error(program->log, place, "timing", "this loop has a bound already");
    }
}

void timing_add_loop(Program *program, Place place, Range iterations, int64_t total) {
    Timing *timing = timing_of(program);
    const uint32_t index = timing->loops.count;
    *VECTOR_PUSH(program->memory, timing->loops) =
        (LoopBound){.place = place,
                    .iterations = iterations,
                    .total = total,
                    .item = program_add_mark(program, place)};
    program_add_check(program, place, check_loop,
                      arena_copy(&program->arena, &index, sizeof index));
}

static void check_assumption(Program *program, Place place, const void *data) {
    const Assumption *assumption = &program->timing->assumptions.at[*(const uint32_t *)data];
    if (can_check(program, assumption->mark) && paths_of(program) && assumption->last == NO_NODE) {
        Message *message =
            report_error(program->log, place, "timing", "no call or wait of its own follows this");
        add_help(program->log, message,
                 "a wait is an instruction that stops the CPU, or a loop with a single branch");
    }
}

void timing_assume(Program *program, Place place, Range cycles) {
    Timing *timing = timing_of(program);
    const uint32_t index = timing->assumptions.count;
    *VECTOR_PUSH(program->memory, timing->assumptions) =
        (Assumption){.place = place, .mark = program_add_mark(program, place), .cycles = cycles};
    program_add_check(program, place, check_assumption,
                      arena_copy(&program->arena, &index, sizeof index));
}
