/* An iNES or NES 2.0 cartridge: the header, PRG ROM, then CHR ROM. */
#include "output/format.h"
#include "output/formats/ines.h"
#include "program/sections.h"

#include <inttypes.h>

enum {
    SMALLEST_BANK = 0x1000,
    SMALLEST_CHR_BANK = 0x400,
    INTERNAL_RAM_SIZE = 0x800,
    INTERNAL_RAM_END = 0x2000,
    CARTRIDGE_RAM = 0x6000,
    CARTRIDGE_ROM = 0x8000,
    RESET_VECTOR = 0xFFFC,
    IRQ_VECTOR = 0xFFFE,
};

typedef struct Cartridge {
    const Segment *first; /* of PRG */
    int64_t stored_size;  /* of PRG, in the image */
    int64_t lead;         /* zeros before that */
    int64_t prg_size;
    int64_t chr_size;
} Cartridge;

static bool has_mapper(Program *program) {
    return format_settings(program)->values[SETTING_MAPPER].number != 0;
}

/* A segment keeps its distance from the previous one, unless it can be mapped where it lies. With a
 * mapper it may instead start a bank, whose size only the author knows. */
static int64_t gap_in_nes(Program *program, const Segment *previous, const Segment *segment) {
    const int64_t end = previous->start + previous->size;
    const int64_t distance = segment->start - end;
    if (segment->is_video && !previous->is_video) {
        return end == IRQ_VECTOR ? MEMORY_SIZE - end : 0;
    }
    if (segment->is_video) {
        return !has_mapper(program) && segment->start < INES_CHR_UNIT ? larger(distance, 0) : 0;
    }
    if (previous->start < CARTRIDGE_ROM || segment->start >= MEMORY_SIZE || distance <= 0) {
        return 0;
    }
    const bool stays = has_mapper(program)
                           ? distance % SMALLEST_BANK == 0 || segment->start % SMALLEST_BANK == 0
                           : distance % INES_PRG_UNIT == 0;
    return stays ? 0 : distance;
}

static bool measure_segments(Program *program, Cartridge *cartridge) {
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (!segment_is_stored(segment)) {
            continue;
        }
        if (segment->is_video) {
            cartridge->stored_size = cartridge->chr_size ? cartridge->stored_size : segment->offset;
            cartridge->chr_size = segment->offset + segment->size - cartridge->stored_size;
        } else if (cartridge->chr_size > 0) {
            report_error(program->log, segment->place, "format",
                         "%s is declared after a 'chr' segment, but a NES ROM has all PRG first",
                         segment_title(program, segment));
            return false;
        } else {
            cartridge->first = cartridge->first ? cartridge->first : segment;
            cartridge->stored_size = segment->offset + segment->size;
        }
    }
    if (!cartridge->first) {
        report_error(program->log, NOWHERE, "format", "the program has no bytes for the PRG ROM");
    }
    return cartridge->first != NULL;
}

/* The last bytes before `offset` in the image. */
static Place place_before(const Program *program, int64_t offset) {
    Place place = NOWHERE;
    for (uint32_t i = 0; i < program->image.runs.count; i++) {
        const Run *run = &program->image.runs.at[i];
        place = run->offset < offset ? run_place(program, run) : place;
    }
    return place;
}

/* A program that runs up to the reset vector needs no more: zeros round it move nothing. */
static bool runs_up_to_vectors(int64_t start, int64_t size) {
    return start >= CARTRIDGE_ROM && (start + size == MEMORY_SIZE || start + size == IRQ_VECTOR);
}

static int64_t zeros_before_prg(Program *program) {
    int64_t start = UNSET;
    int64_t size = 0;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (segment_is_stored(segment) && !segment->is_video) {
            start = start == UNSET ? segment->start : start;
            size = segment->offset + segment->size;
        }
    }
    return runs_up_to_vectors(start, size) ? start % INES_PRG_UNIT : 0;
}

static bool complete_prg(Program *program, Cartridge *cartridge) {
    const int64_t start = cartridge->first->start;
    cartridge->lead = zeros_before_prg(program);
    cartridge->prg_size = runs_up_to_vectors(start, cartridge->stored_size)
                              ? cartridge->lead + MEMORY_SIZE - start
                              : cartridge->stored_size;
    if (cartridge->prg_size % INES_PRG_UNIT != 0) {
        Message *message = report_error(
            program->log, place_before(program, cartridge->stored_size), "format",
            "the PRG ROM has %" PRId64 " bytes, %" PRId64 " short of a multiple of 16 KiB",
            cartridge->prg_size, INES_PRG_UNIT - cartridge->prg_size % INES_PRG_UNIT);
        add_help(program->log, message,
                 "end it with the vectors at '.org $FFFA', or pad each segment with 'size='");
        note_collision(program, message);
        return false;
    }
    return true;
}

/* Mapper 0 cannot switch banks, so there the whole ROM is one. */
static bool prg_is_mappable(Program *program, const Cartridge *cartridge) {
    const bool is_fixed = !has_mapper(program) && cartridge->prg_size <= 2 * INES_PRG_UNIT;
    const int64_t unit = is_fixed ? cartridge->prg_size : SMALLEST_BANK;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (segment_is_stored(segment) && !segment->is_video && segment->start >= CARTRIDGE_ROM &&
            !segment_is_mappable(program, segment, cartridge->lead, unit)) {
            return false;
        }
    }
    return true;
}

