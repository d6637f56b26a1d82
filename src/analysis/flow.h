/* The flow graph: every instruction of the finished image, and where each one leads.
 *
 * It is decoded from the final bytes through the CPU's table, so it is the same for every dialect.
 * A node has at most two ways on, `target` and `next`. Where the graph cannot know one, it has a
 * dead end that says why. A call is not followed into its routine and back: `target` is the
 * routine, `next` is where it returns to, and a return leads nowhere.
 *
 * A reader keeps its own facts in an array by NodeId. */
#ifndef TRIAS_ANALYSIS_FLOW_H
#define TRIAS_ANALYSIS_FLOW_H

#include "analysis/code_map.h"
#include "isa/effects.h"

/* An index in FlowGraph.nodes from FIRST_NODE on, or one of the values before that. The
 * instructions that the source wrote come first, in its order. */
typedef uint32_t NodeId;

enum {
    NO_NODE,
    DEAD_END_COMPUTED,    /* the target is known only when it runs */
    DEAD_END_NO_CODE,     /* the program has no bytes at the target */
    DEAD_END_BANKS,       /* several banks have, and no label says which is meant */
    DEAD_END_RUNS_OFF,    /* nothing known follows the instruction */
    DEAD_END_INLINE_DATA, /* data follows the call, so the routine must return past it */
    FIRST_NODE,
};

enum {
    RETURN_ADDRESS_BYTES = 2, /* the fewest */
};

typedef enum NodeKind {
    NODE_PLAIN,   /* next */
    NODE_BRANCH,  /* target or next */
    NODE_JUMP,    /* target */
    NODE_CALL,    /* target, then next */
    NODE_RETURN,  /* neither; `target` is DEAD_END_COMPUTED if it jumps to an address just pushed */
    NODE_HALT,    /* next, if ever */
    NODE_CHOICE,  /* target or next: among the stated targets of a computed jump; it has no form */
    NODE_INVALID, /* bytes that are no instruction; it has no form */
} NodeKind;

typedef enum NodeFlag {
    NODE_IN_DATA = 1 << 0, /* the source wrote no instruction that starts here */
    NODE_CALLED = 1 << 1,  /* by an instruction of the source */
    NODE_ENTRY = 1 << 2,   /* may be reached other than from its predecessors */
    /* It has a label or a mark, or more than the instruction before leads here. */
    NODE_LEADER = 1 << 3,
    NODE_PREFIXED = 1 << 4,  /* a TRIAS_PREFIX comes just before this TRIAS_PREFIXABLE */
    NODE_PROCEDURE = 1 << 5, /* the source opens a routine here */
} NodeFlag;

typedef struct Node {
    const Form *form;
    const Block *block;
    uint32_t item; /* that its first byte lies in */
    uint32_t address;
    NodeId target;
    NodeId next;
    uint8_t kind; /* NodeKind */
    uint8_t flags;
} Node;

typedef struct NodeSpan {
    const NodeId *first;
    const NodeId *end;
} NodeSpan;

typedef VECTOR(NodeId) NodeList;

/* The author's word on where a computed jump, call or return may go. */
typedef struct StatedTargets {
    Place place;
    uint32_t item;       /* its mark */
    const Expr *address; /* or a list of them */
    bool has_jump;
} StatedTargets;

typedef struct FlowGraph {
    Program *program;
    VECTOR(uint32_t) starts; /* see flow_add_start */
    VECTOR(StatedTargets) targets;
    bool is_built;
    VECTOR(Node) nodes;
    CodeMap code;
    NodeId **by_offset; /* by page and byte of the image */
    /* The rest is made when it is first asked for. */
    uint32_t *predecessor_starts; /* by node, in `predecessors` */
    NodeId *predecessors;
    struct KnownValues *known;
    struct WidthProof *widths;
} FlowGraph;

/* While reading: the bytes after this mark are code, even if they were written as data. */
void flow_add_start(Program *program, uint32_t mark);

/* While reading, after a mark: the next computed jump, call or return may go to this address or
 * these. */
void flow_add_targets(Program *program, Place place, const Expr *address);

/* Needs the finished image. The first call builds it, and it never changes after that. Without
 * references_require, it knows neither which bank a label is in nor whose address is taken. */
FlowGraph *flow_graph(Program *program);

/* False after an error that may have left bytes out, when a reader would only add noise. */
bool flow_is_reliable(const Program *program);

/* The code at the address of an item, such as a label. May be a dead end. */
NodeId flow_node_at_item(FlowGraph *graph, uint32_t item);

/* The code that is stored at an offset in the image. May be a dead end. */
NodeId flow_node_at_offset(const FlowGraph *graph, int64_t offset);

/* The nodes whose `target` or `next` it is, once for each, and so its callers too. */
NodeSpan flow_predecessors(FlowGraph *graph, NodeId id);

/* A zeroed array with an element for each NodeId, which lasts as long as the graph. */
#define FLOW_ARRAY(graph, Type) ARENA_ARRAY(&(graph)->program->arena, Type, (graph)->nodes.count)

static inline bool is_node(NodeId id) {
    return id >= FIRST_NODE;
}

static inline const Node *flow_node(const FlowGraph *graph, NodeId id) {
    return &graph->nodes.at[id];
}

/* Its `target`, unless that is a call's: with `next`, the ways on within one routine. */
static inline NodeId node_jump_target(const Node *node) {
    return node->kind == NODE_CALL ? NO_NODE : node->target;
}

static inline const uint8_t *node_bytes(const FlowGraph *graph, const Node *node) {
    return graph->program->image.bytes + code_offset(node->block, node->address);
}

static inline Place node_place(const FlowGraph *graph, const Node *node) {
    const Item *item = &graph->program->items.at[node->item];
    return item_place_at(graph->program, item, node->address - item->address);
}

/* Whether it runs on into the instruction that the source has after it. */
static inline bool node_runs_straight_on(const FlowGraph *graph, NodeId id) {
    return flow_node(graph, id)->kind == NODE_PLAIN && flow_node(graph, id)->next == id + 1;
}

/* These need a node with a form. They are in node.c. */

static inline const OpcodeEffect *node_effect(const FlowGraph *graph, const Node *node) {
    return &program_effects(graph->program, node->block->instructions)[node->form->row.opcode];
}

/* Whether it loads the stack pointer. */
static inline bool node_sets_stack(const Node *node) {
    return (node->form->row.traits & (TRIAS_PUSH | TRIAS_PULL)) == (TRIAS_PUSH | TRIAS_PULL);
}

/* The direct page and the data bank as the source has them; the widths and the mode as all paths
 * leave them, or else unknown. */
CpuState node_cpu_state(const FlowGraph *graph, const Node *node);

/* Of the data that it works on, pushes or pulls. */
Width node_width(const FlowGraph *graph, const Node *node);

/* The bytes that it pushes, or below 0 pulls, besides a return address. */
int node_pushes(const FlowGraph *graph, const Node *node);

/* What it adds to the stack within its routine: nothing for a call or a return, unless that is a
 * jump to its stated targets. */
int node_stack_change(const FlowGraph *graph, const Node *node);

/* Of the address that a call pushes or a return pulls. */
int node_address_bytes(const Node *node);

/* The number in one of its fields; for a direct field or one in the data bank,
 * the whole address. */
int64_t node_field(const FlowGraph *graph, const Node *node, unsigned field);

#endif
