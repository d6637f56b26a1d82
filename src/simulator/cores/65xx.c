/* Runs the instructions of a 65xx: one switch for the mode, and one for the operation. */
#include "simulator/cores/65xx_arithmetic.h"
#include "simulator/cores/65xx_memory.h"

enum {
    UNSTABLE_BITS = 0xEE, /* what `ane` and `lax #` most often see in place of A */
    LAST_MAPPING = 8,     /* in Bus.banks: what `tma #0` gives */
};

static uint32_t modify_begin(Cpu65xx *c) {
    return c->decoded->modes[0] == AT_ACCUMULATOR ? accumulator(c) : load_to_modify(c);
}

static void modify_end(Cpu65xx *c, uint32_t value) {
    if (c->decoded->modes[0] == AT_ACCUMULATOR) {
        set_accumulator(c, value);
    } else {
        store_modified(c, value);
    }
}

static void set_status(Cpu65xx *c, uint32_t status) {
    if (!is_65816(c)) {
        const uint32_t kept = c->model == MODEL_HUC6280 ? P_MEMORY_OPERATION : 0;
        c->r.status = status & (0xCF | kept);
        return;
    }
    c->r.status = c->r.emulation ? status | P_SHORT_A | P_SHORT_INDEX : status;
    if (c->r.status & P_SHORT_INDEX) {
        c->r.x &= 0xFF;
        c->r.y &= 0xFF;
    }
}

static uint32_t pushed_status(const Cpu65xx *c) {
    return c->r.status | (is_65816(c) ? 0 : c->model == MODEL_HUC6280 ? P_BREAK : P_BREAK | 0x20);
}

static void branch(Cpu65xx *c, bool is_taken) {
    const uint32_t offset = fetch(c);
    if (is_taken) {
        const uint32_t target = (c->r.pc + (offset ^ 0x80) - 0x80) & 0xFFFF;
        const uint16_t traits = c->decoded->traits;
        c->bus->cycles += traits & TRIAS_BRANCH ? c->core->set->cpu->taken_cycles : 0U;
        c->bus->cycles += (target ^ c->r.pc) > 0xFF && !is_native(c) && c->model != MODEL_HUC6280;
        c->r.pc = target;
    }
}

static uint32_t far_target(Cpu65xx *c) {
    const uint32_t offset = fetch_word(c);
    return (c->r.pc + offset) & 0xFFFF;
}

static void jump_long(Cpu65xx *c, uint32_t address) {
    c->r.program_bank = address >> 16;
    c->r.pc = address & 0xFFFF;
}

static void call(Cpu65xx *c) {
    const uint32_t last_byte = (c->r.pc - 1) & 0xFFFF;
    if (c->decoded->modes[0] == AT_X_VECTOR) {
        push_unwrapped(c, last_byte, 2);
    } else {
        push_word(c, last_byte);
    }
    c->r.pc = c->address & 0xFFFF;
}

static void call_long(Cpu65xx *c) {
    push_unwrapped(c, c->r.program_bank << 16 | ((c->r.pc - 1) & 0xFFFF), 3);
    jump_long(c, c->address);
}

static void return_from_call(Cpu65xx *c, bool is_far) {
    jump_long(c, is_far ? next_byte(pull_unwrapped(c, 3), 0xFFFF)
                        : c->r.program_bank << 16 | ((pull_word(c) + 1) & 0xFFFF));
}

static void interrupt(Cpu65xx *c, uint32_t native_vector, uint32_t vector_address) {
    if (is_native(c)) {
        c->bus->cycles++;
        push(c, c->r.program_bank);
    }
    push_word(c, c->r.pc + 1);
    push(c, pushed_status(c));
    c->r.status = (c->r.status | P_INTERRUPT) & ~(c->model == MODEL_6502 ? 0U : P_DECIMAL);
    jump_long(c, read_word(c, is_native(c) ? native_vector : vector_address, 0xFFFF));
}

static void return_from_interrupt(Cpu65xx *c) {
    set_status(c, pull(c));
    c->r.pc = pull_word(c);
    if (is_native(c)) {
        c->bus->cycles++;
        c->r.program_bank = pull(c);
    }
}

static void swap(uint32_t *a, uint32_t *b) {
    const uint32_t first = *a;
    *a = *b;
    *b = first;
}

static void change_bits(Cpu65xx *c, bool sets) {
    const uint32_t value = load_to_modify(c);
    test_bits(c, value, accumulator(c), c->model == MODEL_HUC6280);
    store_modified(c, sets ? value | accumulator(c) : value & ~accumulator(c));
}

