#include "link/sections/space.h"

#include "link/pieces.h"
#include "program/addresses.h"
#include "support/limits.h"
#include "support/order.h"

#include <inttypes.h>
#include <stdlib.h>

static int64_t common_multiple(int64_t a, int64_t b) {
    return smaller(least_common_multiple(a, b), LIMIT_OUTPUT_SIZE);
}

/* With the boundary of each `.align` in it, its size is the same wherever it lies. */
static int64_t alignment_of(Program *program, const Section *section) {
    int64_t alignment = section->alignment;
    for (const Block *block = section->segment->first; block; block = block->next) {
        for (uint32_t i = block->first; i < block->end && block->address == block->load; i++) {
            const Item *item = &program->items.at[i];
            const int64_t boundary = item->flags & ITEM_ALIGNMENT
                                         ? estimate_number(program, item->gap->count).number
                                         : 0;
            if (boundary > 0 && boundary <= LIMIT_OUTPUT_SIZE) {
                alignment = common_multiple(alignment, boundary);
            }
        }
    }
    return alignment;
}

/* The offsets in the section of those of the range's bytes that lie there and run there. */
static Stretch stretch_of(Program *program, const Segment *segment, const PageRange *range) {
    Stretch stretch = {0};
    for (uint32_t i = range->first; i < range->end;) {
        const Block *block = program_block_of(program, i);
        const uint32_t end = block->end < range->end ? block->end : range->end;
        const Item *last = &program->items.at[end - 1];
        if (block->segment == segment && !block->is_dropped && block->address == block->load) {
            stretch.start =
                stretch.end ? stretch.start : program->items.at[i].address - segment->start;
            stretch.end = (int64_t)last->address + last->size - segment->start;
        }
        spend_work(program->log, block->place, 1);
        i = end;
    }
    return stretch;
}

static bool keeps_within_pages(const Parcel *parcel, int64_t address, int64_t *later) {
    for (uint32_t i = 0; i < parcel->in_page_count; i++) {
        const int64_t start = address + parcel->in_page[i].start;
        if (start / PAGE_BYTES != (address + parcel->in_page[i].end - 1) / PAGE_BYTES) {
            *later = address + PAGE_BYTES - start % PAGE_BYTES;
            return false;
        }
    }
    return true;
}

/* The lowest from `address` on, or UNSET: the pattern of pages and boundaries repeats. */
static int64_t suitable_address(const Parcel *parcel, int64_t address) {
    if (parcel->in_page_count == 0) {
        return align_up(address, parcel->alignment);
    }
    const int64_t last = address + common_multiple(parcel->alignment, PAGE_BYTES);
    address = align_up(address, parcel->alignment);
    while (address <= last && !keeps_within_pages(parcel, address, &address)) {
        address = align_up(address, parcel->alignment);
    }
    return address <= last ? address : UNSET;
}

/* A range that cannot be kept with the others is left to its own check. */
static void add_page_ranges(Program *program, Parcel *parcel, bool are_required) {
    const Segment *segment = parcel->segment;
    for (const PageRange *range = segment->section->page_ranges; range; range = range->next) {
        Stretch stretch =
            range->is_required == are_required ? stretch_of(program, segment, range) : (Stretch){0};
        if (stretch.end > stretch.start) {
            stretch.end += !are_required; /* a branch counts from the byte after it */
            spend_work(program->log, segment->place, (uint64_t)parcel->in_page_count * 4);
            parcel->in_page[parcel->in_page_count++] = stretch;
            parcel->in_page_count -= suitable_address(parcel, 0) == UNSET;
        }
    }
}

Parcel parcel_of_section(Program *program, Arena *arena, const Section *section) {
    size_t range_count = 0;
    for (const PageRange *range = section->page_ranges; range; range = range->next) {
        range_count++;
    }
    Parcel parcel = {.segment = section->segment,
                     .is_movable = true,
                     .size = larger(section->segment->size, section->room),
                     .alignment = alignment_of(program, section),
                     .in_page = range_count ? ARENA_ARRAY(arena, Stretch, range_count) : NULL,
                     .pinned = section->origin,
                     .position = UNSET,
                     .window = UNSET,
                     .bank = UNSET};
    add_page_ranges(program, &parcel, true);
    add_page_ranges(program, &parcel, false);
    return parcel;
}

