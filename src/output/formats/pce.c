/* A PC Engine HuCard: whole banks and no header. */
#include "output/format.h"
#include "program/sections.h"

#include <inttypes.h>

enum {
    BANK_SIZE = 0x2000,
    MOST_BANKS = 128,
    /* Emulators take a card of this many banks for one with two chips, and map it otherwise. */
    SPLIT_CARD_BANKS = 48,
    UNSPLIT_CARD_BANKS = 64,
    RESET_VECTOR = 0xFFFE,
    RAM_START = 0x2000,
    RAM_END = 0x4000,
    BANK_CARD_RAM = 0x68, /* of the Super System Card */
    BANK_CD_RAM = 0x80,
    BANK_CD_RAM_END = 0x88,
    BANK_SAVE_RAM = 0xF7,
    BANK_RAM = 0xF8,
    BANK_RAM_END = 0xFC,
    BANK_IO = 0xFF,
    OLD_HEADER_SIZE = 512,
};

static bool is_in_ram(int64_t address) {
    return address >= RAM_START && address < RAM_END;
}

/* Moves a segment up to the next offset that a mapping can bring to its address. It goes by the
 * previous segment's address where it can, since zeros may yet be put before both. */
static int64_t gap_in_pce(Program *program, const Segment *previous, const Segment *segment) {
    (void)program;
    if (!segment->origin || is_in_ram(segment->start)) {
        return 0;
    }
    const int64_t start = is_in_ram(previous->start) ? previous->offset : previous->start;
    return (segment->start + BANK_SIZE - (start + previous->size) % BANK_SIZE) % BANK_SIZE;
}

/* Zeros before a program that starts in the middle of its only bank. With more banks they would
 * falsify bank(), which counts from the first byte. */
static int64_t leading_zeros(const Program *program) {
    Segment *const *segment = program->segments.at;
    while (!segment_is_stored(*segment)) {
        segment++;
    }
    const int64_t lead = (*segment)->start % BANK_SIZE;
    return lead + (int64_t)program->image.size <= BANK_SIZE ? lead : 0;
}

static bool segments_are_mappable(Program *program, int64_t lead) {
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (!segment_is_stored(segment) || is_in_ram(segment->start) || segment->is_placed) {
            continue;
        }
        if (!segment_is_mappable(program, segment, lead, BANK_SIZE)) {
            return false;
        }
        if (segment->bank != UNSET && segment->bank != segment->offset / BANK_SIZE) {
            report_warning(
                program->log, segment->place, "rom-layout",
                "%s is declared as bank %" PRId64 " but lies in bank %" PRId64 " of the card",
                segment_title(program, segment), segment->bank, segment->offset / BANK_SIZE);
        }
    }
    return true;
}

static bool vector_is_in_first_bank(Program *program) {
    const Run *misplaced = NULL;
    for (uint32_t i = 0; i < program->image.runs.count; i++) {
        const Run *run = &program->image.runs.at[i];
        if (run->load <= RESET_VECTOR && run->load + run->size > RESET_VECTOR) {
            if (run->offset + (RESET_VECTOR - run->load) < BANK_SIZE) {
                return true;
            }
            misplaced = run;
        }
    }
    if (misplaced) {
        Message *message = report_error(
            program->log, run_place(program, misplaced), "format",
            "the reset vector is not in bank 0, the only one that is mapped at power-on");
        add_help(program->log, message, "declare a segment with org=$E000, size=$2000 first");
        note_collision(program, message);
    }
    return !misplaced;
}

static void write_pce(Program *program, Buffer *file) {
    Image *image = &program->image;
    if (!image_has_bytes(program)) {
        return;
    }
    const int64_t lead = rom_is_packed(program) ? 0 : leading_zeros(program);
    if (!segments_are_mappable(program, lead) || !vector_is_in_first_bank(program)) {
        return;
    }
    const size_t banks = (image->size + BANK_SIZE - 1) / BANK_SIZE;
    if (banks > MOST_BANKS) {
        report_error(program->log, NOWHERE, "format",
                     "the program has %zu banks, but a HuCard holds %d", banks, MOST_BANKS);
        return;
    }
    check_reset_vector(program, RESET_VECTOR, RESET_VECTOR % BANK_SIZE - lead, BANK_SIZE,
                       BANK_SIZE - lead);
    image->header_size = (size_t)lead;
    buffer_fill(file, 0, image->header_size);
    buffer_add(file, image->bytes, image->size);
    const size_t padded = banks == SPLIT_CARD_BANKS ? UNSPLIT_CARD_BANKS : banks;
    buffer_fill(file, 0, padded * BANK_SIZE - file->size);
}

static DebuggerAddress locate_in_bank(int64_t bank, int64_t address) {
    const int64_t within = address % BANK_SIZE;
    if (bank >= BANK_RAM && bank < BANK_RAM_END) {
        return (DebuggerAddress){"PceWorkRam", (bank - BANK_RAM) * BANK_SIZE + within, bank, false};
    }
    if (bank >= BANK_CD_RAM && bank < BANK_CD_RAM_END) {
        return (DebuggerAddress){"PceCdromRam", (bank - BANK_CD_RAM) * BANK_SIZE + within, bank,
                                 false};
    }
    if (bank >= BANK_CARD_RAM && bank < BANK_CD_RAM) {
        return (DebuggerAddress){"PceCardRam", (bank - BANK_CARD_RAM) * BANK_SIZE + within, bank,
                                 false};
    }
    if (bank == BANK_SAVE_RAM) {
        return (DebuggerAddress){"PceSaveRam", within, bank, false};
    }
    return (DebuggerAddress){"PceMemory", address, bank, false};
}

/* What has no bank of its own is taken to see the usual mapping: I/O at $0000, RAM at $2000. */
static DebuggerAddress locate_in_pce(Text file, LabelAddress label) {
    const bool in_ram = is_in_ram(label.address);
    if (label.offset != UNSET && !in_ram) {
        const int64_t offset =
            label.offset - (file.size % BANK_SIZE == OLD_HEADER_SIZE ? OLD_HEADER_SIZE : 0);
        /* A CD's overlay is loaded at the start of one of the two RAMs. */
        const int64_t first_bank = label.bank == UNSET ? UNSET : label.bank - offset / BANK_SIZE;
        if (first_bank == BANK_CD_RAM || first_bank == BANK_CARD_RAM) {
            return locate_in_bank(label.bank, label.address);
        }
        return (DebuggerAddress){"PcePrgRom", offset, offset / BANK_SIZE, true};
    }
    if (label.bank >= BANK_CD_RAM) {
        return locate_in_bank(label.bank, label.address);
    }
    const int64_t other_bank = label.address < RAM_START ? BANK_IO : UNSET;
    return locate_in_bank(in_ram ? BANK_RAM : other_bank, label.address);
}

const Format pce_format = {.name = "pce",
                           .write = write_pce,
                           .locate = locate_in_pce,
                           .segment_gap = gap_in_pce,
                           .maps_ram_late = true};