/* ---- The 6502's undocumented instructions ---- */

/* The value is mixed with the address's high byte, and on a carry replaces it. */
static void store_unstable(Cpu65xx *c, uint32_t value, uint32_t index) {
    const uint32_t base = (c->address - index) & 0xFFFF;
    value &= (base >> 8) + 1;
    c->address = (base ^ c->address) > 0xFF ? value << 8 | (c->address & 0xFF) : c->address;
    store(c, value);
}

static void execute_undocumented(Cpu65xx *c, Operation65xx operation) {
    Registers *r = &c->r;
    // clang-format off
    switch (operation) {
    case DO_slo: load_a(c, r->a | store_modified(c, shift_left(c, load_to_modify(c), 0))); break;
    case DO_rla: load_a(c, r->a & store_modified(c, shift_left(c, load_to_modify(c), carry(c)))); break;
    case DO_sre: load_a(c, r->a ^ store_modified(c, shift_right(c, load_to_modify(c), 0))); break;
    case DO_rra: r->a = add(c, r->a, store_modified(c, shift_right(c, load_to_modify(c), carry(c)))); break;
    case DO_dcp: compare(c, r->a, store_modified(c, (load_to_modify(c) - 1) & 0xFF)); break;
    case DO_isc: r->a = subtract(c, r->a, store_modified(c, (load_to_modify(c) + 1) & 0xFF)); break;
    case DO_lax:
        r->a = c->decoded->modes[0] == AT_IMMEDIATE ? r->a | UNSTABLE_BITS : 0xFF;
        r->a = r->x = result(c, r->a & load(c));
        break;
    case DO_sax: store(c, r->a & r->x); break;
    case DO_las: r->a = r->x = r->sp = result(c, r->sp & load(c)); break;
    case DO_anc: load_a(c, r->a & load(c)); set_flag(c, P_CARRY, r->a & 0x80); break;
    case DO_alr: r->a = shift_right(c, r->a & load(c), 0); break;
    case DO_arr: r->a = and_rotate(c, r->a & load(c)); break;
    case DO_axs: r->x = compare(c, r->a & r->x, load(c)); break;
    case DO_ane: load_a(c, (r->a | UNSTABLE_BITS) & r->x & load(c)); break;
    case DO_sha: store_unstable(c, r->a & r->x, r->y); break;
    case DO_shx: store_unstable(c, r->x, r->y); break;
    case DO_shy: store_unstable(c, r->y, r->x); break;
    case DO_tas: r->sp = r->a & r->x; store_unstable(c, r->sp, r->y); break;
    default:     r->pc = (r->pc - 1) & 0xFFFF; bus_fault(c->bus, STOP_HALT, 0);
    }
    // clang-format on
}

/* ---- The HuC6280's own ---- */

/* How an address moves with each byte of a block transfer. */
typedef enum Stride {
    STRIDE_DOWN = -1,
    STRIDE_NONE,
    STRIDE_UP,
    STRIDE_ALTERNATE,
} Stride;

static uint32_t after_strides(uint32_t start, Stride stride, uint32_t count) {
    return (start + (stride == STRIDE_ALTERNATE ? count & 1 : count * (uint32_t)stride)) & 0xFFFF;
}

static void transfer(Cpu65xx *c, Stride from, Stride to) {
    const uint32_t source = fetch_word(c);
    const uint32_t target = fetch_word(c);
    const uint32_t length = ((fetch_word(c) - 1) & 0xFFFF) + 1;
    push_word(c, c->r.y << 8 | c->r.a);
    push(c, c->r.x);
    for (uint32_t i = 0; i < length; i++) {
        bus_write(c->bus, after_strides(target, to, i),
                  bus_read(c->bus, after_strides(source, from, i)));
    }
    c->r.x = pull(c);
    c->r.a = pull(c);
    c->r.y = pull(c);
    c->bus->cycles += (uint64_t)length * c->core->set->cpu->transfer_cycles;
}

static void set_mapping(Cpu65xx *c, uint32_t pages) {
    for (unsigned page = 0; page < 8; page++) {
        c->bus->banks[page] = pages >> page & 1 ? (uint8_t)c->r.a : c->bus->banks[page];
    }
    c->bus->banks[LAST_MAPPING] = pages ? (uint8_t)c->r.a : c->bus->banks[LAST_MAPPING];
    if (c->bus->hooks.remap) {
        c->bus->hooks.remap(c->bus);
    }
}

