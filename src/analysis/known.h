/* What is known of the registers and flags at each node of the flow graph, bit by bit.
 *
 * It holds on every path from an entry, where nothing is known. Memory is never known, and an
 * interrupt is taken to leave everything as it was. */
#ifndef TRIAS_ANALYSIS_KNOWN_H
#define TRIAS_ANALYSIS_KNOWN_H

#include "analysis/flow.h"

typedef struct Bits {
    uint16_t known;
    uint16_t value; /* 0 where it is not known */
} Bits;

enum {
    KNOWN_REGISTERS = 5, /* LOCATION_A to LOCATION_DATA_BANK */
    KNOWN_STACK_BYTES = 4,
};

/* All zeros knows nothing. It has no padding. */
typedef struct Known {
    Bits registers[KNOWN_REGISTERS];
    Bits flags;
    Bits stack[KNOWN_STACK_BYTES]; /* the bytes pushed last, from the top */
    uint16_t tested;               /* if not 0, the Location of a byte register: */
    uint16_t tested_value;         /* the zero flag says whether it has this value */
} Known;

/* ---- known_solver.c ---- */

/* Before the node's instruction runs. NULL if no path leads there, as after `sec` and `bcs`. */
const Known *known_before(FlowGraph *graph, NodeId id);

/* Whether the node may be left by its `target`, or else by its `next`. */
bool way_is_possible(FlowGraph *graph, NodeId id, bool to_target);

/* All that may be written from a node until its routine returns. */
Locations routine_changes(FlowGraph *graph, NodeId id);

/* Whether an instruction stores to this address by name, as code that changes itself does. */
bool address_is_stored_to(FlowGraph *graph, int64_t address);

/* Whether any instruction of the program turns decimal mode on. */
bool program_sets_decimal_mode(FlowGraph *graph);

/* ---- known.c ---- */

/* Of one register or flag; nothing is known of any other location. */
Bits known_bits(const Known *known, Locations location);

/* False unless the low `width` bytes of the register, or the flag, are known. */
bool known_value(const Known *known, Locations location, Width width, uint16_t *value);

/* Changes `known` as the node does when it is left by its `target`, or else by its `next`, which
 * for a call is after the whole routine. False if that way is impossible. */
bool known_step(FlowGraph *graph, NodeId id, bool to_target, Known *known);

void known_forget(Known *known, Locations locations);

/* Keeps what `other` agrees with, and returns whether that lost anything. */
bool known_merge(Known *known, const Known *other);

#endif
