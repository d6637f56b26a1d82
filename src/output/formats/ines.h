/* The header of a NES ROM, in its iNES and NES 2.0 forms. */
#ifndef TRIAS_OUTPUT_FORMATS_INES_H
#define TRIAS_OUTPUT_FORMATS_INES_H

#include "output/format_settings.h"

enum {
    INES_HEADER_SIZE = 16,
    INES_PRG_UNIT = 0x4000,
    INES_CHR_UNIT = 0x2000,
    INES_MOST_UNITS = 0xEFF,
    INES_USUAL_RAM = 0x2000,
};

/* The sizes of the two ROMs as the header counts them. */
typedef struct RomUnits {
    int64_t prg;
    int64_t chr;
} RomUnits;

/* `header` must be all zeros. It becomes NES 2.0 only where iNES cannot say the same. */
void ines_fill_header(uint8_t *header, const FormatSettings *settings, RomUnits units);

bool ines_has_header(Text file);

/* A file without a header is all PRG. */
Hardware ines_read_header(Text file);

#endif