static void get_mapping(Cpu65xx *c, uint32_t pages) {
    c->r.a = pages ? 0 : c->bus->banks[LAST_MAPPING];
    for (unsigned page = 0; page < 8; page++) {
        c->r.a |= pages >> page & 1 ? c->bus->banks[page] : 0U;
    }
    c->bus->banks[LAST_MAPPING] = (uint8_t)c->r.a;
}

static void write_port(Cpu65xx *c, unsigned port) {
    const uint8_t value = (uint8_t)load(c);
    if (c->bus->hooks.write_port) {
        c->bus->hooks.write_port(c->bus, port, value);
    }
}

static void test_memory(Cpu65xx *c) {
    const uint32_t mask = fetch(c);
    find_data(c, (Mode65xx)c->decoded->modes[1]);
    test_bits(c, load(c), mask, true);
}

/* After `set`, the byte at X in the zero page stands in for A. */
static void operate_on_memory(Cpu65xx *c, Operation65xx operation) {
    const uint32_t operand = load(c);
    c->address = c->r.direct_page + c->r.x;
    const uint32_t value = load(c);
    store(c, operation == DO_adc   ? add(c, value, operand)
             : operation == DO_and ? result(c, value & operand)
             : operation == DO_ora ? result(c, value | operand)
                                   : result(c, value ^ operand));
    c->bus->cycles += c->core->set->cpu->prefix_cycles;
}

static void execute_huc6280(Cpu65xx *c, Operation65xx operation) {
    Registers *r = &c->r;
    // clang-format off
    switch (operation) {
    case DO_bsr: push_word(c, r->pc); branch(c, true); break;
    case DO_cla: r->a = 0; break;
    case DO_clx: r->x = 0; break;
    case DO_cly: r->y = 0; break;
    case DO_sax: swap(&r->a, &r->x); break;
    case DO_say: swap(&r->a, &r->y); break;
    case DO_sxy: swap(&r->x, &r->y); break;
    case DO_set: r->status |= P_MEMORY_OPERATION; break;
    case DO_st0: write_port(c, 0); break;
    case DO_st1: write_port(c, 2); break;
    case DO_st2: write_port(c, 3); break;
    case DO_tai: transfer(c, STRIDE_ALTERNATE, STRIDE_UP); break;
    case DO_tdd: transfer(c, STRIDE_DOWN, STRIDE_DOWN); break;
    case DO_tia: transfer(c, STRIDE_UP, STRIDE_ALTERNATE); break;
    case DO_tii: transfer(c, STRIDE_UP, STRIDE_UP); break;
    case DO_tin: transfer(c, STRIDE_UP, STRIDE_NONE); break;
    case DO_tam: set_mapping(c, load(c)); break;
    case DO_tma: get_mapping(c, load(c)); break;
    case DO_tst: test_memory(c); break;
    default:     break; /* the speed of the clock changes no count */
    }
    // clang-format on
}

/* ---- The 65816's own ---- */

/* Moves one byte, and runs again until A has run out. */
static void move_byte(Cpu65xx *c, uint32_t step) {
    Registers *r = &c->r;
    const uint32_t mask = r->status & P_SHORT_INDEX ? 0xFF : 0xFFFF;
    r->data_bank = fetch(c);
    bus_write(c->bus, r->data_bank << 16 | r->y, bus_read(c->bus, fetch(c) << 16 | r->x));
    r->x = (r->x + step) & mask;
    r->y = (r->y + step) & mask;
    r->a = (r->a - 1) & 0xFFFF;
    r->pc = r->a == 0xFFFF ? r->pc : (r->pc - 3) & 0xFFFF;
}

static void exchange_mode(Cpu65xx *c) {
    const bool was_emulating = c->r.emulation;
    c->r.emulation = carry(c);
    set_flag(c, P_CARRY, was_emulating);
    set_status(c, c->r.status);
    set_stack_pointer(c, c->r.sp);
}

