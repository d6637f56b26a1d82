/* The header of a SNES ROM. */
#ifndef TRIAS_OUTPUT_FORMATS_SFC_H
#define TRIAS_OUTPUT_FORMATS_SFC_H

#include "program/program.h"

enum {
    SFC_TITLE_ADDRESS = 0xFFC0, /* where the header starts, in bank 0 */
    SFC_TITLE_SIZE = 21,
    SFC_MODE_FAST = 0x10,          /* in the byte after the title */
    SFC_CHECKSUM_ADDRESS = 0xFFDC, /* of its complement; the sum follows */
};

/* After reading, under `.console snes`: adds the header, as a segment. */
void sfc_add_header(Program *program);

/* Stores as much of the checksum as lies within the ROM, at `offset`. */
void sfc_fix_checksum(uint8_t *rom, size_t size, size_t offset);

#endif
