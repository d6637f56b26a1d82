/* The checks on where bytes land: origins, the ends of segments and of memory, and overlaps. */
#include "link/image.h"
#include "link/layout.h"
#include "link/pieces.h"
#include "link/ranges.h"
#include "program/hardware.h"
#include "support/limits.h"
#include "support/order.h"

#include <inttypes.h>
#include <stdlib.h>

/* False if the origin is wrong, which makes all other complaints about the place noise. */
static bool check_origin(Program *program, const Expr *origin, Place place) {
    if (!origin) {
        return true;
    }
    const Value value = evaluate_number_or_report(program, origin, place.origin);
    return value_known(value) && check_range(program->log, expr_place(origin, place.origin),
                                             "the address", value.number, (Range){0, LAST_ADDRESS});
}

/* The first item of a block that reaches beyond its first `size` bytes, which some item must. */
static const Item *item_beyond(const Program *program, const Block *block, int64_t size) {
    const Item *item = &program->items.at[block->first];
    for (int64_t end = item->size; end <= size || item->size == 0; end += item->size) {
        item++;
    }
    return item;
}

static int64_t excess_of(const Block *block) {
    const Segment *segment = block->segment;
    return block_stored_size(block) ? stored_end(block) - (segment->start + segment->size) : 0;
}

static void report_overflow(Program *program, const Block *block) {
    const Segment *segment = block->segment;
    int64_t excess = 0;
    for (const Block *later = block; later; later = later->next) {
        excess = larger(excess, excess_of(later));
    }
    const Item *item = item_beyond(program, block, block->size - excess_of(block));
    Message *message =
        report_error(program->log, item_place(item), "overflow",
                     "segment '%s' overflows by %" PRId64 " byte%s (its size is %" PRId64 ")",
                     segment->name, excess, PLURAL(excess), segment->size);
    add_note(program->log, message, segment->place, "'%s' is declared here", segment->name);
    note_largest_pieces(program, message, segment);
}

/* Data may run on where nobody gave an address, or where a segment's size says that it will. */
static bool may_pass_end_of_memory(const Block *block, int64_t memory_size) {
    const Segment *segment = block->segment;
    return block->anchor == UNSET || block->anchor >= memory_size || segment->is_video ||
           (segment->capacity != UNSET && segment->start + segment->capacity > memory_size);
}

static bool check_end_of_memory(Program *program, const Block *block) {
    const int64_t last = block->instructions->last_address;
    const int64_t excess = block->address + block->size - (last + 1);
    if (excess <= 0 || block->size == 0) {
        return true;
    }
    const Item *item = item_beyond(program, block, block->size - excess);
    const Item *end = &program->items.at[block->end];
    while (may_pass_end_of_memory(block, last + 1) && item < end && !item_is_instruction(item)) {
        item++;
    }
    if (item < end) {
        report_error(program->log, item_place(item), "overflow",
                     "this runs past the last address, $%X (by %" PRId64 " byte%s in all)",
                     (unsigned)last, excess, PLURAL(excess));
    }
    return item == end;
}

static bool check_lies_in_rom(Program *program, const Block *block) {
    const Board *board = program->hardware.board;
    if (block->segment->section && program->log->has_lost_bytes) {
        return wired_offset(program, block->load, block_stored_size(block)) != UNSET;
    }
    if (block->segment->is_ram ||
        wired_offset(program, block->load, block_stored_size(block)) != UNSET) {
        return true;
    }
    int64_t address = block->load;
    for (uint32_t i = block->first; i < block->end; address += program->items.at[i++].size) {
        const Item *item = &program->items.at[i];
        if (!item_writes(item) ||
            wired_offset(program, block->load, address + item->size - block->load) != UNSET) {
            continue;
        }
        const bool starts_in_rom = wired_offset(program, block->load, 0) != UNSET;
        Message *message = report_error(
            program->log, item_place(item), starts_in_rom ? "overflow" : "segment",
            "%s $%06X, where a %s cartridge has no ROM",
            starts_in_rom ? "this runs on from the end of its bank to"
                          : "these bytes would be stored from",
            (unsigned)(starts_in_rom ? (block->load | IN_BANK) + 1 : block->load), board->name);
        add_help(program->log, message,
                 "a '.section' is placed for you; by hand, start at an address such as $%06X",
                 (unsigned)rom_address_of(board->ranges, starts_in_rom ? board->bank_size : 0));
        return false;
    }
    return true;
}

