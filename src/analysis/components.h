/* Visits the flow graph from its ends backwards, for a reader that sums up what lies ahead.
 *
 * Nodes that can all reach one another, through calls too, make a component: a loop or a recursion.
 * Any other node is one by itself. Each is visited once, after all others that it leads to. */
#ifndef TRIAS_ANALYSIS_COMPONENTS_H
#define TRIAS_ANALYSIS_COMPONENTS_H

#include "analysis/flow.h"

typedef struct ComponentFrame {
    NodeId id;
    uint32_t rank; /* in the order of the search */
    uint32_t ways_done;
} ComponentFrame;

/* Start one with its first three members. */
typedef struct ComponentSearch {
    FlowGraph *graph;
    /* As far as the cycles allow, each member comes after those that it leads to. */
    void (*visit)(void *context, NodeSpan members, bool is_cycle);
    void *context;
    uint32_t *ranks; /* by node: the lowest that it is known to reach */
    uint32_t last_rank;
    VECTOR(ComponentFrame) frames;
    NodeList waiting; /* for the rest of their components */
} ComponentSearch;

/* Visits what `start` leads to, but for what an earlier call has. */
void visit_components(ComponentSearch *search, NodeId start);

#endif
