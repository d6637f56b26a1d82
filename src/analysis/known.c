/* What one instruction makes of the known bits. */
#include "analysis/known.h"

enum {
    FLAG_SHIFT = 16, /* from a Location to its bit in Known.flags */
    BYTE_MASK = 0xFF,
    WORD_MASK = 0xFFFF,
};

static const Bits unknown = {0, 0};

static Bits bits_of(unsigned known, unsigned value) {
    return (Bits){(uint16_t)known, (uint16_t)(value & known)};
}

static Bits bit_of(Bits bits, unsigned bit) {
    return bits_of((bits.known & bit) != 0, (bits.value & bit) != 0);
}

static unsigned zeros_of(Bits bits) {
    return bits.known & ~(unsigned)bits.value;
}

static bool is_one_flag(Locations location) {
    return (location & LOCATION_FLAGS) && (location & (location - 1)) == 0;
}

Bits known_bits(const Known *known, Locations location) {
    for (unsigned i = 0; i < KNOWN_REGISTERS; i++) {
        if (location == 1U << i) {
            return known->registers[i];
        }
    }
    return is_one_flag(location) ? bit_of(known->flags, location >> FLAG_SHIFT) : unknown;
}

bool known_value(const Known *known, Locations location, Width width, uint16_t *value) {
    const unsigned mask = is_one_flag(location) ? 1 : width == WIDTH_8 ? BYTE_MASK : WORD_MASK;
    const Bits bits = known_bits(known, location);
    *value = (uint16_t)(bits.value & mask);
    return (bits.known & mask) == mask;
}

/* Each of the flags gets the lowest bit. */
static void set_flags(Known *known, Locations flags, Bits bit) {
    const unsigned mask = flags >> FLAG_SHIFT;
    known->flags = bits_of((known->flags.known & ~mask) | (bit.known & 1 ? mask : 0),
                           (known->flags.value & ~mask) | (bit.value & 1 ? mask : 0));
}

void known_forget(Known *known, Locations locations) {
    for (unsigned i = 0; i < KNOWN_REGISTERS; i++) {
        if (locations & 1U << i) {
            known->registers[i] = unknown;
        }
    }
    set_flags(known, locations, unknown);
    if (locations & (known->tested | FLAG_ZERO)) {
        known->tested = known->tested_value = 0;
    }
    if (locations & (LOCATION_MEMORY | LOCATION_STACK_POINTER)) {
        memset(known->stack, 0, sizeof known->stack);
    }
    if (locations & (FLAG_SHORT_INDEX | FLAG_EMULATION)) { /* X and Y may lose their high bytes */
        for (unsigned i = 1; i <= 2; i++) {
            known->registers[i] =
                bits_of(known->registers[i].known & BYTE_MASK, known->registers[i].value);
        }
    }
}

static bool merge_bits(Bits *bits, Bits other) {
    const unsigned before = bits->known;
    *bits = bits_of(before & other.known & ~(unsigned)(bits->value ^ other.value), bits->value);
    return bits->known != before;
}

bool known_merge(Known *known, const Known *other) {
    bool has_changed = merge_bits(&known->flags, other->flags);
    if (known->tested != other->tested || known->tested_value != other->tested_value) {
        has_changed |= known->tested != 0;
        known->tested = known->tested_value = 0;
    }
    for (unsigned i = 0; i < KNOWN_REGISTERS; i++) {
        has_changed |= merge_bits(&known->registers[i], other->registers[i]);
    }
    for (unsigned i = 0; i < KNOWN_STACK_BYTES; i++) {
        has_changed |= merge_bits(&known->stack[i], other->stack[i]);
    }
    return has_changed;
}

/* One instruction under way. */
typedef struct Execution {
    FlowGraph *graph;
    const Node *node;
    const OpcodeEffect *effect;
    Known before;
    Known *after;
    unsigned mask; /* of the bits that it works on; 0 if its width is not known */
} Execution;

static const TriasCpu *cpu_of(const Execution *run) {
    return run->node->block->instructions->cpu;
}

static Bits read_immediate(const Execution *run, unsigned field) {
    for (unsigned i = 1; i < run->node->form->size; i++) {
        if (address_is_stored_to(run->graph, run->node->address + i)) {
            return unknown;
        }
    }
    return bits_of(run->mask, (unsigned)node_field(run->graph, run->node, field));
}

static Bits read_status(const Execution *run) {
    Bits status = unknown;
    for (unsigned bit = 0; bit < 8; bit++) {
        const Bits flag = known_bits(&run->before, status_flag(cpu_of(run), bit));
        status = bits_of(status.known | (unsigned)flag.known << bit,
                         status.value | (unsigned)flag.value << bit);
    }
    return status;
}

