/* How a 65xx reaches its operands and its stack. The table has an instruction's least cycles; each
 * step here adds what it makes longer. */
#ifndef TRIAS_SIMULATOR_CORES_65XX_MEMORY_H
#define TRIAS_SIMULATOR_CORES_65XX_MEMORY_H

#include "simulator/cores/65xx.h"

static inline bool is_65816(const Cpu65xx *c) {
    return c->model == MODEL_65816;
}

static inline bool is_native(const Cpu65xx *c) {
    return is_65816(c) && !c->r.emulation;
}

static inline uint32_t in_bank(const Cpu65xx *c, uint32_t bank, uint32_t address) {
    return is_65816(c) ? bank << 16 | address : address;
}

static inline uint32_t fetch(Cpu65xx *c) {
    const uint32_t address = in_bank(c, c->r.program_bank, c->r.pc);
    c->r.pc = (c->r.pc + 1) & 0xFFFF;
    return bus_read(c->bus, address);
}

static inline uint32_t fetch_word(Cpu65xx *c) {
    const uint32_t low = fetch(c);
    return low | fetch(c) << 8;
}

static inline uint32_t fetch_long(Cpu65xx *c) {
    const uint32_t low = fetch_word(c);
    return low | fetch(c) << 16;
}

static inline uint32_t next_byte(uint32_t address, uint32_t carries) {
    return (address & ~carries) | ((address + 1) & carries);
}

static inline uint32_t read_word(Cpu65xx *c, uint32_t address, uint32_t carries) {
    const uint32_t low = bus_read(c->bus, address);
    return low | (uint32_t)bus_read(c->bus, next_byte(address, carries)) << 8;
}

static inline uint32_t read_long(Cpu65xx *c, uint32_t address) {
    const uint32_t low = read_word(c, address, 0xFFFF);
    return low | (uint32_t)bus_read(c->bus, (address + 2) & 0xFFFF) << 16;
}

/* Fetches a direct address. Only the 65816 can leave the page with an index. */
static inline uint32_t direct(Cpu65xx *c, uint32_t index) {
    const uint32_t offset = fetch(c) + index;
    const bool is_unaligned = is_65816(c) && c->r.direct_page & 0xFF;
    c->bus->cycles += is_unaligned;
    return is_unaligned || is_native(c) ? (c->r.direct_page + offset) & 0xFFFF
                                        : c->r.direct_page | (offset & 0xFF);
}

static inline uint32_t pointer(Cpu65xx *c, uint32_t index, bool is_indexed) {
    const bool leaves_page =
        is_native(c) || (is_65816(c) && c->r.direct_page & 0xFF && !is_indexed);
    return in_bank(c, c->r.data_bank, read_word(c, direct(c, index), leaves_page ? 0xFFFF : 0xFF));
}

static inline uint32_t indexed(Cpu65xx *c, uint32_t base, uint32_t index) {
    const uint32_t address = (base + index) & (is_65816(c) ? 0xFFFFFF : 0xFFFF);
    const bool crosses = (base ^ address) > 0xFF;
    const bool may_be_quick = c->decoded->traits & TRIAS_PAGE_PENALTY;
    c->bus->cycles += may_be_quick && (crosses || (is_65816(c) && !(c->r.status & P_SHORT_INDEX)));
    if (c->model == MODEL_6502 && (crosses || !may_be_quick)) {
        const uint32_t before_carry = (base & 0xFF00) | (address & 0xFF);
        if (*bus_cell(c->bus, before_carry) & CELL_REGISTER) {
            bus_touch(c->bus, before_carry);
        }
    }
    return address;
}

static inline uint32_t absolute(Cpu65xx *c) {
    return in_bank(c, c->r.data_bank, fetch_word(c));
}

static inline uint32_t immediate(Cpu65xx *c) {
    const uint32_t address = in_bank(c, c->r.program_bank, c->r.pc);
    c->r.pc = (c->r.pc + 1 + c->is_wide) & 0xFFFF;
    return address;
}

static inline uint32_t on_stack(Cpu65xx *c) {
    return (c->r.sp + fetch(c)) & 0xFFFF;
}

static inline uint32_t vector(Cpu65xx *c, uint32_t bank, uint32_t index) {
    const uint32_t carries = c->decoded->traits & TRIAS_PAGE_WRAP_BUG ? 0xFF : 0xFFFF;
    return read_word(c, in_bank(c, bank, (fetch_word(c) + index) & 0xFFFF), carries);
}

