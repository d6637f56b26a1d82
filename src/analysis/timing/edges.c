/* Where a path may go from a basic block, and what each way costs. */
#include "analysis/known.h"
#include "analysis/timing/paths.h"

BasicBlock *basic_block_at(Paths *paths, const TimedBlock *within, NodeId first) {
    BasicBlock **slot = within ? &paths->in_timed_block[first] : &paths->in_routines[first];
    if (*slot && (*slot)->within == within && (*slot)->cpu == paths->cpu) {
        return *slot;
    }
    if (!*slot || !within) { /* only an earlier timed block's are of no more use */
        *slot = ARENA_NEW(&paths->program->arena, BasicBlock);
    }
    **slot = (BasicBlock){.within = within, .cpu = paths->cpu, .first = first, .last = first};
    return *slot;
}

static Obstacle obstacle_at(NodeId dead_end) {
    static const Obstacle obstacles[FIRST_NODE] = {
        [DEAD_END_COMPUTED] = OBSTACLE_COMPUTED,
        [DEAD_END_NO_CODE] = OBSTACLE_NO_TARGET,
        [DEAD_END_BANKS] = OBSTACLE_BANKS,
        [DEAD_END_RUNS_OFF] = OBSTACLE_RUNS_OFF,
        [DEAD_END_INLINE_DATA] = OBSTACLE_INLINE_DATA,
    };
    return obstacles[dead_end];
}

static Edge *add_edge(BasicBlock *block, EdgeKind kind, Range cycles) {
    Edge *edge = &block->edges[block->edge_count++];
    *edge = (Edge){.from = block, .cycles = cycles, .kind = kind};
    return edge;
}

static Obstacle lead_to(Paths *paths, Edge *edge, const TimedBlock *within, NodeId id) {
    if (!is_node(id)) {
        return obstacle_at(id);
    }
    edge->to = basic_block_at(paths, within, id);
    return OBSTACLE_NONE;
}

static Obstacle connect_jump(Paths *paths, BasicBlock *block, Range cycles, NodeId to) {
    Edge *edge = add_edge(block, EDGE_TAKEN, cycles);
    if (block->within && jump_ends_path(paths, block->within, block->last, to)) {
        return OBSTACLE_NONE;
    }
    return lead_to(paths, edge, block->within, to);
}

/* What a prefix adds to the instruction that it runs into. */
static Range cycles_of_prefix(const Paths *paths, const Node *node) {
    const bool applies = (node->form->row.traits & TRIAS_PREFIX) &&
                         (flow_node(paths->graph, node->next)->flags & NODE_PREFIXED);
    const int64_t cycles = applies ? node->block->instructions->cpu->prefix_cycles : 0;
    return (Range){cycles, cycles};
}

static Obstacle connect_next(Paths *paths, BasicBlock *block, Range cycles) {
    const Node *node = flow_node(paths->graph, block->last);
    Edge *edge = add_edge(block, EDGE_NEXT, cycles);
    if (block->within && running_on_ends_path(paths, block->within, block->last)) {
        return OBSTACLE_NONE;
    }
    edge->cycles = range_sum(cycles, cycles_of_prefix(paths, node));
    return lead_to(paths, edge, block->within, node->next);
}

/* In code that never runs, both ways count. */
static Obstacle connect_branch(Paths *paths, BasicBlock *block, Range cycles, int64_t taken) {
    const bool may_be_taken = way_is_possible(paths->graph, block->last, true);
    const bool may_go_on = way_is_possible(paths->graph, block->last, false);
    Obstacle obstacle = OBSTACLE_NONE;
    if (may_be_taken || !may_go_on) {
        obstacle = connect_jump(paths, block, range_sum(cycles, (Range){taken, taken}),
                                flow_node(paths->graph, block->last)->target);
    }
    return !obstacle && (may_go_on || !may_be_taken) ? connect_next(paths, block, cycles)
                                                     : obstacle;
}

static Obstacle connect_last(Paths *paths, BasicBlock *block, Range cycles, int64_t taken) {
    const Node *node = flow_node(paths->graph, block->last);
    Obstacle obstacle = OBSTACLE_NONE;
    switch (node->kind) {
    case NODE_RETURN:
        block->traits.has_interrupt_return = node_pushes(paths->graph, node) != 0;
        add_edge(block, EDGE_NEXT, cycles);
        return OBSTACLE_NONE;
    case NODE_HALT:
        return OBSTACLE_HALT;
    case NODE_JUMP:
        return connect_jump(paths, block, cycles, node->target);
    case NODE_BRANCH:
        return connect_branch(paths, block, cycles, taken);
    case NODE_CHOICE:
        obstacle = connect_jump(paths, block, cycles, node->target);
        return obstacle ? obstacle : connect_jump(paths, block, cycles, node->next);
    case NODE_CALL:
        obstacle = lead_to(paths, add_edge(block, EDGE_CALL, cycles), NULL, node->target);
        return obstacle ? obstacle : connect_next(paths, block, cycles);
    default:
        return connect_next(paths, block, cycles);
    }
}

static StackChange stack_change(const FlowGraph *graph, const Node *node) {
    if (node_sets_stack(node)) {
        return (StackChange){{-ENDLESS, ENDLESS}, -ENDLESS};
    }
    const int pushes = node_stack_change(graph, node);
    return (StackChange){{pushes, pushes}, smaller(pushes, 0)};
}

static bool block_goes_on(const Paths *paths, const BasicBlock *block, const Node *node) {
    return node->kind == NODE_PLAIN && is_node(node->next) &&
           !(flow_node(paths->graph, node->next)->flags & NODE_LEADER) &&
           !(block->within && running_on_ends_path(paths, block->within, block->last));
}

static Obstacle connect_instructions(Paths *paths, BasicBlock *block) {
    Range sum = {0, 0};
    for (;;) {
        const Node *node = flow_node(paths->graph, block->last);
        const Assumption *assumption = paths->assumptions ? paths->assumptions[block->last] : NULL;
        if (assumption) {
            block->last = assumption->last;
            block->traits.is_assumed = true;
            return connect_next(paths, block, range_sum(sum, assumption->cycles));
        }
        if (!node->form) {
            return node->kind == NODE_CHOICE ? connect_last(paths, block, sum, 0)
                                             : OBSTACLE_NO_INSTRUCTION;
        }
        if (!paths->is_for_listing) {
            spend_work(paths->program->log, node_place(paths->graph, node), 8);
        }
        const Cycles cycles = node_cycles(paths, block->last);
        sum = range_sum(sum, (Range){cycles.least, cycles.most + cycles.may_cross_page});
        block->stack = stack_sequence(block->stack, stack_change(paths->graph, node));
        if (!block_goes_on(paths, block, node)) {
            return connect_last(paths, block, sum, cycles.taken);
        }
        sum = range_sum(sum, cycles_of_prefix(paths, node));
        block->last = node->next;
    }
}

void basic_block_connect(Paths *paths, BasicBlock *block) {
    const InstructionSet *own = flow_node(paths->graph, block->first)->block->instructions;
    const bool can_run = cpu_family(own->cpu) == cpu_family(paths->cpu->cpu);
    block->obstacle = (uint8_t)(can_run ? connect_instructions(paths, block) : OBSTACLE_OTHER_CPU);
    block->culprit = block->last;
}
