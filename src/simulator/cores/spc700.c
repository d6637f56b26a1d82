/* The core of the SPC700. Its instructions name both their operands, so each is found first, and
 * the operation then reads and writes them alike. */
#include "simulator/cores/core.h"

// clang-format off
#define MNEMONICS(X) \
    X(nop) X(adc) X(addw) X(and) X(and1) X(asl) X(bbc) X(bbs) X(bcc) X(bcs) X(beq) X(bmi) X(bne) \
    X(bpl) X(bra) X(brk) X(bvc) X(bvs) X(call) X(cbne) X(clr1) X(clrc) X(clrp) X(clrv) X(cmp) \
    X(cmpw) X(daa) X(das) X(dbnz) X(dec) X(decw) X(di) X(div) X(ei) X(eor) X(eor1) X(inc) X(incw) \
    X(jmp) X(lsr) X(mov) X(mov1) X(movw) X(mul) X(not1) X(notc) X(or) X(or1) X(pcall) X(pop) \
    X(push) X(ret) X(reti) X(rol) X(ror) X(sbc) X(set1) X(setc) X(setp) X(sleep) X(stop) X(subw) \
    X(tcall) X(tclr1) X(tset1) X(xcn)
// clang-format on

#define AS_OPERATION(mnemonic) DO_##mnemonic,
#define AS_WORD(mnemonic) #mnemonic " "

typedef enum SpcOperation {
    MNEMONICS(AS_OPERATION)
} SpcOperation;

/* In the order of SpcMode. */
static const char patterns[] =
    "- a x y sp psw ya c #imm (x) (x)+ (y) dp dp+x dp+y !abs !abs+x !abs+y "
    "[dp+x] [dp]+y [!abs+x] dp.bit mem.bit /mem.bit upage vector ";

typedef enum SpcMode {
    IN_NOTHING, /* also a branch's target, which the operation fetches */
    IN_A,
    IN_X,
    IN_Y,
    IN_SP,
    IN_PSW,
    IN_YA,
    IN_CARRY,
    IN_IMMEDIATE, /* from here on they have an address */
    IN_AT_X,
    IN_AT_X_STEPPING,
    IN_AT_Y,
    IN_DIRECT,
    IN_DIRECT_X,
    IN_DIRECT_Y,
    IN_ABSOLUTE,
    IN_ABSOLUTE_X,
    IN_ABSOLUTE_Y,
    IN_X_POINTER,
    IN_POINTER_Y,
    IN_X_VECTOR,
    IN_DIRECT_BIT,
    IN_MEMORY_BIT,
    IN_INVERTED_BIT,
    IN_UPPER_PAGE,
    IN_VECTOR,
} SpcMode;

typedef enum SpcStatus {
    PSW_CARRY = 0x01,
    PSW_ZERO = 0x02,
    PSW_INTERRUPT = 0x04,
    PSW_HALF_CARRY = 0x08,
    PSW_BREAK = 0x10,
    PSW_PAGE = 0x20,
    PSW_OVERFLOW = 0x40,
    PSW_NEGATIVE = 0x80,
} SpcStatus;

enum {
    FIRST_VECTOR = 0xFFDE, /* the others lie below it */
    FIRST_TIMER = 0xFD,
};

typedef struct SpcOperand {
    SpcMode mode;
    uint32_t address;
    uint32_t bit;
} SpcOperand;

typedef struct Spc700 {
    Registers r;
    Bus *bus;
    const Core *core;
} Spc700;

static uint32_t fetch(Spc700 *c) {
    const uint32_t address = c->r.pc;
    c->r.pc = (address + 1) & 0xFFFF;
    return bus_read(c->bus, address);
}

static uint32_t fetch_word(Spc700 *c) {
    const uint32_t low = fetch(c);
    return low | fetch(c) << 8;
}

static uint32_t direct(const Spc700 *c, uint32_t offset) {
    return (c->r.status & PSW_PAGE ? 0x100U : 0) | (offset & 0xFF);
}

static uint32_t read_direct_word(Spc700 *c, uint32_t offset) {
    const uint32_t low = bus_read(c->bus, direct(c, offset));
    return low | (uint32_t)bus_read(c->bus, direct(c, offset + 1)) << 8;
}

static void write_direct_word(Spc700 *c, uint32_t offset, uint32_t value) {
    bus_write(c->bus, direct(c, offset), (uint8_t)value);
    bus_write(c->bus, direct(c, offset + 1), (uint8_t)(value >> 8));
}

