/* Finds what is known at a node when it is first asked for.
 *
 * That rests only on the nodes from which it can be reached without passing an entry, so those are
 * collected through the predecessors, and then facts flow forward among them until none changes.
 * A node is collected once, and can only lose bits, so all questions together take linear time. */
#include "analysis/components.h"
#include "analysis/known.h"

typedef enum Progress {
    IS_COLLECTED = 1 << 0,
    IS_QUEUED = 1 << 1,
    IS_ROOT = 1 << 2, /* nothing is known there */
    HAS_ROOT = 1 << 3,
} Progress;

typedef struct KnownValues {
    Known **before;    /* by node; NULL until it is reached */
    uint8_t *progress; /* by node */
    NodeList collected;
    NodeList queue;
    Locations *changes; /* by node */
    ComponentSearch search;
    uint8_t stored[MEMORY_SIZE / 8];
    bool sets_decimal_mode;
} KnownValues;

static void survey_node(FlowGraph *graph, const Node *node) {
    KnownValues *values = graph->known;
    const OpcodeEffect *effect = node_effect(graph, node);
    const unsigned field = effect->target.field;
    if (field != NO_FIELD && effect_writes_field(effect, field) && !effect->target.index) {
        const uint16_t address = (uint16_t)node_field(graph, node, field);
        values->stored[address / 8] |= (uint8_t)(1 << address % 8);
    }
    if (effect->operation == TRIAS_SET && (effect->target.location & FLAG_DECIMAL)) {
        const bool has_mask = effect->source.location == LOCATION_IMMEDIATE;
        const int64_t mask = has_mask ? node_field(graph, node, effect->source.field) : 0xFF;
        for (unsigned bit = 0; bit < 8; bit++) {
            values->sets_decimal_mode |=
                (mask >> bit & 1) &&
                status_flag(node->block->instructions->cpu, bit) == FLAG_DECIMAL;
        }
    }
}

static KnownValues *values_of(FlowGraph *graph) {
    if (graph->known) {
        return graph->known;
    }
    Program *program = graph->program;
    KnownValues *values = graph->known = ARENA_NEW(&program->arena, KnownValues);
    values->progress = FLOW_ARRAY(graph, uint8_t);
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        const Node *node = flow_node(graph, id);
        if (node->form && !(node->flags & NODE_IN_DATA)) {
            survey_node(graph, node);
        }
    }
    return values;
}

bool address_is_stored_to(FlowGraph *graph, int64_t address) {
    const uint16_t low = (uint16_t)address;
    return values_of(graph)->stored[low / 8] >> low % 8 & 1;
}

bool program_sets_decimal_mode(FlowGraph *graph) {
    return values_of(graph)->sets_decimal_mode;
}

static void sum_changes(void *context, NodeSpan members, bool is_cycle) {
    (void)is_cycle;
    FlowGraph *graph = context;
    Locations *changes = graph->known->changes;
    Locations all = 0;
    for (const NodeId *id = members.first; id != members.end; id++) {
        const Node *node = flow_node(graph, *id);
        all |= node->form ? node_effect(graph, node)->writes : 0;
        all |=
            node->kind == NODE_INVALID ? LOCATION_ANY : changes[node->target] | changes[node->next];
    }
    for (const NodeId *id = members.first; id != members.end; id++) {
        changes[*id] = all;
    }
}

Locations routine_changes(FlowGraph *graph, NodeId id) {
    KnownValues *values = values_of(graph);
    if (!values->changes) {
        values->changes = FLOW_ARRAY(graph, Locations);
        values->search = (ComponentSearch){.graph = graph, .visit = sum_changes, .context = graph};
        for (NodeId dead_end = NO_NODE + 1; dead_end < FIRST_NODE; dead_end++) {
            values->changes[dead_end] = LOCATION_ANY;
        }
    }
    visit_components(&values->search, id);
    return values->changes[id];
}

