/* What a simulated CPU reads and writes.
 *
 * Each byte of the machine is a cell: its value, and flags that send an access down the slow path.
 * So plain RAM and ROM cost one test. A table of pages leads from addresses to cells, and switching
 * a bank rewrites it. The first write to a cell of RAM is noted in a journal, which makes the reset
 * between two runs as short as the run was. */
#ifndef TRIAS_SIMULATOR_BUS_H
#define TRIAS_SIMULATOR_BUS_H

#include "support/memory.h"

typedef uint16_t Cell;

typedef enum CellFlag {
    CELL_UNWRITTEN = 1 << 8,
    CELL_UNMAPPED = 1 << 9, /* nothing answers a read */
    CELL_REGISTER = 1 << 10,
    CELL_MIRROR = 1 << 11, /* of the register at its place in the page, masked by its value */
    CELL_ROM = 1 << 12,
    CELL_CLEAN = 1 << 13, /* RAM that is not in the journal */
    CELL_WATCHED = 1 << 14,
    CELL_TRAP = 1 << 15, /* the CPU stops before it runs this */
    CELL_SLOW_READ = CELL_UNWRITTEN | CELL_UNMAPPED | CELL_REGISTER,
} CellFlag;

enum {
    BUS_PAGE_BITS = 10,
    BUS_PAGE_SIZE = 1 << BUS_PAGE_BITS,
    BUS_BANK_REGISTERS = 12,
};

/* Why the CPU stopped. */
typedef enum Stop {
    STOP_DEADLINE,
    STOP_TRAP,
    STOP_HALT, /* this one and those after it are faults */
    STOP_UNWRITTEN,
    STOP_UNMAPPED,
    STOP_UNMOCKED,
    STOP_OUT_OF_READS,
    STOP_ROM_WRITE,
    STOP_BUS_CONFLICT,
} Stop;

typedef struct JournalEntry {
    Cell *cell;
    Cell before;
} JournalEntry;

/* The values that a register is to give, or that an address was given. */
typedef struct ByteQueue {
    uintptr_t key;
    VECTOR(uint8_t) values;
    uint32_t next;
} ByteQueue;

typedef VECTOR(ByteQueue) ByteQueues;

typedef struct Bus Bus;

/* What the console adds. Each may be NULL. */
typedef struct BusHooks {
    void (*write_rom)(Bus *bus, uint32_t address, uint8_t value);
    void (*remap)(Bus *bus); /* `banks` has changed */
    void (*write_port)(Bus *bus, unsigned port, uint8_t value);
    unsigned (*wait)(Bus *bus, uint32_t address,
                     bool is_write); /* the cycles that a register adds */
} BusHooks;

struct Bus {
    Cell **pages;
    uint64_t cycles;
    uint64_t deadline; /* no instruction starts at or after it */
    Stop stop;
    uint32_t fault_address;
    uint8_t banks[BUS_BANK_REGISTERS]; /* of the board, or the CPU's own */
    BusHooks hooks;
    void *context; /* of the hooks */
    Memory *memory;
    VECTOR(JournalEntry) journal;
    ByteQueues reads;
    ByteQueues writes;
};

/* The pages from `address` on show `size` cells. Both numbers are multiples of a page. */
void bus_map(Bus *bus, uint32_t address, uint32_t size, Cell *cells);

/* Undoes what was written or changed, and empties the queues. */
void bus_reset(Bus *bus);

/* Changes a cell until the next reset. */
void bus_change(Bus *bus, Cell *cell, Cell value);

/* Ends the run after this instruction. The first fault is the one that is kept. */
void bus_fault(Bus *bus, Stop stop, uint32_t address);

/* The values that reads of a register take; NULL if the address is no register. */
ByteQueue *bus_reads(Bus *bus, uint32_t address);

/* What was written to an address since the reset. The first call for an address returns NULL, and
 * the record begins with the next reset. */
const ByteQueue *bus_writes(Bus *bus, uint32_t address);
void bus_forget_watches(Bus *bus);

NOT_INLINED uint8_t bus_read_slowly(Bus *bus, uint32_t address);
NOT_INLINED void bus_write_slowly(Bus *bus, uint32_t address, uint8_t value);
NOT_INLINED void bus_write_cell(Bus *bus, Cell *cell, uint32_t address, uint8_t value);

/* A read whose value the CPU ignores. It cannot fail, but a register sees it. */
NOT_INLINED void bus_touch(Bus *bus, uint32_t address);

static inline Cell *bus_cell(const Bus *bus, uint32_t address) {
    return bus->pages[address >> BUS_PAGE_BITS] + (address & (BUS_PAGE_SIZE - 1));
}

static inline uint8_t bus_read(Bus *bus, uint32_t address) {
    const Cell cell = *bus_cell(bus, address);
    return cell & CELL_SLOW_READ ? bus_read_slowly(bus, address) : (uint8_t)cell;
}

static inline void bus_write(Bus *bus, uint32_t address, uint8_t value) {
    Cell *cell = bus_cell(bus, address);
    if (*cell > UINT8_MAX) {
        bus_write_slowly(bus, address, value);
    } else {
        *cell = value;
    }
}

#endif
