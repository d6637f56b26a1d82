/* Building a machine from the console's table and the image,
 * and finding the image's items in it. */
#include "simulator/machine.h"

#include "analysis/code_map.h"
#include "program/hardware.h"
#include "program/sections.h"
#include "program/values.h"
#include "simulator/suite.h"
#include "support/order.h"

enum {
    BANK_SIZE = 0x10000,
    LARGEST_SPACE = 1 << 24, /* a console may have more addresses than the CPU of a test */
    LARGEST_BOARD_RAM = 0x20000,
    NOTHING = CELL_UNMAPPED | CELL_ROM,
};

static CellArray cells_new(Machine *machine, int64_t count, Cell content) {
    const uint32_t rounded = (uint32_t)(count + BUS_PAGE_SIZE - 1) & ~(BUS_PAGE_SIZE - 1U);
    Cell *cells = memory_resize(machine->bus.memory, NULL, rounded * sizeof *cells);
    for (uint32_t i = 0; i < rounded; i++) {
        cells[i] = content;
    }
    return (CellArray){cells, rounded};
}

/* The output file has what the format adds, such as a header with a checksum. */
static void load_rom(Machine *machine) {
    const Program *subject = machine->subject;
    const Hardware *hardware = &machine->hardware;
    const TriasBytes file = subject->job->outputs.at[0].contents;
    const bool is_in_file =
        (int64_t)file.size >= hardware->rom_start + hardware->rom_size &&
        (int64_t)subject->image.header_size - hardware->rom_start == hardware->image_offset;
    const uint8_t *bytes = is_in_file ? file.data : subject->image.bytes;
    const int64_t size = (int64_t)(is_in_file ? file.size : subject->image.size);
    const int64_t start = is_in_file ? hardware->rom_start : -hardware->image_offset;
    machine->rom = cells_new(machine, larger(hardware->rom_size, 1), NOTHING);
    for (int64_t i = larger(-start, 0); i < hardware->rom_size && start + i < size; i++) {
        machine->rom.cells[i] = CELL_ROM | bytes[start + i];
    }
}

/* Without a cartridge, the image is loaded into RAM. Where two parts of it meet, neither is. */
static void load_ram(Machine *machine, const TriasCpu *cpu) {
    const Program *subject = machine->subject;
    uint8_t *loads = memory_resize(machine->bus.memory, NULL, machine->ram.count);
    memset(loads, 0, machine->ram.count);
    for (uint32_t i = 0; i < subject->image.runs.count; i++) {
        const Run *run = &subject->image.runs.at[i];
        const Block *block = run->block;
        const bool is_uploaded = machine->hardware.console && subject->hardware.board;
        if (block->segment->is_video || (is_uploaded && block->instructions->cpu != cpu)) {
            continue;
        }
        const int64_t start = run->load + (is_uploaded ? block->address - block->load : 0);
        for (int64_t at = start; at < smaller(start + run->size, machine->ram.count); at++) {
            const uint8_t byte = subject->image.bytes[run->offset + at - start];
            machine->ram.cells[at] = CELL_CLEAN | (loads[at] ? CELL_UNMAPPED : byte);
            loads[at] = 1;
        }
    }
    memory_release(machine->bus.memory, loads);
}

static Cell *page_in(CellArray array, const BusRange *range, uint32_t address) {
    return array.cells + range_offset(range, address) % array.count;
}

static Cell *page_at(Machine *machine, uint32_t address) {
    if (!machine->hardware.board) {
        return machine->ram.cells + address;
    }
    const BusRange *range = hardware_range_at(&machine->hardware, address);
    switch (range->kind) {
    case BUS_RAM:
        return page_in(machine->ram, range, address);
    case BUS_BOARD_RAM:
        return page_in(machine->board_ram, range, address);
    case BUS_ROM:
        return machine->hardware.board->windows ? machine->nothing.cells
                                                : page_in(machine->rom, range, address);
    default:
        return machine->nothing.cells;
    }
}

