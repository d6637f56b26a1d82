/* What a store does to the banks of each kind of board, and the time that registers add. */
#include "simulator/machine.h"

enum {
    SERIAL_RESET = 0x80,
    SERIAL_BITS = 5,
    SERIAL_FIXES_LAST = 0x0C, /* the modes of its control register */
    SERIAL_FIXES_FIRST = 0x08,
    INDEXED_SWAPS = 0x40,
    INDEXED_FIRST_WINDOW = 6, /* the registers below it are for the pattern ROM */
    CPU_PAGE_SIZE = 0x2000,
    CPU_UNUSED_BANK = 0xF0, /* nothing answers there */
};

static void map_rom(Machine *machine, uint32_t address, uint32_t size, int bank) {
    const CellArray rom = machine->rom;
    const int64_t offset = bank == NO_BANK ? 0 : hardware_bank_offset(&machine->hardware, bank);
    for (uint32_t done = 0; done < size; done += BUS_PAGE_SIZE) {
        bus_map(&machine->bus, address + done, BUS_PAGE_SIZE,
                bank == NO_BANK ? machine->nothing.cells : rom.cells + (offset + done) % rom.count);
    }
}

/* The range that a CPU's own register maps by this number, or NULL. */
static const BusRange *range_of_bank(const Machine *machine, uint8_t bank) {
    const BusRange *range = machine->hardware.console->ranges;
    while (range->kind && (!range->bank || range->bank != bank)) {
        range++;
    }
    return range->kind ? range : NULL;
}

static void map_cpu_page(Machine *machine, unsigned page) {
    const uint8_t bank = machine->bus.banks[page];
    const BusRange *range = range_of_bank(machine, bank);
    if (range) {
        const CellArray array = range->kind == BUS_RAM ? machine->ram : machine->registers;
        bus_map(&machine->bus, page * CPU_PAGE_SIZE, CPU_PAGE_SIZE, array.cells);
    } else {
        const bool is_rom = bank <= machine->hardware.board->bank_mask;
        map_rom(machine, page * CPU_PAGE_SIZE, CPU_PAGE_SIZE, is_rom ? bank : NO_BANK);
    }
}

static void remap(Bus *bus) {
    Machine *machine = bus->context;
    const Board *board = machine->hardware.board;
    for (unsigned page = 0; board->switching == SWITCHING_BY_CPU && page < MOST_WINDOWS; page++) {
        map_cpu_page(machine, page);
    }
    for (unsigned i = 0; board->switching != SWITCHING_BY_CPU && board->windows[i].address; i++) {
        map_rom(machine, board->windows[i].address, board->bank_size, machine->board.banks[i]);
    }
    bus_map(bus, machine->overlay_address, machine->overlay.count, machine->overlay.cells);
    machine->has_switched = true;
}

static void write_latch(Machine *machine, uint32_t address, uint8_t value) {
    const Board *board = machine->hardware.board;
    const Cell rom = *bus_cell(&machine->bus, address);
    if (board->has_bus_conflicts && !(rom & CELL_UNMAPPED) && (rom & value) != value) {
        bus_fault(&machine->bus, STOP_BUS_CONFLICT, address);
    }
    if (board->bank_mask) {
        machine->board.banks[0] = value >> board->bank_shift & board->bank_mask;
    }
}

/* The board ignores the second of two stores by one instruction. */
static void write_serial(Machine *machine, uint32_t address, uint8_t value) {
    BoardState *state = &machine->board;
    if (state->last_write == machine->bus.cycles) {
        return;
    }
    state->last_write = machine->bus.cycles;
    state->shifted |= (uint8_t)((value & 1) << state->shift_count++);
    if (value & SERIAL_RESET) {
        state->control |= SERIAL_FIXES_LAST;
    } else if (state->shift_count < SERIAL_BITS) {
        return;
    } else if (address < 0xA000) {
        state->control = state->shifted;
    } else if (address >= 0xE000) {
        state->chosen[0] = state->shifted & machine->hardware.board->bank_mask;
    }
    state->shifted = 0;
    state->shift_count = 0;
    const int mode = state->control & SERIAL_FIXES_LAST;
    const int bank = state->chosen[0];
    const int odd = bank == NO_BANK ? NO_BANK : bank | 1;
    state->banks[0] = mode == SERIAL_FIXES_LAST ? bank : mode == SERIAL_FIXES_FIRST ? 0 : bank & ~1;
    state->banks[1] = mode == SERIAL_FIXES_LAST ? -1 : mode == SERIAL_FIXES_FIRST ? bank : odd;
}

