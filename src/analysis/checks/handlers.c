/* Interrupt handlers that change a register before they have saved it.
 *
 * A register counts as saved once it has been copied anywhere. That matters only for a register
 * that the interrupted program uses, which is none if it just waits in a loop of one jump. */
#include "analysis/checks/flow_checks.h"

enum {
    REGISTERS = LOCATION_A | LOCATION_X | LOCATION_Y,
};

/* Of the code from a node on, with what it calls. Each is a set of REGISTERS. */
typedef struct RegisterUse {
    uint8_t spoilt; /* written on some path before it is copied */
    uint8_t copied;
    uint8_t read;
    uint8_t read_for_ever; /* in a loop without a way out */
} RegisterUse;

typedef struct RegisterSearch {
    ComponentSearch search;
    const Stacks *stacks;
    RegisterUse *uses; /* by node */
    bool *is_member;   /* of the component in hand */
} RegisterSearch;

static uint8_t copied_by(const OpcodeEffect *effect) {
    const bool copies = effect->operation == TRIAS_COPY || effect->operation == TRIAS_SAVE ||
                        effect->operation == TRIAS_SWAP;
    const Locations swapped = effect->operation == TRIAS_SWAP ? effect->target.location : 0;
    return copies ? (effect->source.location | swapped) & REGISTERS : 0;
}

static uint8_t spoilt_by(const FlowGraph *graph, const Node *node) {
    const OpcodeEffect *effect = node->form ? node_effect(graph, node) : NULL;
    return effect && effect->is_described ? effect->writes & REGISTERS & ~copied_by(effect) : 0;
}

static RegisterUse use_of_node(const RegisterSearch *registers, NodeId id) {
    const FlowGraph *graph = registers->search.graph;
    const Node *node = flow_node(graph, id);
    const RegisterUse target = registers->uses[node->target];
    const NodeId sure = sure_next(registers->stacks, id);
    const RegisterUse next = registers->uses[node->next];
    const OpcodeEffect *effect = node->form ? node_effect(graph, node) : &(const OpcodeEffect){0};
    const uint8_t saved = copied_by(effect) | (node->kind == NODE_CALL ? target.copied : 0);
    const uint8_t later = registers->uses[sure].spoilt & ~saved;
    return (RegisterUse){.spoilt = spoilt_by(graph, node) | target.spoilt | later,
                         .copied = copied_by(effect) | target.copied | next.copied,
                         .read = (effect->reads & REGISTERS) | target.read | next.read,
                         .read_for_ever = target.read_for_ever | next.read_for_ever};
}

static bool has_way_out(const RegisterSearch *registers, NodeSpan members) {
    for (const NodeId *id = members.first; id != members.end; id++) {
        const Node *node = flow_node(registers->search.graph, *id);
        const NodeId ways[] = {node_jump_target(node), node->next};
        for (size_t i = 0; i < COUNT_OF(ways); i++) {
            if (is_node(ways[i]) && !registers->is_member[ways[i]]) {
                return true;
            }
        }
    }
    return false;
}

static void sum_component(void *context, NodeSpan members, bool is_cycle) {
    RegisterSearch *registers = context;
    for (int pass = 0; pass < (is_cycle ? 3 : 1); pass++) {
        for (const NodeId *id = members.first; id != members.end; id++) {
            registers->uses[*id] = use_of_node(registers, *id);
        }
    }
    if (!is_cycle) {
        return;
    }
    uint8_t read = 0;
    for (const NodeId *id = members.first; id != members.end; id++) {
        registers->is_member[*id] = true;
        read |= registers->uses[*id].read;
    }
    const bool is_endless = !has_way_out(registers, members);
    for (const NodeId *id = members.first; id != members.end; id++) {
        registers->is_member[*id] = false;
        registers->uses[*id].read_for_ever |= is_endless ? read : 0;
    }
}

/* The first instruction that spoils the register on some path from `id`. */
static NodeId find_spoiler(const RegisterSearch *registers, NodeId id, Locations location) {
    FlowGraph *graph = registers->search.graph;
    bool *is_seen = FLOW_ARRAY(graph, bool);
    NodeList open = {0};
    *VECTOR_PUSH(graph->program->memory, open) = id;
    while (open.count > 0) {
        id = open.at[--open.count];
        if (is_seen[id] || !(registers->uses[id].spoilt & location)) {
            continue;
        }
        is_seen[id] = true;
        if (spoilt_by(graph, flow_node(graph, id)) & location) {
            break;
        }
        *VECTOR_PUSH(graph->program->memory, open) = sure_next(registers->stacks, id);
        *VECTOR_PUSH(graph->program->memory, open) = flow_node(graph, id)->target;
    }
    return id;
}

static void check_handler(RegisterSearch *registers, const EntryPoint *entry, uint8_t in_use) {
    FlowGraph *graph = registers->search.graph;
    Log *log = graph->program->log;
    visit_components(&registers->search, entry->node);
    for (Locations location = LOCATION_A; location <= LOCATION_Y; location <<= 1) {
        if (!(registers->uses[entry->node].spoilt & in_use & location)) {
            continue;
        }
        const Node *spoiler = flow_node(graph, find_spoiler(registers, entry->node, location));
        const char *name = location_name(location);
        Message *message = report_warning(log, node_place(graph, spoiler), "unsaved-register",
                                          "the %s handler changes '%s' here, and has not saved it",
                                          entry->vector->name, name);
        add_note(log, message, node_place(graph, flow_node(graph, entry->node)),
                 "the handler starts here");
        add_help(log, message, "push '%s' at the handler's start, and pull it before its return",
                 name);
    }
}

void check_saved_registers(Stacks *stacks, const EntryPoints *entries) {
    FlowGraph *graph = stacks->search.graph;
    if (entry_is_handler(graph->program, entries->at)) {
        return;
    }
    RegisterSearch registers = {
        .search = {.graph = graph, .visit = sum_component, .context = &registers},
        .stacks = stacks,
        .uses = FLOW_ARRAY(graph, RegisterUse),
        .is_member = FLOW_ARRAY(graph, bool)};
    for (NodeId dead_end = NO_NODE + 1; dead_end < FIRST_NODE; dead_end++) {
        registers.uses[dead_end].copied = REGISTERS;
    }
    visit_components(&registers.search, entries->at[0].node);
    const uint8_t in_use = registers.uses[entries->at[0].node].read_for_ever;
    for (const EntryPoint *entry = entries->at + 1; entry < entries->at + entries->count; entry++) {
        if (entry->is_enabled &&
            (stacks->uses[entry->node].traits & STACK_RETURNS_FROM_INTERRUPT)) {
            check_handler(&registers, entry, in_use);
        }
    }
}
