/* One path of the walk through the widths, and what an instruction does to it. */
#ifndef TRIAS_ANALYSIS_WIDTHS_PATH_H
#define TRIAS_ANALYSIS_WIDTHS_PATH_H

#include "analysis/widths/widths.h"

enum {
    TRACKED_BYTES = 30, /* which leaves no padding in a PathState */
    /* What a byte on the stack holds: 0 for anything else, or the flags with their two widths. */
    WIDTH_BITS = 2,
    PUSHED_PROGRAM_BANK = 1 << 2 * WIDTH_BITS,
};

typedef enum Carry {
    CARRY_UNKNOWN,
    CARRY_CLEAR,
    CARRY_SET,
} Carry;

/* All that decides how a path goes on. It has no padding, since it is hashed. */
typedef struct PathState {
    struct Activation *activation;
    NodeId node;
    Widths widths;
    uint8_t carry;       /* Carry; only since the last label, for the change of mode */
    int8_t depth;        /* bytes pushed since the routine's entry */
    bool has_lost_entry; /* on the stack; `depth` then counts from where that happened */
    uint8_t stack[TRACKED_BYTES];
} PathState;

_Static_assert(offsetof(PathState, stack) + TRACKED_BYTES == sizeof(PathState), "no padding");

typedef struct WidthPath {
    PathState state;
    WidthCause causes[WIDTH_REGISTERS];
} WidthPath;

/* `cause` counts only if the width changes. */
void path_set_width(WidthPath *path, WidthRegister which, Width width, NodeId cause);

/* Returns what the byte held. */
uint8_t path_pull(PathState *state);

/* Of a NODE_PLAIN. */
void path_execute(const FlowGraph *graph, WidthPath *path, const Node *node);

#endif
