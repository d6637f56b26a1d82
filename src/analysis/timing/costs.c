/* The time of one instruction where it stands. */
#include "analysis/known.h"
#include "analysis/timing/paths.h"

enum {
    /* Paths.decimal_marks */
    SET_IN_ROUTINE = 1 << 0,
    MAY_BE_SET = 1 << 1,
};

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
        (item_form(program, before)->row.traits & TRIAS_PREFIX)) {
        return (Range){has_label ? 0 : cycles, cycles};
    }
    return (Range){0, 0};
}

Range instruction_cycles(const Program *program, const Block *block, uint32_t item) {
    const Item *instruction = &program->items.at[item];
    const Form *form = item_form(program, instruction);
    const uint8_t *bytes = program->image.bytes + item_offset(block, instruction);
    const Cycles cycles = form_cycles(block->instructions, form, bytes, instruction->address,
                                      item_state(program, instruction));
    const Range prefix = prefix_cycles(program, block, item, form);
    return (Range){cycles.least + prefix.least,
                   cycles.most + cycles.taken + cycles.may_cross_page + prefix.most};
}

static bool decimal_flag_is(const Known *known, bool is_set) {
    const Bits flag = known ? known_bits(known, FLAG_DECIMAL) : (Bits){0, 0};
    return flag.known && flag.value == is_set;
}

/* Marks what runs from `start` until the decimal flag is written; true if a return is among it. */
static bool spread_decimal_mode(Paths *paths, NodeId start, uint8_t mark) {
    FlowGraph *graph = paths->graph;
    NodeList queue = {0};
    bool returns = false;
    *VECTOR_PUSH(paths->program->memory, queue) = start;
    while (queue.count > 0) {
        NodeId id = queue.at[--queue.count];
        for (; is_node(id) && !(paths->decimal_marks[id] & mark); id = flow_node(graph, id)->next) {
            const Node *node = flow_node(graph, id);
            paths->decimal_marks[id] |= mark;
            if (node->form && (node_effect(graph, node)->writes & FLAG_DECIMAL)) {
                break;
            }
            returns |= node->kind == NODE_RETURN;
            *VECTOR_PUSH(paths->program->memory, queue) =
                mark == MAY_BE_SET ? node->target : node_jump_target(node);
        }
    }
    memory_release(paths->program->memory, queue.at);
    return returns;
}

static bool turns_decimal_mode_on(FlowGraph *graph, NodeId id) {
    const Node *node = flow_node(graph, id);
    const bool writes = node->form && !(node->flags & NODE_IN_DATA) &&
                        (node_effect(graph, node)->writes & FLAG_DECIMAL);
    const Known *before = writes ? known_before(graph, id) : NULL;
    if (!before) {
        return false;
    }
    Known after = *before;
    return known_step(graph, id, false, &after) && decimal_flag_is(&after, true);
}

/* The mode is taken to be off but where the program has turned it on. If any routine returns with
 * it on, so may every one that writes the flag. */
static void find_decimal_mode(Paths *paths) {
    FlowGraph *graph = paths->graph;
    paths->decimal_marks = FLOW_ARRAY(graph, uint8_t);
    bool outlasts_routine = false;
    for (NodeId id = FIRST_NODE; id < graph->nodes.count; id++) {
        if (turns_decimal_mode_on(graph, id)) {
            outlasts_routine |=
                spread_decimal_mode(paths, flow_node(graph, id)->next, SET_IN_ROUTINE);
            spread_decimal_mode(paths, flow_node(graph, id)->next, MAY_BE_SET);
        }
    }
    for (NodeId id = FIRST_NODE; outlasts_routine && id < graph->nodes.count; id++) {
        const Node *node = flow_node(graph, id);
        if (node->kind == NODE_CALL && (routine_changes(graph, node->target) & FLAG_DECIMAL)) {
            spread_decimal_mode(paths, node->next, MAY_BE_SET);
        }
    }
}

static void add_cycles(Cycles *cycles, int64_t least, int64_t most) {
    cycles->least += (int32_t)least;
    cycles->most += (int32_t)most;
}

static void add_decimal_cycles(Paths *paths, NodeId id, Cycles *cycles) {
    if (!paths->decimal_marks) {
        find_decimal_mode(paths);
    }
    const Known *known = known_before(paths->graph, id);
    const int extra = paths->cpu->cpu->decimal_cycles;
    if (decimal_flag_is(known, true)) {
        add_cycles(cycles, extra, extra);
    } else if (!decimal_flag_is(known, false) && (paths->decimal_marks[id] & MAY_BE_SET)) {
        add_cycles(cycles, 0, extra);
    }
}

/* The least and most that an operand's index may be. */
static Range index_range(Paths *paths, NodeId id, EffectOperand operand) {
    if (!operand.index) {
        return (Range){0, 0};
    }
    const Known *known = known_before(paths->graph, id);
    const Bits bits = known ? known_bits(known, operand.index) : (Bits){0, 0};
    const bool is_byte = node_cpu_state(paths->graph, flow_node(paths->graph, id)).index == WIDTH_8;
    const int mask = is_byte ? UINT8_MAX : UINT16_MAX;
    return (Range){bits.value & mask, (bits.value | ~bits.known) & mask};
}

