/* Cycle counts, from the flow graph and the CPU's table. */
#ifndef TRIAS_ANALYSIS_TIMING_TIMING_H
#define TRIAS_ANALYSIS_TIMING_TIMING_H

#include "program/program.h"

/* What is found of some code's time. */
typedef struct CycleCount {
    Range cycles;
    bool is_assumed; /* a part of it is the author's word */
} CycleCount;

/* The items between two marks, whose time is to be found. */
typedef struct TimedBlock {
    Place place;
    uint32_t first;
    uint32_t end;
    const Expr *least; /* both NULL if any time will do */
    const Expr *most;
    CycleCount count; /* once it is checked */
} TimedBlock;

/* The author's word on how often a loop runs. */
typedef struct LoopBound {
    Place place;
    uint32_t item; /* its mark; once the image is finished, the first item with bytes after that */
    Range iterations;
    int64_t total; /* over all passes of the loop round it; 0 if none is stated */
} LoopBound;

/* The author's word on how long a call or a wait takes. */
typedef struct Assumption {
    Place place;
    uint32_t mark;
    Range cycles;
    uint32_t last; /* the node that the call or the wait ends with, once that is found; else 0 */
} Assumption;

/* Items whose bytes must lie in one page. */
typedef struct PageBlock {
    uint32_t first;
    uint32_t end;
} PageBlock;

/* Each list is in reading order. */
typedef struct Timing {
    VECTOR(TimedBlock *) blocks;
    VECTOR(LoopBound) loops;
    VECTOR(Assumption) assumptions;
    VECTOR(PageBlock) pages; /* only the outermost */
    struct Paths *paths;
} Timing;

Timing *timing_of(Program *program);

/* While reading. Each takes effect at the present address, and is checked in the last pass. */
TimedBlock *timed_block_begin(Program *program, Place place, const Expr *least, const Expr *most);
void timed_block_end(Program *program, TimedBlock *block, Place place);
void timing_add_loop(Program *program, Place place, Range iterations, int64_t total);
void timing_assume(Program *program, Place place, Range cycles);
void timing_require_one_page(Program *program, uint32_t first_item, Place place);

/* The rest needs the finished image. */

/* Of an instruction that is stored in the image, as the CPU's manual has it: without waits. */
Range instruction_cycles(const Program *program, const Block *block, uint32_t item);

/* From an item until the code there has returned; false if that cannot be bounded. */
bool routine_cycles(Program *program, uint32_t item, CycleCount *count);

#endif