static void write_indexed(Machine *machine, uint32_t address, uint8_t value) {
    BoardState *state = &machine->board;
    if (address < 0xA000 && address % 2 == 0) {
        state->control = value;
    } else if (address < 0xA000 && (state->control & 7) >= INDEXED_FIRST_WINDOW) {
        state->chosen[state->control & 1] = value & machine->hardware.board->bank_mask;
    }
    const bool swaps = state->control & INDEXED_SWAPS;
    state->banks[swaps ? 2 : 0] = state->chosen[0];
    state->banks[1] = state->chosen[1];
    state->banks[swaps ? 0 : 2] = -2;
}

static void write_board(Bus *bus, uint32_t address, uint8_t value) {
    static void (*const writers[])(Machine *, uint32_t,
                                   uint8_t) = {[SWITCHING_LATCH] = write_latch,
                                               [SWITCHING_SERIAL] = write_serial,
                                               [SWITCHING_INDEXED] = write_indexed,
                                               [SWITCHING_BY_CPU] = NULL};
    Machine *machine = bus->context;
    const BankSwitching switching = machine->hardware.board->switching;
    if (writers[switching] && hardware_window_at(&machine->hardware, address)) {
        writers[switching](machine, address, value);
        remap(bus);
    } else {
        bus_fault(bus, STOP_ROM_WRITE, address);
    }
}

/* The first registers are the port, wherever their bank is mapped. */
static void write_port(Bus *bus, unsigned port, uint8_t value) {
    const Machine *machine = bus->context;
    bus_write_cell(bus, machine->registers.cells + port, port, value);
}

static unsigned register_wait(Bus *bus, uint32_t address, bool is_write) {
    const Machine *machine = bus->context;
    const Hardware *hardware = &machine->hardware;
    const uint32_t usual =
        hardware->board->switching == SWITCHING_BY_CPU ? address % CPU_PAGE_SIZE : address;
    const HardwareRegister *known = is_write ? hardware_register_at(hardware, usual) : NULL;
    const unsigned stall = !known ? 0 : bus->cycles % 2 ? known->most_stall : known->least_stall;
    return stall + hardware_range_at(hardware, usual)->wait;
}

void board_connect(Machine *machine) {
    const Board *board = machine->hardware.board;
    const bool is_by_cpu = board && board->switching == SWITCHING_BY_CPU;
    if (board) {
        machine->bus.hooks = (BusHooks){write_board, is_by_cpu ? remap : NULL,
                                        is_by_cpu ? write_port : NULL, register_wait};
    }
}

/* As a game's start-up leaves it: the usual mode, and no bank where any may be. */
void board_reset(Machine *machine) {
    const Hardware *hardware = &machine->hardware;
    const Board *board = hardware->board;
    memset(machine->bus.banks, CPU_UNUSED_BANK, sizeof machine->bus.banks);
    machine->has_switched = !board; /* without a board nothing says when the CPU's have changed */
    if (!board || !board->windows) {
        return;
    }
    const bool is_serial = board->switching == SWITCHING_SERIAL;
    machine->board =
        (BoardState){.chosen = {NO_BANK, NO_BANK}, .control = is_serial ? SERIAL_FIXES_LAST : 0};
    for (unsigned i = 0; board->windows[i].address; i++) {
        const RomWindow *window = &board->windows[i];
        const bool is_sure =
            window->kind != WINDOW_SWITCHED ||
            (hardware->rom_size <= board->bank_size && board->switching != SWITCHING_BY_CPU);
        machine->board.banks[i] = is_sure ? window->bank : NO_BANK;
        machine->bus.banks[window->address / CPU_PAGE_SIZE] =
            is_sure ? (uint8_t)window->bank : CPU_UNUSED_BANK;
    }
    for (const BusRange *range = hardware->console->ranges; range->kind; range++) {
        if (range->bank) {
            machine->bus.banks[range->first / CPU_PAGE_SIZE] = range->bank;
        }
    }
    remap(&machine->bus);
    machine->has_switched = false;
}

void board_offer(Machine *machine, const Cell *cell, uint32_t address) {
    const Board *board = machine->hardware.board;
    const RomWindow *window = board ? hardware_window_at(&machine->hardware, address) : NULL;
    if (!window || !cell_is_in(machine->rom, cell) ||
        !cell_is_in(machine->nothing, bus_cell(&machine->bus, address))) {
        return;
    }
    const int bank = (int)((cell - machine->rom.cells) / board->bank_size);
    const ptrdiff_t index = window - board->windows;
    machine->bus.banks[address / CPU_PAGE_SIZE] = (uint8_t)bank;
    machine->board.banks[index] = bank;
    machine->board.chosen[index % 2] = bank;
    if (machine->bank_copies >= 0) {
        bus_write(&machine->bus, (uint32_t)(machine->bank_copies + index),
                  (uint8_t)(bank << board->bank_shift));
    }
    remap(&machine->bus);
}
