/* The mapping between SNES addresses and offsets in the file: LoROM, or flat after `norom`. */
#ifndef TRIAS_DIALECTS_ASAR_MAPPING_H
#define TRIAS_DIALECTS_ASAR_MAPPING_H

#include "dialects/asar/state.h"

enum {
    HALF_BANK = 0x8000,
    BANK_SIZE = 0x10000,
};

extern const Directive asar_mapping_directives[];

/* Both give UNSET where there is none. */
int64_t asar_offset_of(bool is_flat, int64_t address);
int64_t asar_address_of(bool is_flat, int64_t offset);

void asar_map(Parser *p, bool is_flat);

#endif
