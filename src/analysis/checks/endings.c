/* Code that runs on into data, or off the end of what the program has. */
#include "analysis/checks/flow_checks.h"
#include "analysis/known.h"

static bool has_label(const Program *program, const Block *block, const Item *item) {
    while (item > &program->items.at[block->first] && item[-1].size == 0) {
        if ((--item)->kind == ITEM_LABEL) {
            return true;
        }
    }
    return false;
}

/* Bytes may stand for instructions: to skip the next one, or for an opcode without a name. Then
 * they have no label, unless code jumps or stores there. */
static bool data_is_code(FlowGraph *graph, NodeId id) {
    const Node *node = flow_node(graph, id);
    if (address_is_stored_to(graph, node->address)) {
        return true;
    }
    const Item *item = &graph->program->items.at[node->item];
    const NodeSpan sources = flow_predecessors(graph, id);
    if (sources.end - sources.first == 1 && has_label(graph->program, node->block, item)) {
        return false;
    }
    const bool is_padding =
        item_is_gap(item) && (!node->form || node->kind != NODE_PLAIN || node->form->size > 1);
    return !is_padding;
}

/* A loop that counts down or compares is left sooner or later; any other branch may never be. */
static bool branch_falls_through(FlowGraph *graph, NodeId id) {
    const Node *branch = flow_node(graph, id);
    if (!is_node(branch->target) || branch->target > id || !node_runs_straight_on(graph, id - 1)) {
        return false;
    }
    const TriasOperation test = node_effect(graph, flow_node(graph, id - 1))->operation;
    if ((test != TRIAS_DECREMENT && test != TRIAS_COMPARE) ||
        !(node_effect(graph, branch)->reads &
          (FLAG_ZERO | FLAG_NEGATIVE | (test == TRIAS_COMPARE ? FLAG_CARRY : 0)))) {
        return false;
    }
    NodeId at = branch->target;
    while (at < id && flow_node(graph, at)->kind != NODE_BRANCH &&
           flow_node(graph, at)->next == at + 1) {
        at++;
    }
    spend_work(graph->program->log, node_place(graph, branch), at - branch->target);
    return at == id && way_is_possible(graph, id, false);
}

static bool surely_goes_on(Stacks *stacks, NodeId id) {
    FlowGraph *graph = stacks->search.graph;
    const Node *node = flow_node(graph, id);
    if (node->kind == NODE_CALL) {
        const StackUse use = stack_use(stacks, node->target);
        return routine_comes_back(use) && !(use.traits & STACK_MAY_GO_DEEPER) &&
               !(node->form->row.traits & TRIAS_COMPUTED);
    }
    return node->kind == NODE_PLAIN ||
           (node->kind == NODE_BRANCH && branch_falls_through(graph, id));
}

/* What the source has after an instruction in its block, if that is data. */
static const Item *data_after(const Program *program, const Node *node) {
    for (uint32_t i = node->item + 1; i < node->block->end; i++) {
        if (program->items.at[i].size > 0) {
            return &program->items.at[i];
        }
    }
    return NULL;
}

static void report_ending(FlowGraph *graph, const Node *node) {
    Log *log = graph->program->log;
    const Node *next = flow_node(graph, node->next);
    const Item *data = is_node(node->next) ? &graph->program->items.at[next->item]
                                           : data_after(graph->program, node);
    Message *message = report_warning(log, node_place(graph, node), "runs-into-data",
                                      data ? "after this the CPU runs on into data"
                                           : "after this the CPU runs off the end of the code");
    if (data) {
        add_note(log, message, item_place(data), "the data starts here");
    }
    add_help(log, message, "end the code with a return or a jump");
}

/* Bytes that are written straight after it, even if they run elsewhere, are no end. */
static bool has_nothing_after(const FlowGraph *graph, NodeId id) {
    const Node *node = flow_node(graph, id);
    const int64_t offset = code_offset(node->block, node->address) + node->form->size;
    return (node->block->segment->section || !is_node(flow_node_at_offset(graph, offset))) &&
           node->block->address == node->block->load;
}

/* A piece of code that nothing leads to may be a patch, or be copied into other code. */
static bool is_run(const Stacks *stacks, NodeId id) {
    return stacks->search.ranks && stacks->search.ranks[id] != 0;
}

static bool ends_badly(FlowGraph *graph, NodeId id) {
    const Node *node = flow_node(graph, id);
    if (node->next == DEAD_END_INLINE_DATA) {
        const Item *data = data_after(graph->program, node);
        return data && has_label(graph->program, node->block, data);
    }
    if (node->next == DEAD_END_RUNS_OFF) {
        return has_nothing_after(graph, id);
    }
    return (flow_node(graph, node->next)->flags & NODE_IN_DATA) && !data_is_code(graph, node->next);
}

void check_endings(Stacks *stacks) {
    FlowGraph *graph = stacks->search.graph;
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        const uint8_t flags = flow_node(graph, id)->flags;
        if (!(flags & NODE_IN_DATA) && (flags & (NODE_CALLED | NODE_PROCEDURE))) {
            stack_use(stacks, id);
        }
    }
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        const Node *node = flow_node(graph, id);
        if (!(node->flags & NODE_IN_DATA) && node->form && is_run(stacks, id) &&
            ends_badly(graph, id) && surely_goes_on(stacks, id) && known_before(graph, id)) {
            report_ending(graph, node);
        }
    }
}
