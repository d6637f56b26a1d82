/* The time of one instruction. */
#ifndef TRIAS_ISA_CYCLES_H
#define TRIAS_ISA_CYCLES_H

#include "isa/instruction_set.h"

enum {
    LONGEST_TRANSFER = 0x10000 /* bytes that one instruction moves */
};

typedef struct Cycles {
    int32_t least;       /* these two without the parts below */
    int32_t most;        /* more than `least` where the state or the bytes leave it open */
    uint8_t taken;       /* more for a branch that is taken */
    bool may_cross_page; /* by its index, which costs a cycle */
} Cycles;

/* Of the `form->size` bytes that lie at `address`.
 * A far long branch counts as taken if it jumps. */
Cycles form_cycles(const InstructionSet *set, const Form *form, const uint8_t *bytes,
                   int64_t address, CpuState state);

#endif
