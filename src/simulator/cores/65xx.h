/* The core of the 6502 and its descendants: the names of its operations and modes, and its state.
 * The models differ in a few places, which ask which one is running. */
#ifndef TRIAS_SIMULATOR_CORES_65XX_H
#define TRIAS_SIMULATOR_CORES_65XX_H

#include "simulator/cores/core.h"

typedef enum Model {
    MODEL_6502,
    MODEL_65C02,
    MODEL_HUC6280,
    MODEL_65816,
} Model;

// clang-format off
/* On the 65816, the flag M sets the width of these, and X that of the next. */
#define SIZED_BY_M(X) \
    X(adc) X(and) X(asl) X(bit) X(cmp) X(dec) X(eor) X(inc) X(lda) X(lsr) X(ora) X(pha) X(pla) \
    X(rol) X(ror) X(sbc) X(sta) X(stz) X(trb) X(tsb) X(txa) X(tya)
#define SIZED_BY_X(X) \
    X(cpx) X(cpy) X(dex) X(dey) X(inx) X(iny) X(ldx) X(ldy) X(phx) X(phy) X(plx) X(ply) X(stx) \
    X(sty) X(tax) X(tay) X(tsx) X(txy) X(tyx)
#define UNSIZED(X) \
    X(bcc) X(bcs) X(beq) X(bmi) X(bne) X(bpl) X(bvc) X(bvs) X(brk) X(clc) X(cld) X(cli) X(clv) \
    X(jmp) X(jsr) X(nop) X(php) X(plp) X(rti) X(rts) X(sec) X(sed) X(sei) X(txs) \
    X(alr) X(anc) X(ane) X(arr) X(axs) X(dcp) X(isc) X(jam) X(las) X(lax) X(rla) X(rra) X(sax) \
    X(sha) X(shx) X(shy) X(slo) X(sre) X(tas) \
    X(bbr) X(bbs) X(bra) X(rmb) X(smb) X(stp) X(wai) \
    X(bsr) X(cla) X(clx) X(cly) X(csh) X(csl) X(say) X(set) X(st0) X(st1) X(st2) X(sxy) X(tai) \
    X(tam) X(tdd) X(tia) X(tii) X(tin) X(tma) X(tst) \
    X(brl) X(cop) X(jml) X(jsl) X(mvn) X(mvp) X(pea) X(pei) X(per) X(phb) X(phd) X(phk) X(plb) \
    X(pld) X(rep) X(rtl) X(sep) X(tcd) X(tcs) X(tdc) X(tsc) X(wdm) X(xba) X(xce)
// clang-format on

#define AS_OPERATION(mnemonic) DO_##mnemonic,

typedef enum Operation65xx {
    SIZED_BY_M(AS_OPERATION) SIZED_BY_X(AS_OPERATION) UNSIZED(AS_OPERATION)
} Operation65xx;

/* Where the data is. With any other operands, the operation fetches them itself. */
typedef enum Mode65xx {
    AT_NOTHING,
    AT_ACCUMULATOR,
    AT_IMMEDIATE,
    AT_DIRECT,
    AT_DIRECT_X,
    AT_DIRECT_Y,
    AT_ABSOLUTE,
    AT_ABSOLUTE_X,
    AT_ABSOLUTE_Y,
    AT_POINTER,
    AT_X_POINTER,
    AT_POINTER_Y,
    AT_LONG,
    AT_LONG_X,
    AT_LONG_POINTER,
    AT_LONG_POINTER_Y,
    AT_STACK,
    AT_STACK_POINTER_Y,
    AT_VECTOR, /* these three are only for jumps */
    AT_X_VECTOR,
    AT_LONG_VECTOR,
} Mode65xx;

typedef enum Status65xx {
    P_CARRY = 0x01,
    P_ZERO = 0x02,
    P_INTERRUPT = 0x04,
    P_DECIMAL = 0x08,
    P_BREAK = 0x10, /* only in a pushed copy */
    P_SHORT_INDEX = 0x10,
    P_SHORT_A = 0x20,
    P_MEMORY_OPERATION = 0x20,
    P_OVERFLOW = 0x40,
    P_NEGATIVE = 0x80,
} Status65xx;

typedef struct Cpu65xx {
    Registers r;
    Bus *bus;
    const Core *core;
    Model model;
    /* Of the instruction that is running. */
    const CoreOpcode *decoded;
    bool is_wide;     /* its data has 16 bits */
    uint32_t address; /* of its data */
    uint32_t carries; /* the bits of that which may change on the way to the second byte */
} Cpu65xx;

void run_65xx(const Core *core, Registers *registers, Bus *bus);

#endif
