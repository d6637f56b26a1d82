/* The memory of the SNES sound unit, which two formats load. */
#ifndef TRIAS_OUTPUT_FORMATS_SOUND_UNIT_H
#define TRIAS_OUTPUT_FORMATS_SOUND_UNIT_H

#include "output/format.h"

enum {
    SOUND_REGISTERS = 0xF0,
    SOUND_REGISTERS_END = 0x100,
};

/* The start of a snapshot's file, and places in it. */
#define SNAPSHOT_SIGNATURE "SNES-SPC700 Sound File Data"
enum {
    SNAPSHOT_AT_PC = 0x25,
    SNAPSHOT_AT_SP = 0x2B,
    SNAPSHOT_AT_RAM = 0x100,
};

/* As image_chunks; bytes where the I/O registers are make an error too. */
bool sound_unit_chunks(Program *program, LoadChunkList *chunks);

DebuggerAddress locate_in_sound_unit(Text file, LabelAddress label);

#endif
