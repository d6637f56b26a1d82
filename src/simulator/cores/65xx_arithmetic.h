/* What a 65xx works out, and the flags that go with it, at the width of the running instruction. */
#ifndef TRIAS_SIMULATOR_CORES_65XX_ARITHMETIC_H
#define TRIAS_SIMULATOR_CORES_65XX_ARITHMETIC_H

#include "simulator/cores/65xx.h"

static inline uint32_t data_mask(const Cpu65xx *c) {
    return c->is_wide ? 0xFFFF : 0xFF;
}

static inline uint32_t top_byte(const Cpu65xx *c, uint32_t value) {
    return c->is_wide ? value >> 8 : value;
}

static inline void set_flag(Cpu65xx *c, uint32_t flag, bool is_set) {
    c->r.status = (c->r.status & ~flag) | (is_set ? flag : 0);
}

/* Cuts a value to the width, and describes it in N and Z. */
static inline uint32_t result(Cpu65xx *c, uint32_t value) {
    value &= data_mask(c);
    c->r.status = (c->r.status & ~(uint32_t)(P_NEGATIVE | P_ZERO)) |
                  (top_byte(c, value) & P_NEGATIVE) | (value == 0 ? P_ZERO : 0);
    return value;
}

static inline uint32_t word_result(Cpu65xx *c, uint32_t value) {
    c->is_wide = true;
    return result(c, value);
}

static inline uint32_t accumulator(const Cpu65xx *c) {
    return c->r.a & data_mask(c);
}

/* The 65816 keeps the high byte that it does not use. */
static inline void set_accumulator(Cpu65xx *c, uint32_t value) {
    c->r.a = c->model == MODEL_65816 ? (c->r.a & ~data_mask(c)) | value : value;
}

static inline void load_a(Cpu65xx *c, uint32_t value) {
    set_accumulator(c, result(c, value));
}

static inline uint32_t carry(const Cpu65xx *c) {
    return c->r.status & P_CARRY;
}

static inline bool is_decimal(const Cpu65xx *c) {
    return c->r.status & P_DECIMAL && !c->core->ignores_decimal;
}

static inline void set_overflow(Cpu65xx *c, uint32_t a, uint32_t b, uint32_t sum) {
    set_flag(c, P_OVERFLOW, top_byte(c, ~(a ^ b) & (a ^ sum)) & 0x80);
}

static inline uint32_t add_binary(Cpu65xx *c, uint32_t a, uint32_t b) {
    const uint32_t sum = a + b + carry(c);
    set_overflow(c, a, b, sum);
    set_flag(c, P_CARRY, sum > data_mask(c));
    return result(c, sum);
}

/* V, and on the 6502 N, see the sum before its last digit is adjusted.
 * There Z is the binary sum's. */
static inline uint32_t add_decimal(Cpu65xx *c, uint32_t a, uint32_t b) {
    const bool is_binary_zero = ((a + b + carry(c)) & 0xFF) == 0;
    uint32_t sum = 0;
    uint32_t unadjusted = 0;
    uint32_t digit_carry = carry(c);
    for (unsigned shift = 0; shift < (c->is_wide ? 16U : 8U); shift += 4) {
        const uint32_t digit = (a >> shift & 0xF) + (b >> shift & 0xF) + digit_carry;
        unadjusted = sum | digit << shift;
        digit_carry = digit > 9;
        sum |= ((digit_carry ? digit + 6 : digit) & 0xF) << shift;
    }
    if (c->model != MODEL_HUC6280) {
        set_overflow(c, a, b, unadjusted);
    }
    set_flag(c, P_CARRY, digit_carry);
    result(c, c->model == MODEL_6502 ? unadjusted : sum);
    if (c->model == MODEL_6502) {
        set_flag(c, P_ZERO, is_binary_zero);
    }
    return sum;
}

static inline uint32_t add(Cpu65xx *c, uint32_t a, uint32_t b) {
    if (!is_decimal(c)) {
        return add_binary(c, a, b);
    }
    c->bus->cycles += c->core->set->cpu->decimal_cycles;
    return add_decimal(c, a, b);
}

static inline uint32_t decimal_difference(const Cpu65xx *c, uint32_t a, uint32_t b) {
    uint32_t difference = 0;
    uint32_t borrow = !carry(c);
    for (unsigned shift = 0; shift < (c->is_wide ? 16U : 8U); shift += 4) {
        const uint32_t digit = (a >> shift & 0xF) - (b >> shift & 0xF) - borrow;
        borrow = digit > 0xF;
        difference |= ((borrow ? digit - 6 : digit) & 0xF) << shift;
    }
    return difference;
}

static inline uint32_t subtract(Cpu65xx *c, uint32_t a, uint32_t b) {
    if (!is_decimal(c)) {
        return add_binary(c, a, b ^ data_mask(c));
    }
    const uint32_t difference = decimal_difference(c, a, b);
    const bool overflow = c->r.status & P_OVERFLOW;
    c->bus->cycles += c->core->set->cpu->decimal_cycles;
    add_binary(c, a, b ^ data_mask(c));
    if (c->model == MODEL_HUC6280) {
        set_flag(c, P_OVERFLOW, overflow);
    }
    return c->model == MODEL_6502 ? difference : result(c, difference);
}

static inline uint32_t compare(Cpu65xx *c, uint32_t a, uint32_t b) {
    set_flag(c, P_CARRY, a >= b);
    return result(c, a - b);
}

static inline uint32_t shift_left(Cpu65xx *c, uint32_t value, uint32_t incoming) {
    set_flag(c, P_CARRY, top_byte(c, value) & 0x80);
    return result(c, value << 1 | incoming);
}

static inline uint32_t shift_right(Cpu65xx *c, uint32_t value, uint32_t incoming) {
    set_flag(c, P_CARRY, value & 1);
    return result(c, value >> 1 | incoming << (c->is_wide ? 15 : 7));
}

static inline void test_bits(Cpu65xx *c, uint32_t value, uint32_t mask, bool copies_top_bits) {
    const uint32_t copied = copies_top_bits ? P_NEGATIVE | P_OVERFLOW : 0;
    c->r.status = (c->r.status & ~copied) | (top_byte(c, value) & copied);
    set_flag(c, P_ZERO, !(value & mask));
}

/* The undocumented `arr`, which goes through the adder and takes its flags from there. */
static inline uint32_t and_rotate(Cpu65xx *c, uint32_t value) {
    uint32_t rotated = result(c, value >> 1 | carry(c) << 7);
    set_flag(c, P_OVERFLOW, (rotated ^ rotated << 1) & 0x40);
    if (!is_decimal(c)) {
        set_flag(c, P_CARRY, rotated & 0x40);
        return rotated;
    }
    if ((value & 0x0F) + (value & 0x01) > 0x05) {
        rotated = (rotated & 0xF0) | ((rotated + 6) & 0x0F);
    }
    set_flag(c, P_CARRY, (value & 0xF0) + (value & 0x10) > 0x50);
    return (rotated + carry(c) * 0x60) & 0xFF;
}

#endif