static bool chr_is_mappable(Program *program, const Cartridge *cartridge) {
    const int64_t unit = has_mapper(program) ? SMALLEST_CHR_BANK : INES_CHR_UNIT;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (segment_is_stored(segment) && segment->is_video &&
            !segment_is_mappable(program, segment, -cartridge->stored_size, unit)) {
            return false;
        }
    }
    return true;
}

/* `.ines prg=` and `chr=` decide nothing, but must be true. */
static bool count_is_right(Program *program, SettingId id, int64_t units, const char *what) {
    const FormatSettings *settings = format_settings(program);
    const FormatSetting *count = &settings->values[id];
    if (!setting_given(settings, id) || count->number == units) {
        return true;
    }
    Message *message =
        report_error(program->log, count->place, "format",
                     "this says %" PRId64 ", but the segments make %" PRId64 " x %s ROM",
                     count->number, units, what);
    add_help(program->log, message,
             "the sizes follow from the segments, so the key can be left out");
    return false;
}

static bool check_sizes(Program *program, RomUnits units) {
    if (units.prg > INES_MOST_UNITS || units.chr > INES_MOST_UNITS) {
        report_error(program->log, NOWHERE, "format",
                     "a NES header can count at most %d banks each of PRG and CHR ROM",
                     INES_MOST_UNITS);
        return false;
    }
    if (!has_mapper(program) && (units.prg > 2 || units.chr > 1)) {
        Message *message = report_warning(
            program->log, format_settings(program)->values[SETTING_MAPPER].place, "rom-layout",
            "mapper 0 reaches 32 KiB of PRG and 8 KiB of CHR, but the ROM has %" PRId64
            " and %" PRId64,
            units.prg * INES_PRG_UNIT / 1024, units.chr * INES_CHR_UNIT / 1024);
        add_help(program->log, message, "name the board with '.ines mapper=N'");
    }
    return count_is_right(program, SETTING_PRG, units.prg, "16 KiB of PRG") &&
           count_is_right(program, SETTING_CHR, units.chr, "8 KiB of CHR");
}

static bool lacks_own_header(Program *program) {
    const Image *image = &program->image;
    if (!ines_has_header((Text){(const char *)image->bytes, image->size}) ||
        image->size % INES_CHR_UNIT != INES_HEADER_SIZE) {
        return true;
    }
    Message *message = report_error(program->log, NOWHERE, "format",
                                    "the program starts with an iNES header of its own");
    add_help(program->log, message, "write it as it is with '-f bin', or use '.ines' instead");
    return false;
}

static void write_nes(Program *program, Buffer *file) {
    Cartridge cartridge = {0};
    if (rom_is_packed(program)) {
        cartridge.stored_size = cartridge.prg_size = program->sections->rom_size;
        cartridge.chr_size = program->sections->chr_size;
    } else if (!lacks_own_header(program) || !measure_segments(program, &cartridge) ||
               !complete_prg(program, &cartridge) || !prg_is_mappable(program, &cartridge) ||
               !chr_is_mappable(program, &cartridge)) {
        return;
    }
    const RomUnits units = {cartridge.prg_size / INES_PRG_UNIT,
                            (cartridge.chr_size + INES_CHR_UNIT - 1) / INES_CHR_UNIT};
    if (!check_sizes(program, units)) {
        return;
    }
    /* Which bank a mapper starts with is not known here, so the end of any will do. */
    check_reset_vector(program, RESET_VECTOR, RESET_VECTOR % SMALLEST_BANK - cartridge.lead,
                       SMALLEST_BANK, cartridge.stored_size);
    program->image.header_size = INES_HEADER_SIZE + (size_t)cartridge.lead;
    buffer_fill(file, 0, program->image.header_size);
    ines_fill_header((uint8_t *)file->data, format_settings(program), units);
    buffer_add(file, program->image.bytes, program->image.size);
    const int64_t size = INES_HEADER_SIZE + cartridge.prg_size + units.chr * INES_CHR_UNIT;
    buffer_fill(file, 0, (size_t)size - file->size);
}

static DebuggerAddress locate_by_address(int64_t address, int64_t bank, bool has_battery) {
    if (address < INTERNAL_RAM_END) {
        return (DebuggerAddress){"NesInternalRam", address % INTERNAL_RAM_SIZE, UNSET, false};
    }
    if (address >= CARTRIDGE_RAM && address < CARTRIDGE_ROM) {
        const int64_t offset = (bank > 0 ? bank * INES_USUAL_RAM : 0) + address - CARTRIDGE_RAM;
        return (DebuggerAddress){has_battery ? "NesSaveRam" : "NesWorkRam", offset, UNSET, false};
    }
    return (DebuggerAddress){"NesMemory", address, UNSET, false};
}

/* It reads the file's header, not the settings, since a dialect's source may write its own. */
static DebuggerAddress locate_in_nes(Text file, LabelAddress label) {
    const Hardware board = ines_read_header(file);
    if (label.offset == UNSET) {
        return locate_by_address(label.address, label.bank, board.has_battery);
    }
    const int64_t offset = label.offset - board.rom_start;
    if (offset < 0 || offset >= board.rom_size) {
        return (DebuggerAddress){NULL, 0, UNSET, true};
    }
    if (label.address < CARTRIDGE_ROM) { /* stored in ROM, and copied to where it runs */
        return locate_by_address(label.address, UNSET, board.has_battery);
    }
    return (DebuggerAddress){"NesPrgRom", offset, UNSET, true};
}

const Format nes_format = {.name = "nes",
                           .write = write_nes,
                           .locate = locate_in_nes,
                           .segment_gap = gap_in_nes,
                           .leading_zeros = zeros_before_prg};
