/* Cycle counts, from the bytes of the finished image and the CPU's table. */
#ifndef TRIAS_ANALYSIS_TIMING_H
#define TRIAS_ANALYSIS_TIMING_H

#include "program/program.h"

/* The items between two marks, whose time is to be found. */
typedef struct TimedBlock {
    Place place;
    uint32_t first;
    uint32_t end;
    const Expr *least; /* both NULL if any time will do */
    const Expr *most;
    Range cycles; /* once it is checked */
} TimedBlock;

/* The author's word on how often a loop runs. */
typedef struct Loop {
    Place place;
    Range iterations;
    uint32_t mark;
    uint32_t branch; /* the item after the mark, which closes the loop */
    int64_t head;    /* the address that it goes back to, or UNSET if it does not */
} Loop;

typedef struct Timing {
    VECTOR(TimedBlock *) blocks; /* both in reading order */
    VECTOR(Loop) loops;
    struct Paths *paths;
} Timing;

Timing *timing_of(Program *program);

/* While reading. Each takes effect at the present address, and is checked in the last pass. */
TimedBlock *timed_block_begin(Program *program, Place place, const Expr *least, const Expr *most);
void timed_block_end(Program *program, TimedBlock *block, Place place);
void timing_add_loop(Program *program, Place place, Range iterations);
void timing_require_one_page(Program *program, uint32_t first_item, Place place);

/* The rest needs the finished image. */

/* One instruction at its address. */
typedef struct Step {
    const Form *form;
    int32_t target;       /* of a branch, jump or call that is not computed */
    int32_t cycles;       /* the least; of a branch, if it is not taken */
    uint8_t taken_cycles; /* more if it is */
    bool may_cross_page;  /* which costs a cycle */
} Step;

Step step_decode(const TriasCpu *cpu, const Form *form, const uint8_t *bytes, int64_t address);

/* What a prefix just before an item adds to an instruction of `form` there. */
Range prefix_cycles(const Program *program, const Block *block, uint32_t item, const Form *form);

/* Of an instruction that is stored in the image. */
Range instruction_cycles(const Program *program, const Block *block, uint32_t item);

/* From an item until the code there has returned; false if that cannot be bounded. */
bool routine_cycles(Program *program, const Block *block, uint32_t item, Range *cycles);

#endif