static Bits read_operand(const Execution *run, EffectOperand operand) {
    switch (operand.location) {
    case LOCATION_IMMEDIATE:
        return read_immediate(run, operand.field);
    case LOCATION_STATUS:
        return read_status(run);
    case LOCATION_PROGRAM_BANK:
        return unknown; /* the code may run in a mirror of its bank */
    default: {
        const Bits bits = known_bits(&run->before, operand.location);
        return bits_of(bits.known & run->mask, bits.value);
    }
    }
}

static void write_location(const Execution *run, Locations location, Bits bits) {
    for (unsigned i = 0; i < KNOWN_REGISTERS; i++) {
        if (location == 1U << i) {
            run->after->registers[i] = bits_of(bits.known & run->mask, bits.value);
        }
    }
    if (location == LOCATION_STATUS) {
        for (unsigned bit = 0; bit < 8; bit++) {
            set_flags(run->after, status_flag(cpu_of(run), bit), bit_of(bits, 1U << bit));
        }
    } else {
        set_flags(run->after, location, bits);
    }
}

static void write_flag(const Execution *run, Location flag, Bits bit) {
    set_flags(run->after, flag & run->effect->writes, bit);
}

static unsigned top_bit(const Execution *run) {
    return run->mask ^ run->mask >> 1;
}

static Bits is_zero(const Execution *run, Bits bits) {
    const bool is_sure = (bits.value & run->mask) || (bits.known & run->mask) == run->mask;
    return bits_of(is_sure, (bits.value & run->mask) == 0);
}

static Bits sum(const Execution *run, Bits a, Bits b, Bits carry, Bits *carry_out) {
    if (a.known != run->mask || b.known != run->mask || !carry.known) {
        return unknown;
    }
    const unsigned total = (unsigned)a.value + b.value + carry.value;
    *carry_out = bits_of(1, total > run->mask);
    return bits_of(run->mask, total);
}

static Bits carry_for_arithmetic(const Execution *run) {
    const Bits decimal = known_bits(&run->before, FLAG_DECIMAL);
    const bool may_be_decimal =
        decimal.known ? decimal.value : program_sets_decimal_mode(run->graph);
    return may_be_decimal && (run->effect->reads & FLAG_DECIMAL)
               ? unknown
               : known_bits(&run->before, FLAG_CARRY);
}

static Bits shift(const Execution *run, Bits bits, bool to_left, Bits entering, Bits *leaving) {
    const unsigned top = top_bit(run);
    *leaving = bit_of(bits, to_left ? top : 1);
    if (to_left) {
        return bits_of(((unsigned)bits.known << 1 | entering.known) & run->mask,
                       (unsigned)bits.value << 1 | entering.value);
    }
    return bits_of(bits.known >> 1 | entering.known * top, bits.value >> 1 | entering.value * top);
}

static Bits compute(const Execution *run, Bits a, Bits b, Bits *carry) {
    const Bits zero = bits_of(run->mask, 0);
    const Bits ones = bits_of(run->mask, run->mask);
    const Bits not_b = bits_of(b.known, ~(unsigned)b.value);
    const Bits old_carry = known_bits(&run->before, FLAG_CARRY);
    const TriasOperation operation = run->effect->operation;
    const bool has_source = run->effect->source.location != 0;
    switch (operation) {
    case TRIAS_COPY:
    case TRIAS_SWAP:
        return b;
    case TRIAS_CLEAR:
        return has_source ? bits_of(b.value | (a.known & b.known), a.value & not_b.value) : zero;
    case TRIAS_SET:
        return has_source ? bits_of(b.value | (a.known & b.known), a.value | b.value) : ones;
    case TRIAS_INCREMENT:
        return sum(run, a, zero, bits_of(1, 1), carry);
    case TRIAS_DECREMENT:
        return sum(run, a, ones, bits_of(1, 0), carry);
    case TRIAS_ADD:
    case TRIAS_SUBTRACT:
        return sum(run, a, operation == TRIAS_ADD ? b : not_b, carry_for_arithmetic(run), carry);
    case TRIAS_COMPARE:
        *carry = bits_of(zeros_of(b) == run->mask, 1);
        return sum(run, a, not_b, bits_of(1, 1), carry);
    case TRIAS_AND:
        return bits_of(zeros_of(a) | zeros_of(b) | (a.known & b.known), a.value & b.value);
    case TRIAS_OR:
        return bits_of(a.value | b.value | (a.known & b.known), a.value | b.value);
    case TRIAS_XOR:
        return bits_of(a.known & b.known, a.value ^ b.value);
    case TRIAS_SHIFT_LEFT:
    case TRIAS_SHIFT_RIGHT:
        return shift(run, a, operation == TRIAS_SHIFT_LEFT, bits_of(1, 0), carry);
    case TRIAS_ROTATE_LEFT:
    case TRIAS_ROTATE_RIGHT:
        return shift(run, a, operation == TRIAS_ROTATE_LEFT, old_carry, carry);
    default:
        return unknown;
    }
}