/* Marks all that can be reached from a node without a call. */
static void spread(FlowGraph *graph, NodeId start) {
    KnownValues *values = graph->known;
    *VECTOR_PUSH(graph->program->memory, values->queue) = start;
    while (values->queue.count > 0) {
        NodeId id = values->queue.at[--values->queue.count];
        for (; is_node(id) && !(values->progress[id] & HAS_ROOT); id = flow_node(graph, id)->next) {
            values->progress[id] |= HAS_ROOT;
            if (is_node(node_jump_target(flow_node(graph, id)))) {
                *VECTOR_PUSH(graph->program->memory, values->queue) = flow_node(graph, id)->target;
            }
        }
    }
}

/* Besides the entries, the first node of any code that they do not lead to. */
static void find_roots(FlowGraph *graph) {
    KnownValues *values = graph->known;
    values->before = FLOW_ARRAY(graph, Known *);
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        if (flow_node(graph, id)->flags & NODE_ENTRY) {
            values->progress[id] |= IS_ROOT;
            spread(graph, id);
        }
    }
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        if (!(values->progress[id] & HAS_ROOT)) {
            values->progress[id] |= IS_ROOT;
            spread(graph, id);
        }
    }
}

static void enqueue(FlowGraph *graph, NodeId id) {
    KnownValues *values = graph->known;
    if (!(values->progress[id] & IS_QUEUED)) {
        values->progress[id] |= IS_QUEUED;
        *VECTOR_PUSH(graph->program->memory, values->queue) = id;
    }
}

static void arrive(FlowGraph *graph, NodeId id, const Known *known) {
    KnownValues *values = graph->known;
    if (!values->before[id]) {
        values->before[id] = ARENA_NEW(&graph->program->arena, Known);
        *values->before[id] = *known;
        enqueue(graph, id);
    } else if (known_merge(values->before[id], known)) {
        enqueue(graph, id);
    }
}

/* Queues the nodes that the facts come from: entries, and those solved earlier. */
static void collect(FlowGraph *graph, NodeId wanted) {
    KnownValues *values = graph->known;
    NodeList *list = &values->collected;
    values->progress[wanted] |= IS_COLLECTED;
    *VECTOR_PUSH(graph->program->memory, *list) = wanted;
    while (list->count > 0) {
        const NodeId id = list->at[--list->count];
        if (values->progress[id] & IS_ROOT) {
            arrive(graph, id, &(Known){0});
            continue;
        }
        const NodeSpan sources = flow_predecessors(graph, id);
        for (const NodeId *source = sources.first; source != sources.end; source++) {
            if (values->before[*source]) {
                enqueue(graph, *source);
            } else if (!(values->progress[*source] & IS_COLLECTED)) {
                values->progress[*source] |= IS_COLLECTED;
                *VECTOR_PUSH(graph->program->memory, *list) = *source;
            }
        }
    }
}

static void pass_on(FlowGraph *graph, NodeId id, bool to_target) {
    const Node *node = flow_node(graph, id);
    const NodeId to = to_target ? node_jump_target(node) : node->next;
    if (is_node(to) && (graph->known->progress[to] & IS_COLLECTED)) {
        Known known = *graph->known->before[id];
        if (known_step(graph, id, to_target, &known)) {
            arrive(graph, to, &known);
        }
    }
}

const Known *known_before(FlowGraph *graph, NodeId id) {
    KnownValues *values = values_of(graph);
    if (!values->before) {
        find_roots(graph);
    }
    if (!(values->progress[id] & IS_COLLECTED)) {
        collect(graph, id);
    }
    while (values->queue.count > 0) {
        const NodeId changed = values->queue.at[--values->queue.count];
        values->progress[changed] &= (uint8_t)~IS_QUEUED;
        pass_on(graph, changed, true);
        pass_on(graph, changed, false);
    }
    return values->before[id];
}

bool way_is_possible(FlowGraph *graph, NodeId id, bool to_target) {
    const Known *before = known_before(graph, id);
    if (!before) {
        return false;
    }
    Known known = *before;
    return known_step(graph, id, to_target, &known);
}
