/* What the code from each node on does with the stack, until its routine returns. */
#ifndef TRIAS_ANALYSIS_STACK_H
#define TRIAS_ANALYSIS_STACK_H

#include "analysis/components.h"

typedef enum StackTrait {
    /* Only of the paths that can be followed byte for byte. */
    STACK_RETURNS = 1 << 0,
    STACK_RETURNS_FROM_INTERRUPT = 1 << 1,
    STACK_IS_INSPECTED = 1 << 2, /* its pointer is read or moved */
    STACK_IS_BORROWED = 1 << 3,  /* its pointer is loaded, and a return follows */
    /* These hold of what it calls, too. */
    STACK_MAY_GO_DEEPER = 1 << 4, /* by a jump that is not known, a recursion or a loop of pushes */
    STACK_UNMASKS = 1 << 5,       /* it lets interrupts in */
    STACK_ANY_RETURN = STACK_RETURNS | STACK_RETURNS_FROM_INTERRUPT,
} StackTrait;

/* In bytes, from where the stack is before the node. */
typedef struct StackUse {
    int16_t deepest;       /* with what it calls */
    int16_t deepest_fresh; /* after the pointer is loaded with a constant, and from there */
    int16_t floor;         /* below 0 if it pulls what it has not pushed */
    int16_t least_left;    /* at a return, if it has one */
    int16_t most_left;
    uint16_t traits; /* StackTrait */
} StackUse;

/* Start one with stacks_init. */
typedef struct Stacks {
    ComponentSearch search;
    StackUse *uses; /* by node */
    int64_t top;    /* the highest constant that the pointer was seen to get, or -1 */
} Stacks;

void stacks_init(Stacks *stacks, FlowGraph *graph);
StackUse stack_use(Stacks *stacks, NodeId id);

/* Where a node's routine goes on with its stack accounted for: `next`, or else NO_NODE. That rules
 * out a call that may not come back, and a branch before other code or data, which is most often
 * always taken. Needs the node's StackUse. */
NodeId sure_next(const Stacks *stacks, NodeId id);

/* Whether the code at a call's target returns to just after the call, as far as can be seen. */
bool routine_comes_back(StackUse routine);

/* Where the console starts the program or one of its handlers. */
typedef struct EntryPoint {
    const InterruptVector *vector; /* NULL on a console without any */
    NodeId node;
    int64_t depth; /* with what an interrupt itself pushes */
    bool may_go_deeper;
    bool is_enabled; /* false for a maskable interrupt that the program never lets in */
} EntryPoint;

enum {
    MOST_ENTRY_POINTS = 16
};

typedef struct EntryPoints {
    EntryPoint at[MOST_ENTRY_POINTS]; /* where the program starts comes first, if that is known */
    uint32_t count;
    int64_t depth; /* the program's, with each handler that can interrupt the others */
    bool may_go_deeper;
} EntryPoints;

/* ---- entry_points.c ---- */

/* The label that a vector names, or NULL. Needs no graph. */
const Symbol *vector_label(Program *program, const InterruptVector *vector);

/* Without vectors, the program starts at `start`, or else with its first instruction. */
EntryPoints find_entry_points(Stacks *stacks, NodeId start);

static inline bool entry_is_handler(const Program *program, const EntryPoint *entry) {
    return entry->vector && entry->vector != program->hardware.console->vectors;
}

#endif