/* A range that repeats within a page has one page for all its addresses. */
static void map_registers(Machine *machine, const BusRange *range) {
    const bool repeats = range->size > 0 && range->size < BUS_PAGE_SIZE;
    const uint32_t first = range->first % BANK_SIZE;
    const uint32_t last = range->last % BANK_SIZE;
    Cell *cells = machine->hardware.board ? machine->registers.cells : machine->ram.cells;
    for (uint32_t at = first; at <= last; at++) {
        const bool is_mirror = repeats && at - first >= range->size;
        cells[at] =
            (Cell)(is_mirror ? CELL_REGISTER | CELL_MIRROR | (range->size - 1) : CELL_REGISTER);
    }
    for (uint32_t bank = range->first - first; bank <= range->last; bank += BANK_SIZE) {
        for (uint32_t at = first & ~(BUS_PAGE_SIZE - 1U); at <= last; at += BUS_PAGE_SIZE) {
            bus_map(&machine->bus, bank + at, BUS_PAGE_SIZE, cells + (repeats ? first : at));
        }
    }
}

static void map_pages(Machine *machine) {
    for (uint32_t address = 0; address < machine->address_count; address += BUS_PAGE_SIZE) {
        bus_map(&machine->bus, address, BUS_PAGE_SIZE, page_at(machine, address));
    }
    const Console *console = machine->hardware.console;
    for (const BusRange *range = console ? console->ranges : NULL; range && range->kind; range++) {
        if (range->kind == BUS_REGISTERS) {
            map_registers(machine, range);
        }
    }
    board_reset(machine);
}

static int64_t ram_size(const Console *console) {
    int64_t size = 0;
    for (const BusRange *range = console->ranges; range->kind; range++) {
        size = range->kind == BUS_RAM ? larger(size, range_offset(range, range->last) + 1) : size;
    }
    return size;
}

/* The built-in routines keep their variables where a game's start clears them. */
static void clear_built_in_variables(Machine *machine) {
    const Program *subject = machine->subject;
    for (uint32_t i = 0; i < subject->blocks.count; i++) {
        const Block *block = subject->blocks.at[i];
        if (block->segment->is_ram && !block->is_dropped && block->segment->section &&
            block->segment->section->is_built_in) {
            for (int64_t at = block->address; at < block->address + block->size; at++) {
                *bus_cell(&machine->bus, (uint32_t)at) &= (Cell)~CELL_UNWRITTEN;
            }
        }
    }
}

/* The built-in routines cannot read a board's registers, so they keep a copy for each window. */
static int64_t find_bank_copies(Program *subject) {
    const Symbol *library = name_intern(subject->names, text_of("__trias"))->global;
    Symbol *copies =
        library && library->members
            ? scope_find(library->members, name_intern(subject->names, text_of("mapped_bank")))
            : NULL;
    const Value address = copies ? evaluate(subject, expr_symbol(subject, NOWHERE, copies))
                                 : value_of(0, VALUE_UNKNOWN);
    const Symbol *label = value_known(address) ? value_label(subject, address) : NULL;
    return label && !program_block_of(subject, label->item)->is_dropped ? address.number : -1;
}

static void add_memories(Machine *machine, const TriasCpu *cpu, int fill) {
    const Cell blank = (Cell)(CELL_CLEAN | (fill < 0 ? CELL_UNWRITTEN : fill));
    machine->nothing = cells_new(machine, BUS_PAGE_SIZE, NOTHING);
    if (machine->hardware.board) {
        machine->ram = cells_new(machine, ram_size(machine->hardware.console), blank);
        machine->board_ram = cells_new(machine, LARGEST_BOARD_RAM, blank);
        machine->registers = cells_new(machine, BANK_SIZE, NOTHING);
        load_rom(machine);
    } else {
        machine->ram = cells_new(machine, machine->address_count, blank);
        load_ram(machine, cpu);
    }
}