static void push(const Execution *run, Bits bits) {
    Bits *stack = run->after->stack;
    for (int shift = run->mask == WORD_MASK ? 8 : 0; shift >= 0; shift -= 8) {
        memmove(stack + 1, stack, (KNOWN_STACK_BYTES - 1) * sizeof *stack);
        stack[0] =
            bits_of((unsigned)bits.known >> shift & BYTE_MASK, (unsigned)bits.value >> shift);
    }
}

static Bits pull(const Execution *run) {
    Bits *stack = run->after->stack;
    Bits bits = unknown;
    for (int shift = 0; run->mask >> shift; shift += 8) {
        bits = bits_of(bits.known | (unsigned)stack[0].known << shift,
                       bits.value | (unsigned)stack[0].value << shift);
        memmove(stack, stack + 1, (KNOWN_STACK_BYTES - 1) * sizeof *stack);
        stack[KNOWN_STACK_BYTES - 1] = unknown;
    }
    return bits;
}

/* So that a counter is known again where its loop has ended. */
static void remember_test(const Execution *run, Bits source) {
    const OpcodeEffect *effect = run->effect;
    const Locations target = effect->target.location;
    const bool compares = effect->operation == TRIAS_COMPARE && source.known == run->mask;
    const bool counts =
        effect->operation == TRIAS_INCREMENT || effect->operation == TRIAS_DECREMENT;
    if ((compares || counts) && (effect->writes & FLAG_ZERO) && run->mask == BYTE_MASK &&
        (target == LOCATION_A || target == LOCATION_X || target == LOCATION_Y)) {
        run->after->tested = (uint16_t)target;
        run->after->tested_value = compares ? source.value : 0;
    }
}

/* Returns the result, which a branch may go by. */
static Bits execute(const Execution *run) {
    const OpcodeEffect *effect = run->effect;
    const Bits target = effect->reads_target ? read_operand(run, effect->target) : unknown;
    const Bits source = read_operand(run, effect->source);
    if (effect->operation == TRIAS_SAVE) {
        push(run, source);
        return unknown;
    }
    Bits carry = unknown;
    const Bits result =
        effect->operation == TRIAS_RESTORE ? pull(run) : compute(run, target, source, &carry);
    write_flag(run, FLAG_NEGATIVE, bit_of(result, top_bit(run)));
    write_flag(run, FLAG_ZERO, is_zero(run, result));
    write_flag(run, FLAG_CARRY, carry);
    if (effect->writes_target) {
        write_location(run, effect->target.location, result);
    }
    remember_test(run, source);
    if (effect->operation == TRIAS_SWAP) {
        write_location(run, effect->source.location, target);
    }
    return result;
}

/* A branch that was taken, or not, shows what its flag was. */
static bool follow_branch(const Execution *run, Bits result, bool is_taken) {
    const TriasOperation operation = run->effect->operation;
    if (operation == TRIAS_INCREMENT || operation == TRIAS_DECREMENT) {
        const Bits zero = is_zero(run, result);
        if (!is_taken) {
            write_location(run, run->effect->target.location, bits_of(run->mask, 0));
        }
        return !zero.known || zero.value != is_taken;
    }
    if (operation != TRIAS_IF_SET && operation != TRIAS_IF_CLEAR) {
        return true;
    }
    const bool is_set = is_taken == (operation == TRIAS_IF_SET);
    const Bits flag = known_bits(&run->before, run->effect->source.location);
    set_flags(run->after, run->effect->source.location, bits_of(1, is_set));
    if (is_set && run->effect->source.location == FLAG_ZERO) {
        write_location(run, run->before.tested, bits_of(BYTE_MASK, run->before.tested_value));
    }
    return !flag.known || flag.value == is_set;
}

bool known_step(FlowGraph *graph, NodeId id, bool to_target, Known *known) {
    const Node *node = flow_node(graph, id);
    if (!node->form) {
        return true;
    }
    const Width width = node_width(graph, node);
    const Execution run = {graph,  node,  node_effect(graph, node),
                           *known, known, width == WIDTH_16 ? WORD_MASK : width * BYTE_MASK};
    known_forget(known, run.effect->writes);
    if (node->kind == NODE_CALL) {
        known_forget(known, routine_changes(graph, node->target) | LOCATION_MEMORY);
        return true;
    }
    if (!run.mask || (node->flags & NODE_PREFIXED)) {
        known_forget(known, LOCATION_MEMORY);
        return true;
    }
    const Bits result = execute(&run);
    return node->kind != NODE_BRANCH || follow_branch(&run, result, to_target);
}