static uint32_t read_word(Spc700 *c, uint32_t address) {
    const uint32_t low = bus_read(c->bus, address & 0xFFFF);
    return low | (uint32_t)bus_read(c->bus, (address + 1) & 0xFFFF) << 8;
}

static uint32_t address_of(Spc700 *c, SpcMode mode, uint32_t number) {
    Registers *r = &c->r;
    // clang-format off
    switch (mode) {
    case IN_IMMEDIATE:     return r->pc++;
    case IN_AT_X:          return direct(c, r->x);
    case IN_AT_X_STEPPING: r->x = (r->x + 1) & 0xFF; return direct(c, r->x - 1);
    case IN_AT_Y:          return direct(c, r->y);
    case IN_DIRECT:
    case IN_DIRECT_BIT:    return direct(c, fetch(c));
    case IN_DIRECT_X:      return direct(c, fetch(c) + r->x);
    case IN_DIRECT_Y:      return direct(c, fetch(c) + r->y);
    case IN_ABSOLUTE_X:    return fetch_word(c) + r->x;
    case IN_ABSOLUTE_Y:    return fetch_word(c) + r->y;
    case IN_X_POINTER:     return read_direct_word(c, fetch(c) + r->x);
    case IN_POINTER_Y:     return read_direct_word(c, fetch(c)) + r->y;
    case IN_X_VECTOR:      return read_word(c, fetch_word(c) + r->x);
    case IN_UPPER_PAGE:    return 0xFF00 | fetch(c);
    case IN_VECTOR:        return read_word(c, FIRST_VECTOR - 2 * number);
    default:               return fetch_word(c);
    }
    // clang-format on
}

static SpcOperand find_operand(Spc700 *c, const CoreOpcode *decoded, unsigned index) {
    SpcOperand operand = {(SpcMode)decoded->modes[index], 0, decoded->bit};
    if (operand.mode >= IN_IMMEDIATE) {
        operand.address = address_of(c, operand.mode, decoded->bit) & 0xFFFF;
        c->r.pc &= 0xFFFF;
    }
    if (operand.mode == IN_MEMORY_BIT || operand.mode == IN_INVERTED_BIT) {
        operand.bit = operand.address >> BIT_ADDRESS_BITS;
        operand.address &= (1U << BIT_ADDRESS_BITS) - 1;
    }
    return operand;
}

static void set_flag(Spc700 *c, uint32_t flag, bool is_set) {
    c->r.status = (c->r.status & ~flag) | (is_set ? flag : 0);
}

static uint32_t *register_of(Spc700 *c, SpcMode mode) {
    uint32_t *const registers[] = {[IN_A] = &c->r.a, &c->r.x, &c->r.y, &c->r.sp, &c->r.status};
    return registers[mode];
}

static uint32_t get(Spc700 *c, SpcOperand from) {
    if (from.mode >= IN_DIRECT_BIT) {
        return ((uint32_t)bus_read(c->bus, from.address) >> from.bit & 1U) ^
               (from.mode == IN_INVERTED_BIT);
    }
    return from.mode >= IN_IMMEDIATE ? bus_read(c->bus, from.address)
           : from.mode == IN_CARRY   ? c->r.status & PSW_CARRY
                                     : *register_of(c, from.mode);
}

static void put(Spc700 *c, SpcOperand to, uint32_t value) {
    if (to.mode >= IN_DIRECT_BIT) {
        const uint32_t others = bus_read(c->bus, to.address) & ~(1U << to.bit);
        bus_write(c->bus, to.address, (uint8_t)(others | value << to.bit));
    } else if (to.mode >= IN_IMMEDIATE) {
        bus_write(c->bus, to.address, (uint8_t)value);
    } else if (to.mode == IN_CARRY) {
        set_flag(c, PSW_CARRY, value);
    } else {
        *register_of(c, to.mode) = value & 0xFF;
    }
}

static uint32_t result(Spc700 *c, uint32_t value) {
    set_flag(c, PSW_NEGATIVE, value & 0x80);
    set_flag(c, PSW_ZERO, !(value & 0xFF));
    return value & 0xFF;
}

static uint32_t word_result(Spc700 *c, uint32_t value) {
    set_flag(c, PSW_NEGATIVE, value & 0x8000);
    set_flag(c, PSW_ZERO, !(value & 0xFFFF));
    return value & 0xFFFF;
}