static void execute_65816(Cpu65xx *c, Operation65xx operation) {
    Registers *r = &c->r;
    // clang-format off
    switch (operation) {
    case DO_brl: r->pc = far_target(c); break;
    case DO_cop: interrupt(c, 0xFFE4, 0xFFF4); break;
    case DO_jml: jump_long(c, c->address); break;
    case DO_jsl: call_long(c); break;
    case DO_rtl: return_from_call(c, true); break;
    case DO_mvn: move_byte(c, 1); break;
    case DO_mvp: move_byte(c, UINT32_MAX); break;
    case DO_pea: push_unwrapped(c, fetch_word(c), 2); break;
    case DO_pei: push_unwrapped(c, read_word(c, direct(c, 0), 0xFFFF), 2); break;
    case DO_per: push_unwrapped(c, far_target(c), 2); break;
    case DO_phb: push(c, r->data_bank); break;
    case DO_phd: push_unwrapped(c, r->direct_page, 2); break;
    case DO_phk: push(c, r->program_bank); break;
    case DO_plb: r->data_bank = result(c, pull_unwrapped(c, 1)); break;
    case DO_pld: r->direct_page = word_result(c, pull_unwrapped(c, 2)); break;
    case DO_rep: set_status(c, r->status & ~load(c)); break;
    case DO_sep: set_status(c, r->status | load(c)); break;
    case DO_tcd: r->direct_page = word_result(c, r->a); break;
    case DO_tcs: set_stack_pointer(c, r->a); break;
    case DO_tdc: r->a = word_result(c, r->direct_page); break;
    case DO_tsc: r->a = word_result(c, r->sp); break;
    case DO_txy: r->y = result(c, r->x); break;
    case DO_tyx: r->x = result(c, r->y); break;
    case DO_wdm: r->pc = (r->pc + 1) & 0xFFFF; break;
    case DO_xba: r->a = (r->a << 8 & 0xFF00) | result(c, r->a >> 8); break;
    default:     exchange_mode(c);
    }
    // clang-format on
}

/* ---- What the models share ---- */

static void execute_less_usual(Cpu65xx *c, Operation65xx operation) {
    Registers *r = &c->r;
    // clang-format off
    switch (operation) {
    case DO_stz: store(c, 0); break;
    case DO_trb: change_bits(c, false); break;
    case DO_tsb: change_bits(c, true); break;
    case DO_rmb: store_modified(c, load_to_modify(c) & ~(1U << c->decoded->bit)); break;
    case DO_smb: store_modified(c, load_to_modify(c) | 1U << c->decoded->bit); break;
    case DO_tsx: r->x = result(c, r->sp); break;
    case DO_txs: set_stack_pointer(c, r->x); break;
    case DO_phx: push_data(c, r->x); break;
    case DO_phy: push_data(c, r->y); break;
    case DO_php: push(c, pushed_status(c)); break;
    case DO_plx: r->x = result(c, pull_data(c)); break;
    case DO_ply: r->y = result(c, pull_data(c)); break;
    case DO_plp: set_status(c, pull(c)); break;
    case DO_cld: set_flag(c, P_DECIMAL, false); break;
    case DO_cli: set_flag(c, P_INTERRUPT, false); break;
    case DO_clv: set_flag(c, P_OVERFLOW, false); break;
    case DO_sed: set_flag(c, P_DECIMAL, true); break;
    case DO_sei: set_flag(c, P_INTERRUPT, true); break;
    case DO_bra: branch(c, true); break;
    case DO_bbr: branch(c, !(load(c) >> c->decoded->bit & 1)); break;
    case DO_bbs: branch(c, load(c) >> c->decoded->bit & 1); break;
    case DO_brk: interrupt(c, 0xFFE6, c->model == MODEL_HUC6280 ? 0xFFF6 : 0xFFFE); break;
    case DO_rti: return_from_interrupt(c); break;
    case DO_stp:
    case DO_wai: bus_fault(c->bus, STOP_HALT, 0); break;
    case DO_nop:
        if (c->decoded->modes[0] != AT_NOTHING) {
            bus_touch(c->bus, c->address);
        }
        break;
    default:
        if (c->model == MODEL_65816) {
            execute_65816(c, operation);
        } else if (c->model == MODEL_HUC6280) {
            execute_huc6280(c, operation);
        } else {
            execute_undocumented(c, operation);
        }
    }
    // clang-format on
}

