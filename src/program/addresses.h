/* Where a segment, a block or a gap lies, given what is before it. Reading takes these steps for
 * its estimates, and layout again until nothing moves. */
#ifndef TRIAS_PROGRAM_ADDRESSES_H
#define TRIAS_PROGRAM_ADDRESSES_H

#include "program/program.h"

enum {
    PAGE_BYTES = 256
};

/* The highest address that anything can be placed at. */
#define LAST_ADDRESS ((int64_t)INT32_MAX)

static inline int64_t stored_end(const Block *block) {
    return block->load + block_stored_size(block);
}

/* `previous_end` is where the segment before it ends. */
int64_t segment_start(Program *program, const Segment *segment, int64_t previous_end);
void segment_estimate_start(Program *program, Segment *segment);
void block_place(Program *program, Block *block);

/* 0 if the count is unknown or out of range; encoding reports that. */
int64_t gap_size(Program *program, const Gap *gap, unsigned flags, int64_t address);

#endif
