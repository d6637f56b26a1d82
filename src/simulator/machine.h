/* A CPU with its console's memory map and a program's image in it. There is no picture and no
 * sound: a register only gives what a test tells it to, and remembers what it is given. */
#ifndef TRIAS_SIMULATOR_MACHINE_H
#define TRIAS_SIMULATOR_MACHINE_H

#include "console/console.h"
#include "simulator/cores/core.h"

enum {
    MOST_WINDOWS = 8,
    NO_BANK = -0x8000,
};

/* What a board's registers hold. */
typedef struct BoardState {
    int banks[MOST_WINDOWS]; /* for each window, or NO_BANK; below 0 they count from the end */
    int chosen[2];           /* the numbers that the program gave, or NO_BANK */
    uint8_t control;
    uint8_t shifted; /* the bits of a serial write so far */
    uint8_t shift_count;
    uint64_t last_write; /* its cycle */
} BoardState;

typedef struct CellArray {
    Cell *cells;
    uint32_t count;
} CellArray;

typedef struct Machine {
    Bus bus;
    Core core;
    Hardware hardware;
    Program *subject;
    uint32_t address_count;
    CellArray rom;
    CellArray ram;
    CellArray board_ram;
    CellArray registers; /* by the low 16 bits of their addresses */
    CellArray nothing;   /* one page, for all that lead nowhere */
    CellArray overlay;   /* whole pages that hold the test, over whatever else is there */
    uint32_t overlay_address;
    BoardState board;
    int64_t bank_copies; /* the address of the built-in routines' copies of the banks, or -1 */
    bool has_switched;   /* since the last reset */
} Machine;

/* `fill` is what RAM holds at first, or -1 for nothing. NULL, with the reason in `*problem`, if the
 * CPU or the board cannot be simulated. */
Machine *machine_new(Program *program, Program *subject, const TriasCpu *cpu, int fill,
                     const char **problem);
void machine_free(Machine *machine);

/* Makes room for a test, in place of the last one's. Returns the cell of `address`. */
Cell *machine_overlay(Machine *machine, uint32_t address, uint32_t size);

/* Memory and banks are as they were at first. */
void machine_reset(Machine *machine);

/* The cell of an item of the subject: in ROM whether or not its bank is mapped. */
Cell *machine_item_cell(const Machine *machine, uint32_t item);

/* The subject's item that a cell holds, which shows at `address`; -1 if that cannot be known. */
int64_t machine_item_at(const Machine *machine, const Cell *cell, uint32_t address);

/* ---- boards.c ---- */

void board_connect(Machine *machine);
void board_reset(Machine *machine);

/* Maps the bank of a cell of ROM at `address`, unless a bank is mapped there. */
void board_offer(Machine *machine, const Cell *cell, uint32_t address);

static inline bool cell_is_in(CellArray array, const Cell *cell) {
    return (uintptr_t)cell - (uintptr_t)array.cells < array.count * sizeof *cell;
}

#endif