void space_add(Memory *memory, FreeSpace *space, Stretch stretch) {
    if (stretch.end > stretch.start) {
        *VECTOR_PUSH(memory, space->holes) = stretch;
        space->size += stretch.end - stretch.start;
    }
}

/* The index of the first hole that ends after `position`. */
static uint32_t hole_after(const FreeSpace *space, int64_t position) {
    uint32_t i = 0;
    BISECT(i, space->holes.count, space->holes.at[i].end <= position);
    return i;
}

void space_take(Memory *memory, FreeSpace *space, Stretch stretch) {
    uint32_t i = hole_after(space, stretch.start);
    while (stretch.end > stretch.start && i < space->holes.count &&
           space->holes.at[i].start < stretch.end) {
        const Stretch hole = space->holes.at[i];
        const Stretch rest[] = {{hole.start, stretch.start}, {stretch.end, hole.end}};
        const bool has_head = rest[0].end > rest[0].start;
        const bool has_tail = rest[1].end > rest[1].start;
        const uint32_t later = space->holes.count - i - 1;
        space->size -= smaller(hole.end, stretch.end) - larger(hole.start, stretch.start);
        *VECTOR_PUSH(memory, space->holes) = hole; /* room for a split */
        Stretch *at = space->holes.at + i;
        memmove(at + has_head + has_tail, at + 1, later * sizeof *at);
        memcpy(at, rest + !has_head, (size_t)(has_head + has_tail) * sizeof *at);
        i += (uint32_t)(has_head + has_tail);
        space->holes.count = i + later;
    }
}

void space_copy(Memory *memory, FreeSpace *to, const FreeSpace *from) {
    to->holes.count = 0;
    to->size = 0;
    for (uint32_t i = 0; i < from->holes.count; i++) {
        space_add(memory, to, from->holes.at[i]);
    }
}

int64_t space_find(const FreeSpace *space, const Parcel *parcel, int64_t shift) {
    if (parcel->pinned != UNSET) {
        const uint32_t i = hole_after(space, parcel->pinned);
        const bool is_free = i < space->holes.count && space->holes.at[i].start <= parcel->pinned &&
                             parcel->pinned + parcel->size <= space->holes.at[i].end;
        return is_free || parcel->size == 0 ? parcel->pinned : UNSET;
    }
    const Stretch within = parcel->within.end ? parcel->within : (Stretch){0, INT64_MAX};
    for (uint32_t i = 0; i < space->holes.count; i++) {
        const Stretch hole = {larger(space->holes.at[i].start, within.start),
                              smaller(space->holes.at[i].end, within.end)};
        const int64_t address = hole.end - hole.start >= parcel->size
                                    ? suitable_address(parcel, hole.start + shift)
                                    : UNSET;
        if (address != UNSET && address - shift + larger(parcel->size, 1) <= hole.end) {
            return address - shift;
        }
    }
    return UNSET;
}

static int compare_by_source(const void *left, const void *right) {
    const Parcel *a = *(Parcel *const *)left;
    const Parcel *b = *(Parcel *const *)right;
    const int pinned = compare_numbers(a->pinned == UNSET, b->pinned == UNSET);
    return pinned ? pinned : compare_numbers(a->segment->index, b->segment->index);
}

static int compare_by_size(const void *left, const void *right) {
    const Parcel *a = *(Parcel *const *)left;
    const Parcel *b = *(Parcel *const *)right;
    return a->size != b->size ? compare_numbers(b->size, a->size) : compare_by_source(left, right);
}

static int compare_pinned_and_size(const void *left, const void *right) {
    const bool is_pinned =
        (*(Parcel *const *)left)->pinned != UNSET || (*(Parcel *const *)right)->pinned != UNSET;
    return is_pinned ? compare_by_source(left, right) : compare_by_size(left, right);
}

static int compare_by_difficulty(const void *left, const void *right) {
    const Parcel *a = *(Parcel *const *)left;
    const Parcel *b = *(Parcel *const *)right;
    return a->pinned != UNSET || b->pinned != UNSET ? compare_by_source(left, right)
           : a->alignment != b->alignment           ? compare_numbers(b->alignment, a->alignment)
                                                    : compare_by_size(left, right);
}