Machine *machine_new(Program *program, Program *subject, const TriasCpu *cpu, int fill,
                     const char **problem) {
    Machine *machine = ARENA_NEW(&program->arena, Machine);
    machine->subject = subject;
    machine->hardware = test_hardware(subject, cpu);
    const Console *console = machine->hardware.console;
    if (!core_init_65xx(&machine->core, program, cpu) &&
        !core_init_spc700(&machine->core, program, cpu)) {
        *problem = arena_format(program->lasting, "trias cannot run code for the %s", cpu->name);
        return NULL;
    }
    if (console && console->boards && !machine->hardware.board) {
        *problem =
            arena_format(program->lasting, "trias does not know how this board of %s maps its ROM",
                         console->title);
        return NULL;
    }
    machine->core.ignores_decimal = console && console->lacks_decimal_mode;
    machine->address_count = (uint32_t)machine->core.set->last_address + 1;
    const size_t pages = (console ? LARGEST_SPACE : machine->address_count) / BUS_PAGE_SIZE;
    machine->bus = (Bus){.memory = program->memory, .context = machine};
    machine->bus.pages = memory_resize(program->memory, NULL, pages * sizeof(Cell *));
    add_memories(machine, cpu, fill);
    board_connect(machine);
    map_pages(machine);
    clear_built_in_variables(machine);
    machine->bank_copies = find_bank_copies(subject);
    return machine;
}

void machine_free(Machine *machine) {
    void *const blocks[] = {machine->rom.cells,        machine->ram.cells,
                            machine->board_ram.cells,  machine->registers.cells,
                            machine->nothing.cells,    machine->overlay.cells,
                            (void *)machine->bus.pages};
    for (size_t i = 0; i < COUNT_OF(blocks); i++) {
        memory_release(machine->bus.memory, blocks[i]);
    }
}

Cell *machine_overlay(Machine *machine, uint32_t address, uint32_t size) {
    Bus *bus = &machine->bus;
    bus_reset(bus);
    bus_forget_watches(bus);
    memory_release(bus->memory, machine->overlay.cells);
    machine->overlay = (CellArray){0};
    map_pages(machine);
    const uint32_t start = address & ~(BUS_PAGE_SIZE - 1U);
    const CellArray overlay = cells_new(machine, address + size - start, NOTHING);
    for (uint32_t i = 0; i < overlay.count; i++) {
        overlay.cells[i] = *bus_cell(bus, start + i);
    }
    machine->overlay = overlay;
    machine->overlay_address = start;
    bus_map(bus, start, overlay.count, overlay.cells);
    return bus_cell(bus, address);
}

void machine_reset(Machine *machine) {
    bus_reset(&machine->bus);
    if (machine->has_switched) {
        board_reset(machine);
    }
}

Cell *machine_item_cell(const Machine *machine, uint32_t item) {
    const Program *subject = machine->subject;
    const Block *block = program_block_of(subject, item);
    const Item *found = &subject->items.at[item];
    const int64_t offset = item_rom_offset(subject, block, found);
    const bool runs_from_rom =
        machine->hardware.board && offset >= 0 && offset < machine->rom.count &&
        hardware_range_at(&machine->hardware, found->address)->kind != BUS_RAM;
    return runs_from_rom ? machine->rom.cells + offset
                         : bus_cell(&machine->bus, found->address % machine->address_count);
}

/* In RAM, a cell is taken to hold the one block that runs there and has the same byte. */
int64_t machine_item_at(const Machine *machine, const Cell *cell, uint32_t address) {
    const Program *subject = machine->subject;
    const bool is_rom = cell_is_in(machine->rom, cell);
    const int64_t offset = is_rom ? cell - machine->rom.cells - machine->hardware.image_offset : 0;
    int64_t item = -1;
    for (uint32_t i = 0; i < subject->blocks.count; i++) {
        const Block *block = subject->blocks.at[i];
        if (!block_may_hold_code(block)) {
            continue;
        }
        const int64_t at = is_rom ? block->address + offset - block->offset : address;
        if (!block_holds(block, at) || (size_t)code_offset(block, at) >= subject->image.size ||
            (!is_rom && subject->image.bytes[code_offset(block, at)] != (uint8_t)*cell)) {
            continue;
        }
        if (item >= 0 && !is_rom) {
            return -1;
        }
        item = block_item_at(subject, block, at);
    }
    return item;
}
