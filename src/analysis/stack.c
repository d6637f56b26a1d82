/* Sums up the stack's use backwards, from the returns.
 *
 * In a loop or a recursion the sums are repeated until they stand. If they keep growing, one pass
 * is kept, which is the depth of a path that goes round no more than once. */
#include "analysis/stack.h"

#include "analysis/known.h"
#include "support/order.h"

enum {
    MOST_PASSES = 12,
    LONGEST_LOOK_BACK = 4,
    MOST_BYTES = INT16_MAX / 2,
    INHERITED = STACK_MAY_GO_DEEPER | STACK_UNMASKS,
};

static int16_t clamped(int64_t bytes) {
    return (int16_t)smaller(larger(bytes, -MOST_BYTES), MOST_BYTES);
}

bool routine_comes_back(StackUse routine) {
    if (routine.floor < 0 || (routine.traits & STACK_IS_INSPECTED)) {
        return false;
    }
    return routine.traits & STACK_ANY_RETURN ? routine.least_left == 0 && routine.most_left == 0
                                             : routine.traits & STACK_MAY_GO_DEEPER;
}

/* The known values are asked only where the flag may just have come from a constant. */
static bool is_always_taken(FlowGraph *graph, NodeId id) {
    const Locations flag = node_effect(graph, flow_node(graph, id))->reads & LOCATION_FLAGS;
    for (NodeId at = id - 1; id - at <= LONGEST_LOOK_BACK && node_runs_straight_on(graph, at);
         at--) {
        const OpcodeEffect *effect = node_effect(graph, flow_node(graph, at));
        if (effect->writes & flag) {
            const bool is_constant = effect->operation == TRIAS_SET ||
                                     effect->operation == TRIAS_CLEAR ||
                                     (effect->operation != TRIAS_COMPARE &&
                                      effect->source.location == LOCATION_IMMEDIATE);
            return is_constant && !way_is_possible(graph, id, false);
        }
    }
    return false;
}

NodeId sure_next(const Stacks *stacks, NodeId id) {
    const Node *node = flow_node(stacks->search.graph, id);
    const uint8_t flags = flow_node(stacks->search.graph, node->next)->flags;
    if (node->kind == NODE_CALL && !routine_comes_back(stacks->uses[node->target])) {
        return NO_NODE;
    }
    if (node->kind == NODE_BRANCH && is_always_taken(stacks->search.graph, id)) {
        return NO_NODE;
    }
    const bool may_never_go_on = node->kind == NODE_BRANCH || node->kind == NODE_CALL;
    return may_never_go_on && (flags & (NODE_ENTRY | NODE_IN_DATA)) ? NO_NODE : node->next;
}

static void add_depth(StackUse *use, StackUse rest, int pushes) {
    use->deepest = clamped(larger(use->deepest, pushes + rest.deepest));
    use->deepest_fresh = clamped(larger(use->deepest_fresh, rest.deepest_fresh));
    use->traits |= rest.traits & INHERITED;
}

static void add_returns(StackUse *use, StackUse rest, int pushes) {
    if (rest.traits & STACK_ANY_RETURN) {
        const bool is_first = !(use->traits & STACK_ANY_RETURN);
        use->least_left =
            clamped(smaller(is_first ? MOST_BYTES : use->least_left, pushes + rest.least_left));
        use->most_left =
            clamped(larger(is_first ? -MOST_BYTES : use->most_left, pushes + rest.most_left));
    }
    use->floor = clamped(smaller(use->floor, pushes + rest.floor));
    use->traits |= rest.traits;
}

/* The constant that a node loads the stack pointer with, or -1. */
static int64_t new_top(FlowGraph *graph, NodeId id) {
    const Node *node = flow_node(graph, id);
    const Known *known = known_before(graph, id);
    const Width width = node->block->instructions->last_address < MEMORY_SIZE ? WIDTH_8 : WIDTH_16;
    uint16_t top = 0;
    return known && known_value(known, node_effect(graph, node)->source.location, width, &top) ? top
                                                                                               : -1;
}

