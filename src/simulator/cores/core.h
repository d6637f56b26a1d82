/* A simulated CPU. Which instruction an opcode is, and its cycles, come from the CPU's table; a
 * core knows what the mnemonics and the operand patterns mean. */
#ifndef TRIAS_SIMULATOR_CORES_CORE_H
#define TRIAS_SIMULATOR_CORES_CORE_H

#include "program/program.h"
#include "simulator/bus.h"

/* Joins everything that a function calls to it, so that a core's state stays in registers. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(ARENA_IS_WATCHED)
#define FLATTENED __attribute__((flatten))
#else
#define FLATTENED
#endif

typedef struct Registers {
    uint32_t a; /* none has more than 16 bits */
    uint32_t x;
    uint32_t y;
    uint32_t sp;
    uint32_t pc;
    uint32_t status;
    uint32_t direct_page;
    uint32_t data_bank;
    uint32_t program_bank;
    bool emulation;
} Registers;

/* An opcode, in its core's own enums. */
typedef struct CoreOpcode {
    uint8_t operation;
    uint8_t modes[2];
    uint8_t cycles;
    uint8_t bit;        /* the digit of a bit instruction, or the number of a vector */
    uint8_t width_flag; /* the bit of the status that makes its data 8 bits wide; or 0 */
    uint16_t traits;
} CoreOpcode;

typedef struct Core Core;

struct Core {
    const InstructionSet *set; /* with every opcode that the chip has a name for */
    Registers reset;
    uint8_t return_opcode;
    uint8_t model;        /* the core's own */
    bool ignores_decimal; /* as the NES's CPU does */
    /* Runs until the bus's deadline, a trap or a fault, and leaves the reason in the bus. */
    void (*run)(const Core *core, Registers *registers, Bus *bus);
    CoreOpcode opcodes[256];
};

/* Each returns false if the CPU is not one of its own. */
bool core_init_65xx(Core *core, Program *program, const TriasCpu *cpu);
bool core_init_spc700(Core *core, Program *program, const TriasCpu *cpu);

static inline uint32_t next_instruction(const Registers *registers) {
    return registers->program_bank << 16 | registers->pc;
}

/* Starts an instruction: its opcode, or -1 at a trap or a fault. */
static inline int fetch_opcode(Bus *bus, uint32_t address) {
    const Cell cell = *bus_cell(bus, address);
    if (!(cell & (CELL_TRAP | CELL_SLOW_READ))) {
        return (uint8_t)cell;
    }
    if (cell & CELL_TRAP) {
        bus->stop = STOP_TRAP;
    } else {
        bus_fault(bus, cell & CELL_UNWRITTEN ? STOP_UNWRITTEN : STOP_UNMAPPED, address);
    }
    return -1;
}

/* The index of `word` in a list that has a space after each word; -1 if it is not there. */
static inline int word_index(const char *list, Text word) {
    for (int index = 0; *list; index++, list = strchr(list, ' ') + 1) {
        if (strncmp(list, word.data, word.size) == 0 && list[word.size] == ' ') {
            return index;
        }
    }
    return -1;
}

#endif