static uint32_t ya(const Spc700 *c) {
    return c->r.y << 8 | c->r.a;
}

static void set_ya(Spc700 *c, uint32_t value) {
    c->r.a = value & 0xFF;
    c->r.y = value >> 8 & 0xFF;
}

static uint32_t add(Spc700 *c, uint32_t a, uint32_t b) {
    const uint32_t sum = a + b + (c->r.status & PSW_CARRY);
    set_flag(c, PSW_CARRY, sum > 0xFF);
    set_flag(c, PSW_HALF_CARRY, (a ^ b ^ sum) & 0x10);
    set_flag(c, PSW_OVERFLOW, ~(a ^ b) & (a ^ sum) & 0x80);
    return result(c, sum);
}

static void add_word(Spc700 *c, uint32_t value, bool carries) {
    set_flag(c, PSW_CARRY, carries);
    c->r.a = add(c, c->r.a, value & 0xFF);
    c->r.y = add(c, c->r.y, value >> 8 & 0xFF);
    word_result(c, ya(c));
}

static uint32_t difference(Spc700 *c, uint32_t a, uint32_t b) {
    set_flag(c, PSW_CARRY, a >= b);
    return a - b;
}

static uint32_t shift_left(Spc700 *c, uint32_t value, uint32_t incoming) {
    set_flag(c, PSW_CARRY, value & 0x80);
    return result(c, value << 1 | incoming);
}

static uint32_t shift_right(Spc700 *c, uint32_t value, uint32_t incoming) {
    set_flag(c, PSW_CARRY, value & 1);
    return result(c, value >> 1 | incoming << 7);
}

/* Nine steps of a shift and a subtraction on 17 bits,
 * which go astray if the quotient is too big. */
static void divide(Spc700 *c) {
    const uint32_t divisor = c->r.x << 9;
    uint32_t bits = ya(c);
    set_flag(c, PSW_HALF_CARRY, (c->r.y & 0xF) >= (c->r.x & 0xF));
    for (int i = 0; i < 9; i++) {
        bits = (bits << 1 | bits >> 16) & 0x1FFFF;
        bits ^= bits >= divisor;
        bits = bits & 1 ? (bits - divisor) & 0x1FFFF : bits;
    }
    set_flag(c, PSW_OVERFLOW, bits & 0x100);
    c->r.y = bits >> 9;
    c->r.a = result(c, bits);
}

static void adjust_decimal(Spc700 *c, bool after_addition) {
    const uint32_t sign = after_addition ? 1 : UINT32_MAX;
    uint32_t a = c->r.a;
    if ((bool)(c->r.status & PSW_CARRY) == after_addition || a > 0x99) {
        a += sign * 0x60;
        set_flag(c, PSW_CARRY, after_addition);
    }
    if ((bool)(c->r.status & PSW_HALF_CARRY) == after_addition || (a & 0xF) > 9) {
        a += sign * 0x06;
    }
    c->r.a = result(c, a);
}

static void change_bits(Spc700 *c, SpcOperand operand, bool sets) {
    const uint32_t value = get(c, operand);
    result(c, c->r.a - value);
    put(c, operand, sets ? value | c->r.a : value & ~c->r.a);
}

/* Most stores read their target first, which only a timer notices. */
static void move(Spc700 *c, SpcOperand to, SpcOperand from) {
    const uint32_t value = get(c, from);
    if (to.address >= FIRST_TIMER && to.address <= 0xFF && to.mode != IN_AT_X_STEPPING &&
        from.mode != IN_DIRECT) {
        bus_touch(c->bus, to.address);
    }
    put(c, to, to.mode <= IN_Y ? result(c, value) : value);
}

static void move_word(Spc700 *c, SpcOperand to, SpcOperand from) {
    if (to.mode == IN_YA) {
        set_ya(c, word_result(c, read_direct_word(c, from.address)));
    } else {
        write_direct_word(c, to.address, ya(c));
    }
}

static void count_word(Spc700 *c, uint32_t address, uint32_t step) {
    write_direct_word(c, address, word_result(c, read_direct_word(c, address) + step));
}

static void push(Spc700 *c, uint32_t value) {
    bus_write(c->bus, 0x100 | c->r.sp, (uint8_t)value);
    c->r.sp = (c->r.sp - 1) & 0xFF;
}

static uint32_t pull(Spc700 *c) {
    c->r.sp = (c->r.sp + 1) & 0xFF;
    return bus_read(c->bus, 0x100 | c->r.sp);
}

