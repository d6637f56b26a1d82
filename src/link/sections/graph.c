#include "link/sections/graph.h"

Digraph digraph_build(Arena *arena, uint32_t node_count, const ArcList *arcs,
                      ArcDirection direction) {
    const bool is_forward = direction & ARCS_FORWARD;
    const bool is_backward = direction & ARCS_BACKWARD;
    Digraph graph = {
        node_count, ARENA_ARRAY(arena, uint32_t, (size_t)node_count + 1),
        ARENA_ARRAY(arena, Arc, (size_t)arcs->count * (is_forward && is_backward ? 2 : 1))};
    for (uint32_t i = 0; i < arcs->count; i++) {
        if (is_forward) {
            graph.starts[arcs->at[i].from]++;
        }
        if (is_backward) {
            graph.starts[arcs->at[i].to]++;
        }
    }
    for (uint32_t node = 0; node < node_count; node++) {
        graph.starts[node + 1] += graph.starts[node];
    }
    for (uint32_t i = arcs->count; i-- > 0;) {
        const Arc arc = arcs->at[i];
        if (is_forward) {
            graph.arcs[--graph.starts[arc.from]] = arc;
        }
        if (is_backward) {
            graph.arcs[--graph.starts[arc.to]] = (Arc){arc.to, arc.from, arc.tag};
        }
    }
    return graph;
}

/* The nodes in the order in which a depth-first search leaves them. */
static uint32_t *postorder(Arena *arena, const Digraph *graph, uint32_t *stack) {
    uint32_t *order = ARENA_ARRAY(arena, uint32_t, graph->node_count);
    uint32_t *next_arc = ARENA_ARRAY(arena, uint32_t, graph->node_count); /* plus 1; 0 if unseen */
    uint32_t finished = 0;
    for (uint32_t root = graph->node_count; root-- > 0;) {
        uint32_t depth = 0;
        if (!next_arc[root]) {
            stack[depth++] = root;
            next_arc[root] = graph->starts[root] + 1;
        }
        while (depth > 0) {
            const uint32_t node = stack[depth - 1];
            if (next_arc[node] > graph->starts[node + 1]) {
                order[finished++] = stack[--depth];
                continue;
            }
            const uint32_t to = graph->arcs[next_arc[node]++ - 1].to;
            if (!next_arc[to]) {
                stack[depth++] = to;
                next_arc[to] = graph->starts[to] + 1;
            }
        }
    }
    return order;
}

/* Kosaraju's method: the node that is left last lies in a component that nothing leads to, and that
 * component is whatever leads to the node. */
uint32_t *digraph_components(Arena *arena, const Digraph *forward, const Digraph *backward) {
    uint32_t *stack = ARENA_ARRAY(arena, uint32_t, forward->node_count);
    uint32_t *components = ARENA_ARRAY(arena, uint32_t, forward->node_count);
    const uint32_t *order = postorder(arena, forward, stack);
    uint32_t number = 0;
    for (uint32_t i = forward->node_count; i-- > 0;) {
        uint32_t depth = 0;
        if (!components[order[i]]) {
            stack[depth++] = order[i];
            components[order[i]] = ++number;
        }
        while (depth > 0) {
            const uint32_t node = stack[--depth];
            FOR_EACH_ARC(arc, backward, node) {
                if (!components[arc->to]) {
                    stack[depth++] = arc->to;
                    components[arc->to] = number;
                }
            }
        }
    }
    return components;
}
