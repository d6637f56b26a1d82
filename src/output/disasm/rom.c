/* The parts of a console's file, and where its code starts. */
#include "output/disasm/disassembly.h"
#include "output/formats/sfc.h"
#include "output/formats/sound_unit.h"
#include "program/addresses.h"
#include "program/sections.h"

#include <inttypes.h>

enum {
    LONGEST_DATA_PART = 0x2000,
    UNKNOWN_BANK_SIZE = 0x4000, /* most boards end with one of these, at the top of memory */
};

static bool is_snapshot(Text file) {
    return file.size >= SNAPSHOT_AT_RAM + MEMORY_SIZE &&
           memcmp(file.data, SNAPSHOT_SIGNATURE, strlen(SNAPSHOT_SIGNATURE)) == 0;
}

/* Emulators do without a checksum, and with a coprocessor the ROM still lies as
 * its mode byte says. */
static bool read_wired_rom(Hardware *hardware, Text file, bool is_named) {
    const Console *console = hardware->console;
    if (console->read_rom(file, hardware)) {
        hardware->board = console_board(console, hardware->mapper);
    } else if (is_named) {
        hardware->board = console->boards;
        for (const Board *board = console->boards; board->name; board++) {
            const size_t mode =
                (size_t)rom_offset_of(board->ranges, SFC_TITLE_ADDRESS) + SFC_TITLE_SIZE;
            if (mode < file.size && (file.data[mode] & ~SFC_MODE_FAST) == board->mapper) {
                hardware->board = board;
                hardware->is_fast = file.data[mode] & SFC_MODE_FAST;
            }
        }
        hardware->mapper = hardware->board->mapper;
        hardware->rom_size = (int64_t)file.size;
    }
    return hardware->board && hardware->rom_size >= hardware->board->least_rom &&
           hardware->rom_size <= hardware->board->most_rom;
}

static bool is_for(Disassembly *d, const Console *console, const SourceFile *file) {
    const char *extension = path_extension(file->path);
    const char *cpu = d->program->job->cpu;
    d->hardware = (Hardware){.console = console};
    if (cpu && !text_equal_any_case(text_of(cpu), console->cpu) &&
        !text_equal_any_case(text_of(cpu), console->widest_cpu)) {
        return false;
    }
    if (!console->read_rom) {
        return is_snapshot(file->bytes);
    }
    const bool is_named = *extension && console_of_format(extension + 1) == console;
    if (!console->boards->windows) {
        return read_wired_rom(&d->hardware, file->bytes, is_named);
    }
    return (console->has_signature || is_named) && console->read_rom(file->bytes, &d->hardware);
}

void identify_file(Disassembly *d, const SourceFile *file) {
    for (const Console *const *console = trias_consoles; *console; console++) {
        if (is_for(d, *console, file)) {
            return;
        }
    }
    d->hardware = (Hardware){0};
}

/* Takes up to `size` bytes off the front of `rest`. */
static Text take(Text *rest, int64_t size) {
    const Text taken = {rest->data, (size_t)smaller(size, (int64_t)rest->size)};
    *rest = (Text){rest->data + taken.size, rest->size - taken.size};
    return taken;
}

static void add_data_parts(Disassembly *d, const char *name, Text bytes) {
    const bool needs_numbers = bytes.size > LONGEST_DATA_PART;
    for (uint32_t number = 0; bytes.size > 0; number++) {
        add_part(
            d, needs_numbers ? arena_format(d->program->lasting, "%s%" PRIu32, name, number) : name,
            take(&bytes, LONGEST_DATA_PART), 0, false);
    }
}

static void name_entry(Disassembly *d, FilePart *part, int64_t address, const char *name) {
    ByteFacts *facts = &part->facts[address - part->origin];
    if (facts->role == ROLE_OPCODE && !facts->entry && name) {
        *VECTOR_PUSH(d->program->memory, d->entries) = name;
        facts->entry = (uint8_t)d->entries.count;
    }
    (facts - facts->depth)->has_label = true;
}

static int64_t address_in(const uint8_t *bytes) {
    return bytes[0] | bytes[1] << 8;
}

/* A snapshot may be taken anywhere, so the calls that are under way lead to more of the code. */
static void read_snapshot(Disassembly *d, Text file) {
    const uint8_t *header = (const uint8_t *)file.data;
    add_data_parts(d, "header", take(&file, SNAPSHOT_AT_RAM));
    add_part(d, "memory", take(&file, MEMORY_SIZE), 0, true)->has_origin = true;
    add_data_parts(d, "trailer", file);
    FilePart *memory = &d->parts.at[1];
    follow_code(d, memory, address_in(header + SNAPSHOT_AT_PC));
    name_entry(d, memory, address_in(header + SNAPSHOT_AT_PC), "start");
    for (int64_t at = header[SNAPSHOT_AT_SP] + 1; at + 1 < PAGE_BYTES; at++) {
        const int64_t call = address_in(memory->bytes + d->hardware.console->stack + at) - 3;
        const Form *form = call >= 0 ? form_at(d, memory, call, &(TracedWidths){0}) : NULL;
        if (form && form->size == 3 && (form->row.traits & TRIAS_CALL)) {
            follow_code(d, memory, call);
        }
    }
}

