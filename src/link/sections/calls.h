/* Which routines can be active at the same time. */
#ifndef TRIAS_LINK_SECTIONS_CALLS_H
#define TRIAS_LINK_SECTIONS_CALLS_H

#include "link/sections/usage.h"

/* What a routine runs as part of: the main program, an interrupt, or something unknown. */
enum {
    MAIN_THREAD = 0, /* an interrupt's is the index of its vector */
    UNKNOWN_THREAD = 15,
    THREAD_COUNT,
};

/* Its nodes are the fragments, and one more that every unknown jump leads to, and that leads to all
 * code whose address is taken. A jump counts as a call: the routine has not returned. */
typedef struct CallGraph {
    Usages *usages;
    Digraph callees;
    Digraph callers;
    uint32_t *components; /* by node; a caller's is never higher than its callee's */
    uint16_t *threads;    /* by node, a bit for each */
} CallGraph;

/* Of the fragments that have at least this need. */
CallGraph call_graph_build(Usages *usages, Need need);

/* Warns of each routine with local variables that can be entered while it is active. */
void check_reentry(const CallGraph *graph);

/* For a section of local variables that is too large:
 * the calls that keep the most of them alive. */
void note_heaviest_calls(Usages *usages, Message *message, const Section *section);

#endif