/* A routine that moves the stack and returns all the same has only borrowed the pointer. */
static StackUse use_of_new_stack(Stacks *stacks, NodeId id) {
    const StackUse rest = stacks->uses[flow_node(stacks->search.graph, id)->next];
    const bool is_borrowed = rest.traits & (STACK_ANY_RETURN | STACK_IS_BORROWED);
    const int64_t top = is_borrowed ? -1 : new_top(stacks->search.graph, id);
    StackUse use = {.traits = STACK_IS_INSPECTED | (is_borrowed ? STACK_IS_BORROWED : 0)};
    add_depth(&use, rest, 0);
    if (top < 0) {
        use.traits |= STACK_MAY_GO_DEEPER;
        return use;
    }
    stacks->top = larger(stacks->top, top);
    return (StackUse){.deepest_fresh = clamped(larger(use.deepest, use.deepest_fresh)),
                      .traits = use.traits};
}

static uint16_t own_traits(const FlowGraph *graph, const Node *node) {
    const OpcodeEffect *effect = node_effect(graph, node);
    if (node->kind == NODE_RETURN && node->target == NO_NODE) {
        return node_pushes(graph, node) ? STACK_RETURNS_FROM_INTERRUPT : STACK_RETURNS;
    }
    if (effect->operation == TRIAS_CLEAR && effect->target.location == FLAG_INTERRUPT) {
        return STACK_UNMASKS;
    }
    const bool is_inspected = effect->is_described && (effect->reads & LOCATION_STACK_POINTER);
    return is_inspected ? STACK_IS_INSPECTED : 0;
}

static StackUse use_of_node(Stacks *stacks, NodeId id) {
    const FlowGraph *graph = stacks->search.graph;
    const Node *node = flow_node(graph, id);
    if (node->form && node_sets_stack(node)) {
        return use_of_new_stack(stacks, id);
    }
    StackUse use = {.traits = node->form ? own_traits(graph, node) : 0};
    const int pushes = node->form ? node_stack_change(graph, node) : 0;
    const NodeId next = sure_next(stacks, id);
    if (node->kind == NODE_CALL) {
        add_depth(&use, stacks->uses[node->target],
                  node_address_bytes(node) + node_pushes(graph, node));
    } else if (node->target != NO_NODE) {
        add_depth(&use, stacks->uses[node->target], pushes);
        add_returns(&use, stacks->uses[node->target], pushes);
    }
    if (node->kind == NODE_INVALID || (pushes && node_width(graph, node) == WIDTH_UNKNOWN)) {
        add_depth(&use, stacks->uses[node->next], pushes > 0 ? 2 : 0);
        use.traits |= STACK_MAY_GO_DEEPER | STACK_IS_INSPECTED;
        return use;
    }
    const bool is_data =
        !is_node(node->next) || (flow_node(graph, node->next)->flags & NODE_IN_DATA);
    if (next != NO_NODE || !is_data || node->kind == NODE_CALL) {
        add_depth(&use, stacks->uses[node->next], pushes);
    }
    add_returns(&use, stacks->uses[next], pushes);
    return use;
}

static bool sum_members(Stacks *stacks, NodeSpan members) {
    bool has_changed = false;
    for (const NodeId *id = members.first; id != members.end; id++) {
        const StackUse use = use_of_node(stacks, *id);
        has_changed |= memcmp(&use, &stacks->uses[*id], sizeof use) != 0;
        stacks->uses[*id] = use;
    }
    return has_changed;
}

static void sum_component(void *context, NodeSpan members, bool is_cycle) {
    Stacks *stacks = context;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        if (!sum_members(stacks, members) || !is_cycle) {
            return;
        }
    }
    uint16_t traits = STACK_MAY_GO_DEEPER;
    for (const NodeId *id = members.first; id != members.end; id++) {
        traits |= stacks->uses[*id].traits & INHERITED;
        stacks->uses[*id] = (StackUse){0};
    }
    sum_members(stacks, members);
    for (const NodeId *id = members.first; id != members.end; id++) {
        stacks->uses[*id].traits = traits | STACK_IS_INSPECTED;
    }
}

void stacks_init(Stacks *stacks, FlowGraph *graph) {
    *stacks = (Stacks){.search = {.graph = graph, .visit = sum_component, .context = stacks},
                       .uses = FLOW_ARRAY(graph, StackUse),
                       .top = -1};
    for (NodeId dead_end = NO_NODE + 1; dead_end < FIRST_NODE; dead_end++) {
        stacks->uses[dead_end].traits = STACK_MAY_GO_DEEPER;
    }
}

StackUse stack_use(Stacks *stacks, NodeId id) {
    visit_components(&stacks->search, id);
    return stacks->uses[id];
}
