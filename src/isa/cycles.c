#include "isa/cycles.h"

enum {
    LONGEST_TRANSFER = 0x10000
};

static void add_cycles(Cycles *cycles, int32_t least, int32_t most) {
    cycles->least += least;
    cycles->most += most;
}

static void time_branch(const TriasCpu *cpu, const Form *form, bool crosses_page, Cycles *cycles) {
    const int penalty = (form->row.traits & TRIAS_PAGE_PENALTY) && crosses_page;
    if (form->row.traits & TRIAS_BRANCH) {
        cycles->taken = (uint8_t)(cpu->taken_cycles + penalty);
    } else {
        add_cycles(cycles, penalty, penalty);
    }
}

/* Either the opposite branch is taken, or it is not and the jump follows. */
static Cycles time_far_branch(const InstructionSet *set, const Form *form, int64_t address,
                              CpuState state) {
    const Form *opposite = set->by_opcode[form->row.opcode];
    const uint8_t bytes[] = {form->row.opcode, (uint8_t)(form->size - opposite->size)};
    Cycles cycles = form_cycles(set, opposite, bytes, address, state);
    add_cycles(&cycles, cycles.taken, cycles.taken);
    cycles.taken = (uint8_t)(set->by_opcode[form->jump_opcode]->row.cycles - cycles.taken);
    return cycles;
}

Cycles form_cycles(const InstructionSet *set, const Form *form, const uint8_t *bytes,
                   int64_t address, CpuState state) {
    Cycles cycles = {.least = form->row.cycles, .most = form->row.cycles};
    if (form->is_far) {
        return time_far_branch(set, form, address, state);
    }
    if (form->field_count == 0) {
        return cycles;
    }
    const Field field = form->fields[form->field_count - 1];
    if (field == FIELD_LENGTH) {
        const int32_t length = (int32_t)form_target(form, bytes, address);
        const int32_t moving = set->cpu->transfer_cycles * (length ? length : LONGEST_TRANSFER);
        add_cycles(&cycles, moving, moving);
    } else if (field_is_relative(field)) {
        const int64_t next = address + form->size;
        time_branch(set->cpu, form, (next ^ form_target(form, bytes, address)) & 0xFF00, &cycles);
    } else if (form->row.traits & TRIAS_PAGE_PENALTY) {
        /* No index reaches from the start of a page into the next. */
        cycles.may_cross_page = field != FIELD_ABSOLUTE || form_target(form, bytes, address) & 0xFF;
    }
    return cycles;
}