/* Stops at the first that does not fit. */
static Parcel *fit_in_turn(Program *program, FreeSpace *space, Parcel **parcels, uint32_t count,
                           int64_t shift) {
    for (uint32_t i = 0; i < count; i++) {
        Parcel *parcel = parcels[i];
        spend_work(program->log, parcel->segment->place, 1 + space->holes.count / 4);
        parcel->position = space_find(space, parcel, shift);
        if (parcel->position == UNSET) {
            return parcel;
        }
        space_take(program->memory, space,
                   (Stretch){parcel->position, parcel->position + parcel->size});
    }
    return NULL;
}

Parcel *space_fit(Program *program, FreeSpace *space, Parcel **parcels, uint32_t count,
                  int64_t shift) {
    static int (*const orders[])(const void *, const void *) = {
        compare_by_source, compare_by_difficulty, compare_pinned_and_size};
    if (count < 2) {
        return fit_in_turn(program, space, parcels, count, shift);
    }
    FreeSpace before = {0};
    space_copy(program->memory, &before, space);
    Parcel *misfit = *parcels;
    for (size_t i = 0; misfit && i < COUNT_OF(orders); i++) {
        qsort((void *)parcels, count, sizeof *parcels, orders[i]);
        misfit = fit_in_turn(program, space, parcels, count, shift);
        if (misfit) {
            space_copy(program->memory, space, &before);
        }
    }
    memory_release(program->memory, before.holes.at);
    return misfit;
}

void note_largest(Program *program, Message *message, Parcel **parcels, uint32_t count) {
    enum {
        MOST_NOTES = 3
    };
    qsort((void *)parcels, count, sizeof *parcels, compare_by_size);
    if (count == 1 || parcels[0]->size > 4 * parcels[1]->size) {
        note_largest_pieces(program, message, parcels[0]->segment);
        return;
    }
    for (uint32_t i = 0; i < count && i < MOST_NOTES; i++) {
        add_note(program->log, message, parcels[i]->segment->place, "'%s' has %" PRId64 " byte%s",
                 parcels[i]->segment->name, parcels[i]->size, PLURAL(parcels[i]->size));
    }
}

static Message *report_pinned(Program *program, Parcel **parcels, uint32_t count,
                              const Parcel *misfit, const char *where) {
    const Segment *segment = misfit->segment;
    Message *message = report_error(program->log, segment->place, "overflow",
                                    "section '%s' needs $%04" PRIX64 "-$%04" PRIX64
                                    ", which is not all free in %s",
                                    segment->name, segment->section->origin,
                                    segment->section->origin + misfit->size - 1, where);
    for (uint32_t i = 0; i < count; i++) {
        const Parcel *other = parcels[i];
        if (other != misfit && other->pinned != UNSET &&
            other->pinned < misfit->pinned + misfit->size &&
            misfit->pinned < other->pinned + other->size) {
            add_note(program->log, message, other->segment->place, "'%s' lies there",
                     other->segment->name);
            break;
        }
    }
    return message;
}

Message *report_no_room(Program *program, const FreeSpace *space, Parcel **parcels, uint32_t count,
                        const Parcel *misfit, const char *where) {
    if (misfit->pinned != UNSET) {
        return report_pinned(program, parcels, count, misfit, where);
    }
    int64_t needed = 0;
    int64_t widest = 0;
    for (uint32_t i = 0; i < count; i++) {
        needed += parcels[i]->size;
    }
    for (uint32_t i = 0; i < space->holes.count; i++) {
        widest = larger(widest, space->holes.at[i].end - space->holes.at[i].start);
    }
    const Segment *segment = misfit->segment;
    const int64_t excess = needed > space->size ? needed - space->size : misfit->size - widest;
    Message *message =
        excess > 0
            ? report_error(program->log, segment->place, "overflow",
                           "section '%s' does not fit: %s overflows by %" PRId64 " byte%s (%" PRId64
                           " are needed, and there is room for %" PRId64 ")",
                           segment->name, where, excess, PLURAL(excess),
                           needed > space->size ? needed : misfit->size,
                           needed > space->size ? space->size : widest)
            : report_error(program->log, segment->place, "overflow",
                           "section '%s' does not fit: %s has %" PRId64
                           " bytes to spare, but no gap that suits its size and alignment",
                           segment->name, where, space->size - needed);
    note_largest(program, message, parcels, count);
    return message;
}
