/* The mapping between SNES addresses and offsets in the file: LoROM, or flat after `norom`. */
#include "dialects/asar/rom/rom.h"

#include "dialects/asar/common/common.h"
#include "syntax/directives.h"

enum {
    LOROM_SIZE = 0x400000
};

int64_t asar_offset_of(bool is_flat, int64_t address) {
    if (address < 0 || address > ASAR_LAST_ADDRESS) {
        return UNSET;
    }
    if (is_flat) {
        return address;
    }
    const int64_t bank = address / BANK_SIZE % 0x80;
    const bool is_work_ram = address / BANK_SIZE == 0x7E || address / BANK_SIZE == 0x7F;
    const bool is_rom = address & HALF_BANK || (bank >= 0x40 && bank < 0x70);
    return is_rom && !is_work_ram ? bank * HALF_BANK + address % HALF_BANK : UNSET;
}

int64_t asar_address_of(bool is_flat, int64_t offset) {
    if (offset < 0 || is_flat) {
        return offset < 0 ? UNSET : offset;
    }
    return offset < LOROM_SIZE ? offset / HALF_BANK * BANK_SIZE + offset % HALF_BANK + 0x808000
                               : UNSET;
}

void asar_map(Parser *p, bool is_flat) {
    Asar *asar = asar_of(p);
    if (asar->has_mapper && asar->is_flat != is_flat) {
        asar_warn(p, WARNING_MAPPER_SET, p->command, "another mapping has been chosen before");
    }
    asar->has_mapper = true;
    asar->is_flat = is_flat;
    asar->was_flat |= is_flat;
    asar_step_to(p, asar_position(p));
}

static void directive_mapper(Parser *p, const Directive *directive) {
    asar_map(p, directive->argument);
}

static void directive_refuse_mapper(Parser *p, const Directive *directive) {
    asar_refuses(p, directive, true, "(the mappings are 'lorom' and 'norom')");
}

const Directive asar_mapping_directives[] = {
    {"lorom", directive_mapper, false, 0},
    {"norom", directive_mapper, true, 0},
    {"fastrom", directive_ignored, 0, 0},
    {"header", directive_ignored, 0, 0},
    {"hirom", directive_refuse_mapper, 0, 0},
    {"exlorom", directive_refuse_mapper, 0, 0},
    {"exhirom", directive_refuse_mapper, 0, 0},
    {"sa1rom", directive_refuse_mapper, 0, 0},
    {"fullsa1rom", directive_refuse_mapper, 0, 0},
    {"sfxrom", directive_refuse_mapper, 0, 0},
    {0},
};
