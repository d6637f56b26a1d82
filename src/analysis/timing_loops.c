#include "analysis/timing_loops.h"

static int64_t backward_target(const Program *program, uint32_t index) {
    const Item *item = &program->items.at[index];
    const Block *block = program_block_of(program, index);
    if (!item_is_instruction(item) || block->offset == UNSET) {
        return UNSET;
    }
    const Form *form = program->forms.at[item->form];
    const uint8_t *bytes = program->image.bytes + item_offset(block, item);
    if (form->is_far) {
        form = block->instructions->by_opcode[form->jump_opcode];
        bytes += item->size - form->size;
    }
    const uint16_t traits = form->row.traits;
    if (!(traits & (TRIAS_BRANCH | TRIAS_JUMP)) || (traits & TRIAS_COMPUTED)) {
        return UNSET;
    }
    const int64_t target = step_decode(block->instructions->cpu, form, bytes, item->address).target;
    return target <= item->address ? target : UNSET;
}

void find_loops(Paths *paths) {
    Program *program = paths->program;
    paths->is_loop_head = ARENA_ARRAY(&program->arena, bool, MEMORY_SIZE);
    uint32_t item = 0;
    for (uint32_t i = 0; i < program->timing->loops.count; i++) {
        Loop *loop = &program->timing->loops.at[i];
        item = item > loop->mark ? item : loop->mark;
        while (item + 1 < program->items.count && program->items.at[item].size == 0) {
            item++;
        }
        loop->branch = item;
        loop->head = backward_target(program, item);
        if (loop->head != UNSET) {
            paths->is_loop_head[loop->head & ADDRESS_MASK] = true;
        }
    }
}

const Loop *loop_closed_by(const Program *program, uint32_t item) {
    const Timing *timing = program->timing;
    uint32_t low = 0;
    uint32_t high = timing->loops.count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (timing->loops.at[middle].branch < item) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    const bool found = low < timing->loops.count && timing->loops.at[low].branch == item;
    return found ? &timing->loops.at[low] : NULL;
}