static void execute(Cpu65xx *c, Operation65xx operation) {
    Registers *r = &c->r;
    // clang-format off
    switch (operation) {
    case DO_lda: load_a(c, load(c)); break;
    case DO_ldx: r->x = result(c, load(c)); break;
    case DO_ldy: r->y = result(c, load(c)); break;
    case DO_sta: store(c, r->a); break;
    case DO_stx: store(c, r->x); break;
    case DO_sty: store(c, r->y); break;

    case DO_adc: set_accumulator(c, add(c, accumulator(c), load(c))); break;
    case DO_sbc: set_accumulator(c, subtract(c, accumulator(c), load(c))); break;
    case DO_and: load_a(c, r->a & load(c)); break;
    case DO_eor: load_a(c, r->a ^ load(c)); break;
    case DO_ora: load_a(c, r->a | load(c)); break;
    case DO_cmp: compare(c, accumulator(c), load(c)); break;
    case DO_cpx: compare(c, r->x, load(c)); break;
    case DO_cpy: compare(c, r->y, load(c)); break;
    case DO_bit:
        test_bits(c, load(c), r->a, c->decoded->modes[0] != AT_IMMEDIATE || c->model == MODEL_HUC6280);
        break;

    case DO_asl: modify_end(c, shift_left(c, modify_begin(c), 0)); break;
    case DO_lsr: modify_end(c, shift_right(c, modify_begin(c), 0)); break;
    case DO_rol: modify_end(c, shift_left(c, modify_begin(c), carry(c))); break;
    case DO_ror: modify_end(c, shift_right(c, modify_begin(c), carry(c))); break;
    case DO_dec: modify_end(c, result(c, modify_begin(c) - 1)); break;
    case DO_inc: modify_end(c, result(c, modify_begin(c) + 1)); break;
    case DO_dex: r->x = result(c, r->x - 1); break;
    case DO_dey: r->y = result(c, r->y - 1); break;
    case DO_inx: r->x = result(c, r->x + 1); break;
    case DO_iny: r->y = result(c, r->y + 1); break;

    case DO_tax: r->x = result(c, r->a); break;
    case DO_tay: r->y = result(c, r->a); break;
    case DO_txa: load_a(c, r->x); break;
    case DO_tya: load_a(c, r->y); break;
    case DO_pha: push_data(c, r->a); break;
    case DO_pla: load_a(c, pull_data(c)); break;

    case DO_clc: set_flag(c, P_CARRY, false); break;
    case DO_sec: set_flag(c, P_CARRY, true); break;

    case DO_bcc: branch(c, !(r->status & P_CARRY)); break;
    case DO_bcs: branch(c, r->status & P_CARRY); break;
    case DO_bne: branch(c, !(r->status & P_ZERO)); break;
    case DO_beq: branch(c, r->status & P_ZERO); break;
    case DO_bpl: branch(c, !(r->status & P_NEGATIVE)); break;
    case DO_bmi: branch(c, r->status & P_NEGATIVE); break;
    case DO_bvc: branch(c, !(r->status & P_OVERFLOW)); break;
    case DO_bvs: branch(c, r->status & P_OVERFLOW); break;
    case DO_jmp: r->pc = c->address & 0xFFFF; break;
    case DO_jsr: call(c); break;
    case DO_rts: return_from_call(c, false); break;
    default:     execute_less_usual(c, operation);
    }
    // clang-format on
}

static void step(Cpu65xx *c, const CoreOpcode *decoded) {
    const bool follows_set = c->model == MODEL_HUC6280 && c->r.status & P_MEMORY_OPERATION;
    c->r.status ^= follows_set ? P_MEMORY_OPERATION : 0;
    c->r.pc = (c->r.pc + 1) & 0xFFFF;
    c->bus->cycles += decoded->cycles;
    c->decoded = decoded;
    c->is_wide = is_65816(c) && decoded->width_flag & ~c->r.status;
    if (decoded->modes[0] == AT_DIRECT) { /* the commonest mode is spared the switch */
        find_data(c, AT_DIRECT);
    } else if (decoded->modes[0] > AT_ACCUMULATOR) {
        find_data(c, (Mode65xx)decoded->modes[0]);
    }
    if (follows_set && decoded->traits & TRIAS_PREFIXABLE) {
        operate_on_memory(c, (Operation65xx)decoded->operation);
    } else {
        execute(c, (Operation65xx)decoded->operation);
    }
}

static void run_model(const Core *core, Registers *registers, Bus *bus, Model model) {
    Cpu65xx c = {.r = *registers, .bus = bus, .core = core, .model = model};
    while (bus->cycles < bus->deadline) {
        const int opcode = fetch_opcode(bus, in_bank(&c, c.r.program_bank, c.r.pc));
        if (opcode < 0) {
            break;
        }
        step(&c, &core->opcodes[opcode]);
    }
    *registers = c.r;
}

/* The 6502 gets a copy of the code in which every question about the model is answered. */
FLATTENED NOT_INLINED static void run_6502(const Core *core, Registers *registers, Bus *bus) {
    run_model(core, registers, bus, MODEL_6502);
}

void run_65xx(const Core *core, Registers *registers, Bus *bus) {
    if (core->model == MODEL_6502) {
        run_6502(core, registers, bus);
    } else {
        run_model(core, registers, bus, (Model)core->model);
    }
}
