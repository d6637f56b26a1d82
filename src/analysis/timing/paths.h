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
    OBSTACLE_INTERRUPT_RETURN,
    OBSTACLE_OTHER_CPU,
    OBSTACLE_TOO_LONG,
} Obstacle;

typedef enum EdgeKind {
    EDGE_NEXT, /* also out of a return */
    EDGE_TAKEN,
    EDGE_CALL, /* the EDGE_NEXT after it includes the routine's cycles */
} EdgeKind;

typedef struct Edge {
    BasicBlock *from;
    BasicBlock *to;    /* NULL where the path ends */
    Range cycles;      /* of all of `from`, when it is left this way */
    int64_t allowance; /* of a back edge: for inner loops with a total, once for all its rounds */
    EdgeKind kind;
    bool is_back_edge;
} Edge;

/* The bytes that some paths push, less those that they pull. */
typedef struct StackChange {
    Range pushes;
    int64_t floor; /* the fewest on the way */
} StackChange;

/* What holds of some of a sum's paths. */
typedef struct PathTraits {
    NodeId early_exit; /* may leave a loop before its stated least count; or NO_NODE */
    bool is_assumed;
    bool has_interrupt_return;
} PathTraits;

/* All paths from a basic block to one end. */
typedef struct PathSum {
    struct PathSum *next; /* back edges come in source order, and the real end last */
    Edge *back_edge;      /* NULL for the real end */
    Range cycles;
    StackChange stack;
    PathTraits traits;
} PathSum;

typedef enum SearchState {
    SEARCH_NEW,
    SEARCH_OPEN,
    SEARCH_DONE,
} SearchState;

struct BasicBlock {
    const TimedBlock *within;  /* NULL in a routine, whose paths end only at returns */
    const InstructionSet *cpu; /* that runs it, which a caller decides */
    NodeId first;
    NodeId last;
    NodeId culprit; /* of its obstacle */
    uint32_t depth; /* in Paths.open, while it is there */
    uint32_t slot;  /* in Paths.body, if that has it there */
    Edge edges[2];  /* a branch's taken edge, or a call, comes first */
    StackChange stack;
    PathTraits traits;
    PathSum *sums;
    Range iterations;               /* of the loop whose branch it ends with; else zeros */
    const BasicBlock *closing_jump; /* of a loop that starts here, and is not left at its end */
    uint8_t edge_count;
    uint8_t edges_done;
    uint8_t state;    /* SearchState */
    uint8_t obstacle; /* Obstacle */
};

typedef VECTOR(BasicBlock *) BasicBlockList;

/* What is kept of the timed block in hand. */
typedef struct BlockExtent {
    NodeId start;
    NodeId restart;    /* a branch back to the start, with more of the block after it; or NO_NODE */
    bool is_loop_body; /* it ends by going back to its start */
    bool has_marks;    /* of the side paths */
} BlockExtent;

typedef struct Paths {
    Program *program;
    FlowGraph *graph;
    const InstructionSet *cpu; /* of the code in hand */
    BlockExtent extent;
    /* By first node. Routines share theirs; a timed block has its own,
     * as its paths end elsewhere. */
    BasicBlock **in_routines;
    BasicBlock **in_timed_block;
    const Assumption **assumptions; /* by first node; NULL if the program has none */
    BasicBlockList open;
    BasicBlockList body; /* of the loop in hand, from its head */
    bool is_for_listing;
    /* Each of these is one file's own. */
    struct Counting *counting;
    struct SidePaths *side_paths;
    uint8_t *decimal_marks;
} Paths;

/* The rounds that end with some of the back edges to one head. */
typedef struct Loop {
    BasicBlock *head;
    const Edge *first; /* those before it close inner loops, and those after `last` outer ones */
    const Edge *last;
    PathSum round;
    int64_t allowance;
    bool needs_counter; /* as no stated bound covers all its back edges */
} Loop;

/* ---- timing.c ---- */

Paths *paths_of(Program *program);

/* What the author says of the loop that a branch or jump goes back for, or NULL. */
const LoopBound *stated_bound(const Paths *paths, NodeId id);

/* ---- edges.c ---- */

