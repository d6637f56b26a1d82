/* The checks of a CPU whose registers have two widths and whose addresses have banks. They give
 * errors in a language that states its widths (Rules.states_widths), and warnings in the others. */
#ifndef TRIAS_ANALYSIS_WIDTHS_WIDTHS_H
#define TRIAS_ANALYSIS_WIDTHS_WIDTHS_H

#include "analysis/flow.h"

/* ---- messages.c ---- */

/* Immediates against the widths that they run at, and calls against their returns. */
void check_widths(Program *program);

/* Whether any of the program's code is for such a CPU. */
bool program_has_widths(const Program *program);

/* An error or a warning, as the language has it. NULL where `.allow` excuses it. */
RARE Message *report_flaw(Program *program, Place place, const char *name, const char *text);

/* ---- banks.c ---- */

/* Code over the end of a bank, and constants in the data bank and direct page registers. */
void check_bank_registers(Program *program);

/* ---- walk.c ---- */

/* Sets the widths and the mode to those that hold on every path to a node, or else to unknown. */
void apply_proved_widths(FlowGraph *graph, NodeId id, CpuState *state);

typedef enum WidthRegister {
    REGISTER_ACCUMULATOR,
    REGISTER_INDEX,
    WIDTH_REGISTERS,
} WidthRegister;

typedef struct Widths {
    uint8_t of[WIDTH_REGISTERS]; /* Width */
    uint8_t mode;                /* CpuMode */
} Widths;

/* A bit for each Width and CpuMode that some path arrives with. All zeros if none does. */
typedef struct Arrivals {
    uint8_t widths[WIDTH_REGISTERS];
    uint8_t modes;
    uint8_t flaws; /* a bit for each FlawKind that is recorded for the node */
} Arrivals;

/* What gave a register its width. */
typedef struct WidthCause {
    NodeId node;
    bool is_interrupt; /* the node starts a handler */
} WidthCause;

typedef enum FlawKind {
    FLAW_WRONG_WIDTH,   /* of an immediate */
    FLAW_UNKNOWN_WIDTH, /* there, so the source's word is taken */
    FLAW_ENTRY_WIDTH,   /* the node calls or starts a routine that states another */
    FLAW_REACH,         /* a call or return is not what `other` or the routine's statement needs */
    FLAW_RETURN_BANK,   /* a near call comes back by `other`, which is in another bank */
} FlawKind;

typedef struct Flaw {
    FlawKind kind;
    NodeId node;
    NodeId other;
    const WidthStatement *statement; /* or NULL */
    WidthRegister which;
    Width found;
    bool is_in_emulation;
    WidthCause cause;
    NodeId entry; /* of the routine that it was found in, and the widths there */
    Widths entered;
} Flaw;

typedef struct WidthProof {
    Arrivals *arrivals; /* by node */
    VECTOR(Flaw) flaws;
    NodeId gave_up_at; /* NO_NODE if all paths were followed */
} WidthProof;

WidthProof *prove_widths(FlowGraph *graph);

/* Walks the flaws' routines again, now without the branches that the known flags rule out, and
 * keeps the flaws that are still found. */
void drop_impossible_flaws(FlowGraph *graph, WidthProof *proof);

#endif
