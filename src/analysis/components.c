/* Tarjan's search for strongly connected components, without recursion. */
#include "analysis/components.h"

#define VISITED UINT32_MAX

static void enter(ComponentSearch *search, NodeId id) {
    search->ranks[id] = ++search->last_rank;
    *VECTOR_PUSH(search->graph->program->memory, search->frames) =
        (ComponentFrame){.id = id, .rank = search->last_rank};
}

/* A node that reaches none before itself is the first of a component, and finishes last. */
static void leave(ComponentSearch *search, ComponentFrame frame) {
    NodeList *waiting = &search->waiting;
    *VECTOR_PUSH(search->graph->program->memory, *waiting) = frame.id;
    if (search->ranks[frame.id] < frame.rank) {
        return;
    }
    const NodeId *end = waiting->at + waiting->count;
    while (waiting->count > 0 && search->ranks[VECTOR_LAST(*waiting)] >= frame.rank) {
        search->ranks[waiting->at[--waiting->count]] = VISITED;
    }
    const NodeSpan members = {waiting->at + waiting->count, end};
    search->visit(search->context, members,
                  end - members.first > 1 ||
                      flow_node(search->graph, frame.id)->target == frame.id);
}

void visit_components(ComponentSearch *search, NodeId start) {
    if (!search->ranks) {
        search->ranks = FLOW_ARRAY(search->graph, uint32_t);
        for (NodeId id = NO_NODE; id < FIRST_NODE; id++) {
            search->ranks[id] = VISITED;
        }
    }
    if (search->ranks[start] == 0) {
        enter(search, start);
    }
    while (search->frames.count > 0) {
        ComponentFrame *frame = &VECTOR_LAST(search->frames);
        const Node *node = flow_node(search->graph, frame->id);
        const NodeId to = frame->ways_done == 0 ? node->target : node->next;
        if (search->ranks[to] == 0) {
            enter(search, to);
            continue;
        }
        if (search->ranks[to] < search->ranks[frame->id]) {
            search->ranks[frame->id] = search->ranks[to];
        }
        if (++frame->ways_done == 2) {
            search->frames.count--;
            leave(search, *frame);
        }
    }
}