/* The last window that shows a bank for sure, or else the first that can be switched to it. */
static void place_bank(const Disassembly *d, FilePart *part, int64_t offset) {
    const Board *board = d->hardware.board;
    part->origin = board->windows->address;
    for (const RomWindow *window = board->windows; window->address; window++) {
        if (hardware_fixed_offset(&d->hardware, window->address) == offset) {
            part->origin = window->address;
            part->has_origin = true;
        }
    }
}

/* A ROM smaller than its window is seen there twice; its reset vector says which is meant. */
static void choose_mirror(const Disassembly *d, FilePart *part) {
    const int64_t from_end = MEMORY_SIZE - d->hardware.console->vectors->address;
    if (part->size < d->hardware.board->bank_size && part->size >= from_end && part->has_origin &&
        part->origin + d->hardware.board->bank_size == MEMORY_SIZE &&
        d->hardware.board->bank_size % part->size == 0 &&
        d->hardware.board->switching != SWITCHING_BY_CPU) {
        const int64_t reset = address_in(part->bytes + part->size - from_end);
        part->origin = larger(reset - reset % part->size, part->origin);
    }
}

static void add_banks(Disassembly *d, Text rom) {
    const Board *board = d->hardware.board;
    const int64_t size = board ? board->bank_size : UNKNOWN_BANK_SIZE;
    d->first_bank = d->parts.count;
    for (uint32_t number = 0; rom.size > 0; number++) {
        FilePart *part = add_part(d, arena_format(d->program->lasting, "bank%" PRIu32, number),
                                  take(&rom, size), MEMORY_SIZE - 2 * size, true);
        part->number = number;
        if (hardware_is_wired(&d->hardware)) {
            /* Some banks have addresses only for their upper halves. */
            const int64_t shown = rom_address_of(board->ranges, number * size) < 0 ? size / 2 : 0;
            part->origin = flat_address(&d->hardware, number * size + shown) - shown;
            part->number = 0; /* the address alone tells its labels apart */
        } else if (board) {
            place_bank(d, part, number * size);
            choose_mirror(d, part);
        } else if (rom.size == 0) {
            part->origin = MEMORY_SIZE - part->size;
        }
    }
}

/* Where a bank has a vector, if it is seen at the top of memory; else below 0. */
static int64_t vector_offset(const FilePart *part, const InterruptVector *vector) {
    return part->size - (MEMORY_SIZE - vector->address);
}

/* `is_first` for the one copy of the vectors whose handlers get their names. */
static void follow_vectors(Disassembly *d, FilePart *part, bool is_first) {
    const InterruptVector *vectors = d->hardware.console->vectors;
    part->has_origin = true;
    for (const InterruptVector *vector = vectors; vector->name; vector++) {
        const int64_t at = vector_offset(part, vector);
        if (at >= 0 && part->facts[at].role == ROLE_DATA && part->facts[at + 1].role == ROLE_DATA) {
            mark_bytes(part, at, ROLE_VECTOR, 2);
        }
    }
    for (const InterruptVector *vector = vectors; vector->name; vector++) {
        const int64_t at = vector_offset(part, vector);
        const int64_t address = at >= 0 ? own_address(d, address_in(part->bytes + at)) : 0;
        FilePart *handler = (address & IN_BANK) < UINT16_MAX ? part_at(d, part, address) : NULL;
        if (handler) {
            follow_code(d, handler, address);
            name_entry(d, handler, address, is_first ? vector->name : NULL);
        }
    }
}

void read_console_file(Disassembly *d, Text file) {
    Hardware *hardware = &d->hardware;
    if (!hardware->console->read_rom) {
        read_snapshot(d, file);
        return;
    }
    add_data_parts(d, "header", take(&file, hardware->rom_start));
    const Text rom = take(&file, hardware->rom_size);
    hardware->rom_size = (int64_t)rom.size;
    if (hardware->board && hardware->rom_size > hardware->board->most_rom) {
        hardware->board = NULL;
    }
    add_banks(d, rom);
    const uint32_t end = d->parts.count;
    add_data_parts(d, "patterns", take(&file, hardware->chr_size));
    add_data_parts(d, "trailer", file);
    const uint32_t reset = hardware->console->vectors->address;
    const int64_t fixed =
        hardware->board ? hardware_fixed_offset(hardware, reset) : hardware->rom_size - 1;
    const int64_t size = hardware->board ? hardware->board->bank_size : UNKNOWN_BANK_SIZE;
    for (uint32_t i = end; i-- > d->first_bank;) {
        if (fixed < 0 || fixed / size == i - d->first_bank) {
            follow_vectors(d, &d->parts.at[i], d->entries.count == 0);
        }
    }
}