static bool names_memory(EffectOperand operand) {
    return operand.location == LOCATION_MEMORY && operand.field != NO_FIELD && !operand.is_indirect;
}

static void settle_page_crossing(Paths *paths, NodeId id, Cycles *cycles) {
    const Node *node = flow_node(paths->graph, id);
    const OpcodeEffect *effect = node_effect(paths->graph, node);
    const EffectOperand operand = effect->source.index ? effect->source : effect->target;
    if (!names_memory(operand) || !operand.index ||
        node_cpu_state(paths->graph, node).index != WIDTH_8) {
        return;
    }
    const int64_t address = node_field(paths->graph, node, operand.field);
    const int64_t room = PAGE_BYTES - address % PAGE_BYTES;
    const Range index = index_range(paths, id, operand);
    if (index.least >= room) {
        add_cycles(cycles, 1, 1);
    }
    cycles->may_cross_page =
        index.least < room && index.most >= room && !table_lies_in_one_page(paths, node, address);
}

/* What the console adds to `count` accesses of an operand, of which one may be a store. */
static void add_waits(Paths *paths, NodeId id, EffectOperand operand, int64_t count, bool is_store,
                      Cycles *cycles) {
    if (!names_memory(operand)) {
        return;
    }
    const Hardware *hardware = &paths->program->hardware;
    const int64_t address = node_field(paths->graph, flow_node(paths->graph, id), operand.field);
    const BusRange *range = hardware_range_at(hardware, address);
    if (range->kind != BUS_REGISTERS) {
        return;
    }
    const Range index = index_range(paths, id, operand);
    const int last_wait = hardware_range_at(hardware, address + index.most)->wait;
    add_cycles(cycles, count * smaller(range->wait, last_wait),
               count * larger(range->wait, last_wait));
    const HardwareRegister *target = is_store && index.least == index.most
                                         ? hardware_register_at(hardware, address + index.least)
                                         : NULL;
    if (target) {
        add_cycles(cycles, target->least_stall, target->most_stall);
    }
}

static void add_console_waits(Paths *paths, NodeId id, Cycles *cycles) {
    const Node *node = flow_node(paths->graph, id);
    const OpcodeEffect *effect = node_effect(paths->graph, node);
    const unsigned last = node->form->field_count - 1U;
    int64_t count = 1;
    if (node->form->fields[last] == FIELD_LENGTH) {
        count = node_field(paths->graph, node, last);
        count = count ? count : LONGEST_TRANSFER;
    }
    add_waits(paths, id, effect->source, count, false, cycles);
    add_waits(paths, id, effect->target, count * (effect->reads_target + effect->writes_target),
              effect->writes_target, cycles);
}

/* A routine that was assembled for a relative of the caller's CPU still runs on the caller's. */
static const Form *running_form(const Paths *paths, const Node *node, const uint8_t *bytes) {
    const Form *form = paths->cpu->by_opcode[*bytes];
    const bool differs = node->block->instructions != paths->cpu;
    return differs && form && form->size == node->form->size ? form : node->form;
}

/* The accumulator has the length of a block move, less 1. */
static void settle_block_move(Paths *paths, NodeId id, Cycles *cycles) {
    const Known *known = known_before(paths->graph, id);
    uint16_t further = 0;
    if (known && known_value(known, LOCATION_A, WIDTH_16, &further)) {
        cycles->most = cycles->least += paths->cpu->cpu->transfer_cycles * further;
    }
}

Cycles node_cycles(Paths *paths, NodeId id) {
    FlowGraph *graph = paths->graph;
    const Node *node = flow_node(graph, id);
    const uint8_t *bytes = node_bytes(graph, node);
    const TriasCpu *cpu = paths->cpu->cpu;
    const OpcodeEffect *effect = node_effect(graph, node);
    Cycles cycles = form_cycles(paths->cpu, running_form(paths, node, bytes), bytes, node->address,
                                node_cpu_state(graph, node));
    if (!effect->is_described) {
        return cycles;
    }
    if (cycles.may_cross_page) {
        settle_page_crossing(paths, id, &cycles);
    }
    if (node->form->fields[0] == FIELD_BANK) {
        settle_block_move(paths, id, &cycles);
    }
    if (effect->writes & LOCATION_PORT) {
        add_cycles(&cycles, cpu->port_cycles, cpu->port_cycles);
    }
    const bool is_sum = effect->operation == TRIAS_ADD || effect->operation == TRIAS_SUBTRACT;
    if (is_sum && cpu->decimal_cycles && program_sets_decimal_mode(graph)) {
        add_decimal_cycles(paths, id, &cycles);
    }
    if (paths->program->hardware.console && node->kind == NODE_PLAIN &&
        node->form->field_count > 0) {
        add_console_waits(paths, id, &cycles);
    }
    return cycles;
}
