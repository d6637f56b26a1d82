#include "analysis/widths/path.h"

void path_set_width(WidthPath *path, WidthRegister which, Width width, NodeId cause) {
    if (path->state.widths.of[which] != width) {
        path->state.widths.of[which] = (uint8_t)width;
        path->causes[which] = (WidthCause){cause, false};
    }
}

/* ---- The stack ---- */

static void lose_stack(PathState *state) {
    state->depth = 0;
    state->has_lost_entry = true;
    memset(state->stack, 0, sizeof state->stack);
}

static void push(PathState *state, uint8_t content) {
    if (state->depth == TRACKED_BYTES) {
        lose_stack(state);
    }
    if (state->depth++ >= 0) {
        state->stack[state->depth - 1] = content;
    }
}

uint8_t path_pull(PathState *state) {
    uint8_t content = 0;
    if (state->depth == (state->has_lost_entry ? 0 : -TRACKED_BYTES)) {
        lose_stack(state);
    } else if (--state->depth >= 0) {
        content = state->stack[state->depth];
        state->stack[state->depth] = 0;
    }
    return content;
}

static void move_stack(WidthPath *path, const Form *form, const OpcodeEffect *effect) {
    PathState *state = &path->state;
    const uint8_t *widths = state->widths.of;
    const Locations source = effect->source.location;
    const bool pushes = effect->operation == TRIAS_SAVE;
    const unsigned count = stack_bytes(
        form, effect,
        (CpuState){.accumulator = widths[REGISTER_ACCUMULATOR], .index = widths[REGISTER_INDEX]});
    if (count == 0 || (!pushes && effect->operation != TRIAS_RESTORE)) {
        lose_stack(state);
    } else if (source == LOCATION_STATUS) {
        push(state, (uint8_t)(widths[REGISTER_ACCUMULATOR] | widths[REGISTER_INDEX] << WIDTH_BITS));
    } else if (effect->target.location == LOCATION_STATUS) {
        const uint8_t flags = path_pull(state);
        for (unsigned i = 0; i < WIDTH_REGISTERS && state->widths.mode != MODE_EMULATION; i++) {
            path_set_width(path, i, flags >> i * WIDTH_BITS & ((1 << WIDTH_BITS) - 1), state->node);
        }
    } else {
        for (unsigned i = 0; i < count; i++) {
            if (pushes) {
                push(state, source == LOCATION_PROGRAM_BANK ? PUSHED_PROGRAM_BANK : 0);
            } else {
                path_pull(state);
            }
        }
    }
}

/* ---- One instruction ---- */

static void change_flags(WidthPath *path, Locations flags, bool sets) {
    static const Locations width_flags[] = {FLAG_SHORT_A, FLAG_SHORT_INDEX};
    PathState *state = &path->state;
    for (unsigned i = 0; i < WIDTH_REGISTERS; i++) {
        if (flags & width_flags[i] && state->widths.mode != MODE_EMULATION) {
            path_set_width(path, i, sets ? WIDTH_8 : WIDTH_16, state->node);
        }
    }
    if (flags & FLAG_CARRY) {
        state->carry = sets ? CARRY_SET : CARRY_CLEAR;
    }
}

static void change_mode(WidthPath *path, Carry carry) {
    Widths *widths = &path->state.widths;
    for (unsigned i = 0; i < WIDTH_REGISTERS && carry != CARRY_CLEAR; i++) {
        const bool is_narrow = carry == CARRY_SET || widths->of[i] == WIDTH_8;
        path_set_width(path, i, is_narrow ? WIDTH_8 : WIDTH_UNKNOWN, path->state.node);
    }
    widths->mode = carry == CARRY_SET     ? MODE_EMULATION
                   : carry == CARRY_CLEAR ? MODE_NATIVE
                                          : MODE_UNKNOWN;
}

void path_execute(const FlowGraph *graph, WidthPath *path, const Node *node) {
    const Form *form = node->form;
    const OpcodeEffect *effect = node_effect(graph, node);
    const Carry carry = path->state.carry;
    path->state.carry = (uint8_t)(effect->writes & FLAG_CARRY ? CARRY_UNKNOWN : carry);
    if (form->row.traits & (TRIAS_PUSH | TRIAS_PULL)) {
        move_stack(path, form, effect);
    } else if (effect->writes & FLAG_EMULATION) {
        change_mode(path, carry);
    } else if (effect->target.location & LOCATION_STATUS) {
        const bool has_mask = effect->source.location == LOCATION_IMMEDIATE;
        const uint8_t mask = has_mask ? node_bytes(graph, node)[1] : 0;
        change_flags(path,
                     has_mask ? status_flags(node->block->instructions->cpu, mask)
                              : effect->target.location,
                     effect->operation == TRIAS_SET);
    }
}
