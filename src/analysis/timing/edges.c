/* Where a path may go from a basic block, and what each way costs. */
#include "analysis/timing/paths.h"

Cycles node_cycles(const Paths *paths, NodeId id) {
    const FlowGraph *graph = paths->graph;
    const Node *node = flow_node(graph, id);
    return form_cycles(node->block->instructions, node->form, node_bytes(graph, node),
                       node->address, node_cpu_state(graph, node));
}

Range prefix_cycles(const Program *program, const Block *block, uint32_t item, const Form *form) {
    const int64_t cycles = block->instructions->cpu->prefix_cycles;
    if (cycles == 0 || !(form->row.traits & TRIAS_PREFIXABLE)) {
        return (Range){0, 0};
    }
    bool has_label = false; /* so that it may be reached without the prefix */
    while (item > block->first && program->items.at[item - 1].size == 0) {
        has_label |= program->items.at[--item].kind == ITEM_LABEL;
        spend_work(program->log, block->place, 1);
    }
    const Item *before = item > block->first ? &program->items.at[item - 1] : NULL;
    if (before && item_is_instruction(before) &&
        (program->forms.at[before->form]->row.traits & TRIAS_PREFIX)) {
        return (Range){has_label ? 0 : cycles, cycles};
    }
    return (Range){0, 0};
}

Range instruction_cycles(const Program *program, const Block *block, uint32_t item) {
    const Item *instruction = &program->items.at[item];
    const Form *form = program->forms.at[instruction->form];
    const uint8_t *bytes = program->image.bytes + item_offset(block, instruction);
    const Cycles cycles = form_cycles(block->instructions, form, bytes, instruction->address,
                                      item_state(program, instruction));
    const Range prefix = prefix_cycles(program, block, item, form);
    return (Range){cycles.least + prefix.least,
                   cycles.most + cycles.taken + cycles.may_cross_page + prefix.most};
}

BasicBlock *basic_block_at(Paths *paths, const TimedBlock *within, NodeId first) {
    BasicBlock **slot = within ? &paths->in_timed_block[first] : &paths->in_routines[first];
    if (!*slot) {
        *slot = ARENA_NEW(&paths->program->arena, BasicBlock);
    } else if ((*slot)->within == within) {
        return *slot;
    }
    **slot = (BasicBlock){.within = within, .first = first, .last = first};
    return *slot;
}

static bool lies_outside(const Paths *paths, const TimedBlock *within, NodeId id) {
    const uint32_t item = flow_node(paths->graph, id)->item;
    return within && (item < within->first || item >= within->end);
}

static bool runs_out_of(const Paths *paths, const TimedBlock *within, const Node *node) {
    return within &&
           (node->address + node->form->size == paths->program->items.at[within->end].address ||
            (is_node(node->next) && lies_outside(paths, within, node->next)));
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

/* Whether the path through a timed block ends with the branch or jump that `block` ends with. */
static bool jumps_out(const Paths *paths, const BasicBlock *block) {
    const TimedBlock *within = block->within;
    const Node *node = flow_node(paths->graph, block->last);
    if (!is_node(node->target)) {
        const bool is_in_one_bank =
            within->first >= node->block->first && within->end < node->block->end;
        return node->target == DEAD_END_NO_CODE ||
               (node->target == DEAD_END_BANKS && is_in_one_bank);
    }
    const bool is_start = flow_node(paths->graph, node->target)->address ==
                          paths->program->items.at[within->first].address;
    return lies_outside(paths, within, node->target) ||
           (is_start && !stated_bound(paths, block->last));
}

static Obstacle connect_target(Paths *paths, BasicBlock *block, Range cycles) {
    const Node *node = flow_node(paths->graph, block->last);
    if (node->kind == NODE_CALL) {
        return lead_to(paths, add_edge(block, EDGE_CALL, cycles), NULL, node->target);
    }
    Edge *edge = add_edge(block, EDGE_TAKEN, cycles);
    if (block->within && jumps_out(paths, block)) {
        return OBSTACLE_NONE;
    }
    return lead_to(paths, edge, block->within, node->target);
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
    if (runs_out_of(paths, block->within, node)) {
        return OBSTACLE_NONE;
    }
    edge->cycles = range_sum(cycles, cycles_of_prefix(paths, node));
    return lead_to(paths, edge, block->within, node->next);
}

static Obstacle connect_last(Paths *paths, BasicBlock *block, Range cycles, int64_t taken) {
    const NodeKind kind = flow_node(paths->graph, block->last)->kind;
    if (kind == NODE_RETURN) {
        add_edge(block, EDGE_NEXT, cycles);
        return OBSTACLE_NONE;
    }
    if (kind == NODE_HALT) {
        return OBSTACLE_HALT;
    }
    const Obstacle obstacle =
        kind == NODE_PLAIN ? OBSTACLE_NONE
                           : connect_target(paths, block, range_sum(cycles, (Range){taken, taken}));
    return obstacle || kind == NODE_JUMP ? obstacle : connect_next(paths, block, cycles);
}

static StackChange stack_change(const FlowGraph *graph, const Node *node) {
    const uint16_t traits = node->form->row.traits & (TRIAS_PUSH | TRIAS_PULL);
    if (traits == (TRIAS_PUSH | TRIAS_PULL)) {
        return (StackChange){{-ENDLESS, ENDLESS}, -ENDLESS};
    }
    const int pushes = traits ? node_pushes(graph, node) : 0;
    return (StackChange){{pushes, pushes}, smaller(pushes, 0)};
}

static bool block_goes_on(const Paths *paths, const BasicBlock *block, const Node *node) {
    return node->kind == NODE_PLAIN && is_node(node->next) &&
           !(flow_node(paths->graph, node->next)->flags & NODE_LEADER) &&
           !runs_out_of(paths, block->within, node);
}

void basic_block_connect(Paths *paths, BasicBlock *block) {
    Range sum = {0, 0};
    for (;;) {
        const Node *node = flow_node(paths->graph, block->last);
        block->culprit = block->last;
        if (node->kind == NODE_INVALID) {
            block->obstacle = OBSTACLE_NO_INSTRUCTION;
            return;
        }
        if (block->within) {
            spend_work(paths->program->log, block->within->place, 8);
        }
        const Cycles cycles = node_cycles(paths, block->last);
        sum = range_sum(sum, (Range){cycles.least, cycles.most + cycles.may_cross_page});
        block->stack = stack_sequence(block->stack, stack_change(paths->graph, node));
        if (!block_goes_on(paths, block, node)) {
            block->obstacle = (uint8_t)connect_last(paths, block, sum, cycles.taken);
            return;
        }
        sum = range_sum(sum, cycles_of_prefix(paths, node));
        block->last = node->next;
    }
}
