/* The mapping between SNES addresses and offsets in the file. The console's tables have the wiring
 * of each; here is what Asar makes of them. */
#include "dialects/asar/rom/rom.h"

#include "console/snes_wirings.h"
#include "dialects/asar/common/common.h"
#include "syntax/directives.h"

enum {
    LINEAR_BANK = 0x400000, /* the bit that tells the banks without RAM and registers */
    SA1_LINEAR_START = 0xC00000,
    MOST_SA1_MEBIBYTES = 8,
};

/* By the mode byte of its header. */
static const BusRange *wiring_of_board(int mode) {
    return console_board(console_named(text_of("snes")), mode)->ranges;
}

Mapping asar_mapping(Mapper mapper) {
    const BusRange *const wirings[] = {
        [MAPPER_LOROM] = wiring_of_board(0x20),
        [MAPPER_HIROM] = wiring_of_board(0x21),
        [MAPPER_EXLOROM] = snes_exlorom,
        [MAPPER_EXHIROM] = wiring_of_board(0x25),
        [MAPPER_SA1] = snes_sa1,
        [MAPPER_FULL_SA1] = snes_full_sa1,
        [MAPPER_SUPERFX] = snes_superfx,
        [MAPPER_NONE] = NULL,
    };
    return (Mapping){wirings[mapper], mapper, {0, 1, 2, 3}};
}

static bool has_half_banks(Mapping mapping) {
    return mapping.mapper == MAPPER_LOROM || mapping.mapper == MAPPER_EXLOROM;
}

bool asar_is_in_hole(Mapping mapping, int64_t address) {
    const bool has_sa1 = mapping.mapper == MAPPER_SA1 || mapping.mapper == MAPPER_FULL_SA1;
    const bool is_linear = has_sa1 ? address >= SA1_LINEAR_START : address & LINEAR_BANK;
    return mapping.mapper != MAPPER_NONE && !(address & HALF_BANK) &&
           address <= ASAR_LAST_ADDRESS && (has_half_banks(mapping) || !is_linear);
}

/* Asar takes the lower half of a high LoROM bank for the upper one, except where save RAM is. */
static bool mirrors_upper_half(Mapping mapping, int64_t address) {
    const bool has_save_ram =
        (address & 0x700000) == 0x700000 && (mapping.mapper == MAPPER_LOROM || address < 0x800000);
    return has_half_banks(mapping) && address & LINEAR_BANK && !has_save_ram;
}

int64_t asar_offset_of(Mapping mapping, int64_t address) {
    if (address < 0 || address > ASAR_LAST_ADDRESS) {
        return UNSET;
    }
    if (mapping.mapper == MAPPER_NONE) {
        return address;
    }
    address |= mirrors_upper_half(mapping, address) ? HALF_BANK : 0;
    const int64_t offset = rom_offset_of(mapping.wiring, address);
    if (offset >= 0 && mapping.mapper == MAPPER_SA1) {
        return (int64_t)mapping.slots[offset / MEBIBYTE] * MEBIBYTE + offset % MEBIBYTE;
    }
    return offset < 0 ? UNSET : offset;
}

/* Where an offset would lie if the SA-1's slots showed the first four MiB; -1 if none shows it. */
static int64_t offset_in_slots(Mapping mapping, int64_t offset) {
    for (int64_t slot = 0; slot < SA1_SLOTS; slot++) {
        if (mapping.slots[slot] == offset / MEBIBYTE % MOST_SA1_MEBIBYTES) {
            return slot * MEBIBYTE + offset % MEBIBYTE;
        }
    }
    return -1;
}

int64_t asar_address_of(Mapping mapping, int64_t offset) {
    if (offset >= 0 && mapping.mapper == MAPPER_SA1) {
        offset = offset_in_slots(mapping, offset);
    }
    const int64_t address = offset < 0 || mapping.mapper == MAPPER_NONE
                                ? offset
                                : rom_address_of(mapping.wiring, offset);
    return address < 0 ? UNSET : address;
}

void asar_map(Parser *p, Mapping mapping) {
    Asar *asar = asar_of(p);
    if (asar->has_mapper && asar->mapping.mapper != mapping.mapper) {
        asar_warn(p, WARNING_MAPPER_SET, p->command, "another mapping has been chosen before");
    }
    asar->has_mapper = true;
    asar->mapping = mapping;
    asar->was_flat |= mapping.mapper == MAPPER_NONE;
    asar_step_to(p, asar_position(p));
}

static void parse_slots(Parser *p, uint8_t *slots) {
    for (int slot = 0; slot < SA1_SLOTS && (slot == 0 || expect(p, ',')); slot++) {
        if (p->token->kind != TOKEN_NUMBER || p->token->number >= MOST_SA1_MEBIBYTES) {
            report_expected(p, "the number of a MiB of the ROM, 0 to 7");
            return;
        }
        slots[slot] = (uint8_t)advance(p)->number;
    }
}

/* argument: Mapper */
static void directive_mapper(Parser *p, const Directive *directive) {
    Mapping mapping = asar_mapping((Mapper)directive->argument);
    if (mapping.mapper == MAPPER_SA1 && !at_end(p)) {
        parse_slots(p, mapping.slots);
    }
    asar_map(p, mapping);
}

const Directive asar_mapping_directives[] = {
    {"lorom", directive_mapper, MAPPER_LOROM, 0},
    {"hirom", directive_mapper, MAPPER_HIROM, 0},
    {"exlorom", directive_mapper, MAPPER_EXLOROM, 0},
    {"exhirom", directive_mapper, MAPPER_EXHIROM, 0},
    {"sa1rom", directive_mapper, MAPPER_SA1, 0},
    {"fullsa1rom", directive_mapper, MAPPER_FULL_SA1, 0},
    {"sfxrom", directive_mapper, MAPPER_SUPERFX, 0},
    {"norom", directive_mapper, MAPPER_NONE, 0},
    {"fastrom", directive_ignored, 0, 0},
    {"header", directive_ignored, 0, 0},
    {0},
};
