/* A directed graph of numbered nodes, for reading only. */
#ifndef TRIAS_LINK_SECTIONS_GRAPH_H
#define TRIAS_LINK_SECTIONS_GRAPH_H

#include "support/memory.h"

/* `tag` is the caller's own. */
typedef struct Arc {
    uint32_t from;
    uint32_t to;
    uint32_t tag;
} Arc;

typedef VECTOR(Arc) ArcList;

typedef struct Digraph {
    uint32_t node_count;
    uint32_t *starts; /* by node, in `arcs`; and one more */
    Arc *arcs;        /* by `from`, and then in the order given */
} Digraph;

typedef enum ArcDirection {
    ARCS_FORWARD = 1 << 0,
    ARCS_BACKWARD = 1 << 1,
    ARCS_BOTH_WAYS = ARCS_FORWARD | ARCS_BACKWARD,
} ArcDirection;

#define FOR_EACH_ARC(arc, graph, node)                                                             \
    for (const Arc *(arc) = (graph)->arcs + (graph)->starts[node],                                 \
                   *const arc##_end = (graph)->arcs + (graph)->starts[(node) + 1];                 \
         (arc) < arc##_end; (arc)++)

Digraph digraph_build(Arena *arena, uint32_t node_count, const ArcList *arcs,
                      ArcDirection direction);

/* Numbers the strongly connected components so that no arc leads to a lower number. Returns each
 * node's. */
uint32_t *digraph_components(Arena *arena, const Digraph *forward, const Digraph *backward);

#endif
