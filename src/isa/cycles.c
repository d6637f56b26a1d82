#include "isa/cycles.h"

static void add_cycles(Cycles *cycles, int32_t least, int32_t most) {
    cycles->least += least;
    cycles->most += most;
}

static void add_if_wide(Cycles *cycles, int32_t extra, Width width) {
    add_cycles(cycles, width == WIDTH_16 ? extra : 0, width == WIDTH_8 ? 0 : extra);
}

static void add_state_cycles(const Form *form, CpuState state, Cycles *cycles) {
    const uint8_t *extra = form->extra_cycles;
    const int32_t unaligned = state.direct_page & 0xFF ? extra[TRIAS_UNALIGNED_DP] : 0;
    add_if_wide(cycles, extra[TRIAS_WIDE_A], state.accumulator);
    add_if_wide(cycles, extra[TRIAS_WIDE_INDEX], state.index);
    add_cycles(cycles, unaligned, unaligned);
    add_cycles(cycles, state.mode == MODE_NATIVE ? extra[TRIAS_NATIVE_MODE] : 0,
               state.mode == MODE_EMULATION ? 0 : extra[TRIAS_NATIVE_MODE]);
}

static void time_branch(const InstructionSet *set, const Form *form, bool crosses_page,
                        CpuMode mode, Cycles *cycles) {
    const bool may_pay = form->row.traits & TRIAS_PAGE_PENALTY && crosses_page &&
                         (!set->has_widths || mode != MODE_NATIVE);
    const int penalty = may_pay && mode != MODE_UNKNOWN;
    add_cycles(cycles, 0, may_pay - penalty);
    if (form->row.traits & TRIAS_BRANCH) {
        cycles->taken = (uint8_t)(set->cpu->taken_cycles + penalty);
    } else {
        add_cycles(cycles, penalty, penalty);
    }
}

/* Either the opposite branch is taken, or it is not and the jump follows. */
NOT_INLINED static Cycles time_far_branch(const InstructionSet *set, const Form *form,
                                          int64_t address, CpuState state) {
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
    if (set->has_widths) {
        add_state_cycles(form, state, &cycles);
    }
    if (form->field_count == 0) {
        return cycles;
    }
    const Field field = form->fields[form->field_count - 1];
    if (field == FIELD_LENGTH) {
        const int32_t length = (int32_t)form_target(form, bytes, address);
        const int32_t moving = set->cpu->transfer_cycles * (length ? length : LONGEST_TRANSFER);
        add_cycles(&cycles, moving, moving);
    } else if (field == FIELD_BANK) {
        add_cycles(&cycles, 0, set->cpu->transfer_cycles * (LONGEST_TRANSFER - 1));
    } else if (field_is_relative(field)) {
        const int64_t next = address + form->size;
        time_branch(set, form, (next ^ form_target(form, bytes, address)) & 0xFF00, state.mode,
                    &cycles);
    } else if (form->row.traits & TRIAS_PAGE_PENALTY && state.index != WIDTH_8) {
        add_if_wide(&cycles, 1, state.index);
    } else if (form->row.traits & TRIAS_PAGE_PENALTY) {
        /* No index reaches from the start of a page into the next. */
        cycles.may_cross_page = field != FIELD_ABSOLUTE || form_target(form, bytes, address) & 0xFF;
    }
    return cycles;
}
