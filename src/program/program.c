/* Adding segments, blocks and items to a program. */
#include "program/program.h"

#include "program/addresses.h"
#include "program/hardware.h"
#include "program/references.h"

void program_begin_run(Program *program, const InstructionSet *instructions) {
    arena_release(&program->arena);
    arena_release(&program->block_arena);
    arena_release(&program->segment_arena);
    program->run++;
    program->items.count = 0;
    program->instruction_count = 0;
    program->blocks.count = 0;
    program->block_firsts.count = 0;
    program->segments.count = 0;
    program->flexible.count = 0;
    program->width_statements.count = 0;
    program->checks.count = 0;
    program->lines.count = 0;
    references_begin_run(program);
    program->spare_bytes = NULL;
    program->spare_size = 0;
    program->has_open_addresses = false;
    program->is_incomplete = false;
    program->image = (Image){0};
    hardware_set_console(program, console_of_job(program->job));
    program->format_settings = NULL;
    program->sections = NULL;
    program->timing = NULL;
    program->flow = NULL;
    program->block = NULL;
    const GuessList unused = program->earlier_guesses;
    program->earlier_guesses = program->guesses;
    program->guesses = unused;
    program->guesses.count = 0;
    symbols_begin_run(program);
    Segment *first = program_add_segment(program, NULL, NOWHERE);
    program_open_block(program, first, BLOCK_FOLLOWS, NULL, NOWHERE)->instructions = instructions;
}

Segment *program_add_segment(Program *program, const char *name, Place place) {
    Segment *segment = ARENA_NEW(&program->segment_arena, Segment);
    segment->name = name;
    segment->place = place;
    segment->capacity = UNSET;
    segment->bank = UNSET;
    segment->index = program->segments.count;
    *VECTOR_PUSH(program->memory, program->segments) = segment;
    return segment;
}

static void note_if_open(Program *program, const Expr *expr) {
    program->has_open_addresses |= expr && estimate_number(program, expr).certainty != VALUE_FINAL;
}

void program_list_block(Program *program, Block *block) {
    *VECTOR_PUSH(program->memory, program->blocks) = block;
    *VECTOR_PUSH(program->memory, program->block_firsts) = block->first;
}

Block *program_open_block(Program *program, Segment *segment, BlockStart kind, const Expr *start,
                          Place place) {
    Block *block = ARENA_NEW(&program->block_arena, Block);
    *block = (Block){.kind = kind,
                     .start = start,
                     .place = place,
                     .segment = segment,
                     .previous = segment->last,
                     .instructions = program->block ? program->block->instructions : NULL,
                     .first = program->items.count,
                     .end = program->items.count,
                     .offset = UNSET,
                     .bank = UNSET,
                     .anchor = UNSET};
    if (!segment->last && !program->rules.places_own_blocks) {
        note_if_open(program, segment->origin);
        segment_estimate_start(program, segment);
    }
    *(segment->last ? &segment->last->next : &segment->first) = block;
    segment->last = block;
    program_list_block(program, block);
    program->block = block;
    note_if_open(program, start);
    block_place(program, block);
    return block;
}

Block *program_open_pinned_block(Program *program, Segment *segment, int64_t address,
                                 int64_t offset, Place place) {
    Block *block = program_open_block(program, segment, BLOCK_PINNED, NULL, place);
    block->address = address;
    block->load = address;
    block->offset = offset;
    return block;
}

uint32_t program_add_mark(Program *program, Place place) {
    program_add_item(program, ITEM_MARK, place, 0);
    return program->items.count - 1;
}

void program_add_bytes(Program *program, Place place, Text bytes) {
    program_add_item(program, ITEM_BYTES, place, (int64_t)bytes.size)->bytes =
        (const uint8_t *)bytes.data;
}

static Item *item_to_extend(const Program *program, uint32_t joinable) {
    const uint32_t count = program->items.count;
    if (count <= joinable || count <= program->block->first) {
        return NULL;
    }
    Item *last = &program->items.at[count - 1];
    return last->kind == ITEM_BYTES && last->size &&
                   last->bytes + last->size == program->spare_bytes
               ? last
               : NULL;
}

uint8_t *program_append_bytes(Program *program, Place place, size_t size, uint32_t joinable) {
    enum {
        SPARE_SIZE = 4000
    };
    if (size >= program->spare_size) {
        program->spare_size = size + SPARE_SIZE;
        program->spare_bytes = arena_allocate(&program->arena, program->spare_size);
    }
    uint8_t *room = program->spare_bytes;
    Item *last = item_to_extend(program, joinable);
    if (last) {
        last->size += (uint32_t)size;
        last->span = (uint16_t)place_through(item_place(last), place).span;
        program->block->size += (int64_t)size;
    } else {
        program_add_bytes(program, place, (Text){(const char *)room, size});
    }
    program->spare_bytes += size;
    program->spare_size -= size;
    return room;
}

static void add_gap(Program *program, Place place, Gap content, ItemFlag flags) {
    Gap *gap = ARENA_NEW(&program->arena, Gap);
    *gap = content;
    note_if_open(program, gap->count);
    const int64_t size = gap_size(program, gap, flags, program_address(program));
    Item *item = program_add_item(program, gap->byte ? ITEM_FILL : ITEM_RESERVE, place, size);
    item->flags = (uint8_t)flags;
    item->gap = gap;
}

void program_add_gap(Program *program, Place place, const Expr *count, const Expr *byte) {
    add_gap(program, place, (Gap){count, byte, 1}, 0);
}

void program_add_fill(Program *program, Place place, Gap fill) {
    add_gap(program, place, fill, 0);
}

void program_add_alignment(Program *program, Place place, const Expr *boundary, const Expr *byte) {
    add_gap(program, place, (Gap){boundary, byte, 1}, ITEM_ALIGNMENT);
}

void program_add_check(Program *program, Place place,
                       void (*run)(Program *program, Place place, const void *data),
                       const void *data) {
    *VECTOR_PUSH(program->memory, program->checks) = (Check){run, place, data};
}

Block *program_block_of(const Program *program, uint32_t item) {
    /* Not BISECT: this form has no branch that could be mispredicted. */
    uint32_t found = 0;
    for (uint32_t count = program->blocks.count; count > 1; count -= count / 2) {
        found += program->block_firsts.at[found + count / 2] <= item ? count / 2 : 0;
    }
    return program->blocks.at[found];
}
