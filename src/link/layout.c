#include "link/layout.h"

#include "program/hardware.h"
#include "program/sections.h"
#include "support/limits.h"
#include "support/order.h"

typedef struct Sweep {
    Program *program;
    bool moved;
    const Item *first_moved;
    const Symbol *first_moved_label;
} Sweep;

/* The first segment to be used starts at its lowest byte, unless it says where. */
static bool floats(const Program *program, const Segment *segment) {
    if (segment->index == 0) {
        return true;
    }
    const Block *before = program->segments.at[0]->last;
    return segment->index == 1 && !segment->origin && stored_end(before) == 0;
}

static void note_move(Sweep *sweep, const Item *item) {
    sweep->moved = true;
    if (!sweep->first_moved) {
        sweep->first_moved = item;
    }
    if (!sweep->first_moved_label && item->kind == ITEM_LABEL) {
        sweep->first_moved_label = item->symbol;
    }
}

static void sweep_block(Sweep *sweep, Block *block) {
    Program *program = sweep->program;
    block_place(program, block);
    if (block->segment->section && block->segment->section->spans) {
        block->address = spanning_address(program, block->segment, block->load);
    }
    int64_t address = block->address;
    for (uint32_t i = block->first; i < block->end; i++) {
        Item *item = &program->items.at[i];
        if (item->address != (uint32_t)address) {
            item->address = (uint32_t)address;
            note_move(sweep, item);
            if (item->kind == ITEM_LABEL) {
                item->symbol->value.number = address;
            }
        }
        if (item_is_gap(item)) {
            const int64_t size = gap_size(program, item->gap, item->flags, address);
            if (size != item->size) {
                item->size = (uint32_t)size;
                note_move(sweep, item);
            }
        }
        address += item->size;
    }
    block->size = address - block->address;
}

/* The load addresses that a block takes up, or if `only_written`, that it has bytes for. */
static Range block_extent(const Program *program, const Block *block, bool only_written) {
    Range extent = {block->load, stored_end(block)};
    uint32_t first = block->first;
    uint32_t end = block->end;
    for (; only_written && first < end && !item_writes(&program->items.at[first]); first++) {
        extent.least += program->items.at[first].size;
    }
    for (; only_written && first < end && !item_writes(&program->items.at[end - 1]); end--) {
        extent.most -= program->items.at[end - 1].size;
    }
    return extent;
}

static void measure_segment(const Program *program, Segment *segment) {
    Range used = {INT64_MAX, INT64_MIN};
    for (const Block *block = segment->first; block; block = block->next) {
        const Range extent = block_extent(program, block, !segment->name);
        if (extent.least < extent.most) {
            used = (Range){smaller(used.least, extent.least), larger(used.most, extent.most)};
        }
    }
    if (used.least < used.most && floats(program, segment)) {
        segment->start = used.least;
    }
    const int64_t size = used.most > segment->start ? used.most - segment->start : 0;
    segment->size = segment->capacity == UNSET ? size : segment->capacity;
}

static void place_by_address(const Program *program, Segment *segment) {
    segment->offset = wired_offset(program, segment->start, segment->size);
    for (Block *block = segment->first; block; block = block->next) {
        block->offset = block->is_unstored ? UNSET : wired_offset(program, block->load, 0);
    }
}

/* Where the next segment goes. */
typedef struct Cursor {
    int64_t address;
    int64_t offset;
    int64_t number;
    const Segment *previous; /* the last one with bytes */
} Cursor;

static void follow_in_image(Program *program, Segment *segment, Cursor *next) {
    const bool has_bytes = !segment->is_ram && segment->size > 0;
    if (has_bytes && next->previous && program->rules.segment_gap) {
        next->offset += program->rules.segment_gap(program, next->previous, segment);
    }
    segment->offset = segment->is_ram ? UNSET : next->offset;
    segment->number = segment->bank != UNSET ? segment->bank : segment->is_ram ? 0 : next->number;
    next->offset += has_bytes ? segment->size : 0;
    next->number += has_bytes;
    next->previous = has_bytes ? segment : next->previous;
}

static void sweep_segment(Sweep *sweep, Segment *segment, Cursor *next) {
    Program *program = sweep->program;
    const Segment before = *segment;
    segment->start = segment_start(program, segment, next->address);
    for (Block *block = segment->first; block; block = block->next) {
        sweep_block(sweep, block);
    }
    measure_segment(program, segment);
    if (!segment->is_placed) {
        follow_in_image(program, segment, next);
    }
    for (Block *block = segment->first; block && !segment->is_ram; block = block->next) {
        block->offset = block->is_unstored || segment->offset == UNSET
                            ? UNSET
                            : segment->offset + block->load - segment->start;
    }
    if (addresses_decide_offsets(program) && !segment->is_ram && !segment->is_placed) {
        place_by_address(program, segment);
    }
    next->address = segment->name || (!segment->is_ram && segment->size > 0)
                        ? segment->start + segment->size
                        : stored_end(segment->last);
    sweep->moved |= segment->offset != before.offset || segment->number != before.number ||
                    segment->start != before.start;
}

/* Gives every item the address that the present sizes lead to. */
static Sweep sweep_program(Program *program) {
    Sweep sweep = {.program = program};
    Cursor next = {0};
    spend_work(program->log, NOWHERE, program->items.count / 4 + program->blocks.count);
    program->symbols.epoch++;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        Segment *segment = program->segments.at[i];
        if (!program->rules.places_own_blocks) {
            sweep_segment(&sweep, segment, &next);
            continue;
        }
        for (Block *block = segment->first; block; block = block->next) {
            sweep_block(&sweep, block);
        }
    }
    if (program->hardware.console && !program->rules.places_own_blocks) {
        hardware_measure(program);
    }
    program->symbols.epoch++;
    return sweep;
}

static void report_unsettled(const Sweep *sweep) {
    Log *log = sweep->program->log;
    const Symbol *label = sweep->first_moved_label;
    const Place place = sweep->first_moved ? item_place(sweep->first_moved) : NOWHERE;
    Message *message =
        label ? report_error(log, label->place, "unsettled",
                             "the layout never settles: '%s' keeps moving", label->name->text)
              : report_error(log, place, "unsettled",
                             "the layout never settles: this keeps changing");
    if (label && place.position != label->place.position) {
        add_note(log, message, place, "this is the first thing that changes");
    }
    add_help(log, message, "an origin or a size depends on an address that it moves");
}

static bool settle_addresses(Program *program) {
    Sweep sweep = sweep_program(program);
    for (int round = 1; sweep.moved && program->has_open_addresses; round++) {
        if (round == LIMIT_LAYOUT_ROUNDS) {
            report_unsettled(&sweep);
            return false;
        }
        sweep = sweep_program(program);
    }
    return true;
}

bool layout_program(Program *program) {
    shorten_long_branches(program);
    do {
        if (!settle_addresses(program)) {
            return false;
        }
    } while (resize_flexible_items(program));
    return true;
}
