/* The settings of a CPU that change what an instruction's bytes mean or how long it takes. */
#ifndef TRIAS_ISA_CPU_STATE_H
#define TRIAS_ISA_CPU_STATE_H

#include "trias/target.h"

/* The value of a known width is its number of bytes. */
typedef enum Width {
    WIDTH_UNKNOWN,
    WIDTH_8,
    WIDTH_16,
} Width;

typedef enum CpuMode {
    MODE_NATIVE, /* also of a CPU that has just one */
    MODE_EMULATION,
    MODE_UNKNOWN,
} CpuMode;

/* It has no padding, so that states can be compared and hashed as bytes. */
typedef struct CpuState {
    uint16_t direct_page; /* where it starts */
    uint8_t data_bank;
    uint8_t accumulator; /* Width */
    uint8_t index;       /* Width */
    uint8_t mode;        /* CpuMode */
} CpuState;

/* What a source starts with. */
static inline CpuState cpu_initial_state(const TriasCpu *cpu) {
    return (CpuState){.direct_page = cpu->direct_page, .accumulator = WIDTH_8, .index = WIDTH_8};
}

#endif