static bool check_block(Program *program, const Block *block) {
    const Segment *segment = block->segment;
    if (!check_origin(program, block->start, block->place)) {
        return false;
    }
    if (segment->section && block->kind != BLOCK_BASE) {
        return true; /* placing has said so if it does not fit */
    }
    if (segment->name && block->size && block->load < segment->start) {
        report_error(program->log, block->place, "segment",
                     "the address $%04" PRIX64
                     " lies before segment '%s', which starts at $%04" PRIX64,
                     (uint64_t)block->load, segment->name, (uint64_t)segment->start);
        return false;
    }
    if (segment->name && excess_of(block) > 0) {
        report_overflow(program, block);
        return false;
    }
    return check_end_of_memory(program, block) &&
           (!addresses_decide_offsets(program) || check_lies_in_rom(program, block));
}

static void check_segment(Program *program, const Segment *segment) {
    bool fits = check_origin(program, segment->origin, segment->place);
    for (Block *block = segment->first; block; block = block->next) {
        /* What merely follows a block that does not fit has the same fault. */
        const bool is_new_start = block->kind == BLOCK_ORIGIN && !segment->name;
        fits = (fits || is_new_start) && check_block(program, block);
        block->offset = fits ? block->offset : UNSET;
    }
}

void check_placement(Program *program) {
    for (uint32_t i = 0; !program->rules.places_own_blocks && i < program->segments.count; i++) {
        check_segment(program, program->segments.at[i]);
    }
}

static int compare_runs(const void *first, const void *second) {
    const Run *a = first;
    const Run *b = second;
    return a->offset != b->offset ? compare_numbers(a->offset, b->offset)
                                  : compare_numbers(a->first, b->first);
}

const Item *run_item_at(const Program *program, const Run *run, int64_t offset) {
    const Item *item = &program->items.at[run->first];
    for (int64_t end = run->offset + item->size; end <= offset; end += item->size) {
        item++;
    }
    return item;
}

Place run_place_at(const Program *program, const Run *run, int64_t offset) {
    const Item *item = run_item_at(program, run, offset);
    return item_place_at(program, item, offset - item_offset(run->block, item));
}

static void report_overlap(Program *program, const Run *a, const Run *b) {
    const Run *earlier = a->first < b->first ? a : b;
    const Run *later = earlier == a ? b : a;
    const int64_t a_left = a->offset + a->size - b->offset;
    const int64_t count = a_left < b->size ? a_left : b->size;
    const char *text = arena_format(
        program->lasting,
        "this overlaps earlier bytes: %" PRId64 " byte%s written twice at $%04" PRIX64, count,
        count == 1 ? " is" : "s are", (uint64_t)(later->load + b->offset - later->offset));
    const Place place = run_place_at(program, later, b->offset);
    Message *message = program->rules.overlap == OVERLAP_IS_ERROR
                           ? report_error(program->log, place, "overlap", "%s", text)
                           : report_warning(program->log, place, "overlap", "%s", text);
    add_note(program->log, message, run_place_at(program, earlier, b->offset),
             "the earlier bytes are written here");
}

static void check_pair(Program *program, const Run *a, const Run *b, int *reports_left) {
    if (a && b->offset < a->offset + a->size && !(a->first < b->first ? a : b)->is_placeholder) {
        report_overlap(program, a, b);
        --*reports_left;
    }
}

void check_overlaps(Program *program) {
    Run *runs = program->image.runs.at;
    const uint32_t count = program->image.runs.count;
    if (count < 2) {
        return;
    }
    qsort(runs, count, sizeof *runs, compare_runs);
    int reports_left = program->rules.overlap == OVERLAP_IS_ALLOWED ? 0 : LIMIT_WARNINGS;
    const Run *furthest[2] = {NULL, NULL}; /* by is_placeholder, so that one hides no other */
    for (const Run *run = runs; run < runs + count && reports_left > 0; run++) {
        check_pair(program, furthest[false], run, &reports_left);
        check_pair(program, furthest[true], run, &reports_left);
        const Run **kin = &furthest[run->is_placeholder];
        if (!*kin || run->offset + run->size > (*kin)->offset + (*kin)->size) {
            *kin = run;
        }
    }
}
