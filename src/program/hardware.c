#include "program/hardware.h"
#include "program/sections.h"
#include "support/order.h"

#include <inttypes.h>

const Console *console_of_job(const Job *job) {
    const char *name = job->options->console;
    return name ? console_named(text_of(name)) : console_of_format(job->format);
}

void report_unknown_console(Program *program, Place place, Text name) {
    Buffer names = {.memory = program->memory};
    for (const Console *const *console = trias_consoles; *console; console++) {
        buffer_format(&names, "%s%s", names.size ? ", " : "", (*console)->name);
    }
    Message *message =
        report_error(program->log, place, place.position ? "undefined" : "command-line",
                     "unknown console '%.*s'", TEXT_ARGS(name));
    add_help(program->log, message, "the consoles are %s", names.data);
}

void hardware_set_console(Program *program, const Console *console) {
    program->hardware = (Hardware){.console = console, .board = console ? console->boards : NULL};
}

void hardware_set_mapper(Program *program, int mapper, Place place) {
    Hardware *hardware = &program->hardware;
    hardware->mapper = mapper;
    hardware->board = hardware->console ? console_board(hardware->console, mapper) : NULL;
    hardware->place = place;
}

void hardware_define_registers(Program *program, const Console *console, Scope *scope,
                               Place place) {
    for (const HardwareRegister *known = console->registers; known->name; known++) {
        Name *name = name_intern(program->names, text_of(known->name));
        if (!scope_lookup(program, scope, name)) {
            Symbol *symbol = scope_symbol(program, scope, name);
            symbol_define_constant(program, symbol, expr_number(program, place, known->address),
                                   place);
            symbol->flags |= SYMBOL_PREDEFINED;
        }
    }
}

int64_t wired_offset(const Program *program, int64_t address, int64_t size) {
    const BusRange *ranges = program->hardware.board->ranges;
    const int64_t offset = rom_offset_of(ranges, address);
    const bool is_whole =
        size <= 0 || rom_offset_of(ranges, address + size - 1) == offset + size - 1;
    return offset >= 0 && is_whole ? offset : UNSET;
}

void hardware_measure(Program *program) {
    Hardware *hardware = &program->hardware;
    if (rom_is_packed(program)) {
        hardware->image_offset = 0;
        hardware->rom_size = program->sections->rom_size;
        hardware->chr_size = program->sections->chr_size;
        return;
    }
    int64_t rom_end = 0;
    int64_t chr_start = UNSET;
    int64_t chr_end = UNSET;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (segment->is_ram || segment->size <= 0 || segment->offset < 0) {
            continue;
        }
        if (segment->is_video) {
            chr_start = chr_start == UNSET ? segment->offset : chr_start;
            chr_end = segment->offset + segment->size;
        } else {
            rom_end = larger(rom_end, segment->offset + segment->size);
        }
    }
    const bool has_chr = chr_start >= rom_end;
    hardware->image_offset =
        program->rules.leading_zeros ? program->rules.leading_zeros(program) : 0;
    hardware->rom_size = hardware->image_offset + (has_chr ? chr_start : rom_end);
    hardware->chr_size = has_chr ? chr_end - chr_start : 0;
}

static bool read_rom(const Console *console, Text file, Hardware *hardware) {
    Hardware read = {
        .console = console, .place = hardware->place, .is_declared = hardware->is_declared};
    if (!console->read_rom || !console->read_rom(file, &read)) {
        return false;
    }
    *hardware = read;
    return true;
}

void hardware_read_output(Program *program) {
    Hardware *hardware = &program->hardware;
    const TriasBytes output = program->job->outputs.at[0].contents;
    const Text file = {(const char *)output.data, output.size};
    if (!hardware->is_declared) {
        hardware->console = console_of_job(program->job);
    }
    bool is_read = hardware->console && read_rom(hardware->console, file, hardware);
    for (const Console *const *known = trias_consoles; *known && !hardware->console; known++) {
        is_read = (*known)->has_signature && read_rom(*known, file, hardware);
    }
    if (is_read) {
        hardware->image_offset = (int64_t)program->image.header_size - hardware->rom_start;
    } else if (!hardware->is_declared) {
        hardware->board = NULL;
    }
    if (hardware->board && !hardware->is_declared && !board_holds(hardware->board, hardware)) {
        hardware->board = NULL; /* a larger relative, which may work otherwise */
    }
}

/* A declared number is checked where it is declared. */
void check_bank_number(Program *program, Place place, const Block *block, int64_t offset) {
    const Hardware *hardware = &program->hardware;
    const Segment *segment = block->segment;
    if (offset < 0 || segment->bank != UNSET || block->bank != UNSET) {
        return;
    }
    const int64_t bank = block_bank(program, block, offset);
    const Board *board = hardware->board;
    Message *message = NULL;
    if (!board && hardware->is_declared) {
        message = report_warning(program->log, place, "bank-number",
                                 "the banks of mapper %d are not known, so this is only the "
                                 "segment's number, %" PRId64,
                                 hardware->mapper, bank);
        add_help(program->log, message, "give the segment its 'bank='");
    } else if (board && board->windows && board_holds(board, hardware) &&
               !hardware_agrees_on_bank(hardware, offset + hardware->image_offset, bank)) {
        message = report_warning(
            program->log, place, "bank-number",
            "this gives %" PRId64 ", the segment's number, but on %s it is bank %" PRId64, bank,
            board->name, hardware_bank_number(hardware, offset + hardware->image_offset));
        add_help(program->log, message, "'.console %s' makes bank() count as the board does",
                 hardware->console->name);
    }
    add_note(program->log, segment->name ? message : NULL, segment->place, "'%s' is declared here",
             segment->name);
}

bool block_is_stored(const Program *program, const Block *block) {
    if (block->offset == UNSET || block->segment->is_ram) {
        return false;
    }
    const int64_t size = (int64_t)program->image.size;
    return block->size > 0 ? block->offset < size && block->offset + block->size > 0
                           : block->offset >= 0 && block->offset <= size;
}

int64_t item_rom_offset(const Program *program, const Block *block, const Item *item) {
    const int64_t offset = item_offset(block, item);
    if (offset < 0 || offset >= (int64_t)program->image.size || block->is_dropped) {
        return -1;
    }
    return offset + program->hardware.image_offset < 0 ? -1
                                                       : offset + program->hardware.image_offset;
}
