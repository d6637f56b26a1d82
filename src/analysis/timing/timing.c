/* What the source asks of its timing, and the checks of it in the last pass. */
#include "analysis/timing/paths.h"
#include "program/references.h"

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
    }
    return timing->paths;
}

static bool goes_back(const FlowGraph *graph, const Node *node) {
    return (node->kind == NODE_BRANCH || node->kind == NODE_JUMP) &&
           !(node->form->row.traits & TRIAS_COMPUTED) && !(node->flags & NODE_IN_DATA) &&
           form_target(node->form, node_bytes(graph, node), node->address) <= node->address;
}

const LoopBound *stated_bound(const Paths *paths, NodeId id) {
    const Timing *timing = paths->program->timing;
    const Node *node = flow_node(paths->graph, id);
    uint32_t low = 0;
    uint32_t high = timing->loops.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (timing->loops.at[middle].item < node->item) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const bool is_found = low < timing->loops.count && timing->loops.at[low].item == node->item;
    return is_found && goes_back(paths->graph, node) ? &timing->loops.at[low] : NULL;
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
    BasicBlock *start = basic_block_at(paths, block, first);
    paths_explore(paths, start);
    if (obstacle_as_start(start)) {
        report_unbounded(paths, block, start);
        return NULL;
    }
    block->cycles =
        range_sum(start->sums->cycles, prefix_cycles(program, node->block, node->item, node->form));
    return start;
}

static void check_cycles(Program *program, Place place, const void *data) {
    (void)place;
    TimedBlock *block = *(TimedBlock *const *)data;
    Range budget;
    if (!evaluate_budget(program, block, &budget) || !flow_is_reliable(program)) {
        return;
    }
    const BasicBlock *start = NULL;
    if (!is_empty(program, block)) {
        start = measure(paths_of(program), block);
        if (!start) {
            return;
        }
    }
    if (block->cycles.least < budget.least || block->cycles.most > budget.most) {
        report_missed_budget(paths_of(program), block, start, budget);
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

static void check_loop(Program *program, Place place, const void *data) {
    if (!flow_is_reliable(program)) {
        return;
    }
    const Paths *paths = paths_of(program);
    const LoopBound *loop = &program->timing->loops.at[*(const uint32_t *)data];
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

void timing_add_loop(Program *program, Place place, Range iterations) {
    Timing *timing = timing_of(program);
    const uint32_t index = timing->loops.count;
    *VECTOR_PUSH(program->memory, timing->loops) = (LoopBound){
        .place = place, .iterations = iterations, .item = program_add_mark(program, place)};
    program_add_check(program, place, check_loop,
                      arena_copy(&program->arena, &index, sizeof index));
}
