/* The time of one instruction. */
#include "analysis/timing.h"

enum {
    LEAVES_THE_LINE = TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL,
    LONGEST_TRANSFER = 0x10000,
};

static bool in_one_page(int64_t a, int64_t b) {
    return ((a ^ b) & 0xFF00) == 0;
}

static void time_branch(const TriasCpu *cpu, Step *step, int64_t next) {
    const uint16_t traits = step->form->row.traits;
    const int penalty = (traits & TRIAS_PAGE_PENALTY) && !in_one_page(next, step->target);
    if (traits & TRIAS_BRANCH) {
        step->taken_cycles = (uint8_t)(cpu->taken_cycles + penalty);
    } else {
        step->cycles += penalty;
    }
}

Step step_decode(const TriasCpu *cpu, const Form *form, const uint8_t *bytes, int64_t address) {
    Step step = {.form = form, .cycles = form->row.cycles};
    const uint16_t traits = form->row.traits;
    if (form->field_count == 0) {
        return step;
    }
    const Field field = form->fields[form->field_count - 1];
    if (field != FIELD_LENGTH && !(traits & (LEAVES_THE_LINE | TRIAS_PAGE_PENALTY))) {
        return step;
    }
    int64_t values[MAX_OPERANDS];
    form_decode(form, bytes, address, values);
    const int32_t value = (int32_t)values[form->field_count - 1];
    step.target = value;
    if (field == FIELD_LENGTH) {
        step.cycles += cpu->transfer_cycles * (value ? value : LONGEST_TRANSFER);
    } else if (field == FIELD_RELATIVE) {
        time_branch(cpu, &step, address + form->size);
    } else if (traits & TRIAS_PAGE_PENALTY) {
        /* No index reaches from the start of a page into the next. */
        step.may_cross_page = field != FIELD_ABSOLUTE || (value & 0xFF) != 0;
    }
    return step;
}

Range prefix_cycles(const Program *program, const Block *block, uint32_t item, const Form *form) {
    const int64_t cycles = block->instructions->cpu->prefix_cycles;
    if (cycles == 0 || !(form->row.traits & TRIAS_PREFIXABLE)) {
        return (Range){0, 0};
    }
    bool has_label = false; /* so that it may be reached without the prefix */
    while (item > block->first && program->items.at[item - 1].size == 0) {
        has_label |= program->items.at[--item].kind == ITEM_LABEL;
        spend_work(program->log, block->place, 1);
    }
    const Item *before = item > block->first ? &program->items.at[item - 1] : NULL;
    if (before && item_is_instruction(before) &&
        (program->forms.at[before->form]->row.traits & TRIAS_PREFIX)) {
        return (Range){has_label ? 0 : cycles, cycles};
    }
    return (Range){0, 0};
}

/* Either the opposite branch is taken, or it is not and the jump follows. */
static Range far_branch_cycles(const InstructionSet *set, const Form *form, int64_t address) {
    const Form *branch = set->by_opcode[form->row.opcode];
    const uint8_t bytes[] = {form->row.opcode, (uint8_t)(form->size - branch->size)};
    const Step step = step_decode(set->cpu, branch, bytes, address);
    return (Range){step.cycles + step.taken_cycles,
                   step.cycles + set->by_opcode[form->jump_opcode]->row.cycles};
}

Range instruction_cycles(const Program *program, const Block *block, uint32_t item) {
    const Item *instruction = &program->items.at[item];
    const Form *form = program->forms.at[instruction->form];
    if (form->is_far) {
        return far_branch_cycles(block->instructions, form, instruction->address);
    }
    const uint8_t *bytes = program->image.bytes + item_offset(block, instruction);
    const Step step = step_decode(block->instructions->cpu, form, bytes, instruction->address);
    const Range prefix = prefix_cycles(program, block, item, form);
    return (Range){step.cycles + prefix.least,
                   step.cycles + step.taken_cycles + step.may_cross_page + prefix.most};
}