static void call(Spc700 *c, uint32_t address) {
    push(c, c->r.pc >> 8);
    push(c, c->r.pc);
    c->r.pc = address;
}

static void return_from_call(Spc700 *c) {
    const uint32_t low = pull(c);
    c->r.pc = low | pull(c) << 8;
}

static void interrupt(Spc700 *c) {
    call(c, read_word(c, FIRST_VECTOR));
    push(c, c->r.status);
    c->r.status = (c->r.status | PSW_BREAK) & ~(uint32_t)PSW_INTERRUPT;
}

static void jump_relative(Spc700 *c) {
    const uint32_t offset = fetch(c);
    c->r.pc = (c->r.pc + (offset ^ 0x80) - 0x80) & 0xFFFF;
}

static void branch(Spc700 *c, bool is_taken) {
    if (is_taken) {
        c->bus->cycles += c->core->set->cpu->taken_cycles;
        jump_relative(c);
    } else {
        fetch(c);
    }
}

static void count_down(Spc700 *c, SpcOperand counter) {
    const uint32_t value = (get(c, counter) - 1) & 0xFF;
    put(c, counter, value);
    branch(c, value != 0);
}

/* An operation on the value of the second operand, which is read first. */
static void combine(Spc700 *c, SpcOperation operation, SpcOperand to, SpcOperand from) {
    const uint32_t b = get(c, from);
    const uint32_t a = get(c, to);
    // clang-format off
    switch (operation) {
    case DO_adc:  put(c, to, add(c, a, b)); break;
    case DO_sbc:  put(c, to, add(c, a, b ^ 0xFF)); break;
    case DO_and:  put(c, to, result(c, a & b)); break;
    case DO_eor:  put(c, to, result(c, a ^ b)); break;
    case DO_or:   put(c, to, result(c, a | b)); break;
    case DO_and1: put(c, to, a & b); break;
    case DO_eor1: put(c, to, a ^ b); break;
    case DO_or1:  put(c, to, a | b); break;
    default:      result(c, difference(c, a, b));
    }
    // clang-format on
}

static void execute(Spc700 *c, SpcOperation operation, SpcOperand to, SpcOperand from) {
    Registers *r = &c->r;
    const uint32_t carry = r->status & PSW_CARRY;
    // clang-format off
    switch (operation) {
    case DO_mov:   move(c, to, from); break;
    case DO_movw:  move_word(c, to, from); break;
    case DO_mov1:  put(c, to, get(c, from)); break;
    case DO_push:  push(c, get(c, to)); break;
    case DO_pop:   put(c, to, pull(c)); break;

    case DO_asl:   put(c, to, shift_left(c, get(c, to), 0)); break;
    case DO_rol:   put(c, to, shift_left(c, get(c, to), carry)); break;
    case DO_lsr:   put(c, to, shift_right(c, get(c, to), 0)); break;
    case DO_ror:   put(c, to, shift_right(c, get(c, to), carry)); break;
    case DO_dec:   put(c, to, result(c, get(c, to) - 1)); break;
    case DO_inc:   put(c, to, result(c, get(c, to) + 1)); break;
    case DO_xcn:   r->a = result(c, r->a << 4 | r->a >> 4); break;
    case DO_daa:   adjust_decimal(c, true); break;
    case DO_das:   adjust_decimal(c, false); break;
    case DO_mul:   set_ya(c, r->y * r->a); result(c, r->y); break;
    case DO_div:   divide(c); break;
    case DO_addw:  add_word(c, read_direct_word(c, from.address), false); break;
    case DO_subw:  add_word(c, ~read_direct_word(c, from.address), true); break;
    case DO_cmpw:  word_result(c, difference(c, ya(c), read_direct_word(c, from.address))); break;
    case DO_decw:  count_word(c, to.address, UINT32_MAX); break;
    case DO_incw:  count_word(c, to.address, 1); break;

    case DO_clr1:  put(c, to, 0); break;
    case DO_set1:  put(c, to, 1); break;
    case DO_not1:  bus_write(c->bus, to.address, (uint8_t)(bus_read(c->bus, to.address) ^ 1U << to.bit)); break;
    case DO_tclr1: change_bits(c, to, false); break;
    case DO_tset1: change_bits(c, to, true); break;
    case DO_clrc:  set_flag(c, PSW_CARRY, false); break;
    case DO_setc:  set_flag(c, PSW_CARRY, true); break;
    case DO_notc:  set_flag(c, PSW_CARRY, !carry); break;
    case DO_clrp:  set_flag(c, PSW_PAGE, false); break;
    case DO_setp:  set_flag(c, PSW_PAGE, true); break;
    case DO_clrv:  set_flag(c, PSW_OVERFLOW | PSW_HALF_CARRY, false); break;
    case DO_di:    set_flag(c, PSW_INTERRUPT, false); break;
    case DO_ei:    set_flag(c, PSW_INTERRUPT, true); break;

    case DO_bcc:   branch(c, !carry); break;
    case DO_bcs:   branch(c, carry); break;
    case DO_bne:   branch(c, !(r->status & PSW_ZERO)); break;
    case DO_beq:   branch(c, r->status & PSW_ZERO); break;
    case DO_bpl:   branch(c, !(r->status & PSW_NEGATIVE)); break;
    case DO_bmi:   branch(c, r->status & PSW_NEGATIVE); break;
    case DO_bvc:   branch(c, !(r->status & PSW_OVERFLOW)); break;
    case DO_bvs:   branch(c, r->status & PSW_OVERFLOW); break;
    case DO_bbc:   branch(c, !get(c, to)); break;
    case DO_bbs:   branch(c, get(c, to)); break;
    case DO_cbne:  branch(c, get(c, to) != r->a); break;
    case DO_dbnz:  count_down(c, to); break;
    case DO_bra:   jump_relative(c); break;
    case DO_jmp:   r->pc = to.address; break;
    case DO_call:
    case DO_pcall:
    case DO_tcall: call(c, to.address); break;
    case DO_brk:   interrupt(c); break;
    case DO_ret:   return_from_call(c); break;
    case DO_reti:  r->status = pull(c); return_from_call(c); break;
    case DO_sleep:
    case DO_stop:  bus_fault(c->bus, STOP_HALT, 0); break;
    case DO_nop:   break;
    default:       combine(c, operation, to, from);
    }
    // clang-format on
}

