/* The graph of the paths through some code, and the least and most cycles along them.
 *
 * A node is an instruction. Depth first, each node sums up all paths from itself to where they end,
 * so it is visited once however many paths cross it. A bounded loop's branch counts as an end too,
 * until the search is back at the loop's head and can multiply. */
#ifndef TRIAS_ANALYSIS_TIMING_PATHS_H
#define TRIAS_ANALYSIS_TIMING_PATHS_H

#include "analysis/timing.h"
#include "link/layout.h"

/* Sums stop growing here. */
#define ENDLESS ((int64_t)1 << 60)

typedef struct Node Node;

/* Why there is no bound. */
typedef enum Trouble {
    TROUBLE_NONE,
    TROUBLE_FURTHER_ON, /* along the edge `edges_done` */
    TROUBLE_LOOP,
    TROUBLE_LOOP_ENTRY,
    TROUBLE_NO_EXIT,
    TROUBLE_RECURSION,
    TROUBLE_COMPUTED,
    TROUBLE_HALT,
    TROUBLE_NO_INSTRUCTION,
    TROUBLE_RUNS_OFF,
    TROUBLE_NO_TARGET,
    TROUBLE_BANKS,
    TROUBLE_STACK,
    TROUBLE_INLINE_DATA,
    TROUBLE_TOO_LONG,
} Trouble;

typedef enum EdgeKind {
    EDGE_ON, /* to the next instruction, or out of a return */
    EDGE_TAKEN,
    EDGE_LOOP, /* taken, by the branch of a bounded loop */
    EDGE_CALL, /* the EDGE_ON after it includes the routine's cycles */
} EdgeKind;

typedef struct Edge {
    Node *to; /* NULL where the path ends */
    Range cycles;
    EdgeKind kind;
} Edge;

/* All paths from a node to one end. */
typedef struct Outcome {
    struct Outcome *next; /* inner loops come first, and the real end last */
    const Node *branch;   /* of the loop that they go round; NULL for the real end */
    Range cycles;
    Range pushes;  /* less pulls */
    int64_t floor; /* the fewest pushes on the way */
} Outcome;

typedef enum NodeState {
    NODE_NEW,
    NODE_OPEN,
    NODE_DONE,
} NodeState;

struct Node {
    const TimedBlock *within; /* NULL in a routine, whose paths end only at returns */
    const Block *block;
    uint32_t item;
    uint32_t address;
    Step step;
    Edge edges[2]; /* a branch's taken edge, or a call, comes first */
    Outcome *outcomes;
    uint8_t edge_count;
    uint8_t edges_done;
    uint8_t state;   /* NodeState */
    uint8_t trouble; /* Trouble */
};

enum {
    PAGE_COUNT = MEMORY_SIZE / PAGE_BYTES,
    ADDRESS_MASK = MEMORY_SIZE - 1,
};

typedef struct Paths {
    Program *program;
    VECTOR(const Block *) blocks_by_page[PAGE_COUNT];
    Node ***nodes[2]; /* of routines and of timed blocks, by page and byte of the image */
    VECTOR(Node *) open;
    bool *is_loop_head; /* by address */
} Paths;

Paths *paths_of(Program *program);

/* The node for the code that follows an item of `block`, or NULL if there is none. */
Node *node_after(Paths *paths, const TimedBlock *within, const Block *block, uint32_t item);

/* Gives a new node its edges, or its trouble. */
void node_connect(Paths *paths, Node *node);

/* Gives a node, and all that it leads to, its outcomes or its trouble. */
void paths_explore(Paths *paths, Node *start);

/* The paths from an explored node to the real end; NULL if there are none. */
const Outcome *final_outcome(const Node *node);

/* What keeps an explored node from being timed as the start of a block or of a routine. */
Trouble trouble_as_start(const Node *node);

static inline Place node_place(const Program *program, const Node *node) {
    return item_place(&program->items.at[node->item]);
}

#endif