static inline uint32_t address_of(Cpu65xx *c, Mode65xx mode) {
    // clang-format off
    switch (mode) {
    case AT_NOTHING:
    case AT_ACCUMULATOR:     return 0;
    case AT_IMMEDIATE:       return immediate(c);
    case AT_DIRECT:          return direct(c, 0);
    case AT_DIRECT_X:        return direct(c, c->r.x);
    case AT_DIRECT_Y:        return direct(c, c->r.y);
    case AT_ABSOLUTE:        return absolute(c);
    case AT_ABSOLUTE_X:      return indexed(c, absolute(c), c->r.x);
    case AT_ABSOLUTE_Y:      return indexed(c, absolute(c), c->r.y);
    case AT_POINTER:         return pointer(c, 0, false);
    case AT_X_POINTER:       return pointer(c, c->r.x, true);
    case AT_POINTER_Y:       return indexed(c, pointer(c, 0, false), c->r.y);
    case AT_LONG:            return fetch_long(c);
    case AT_LONG_X:          return (fetch_long(c) + c->r.x) & 0xFFFFFF;
    case AT_LONG_POINTER:    return read_long(c, direct(c, 0));
    case AT_LONG_POINTER_Y:  return (read_long(c, direct(c, 0)) + c->r.y) & 0xFFFFFF;
    case AT_STACK:           return on_stack(c);
    case AT_STACK_POINTER_Y:
        return (in_bank(c, c->r.data_bank, read_word(c, on_stack(c), 0xFFFF)) + c->r.y) & 0xFFFFFF;
    case AT_VECTOR:          return vector(c, 0, 0);
    case AT_X_VECTOR:        return vector(c, c->r.program_bank, c->r.x);
    default:                 return read_long(c, fetch_word(c));
    }
    // clang-format on
}

static inline void find_data(Cpu65xx *c, Mode65xx mode) {
    c->address = address_of(c, mode);
    c->carries = mode <= AT_DIRECT_Y || mode == AT_STACK ? 0xFFFF : 0xFFFFFF;
}

static inline uint32_t load(Cpu65xx *c) {
    c->bus->cycles += c->is_wide;
    return c->is_wide ? read_word(c, c->address, c->carries) : bus_read(c->bus, c->address);
}

static inline void store_high(Cpu65xx *c, uint32_t value) {
    if (c->is_wide) {
        c->bus->cycles++;
        bus_write(c->bus, next_byte(c->address, c->carries), (uint8_t)(value >> 8));
    }
}

static inline void store(Cpu65xx *c, uint32_t value) {
    bus_write(c->bus, c->address, (uint8_t)value);
    store_high(c, value);
}

/* While it works out the new value, the 6502 writes the old one, and the 65C02 reads it again. */
static inline uint32_t load_to_modify(Cpu65xx *c) {
    const uint32_t value = load(c);
    if (*bus_cell(c->bus, c->address) > UINT8_MAX && c->model == MODEL_6502) {
        bus_write_slowly(c->bus, c->address, (uint8_t)value);
    } else if (c->model == MODEL_65C02) {
        bus_touch(c->bus, c->address);
    }
    return value;
}

static inline uint32_t store_modified(Cpu65xx *c, uint32_t value) {
    store_high(c, value);
    bus_write(c->bus, c->address, (uint8_t)value);
    return value;
}

static inline uint32_t stack_address(const Cpu65xx *c) {
    return is_65816(c) ? c->r.sp : c->r.direct_page + 0x100 + c->r.sp;
}

static inline void set_stack_pointer(Cpu65xx *c, uint32_t value) {
    c->r.sp = is_native(c) ? value & 0xFFFF : (value & 0xFF) | (is_65816(c) ? 0x100 : 0);
}

static inline void push(Cpu65xx *c, uint32_t value) {
    bus_write(c->bus, stack_address(c), (uint8_t)value);
    set_stack_pointer(c, c->r.sp - 1);
}

static inline uint32_t pull(Cpu65xx *c) {
    set_stack_pointer(c, c->r.sp + 1);
    return bus_read(c->bus, stack_address(c));
}

static inline void push_word(Cpu65xx *c, uint32_t value) {
    push(c, value >> 8);
    push(c, value);
}

static inline uint32_t pull_word(Cpu65xx *c) {
    const uint32_t low = pull(c);
    return low | pull(c) << 8;
}

static inline void push_data(Cpu65xx *c, uint32_t value) {
    c->bus->cycles += c->is_wide;
    if (c->is_wide) {
        push(c, value >> 8);
    }
    push(c, value);
}

static inline uint32_t pull_data(Cpu65xx *c) {
    c->bus->cycles += c->is_wide;
    return c->is_wide ? pull_word(c) : pull(c);
}

/* The 65816's own instructions can leave the stack's page for a moment, even in emulation mode. */
static inline void push_unwrapped(Cpu65xx *c, uint32_t value, uint32_t size) {
    for (uint32_t i = 0; i < size; i++) {
        bus_write(c->bus, (c->r.sp - i) & 0xFFFF, (uint8_t)(value >> 8 * (size - 1 - i)));
    }
    set_stack_pointer(c, c->r.sp - size);
}

static inline uint32_t pull_unwrapped(Cpu65xx *c, uint32_t size) {
    uint32_t value = 0;
    for (uint32_t i = 0; i < size; i++) {
        value |= (uint32_t)bus_read(c->bus, (c->r.sp + 1 + i) & 0xFFFF) << 8 * i;
    }
    set_stack_pointer(c, c->r.sp + size);
    return value;
}

#endif