static void step(Spc700 *c, const CoreOpcode *decoded) {
    const unsigned first = decoded->traits & TRIAS_REVERSED ? 1 : 0;
    SpcOperand operands[2];
    c->r.pc = (c->r.pc + 1) & 0xFFFF;
    c->bus->cycles += decoded->cycles;
    operands[first] = find_operand(c, decoded, first);
    operands[1 - first] = find_operand(c, decoded, 1 - first);
    execute(c, (SpcOperation)decoded->operation, operands[0], operands[1]);
}

static void run(const Core *core, Registers *registers, Bus *bus) {
    Spc700 c = {*registers, bus, core};
    while (bus->cycles < bus->deadline) {
        const int opcode = fetch_opcode(bus, c.r.pc);
        if (opcode < 0) {
            break;
        }
        step(&c, &core->opcodes[opcode]);
    }
    *registers = c.r;
}

static CoreOpcode decode(const TriasCpu *cpu, const TriasOpcode *row, unsigned opcode) {
    const int operation = word_index(MNEMONICS(AS_WORD), text_of(row->mnemonic));
    CoreOpcode decoded = {
        .operation = (uint8_t)operation,
        .cycles = row->cycles,
        .bit = (uint8_t)(opcode >> (operation == DO_tcall ? VECTOR_SHIFT : cpu->bit_shift)),
        .traits = row->traits};
    const char *operand = row->operands;
    for (unsigned i = 0; i < COUNT_OF(decoded.modes) && *operand; i++) {
        const size_t size = strcspn(operand, ",");
        const int mode = word_index(patterns, (Text){operand, size});
        decoded.modes[i] = (uint8_t)(mode < 0 ? IN_NOTHING : mode);
        operand += size + (operand[size] == ',');
    }
    return decoded;
}

bool core_init_spc700(Core *core, Program *program, const TriasCpu *cpu) {
    if (strcmp(cpu->name, "spc700") != 0) {
        return false;
    }
    /* The stack is where the boot ROM leaves it. */
    *core = (Core){.set = program_instruction_set(program, cpu),
                   .reset = {.sp = 0xEF},
                   .return_opcode = 0x6F,
                   .run = run};
    for (unsigned opcode = 0; opcode < COUNT_OF(core->opcodes); opcode++) {
        core->opcodes[opcode] = decode(cpu, &core->set->by_opcode[opcode]->row, opcode);
    }
    return true;
}