BasicBlock *basic_block_at(Paths *paths, const TimedBlock *within, NodeId first);

/* Finds a new block's last node, and gives it its edges or its obstacle. */
void basic_block_connect(Paths *paths, BasicBlock *block);

/* ---- extent.c ---- */

/* Whether a path through a timed block ends where it goes on to a node: by a branch or jump from
 * `from`, or by running on from it. */
bool jump_ends_path(Paths *paths, const TimedBlock *within, NodeId from, NodeId to);
bool running_on_ends_path(const Paths *paths, const TimedBlock *within, NodeId from);

/* ---- costs.c ---- */

/* Of a node with a form, with the waits that are certain. */
Cycles node_cycles(Paths *paths, NodeId id);

/* What a prefix just before an item adds to an instruction of `form` there. */
Range prefix_cycles(const Program *program, const Block *block, uint32_t item, const Form *form);

/* ---- paths.c ---- */

/* The order of the back edges in a block's sums. NULL comes last. */
bool edge_comes_before(const Edge *edge, const Edge *other);

/* Gives a block, and all that it leads to, its sums or its obstacle. */
void paths_explore(Paths *paths, BasicBlock *start);

/* The paths from an explored block to the real end; NULL if there are none. */
const PathSum *final_sum(const BasicBlock *block);

/* What keeps an explored block from being timed as the start of a timed block or of a routine. */
Obstacle obstacle_as_start(const BasicBlock *block);

/* ---- loops.c ---- */

/* Turns the sums that end back at `head` into rounds before its other sums,
 * or sets its obstacle. */
void close_loops(Paths *paths, BasicBlock *head);

/* ---- counters.c ---- */

/* How often a loop goes round, where the registers decide that. Needs Paths.body. */
bool count_rounds(Paths *paths, const Loop *loop, Range *rounds);

/* ---- same_page.c ---- */

/* Whether a node's operand is a table that the source keeps within the page of `address`. */
bool table_lies_in_one_page(const Paths *paths, const Node *node, int64_t address);

/* ---- messages.c ---- */

/* Such as "3 to 5 cycles". */
const char *describe_count(Program *program, Range range, const char *noun);

/* Warns of time that the count of a block leaves out. */
void report_hidden_time(const Paths *paths, const TimedBlock *block, const BasicBlock *start,
                        Range budget);

/* Points at what keeps the block, which begins with `start`, from having a bound. */
void report_unbounded(const Paths *paths, const TimedBlock *block, const BasicBlock *start);

/* Shows the paths that lie outside `budget`. `start` is NULL for an empty block. */
void report_missed_budget(Paths *paths, const TimedBlock *block, const BasicBlock *start,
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

static inline bool body_has(const Paths *paths, const BasicBlock *block) {
    return block && block->slot < paths->body.count && paths->body.at[block->slot] == block;
}

/* Whether the edge ends a round of this very loop. */
static inline bool edge_closes(const Edge *edge, const Loop *loop) {
    return edge->is_back_edge && edge->to == loop->head && !edge_comes_before(edge, loop->first) &&
           !edge_comes_before(loop->last, edge);
}

/* Whether it leads on within a round: to the loop's body, but for the ends of rounds. */
static inline bool edge_stays_in_round(const Paths *paths, const Edge *edge, const Loop *loop) {
    return edge->kind != EDGE_CALL && body_has(paths, edge->to) &&
           (edge->to != loop->head || edge_comes_before(edge, loop->first));
}

static inline void add_traits(PathTraits *traits, PathTraits more) {
    traits->early_exit = traits->early_exit ? traits->early_exit : more.early_exit;
    traits->is_assumed |= more.is_assumed;
    traits->has_interrupt_return |= more.has_interrupt_return;
}

/* Adds the paths of `other`. */
static inline void path_sum_merge(PathSum *sum, const PathSum *other) {
    sum->cycles = range_union(sum->cycles, other->cycles);
    sum->stack.pushes = range_union(sum->stack.pushes, other->stack.pushes);
    sum->stack.floor = smaller(sum->stack.floor, other->stack.floor);
    add_traits(&sum->traits, other->traits);
}

#endif
