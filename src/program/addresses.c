#include "program/addresses.h"

#include "support/limits.h"

static int64_t address_or(Program *program, const Expr *expr, int64_t fallback) {
    const Value value = estimate_number(program, expr);
    return value_known(value) && value.number >= 0 && value.number <= LAST_ADDRESS ? value.number
                                                                                   : fallback;
}

int64_t gap_size(Program *program, const Gap *gap, unsigned flags, int64_t address) {
    const int64_t count = address_or(program, gap->count, 0);
    if (count == 0 || count > LIMIT_OUTPUT_SIZE) {
        return 0;
    }
    return flags & ITEM_ALIGNMENT ? (count - address % count) % count : count;
}

int64_t segment_start(Program *program, const Segment *segment, int64_t previous_end) {
    if (segment->origin) {
        return address_or(program, segment->origin, 0);
    }
    /* Video memory has an address space of its own. */
    const bool starts_space =
        segment->index == 0 ||
        (segment->is_video && !program->segments.at[segment->index - 1]->is_video);
    return starts_space ? 0 : previous_end;
}

void segment_estimate_start(Program *program, Segment *segment) {
    int64_t previous_end = 0;
    if (segment->index > 0) {
        const Segment *previous = program->segments.at[segment->index - 1];
        previous_end = previous->capacity != UNSET ? previous->start + previous->capacity
                       : previous->last            ? stored_end(previous->last)
                                                   : previous->start;
    }
    segment->start = segment_start(program, segment, previous_end);
}

static int64_t segment_anchor(const Program *program, const Segment *segment) {
    const Block *before = segment->index ? program->segments.at[segment->index - 1]->last : NULL;
    return segment->origin || (before && before->anchor != UNSET) ? segment->start : UNSET;
}

static void follow_pinned(Block *block, const Block *previous) {
    block->offset = previous->offset == UNSET ? UNSET : previous->offset + previous->size;
    block->bank = previous->bank;
    block->is_dropped = previous->is_dropped;
}

void block_place(Program *program, Block *block) {
    const Block *previous = block->previous;
    if (block->kind == BLOCK_PINNED) {
        return;
    }
    if (previous && program->rules.places_own_blocks) {
        follow_pinned(block, previous);
    }
    const Segment *segment = block->segment;
    block->load = previous ? stored_end(previous) : segment->start;
    block->address = block->load;
    block->anchor = previous ? previous->anchor : segment_anchor(program, segment);
    if (block->start) {
        block->address = address_or(program, block->start, block->load);
        block->load = block->kind == BLOCK_ORIGIN ? block->address : block->load;
        block->anchor = block->address;
    } else if (block->kind == BLOCK_FOLLOWS && previous) {
        block->address = previous->address + previous->size;
    }
}
