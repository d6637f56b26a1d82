/* The checks that follow the code. As they need the whole flow graph, they run only when asked for,
 * or when a glance at the source raises a suspicion. */
#ifndef TRIAS_ANALYSIS_CHECKS_FLOW_CHECKS_H
#define TRIAS_ANALYSIS_CHECKS_FLOW_CHECKS_H

#include "analysis/stack.h"

/* Runs them all. */
void check_flow(Program *program);

/* Each in the file of its subject. */
void check_stack_room(const Stacks *stacks, const EntryPoints *entries);
void check_returns(Stacks *stacks, const EntryPoints *entries);
void check_endings(Stacks *stacks);
void check_saved_registers(Stacks *stacks, const EntryPoints *entries);

#endif
