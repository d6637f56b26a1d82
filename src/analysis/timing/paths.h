/* The least and most cycles along the paths through some code.
 *
 * A depth-first search goes over the flow graph's basic blocks. Each sums up all paths from itself
 * to where they end, so it is visited once however many paths cross it. An edge to a block that is
 * still open is the back edge of a loop. It counts as an end too, until the search is back at the
 * loop's head, which multiplies the sum of one round by the loop's bound. */
#ifndef TRIAS_ANALYSIS_TIMING_PATHS_H
#define TRIAS_ANALYSIS_TIMING_PATHS_H

#include "analysis/flow.h"
#include "analysis/timing/timing.h"
#include "isa/cycles.h"
#include "support/order.h"

/* Sums stop growing here. */
#define ENDLESS ((int64_t)1 << 60)

typedef struct BasicBlock BasicBlock;

/* Why there is no bound. */
typedef enum Obstacle {
    OBSTACLE_NONE,
    OBSTACLE_FURTHER_ON, /* along the edge `edges_done` */
    OBSTACLE_LOOP,
    OBSTACLE_LOOP_ENTRY,
    OBSTACLE_NO_EXIT,
    OBSTACLE_RECURSION,
    OBSTACLE_COMPUTED,
    OBSTACLE_HALT,
    OBSTACLE_NO_INSTRUCTION,
    OBSTACLE_RUNS_OFF,
    OBSTACLE_NO_TARGET,
    OBSTACLE_BANKS,
    OBSTACLE_STACK,
    OBSTACLE_INLINE_DATA,
    OBSTACLE_TOO_LONG,
} Obstacle;

typedef enum EdgeKind {
    EDGE_NEXT, /* also out of a return */
    EDGE_TAKEN,
    EDGE_CALL, /* the EDGE_NEXT after it includes the routine's cycles */
} EdgeKind;

typedef struct Edge {
    BasicBlock *from;
    BasicBlock *to; /* NULL where the path ends */
    Range cycles;   /* of all of `from`, when it is left this way */
    EdgeKind kind;
    bool is_back_edge;
} Edge;

/* The bytes that some paths push, less those that they pull. */
typedef struct StackChange {
    Range pushes;
    int64_t floor; /* the fewest on the way */
} StackChange;

/* All paths from a basic block to one end. */
typedef struct PathSum {
    struct PathSum *next;  /* back edges come in source order, and the real end last */
    const Edge *back_edge; /* NULL for the real end */
    Range cycles;
    StackChange stack;
} PathSum;

typedef enum SearchState {
    SEARCH_NEW,
    SEARCH_OPEN,
    SEARCH_DONE,
} SearchState;

struct BasicBlock {
    const TimedBlock *within; /* NULL in a routine, whose paths end only at returns */
    NodeId first;
    NodeId last;
    NodeId culprit; /* of its obstacle */
    uint32_t walk;  /* the last Paths.walk that came by */
    Edge edges[2];  /* a branch's taken edge, or a call, comes first */
    StackChange stack;
    PathSum *sums;
    Range iterations; /* of the loop whose branch it ends with; else zeros */
    uint8_t edge_count;
    uint8_t edges_done;
    uint8_t state;    /* SearchState */
    uint8_t obstacle; /* Obstacle */
};

typedef VECTOR(BasicBlock *) BasicBlockList;

typedef struct Paths {
    Program *program;
    FlowGraph *graph;
    /* By first node. Routines share theirs; a timed block has its own, as its paths end elsewhere.
     */
    BasicBlock **in_routines;
    BasicBlock **in_timed_block;
    BasicBlockList open;
    BasicBlockList body; /* of the loop in hand */
    uint32_t walk;
} Paths;

/* ---- timing.c ---- */

Paths *paths_of(Program *program);

/* What the author says of the loop that a branch or jump goes back for, or NULL. */
const LoopBound *stated_bound(const Paths *paths, NodeId id);

/* ---- edges.c ---- */

BasicBlock *basic_block_at(Paths *paths, const TimedBlock *within, NodeId first);

/* Finds a new block's last node, and gives it its edges or its obstacle. */
void basic_block_connect(Paths *paths, BasicBlock *block);

Cycles node_cycles(const Paths *paths, NodeId id);

/* What a prefix just before an item adds to an instruction of `form` there. */
Range prefix_cycles(const Program *program, const Block *block, uint32_t item, const Form *form);

/* ---- paths.c ---- */

/* Gives a block, and all that it leads to, its sums or its obstacle. */
void paths_explore(Paths *paths, BasicBlock *start);

/* The paths from an explored block to the real end; NULL if there are none. */
const PathSum *final_sum(const BasicBlock *block);

/* What keeps an explored block from being timed as the start of a timed block or of a routine. */
Obstacle obstacle_as_start(const BasicBlock *block);

/* ---- loops.c ---- */

/* Turns the sums that end back at `head` into rounds before its other sums, or sets its obstacle.
 */
void close_loops(Paths *paths, BasicBlock *head);

/* ---- messages.c ---- */

/* Points at what keeps the block, which begins with `start`, from having a bound. */
void report_unbounded(const Paths *paths, const TimedBlock *block, const BasicBlock *start);

/* Shows the paths that lie outside `budget`. `start` is NULL for an empty block. */
void report_missed_budget(const Paths *paths, const TimedBlock *block, const BasicBlock *start,
                          Range budget);

static inline Place place_of_node(const Paths *paths, NodeId id) {
    return node_place(paths->graph, flow_node(paths->graph, id));
}

static inline int64_t bounded_sum(int64_t a, int64_t b) {
    return smaller(larger(a + b, -ENDLESS), ENDLESS);
}

static inline Range range_sum(Range a, Range b) {
    return (Range){bounded_sum(a.least, b.least), bounded_sum(a.most, b.most)};
}

static inline Range range_union(Range a, Range b) {
    return (Range){smaller(a.least, b.least), larger(a.most, b.most)};
}

static inline StackChange stack_sequence(StackChange first, StackChange then) {
    return (StackChange){range_sum(first.pushes, then.pushes),
                         smaller(first.floor, bounded_sum(first.pushes.least, then.floor))};
}

/* Adds the paths of `other`. */
static inline void path_sum_merge(PathSum *sum, const PathSum *other) {
    sum->cycles = range_union(sum->cycles, other->cycles);
    sum->stack.pushes = range_union(sum->stack.pushes, other->stack.pushes);
    sum->stack.floor = smaller(sum->stack.floor, other->stack.floor);
}

#endif
