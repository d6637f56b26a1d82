/* An iNES or NES 2.0 cartridge: the header, PRG ROM, then CHR ROM. */
#include "output/format.h"
#include "output/format_settings.h"

#include <inttypes.h>

enum {
    HEADER_SIZE = 16,
    TRAINER_SIZE = 512,
    PRG_UNIT = 0x4000,
    CHR_UNIT = 0x2000,
    MOST_UNITS = 0xEFF,
    SMALLEST_BANK = 0x1000,
    USUAL_RAM = 0x2000,
    INTERNAL_RAM_SIZE = 0x800,
    INTERNAL_RAM_END = 0x2000,
    CARTRIDGE_RAM = 0x6000,
    CARTRIDGE_ROM = 0x8000,
    FLAG_VERTICAL = 1 << 0, /* in byte 6 */
    FLAG_BATTERY = 1 << 1,
    FLAG_TRAINER = 1 << 2,
    FLAG_FOUR_SCREEN = 1 << 3,
    FLAG_NES2 = 1 << 3, /* in byte 7 */
};

static const uint8_t signature[] = {'N', 'E', 'S', 0x1A};

typedef struct Cartridge {
    const Segment *first; /* of PRG */
    const Segment *last;
    int64_t lead; /* zeros before the first */
    int64_t prg_size;
    int64_t chr_size;
} Cartridge;

static bool measure_segments(Program *program, Cartridge *cartridge) {
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (!segment_is_stored(segment)) {
            continue;
        }
        if (segment->is_chr) {
            cartridge->chr_size += segment->size;
        } else if (cartridge->chr_size > 0) {
            report_error(program->log, segment->place, "format",
                         "%s is declared after a 'chr' segment, but a NES ROM has all PRG first",
                         segment_title(program, segment));
            return false;
        } else {
            cartridge->first = cartridge->first ? cartridge->first : segment;
            cartridge->last = segment;
            cartridge->prg_size += segment->size;
        }
    }
    if (!cartridge->first) {
        report_error(program->log, NOWHERE, "format", "the program has no bytes for the PRG ROM");
    }
    return cartridge->first != NULL;
}

/* A program that runs up to the vectors may start anywhere: zeros before it move nothing. */
static bool complete_prg(Program *program, Cartridge *cartridge) {
    const int64_t start = cartridge->first->start;
    if (start >= CARTRIDGE_ROM && start + cartridge->prg_size == MEMORY_SIZE) {
        cartridge->lead = start % PRG_UNIT;
        cartridge->prg_size += cartridge->lead;
    }
    if (cartridge->prg_size % PRG_UNIT != 0) {
        Message *message = report_error(
            program->log, cartridge->last->place, "format",
            "the PRG ROM has %" PRId64 " bytes, %" PRId64 " short of a multiple of 16 KiB",
            cartridge->prg_size, PRG_UNIT - cartridge->prg_size % PRG_UNIT);
        add_help(program->log, message,
                 "end it with the vectors at '.org $FFFA', or pad each segment with 'size='");
        return false;
    }
    return true;
}

/* Mapper 0 cannot switch banks, so there the whole ROM is one. */
static bool prg_is_mappable(Program *program, const Cartridge *cartridge) {
    const bool is_fixed = format_settings(program)->values[SETTING_MAPPER].number == 0 &&
                          cartridge->prg_size <= 2 * PRG_UNIT;
    const int64_t unit = is_fixed ? cartridge->prg_size : SMALLEST_BANK;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (segment_is_stored(segment) && !segment->is_chr && segment->start >= CARTRIDGE_ROM &&
            !segment_is_mappable(program, segment, cartridge->lead, unit)) {
            return false;
        }
    }
    return true;
}

static int64_t chr_units(const Cartridge *cartridge) {
    return (cartridge->chr_size + CHR_UNIT - 1) / CHR_UNIT;
}

static bool check_sizes(Program *program, const Cartridge *cartridge) {
    if (cartridge->prg_size / PRG_UNIT > MOST_UNITS || chr_units(cartridge) > MOST_UNITS) {
        report_error(program->log, NOWHERE, "format",
                     "a NES header can count at most %d banks each of PRG and CHR ROM", MOST_UNITS);
        return false;
    }
    const Setting *mapper = &format_settings(program)->values[SETTING_MAPPER];
    if (mapper->number == 0 && (cartridge->prg_size > 2 * PRG_UNIT || chr_units(cartridge) > 1)) {
        Message *message = report_warning(
            program->log, mapper->place, "rom-layout",
            "mapper 0 reaches 32 KiB of PRG and 8 KiB of CHR, but the ROM has %" PRId64
            " and %" PRId64,
            cartridge->prg_size / 1024, chr_units(cartridge) * CHR_UNIT / 1024);
        add_help(program->log, message, "name the board with '.ines mapper=N'");
    }
    return true;
}

static bool needs_nes2(const FormatSettings *settings, const Cartridge *cartridge) {
    const Setting *values = settings->values;
    for (SettingId id = SETTING_PRG_RAM; id <= SETTING_CHR_NVRAM; id++) {
        if (setting_given(settings, id)) {
            return true;
        }
    }
    return values[SETTING_NES2].number || values[SETTING_MAPPER].number > 0xFF ||
           values[SETTING_SUBMAPPER].number || values[SETTING_REGION].number > REGION_PAL ||
           cartridge->prg_size / PRG_UNIT > 0xFF || chr_units(cartridge) > 0xFF;
}

static int ram_shift(int64_t size) {
    int shift = 0;
    while (64 << shift < size) {
        shift++;
    }
    return shift;
}

/* NES 2.0 has only the RAM that it states, so where the source states none, `implied` is what an
 * iNES header would have given. */
static uint8_t ram_byte(const FormatSettings *settings, SettingId plain, SettingId saved,
                        int implied) {
    if (!setting_given(settings, plain) && !setting_given(settings, saved)) {
        return (uint8_t)implied;
    }
    return (uint8_t)(ram_shift(settings->values[plain].number) |
                     ram_shift(settings->values[saved].number) << 4);
}

static void extend_header(uint8_t *header, const FormatSettings *settings,
                          const Cartridge *cartridge) {
    const Setting *values = settings->values;
    const int usual = ram_shift(USUAL_RAM);
    header[7] |= FLAG_NES2;
    header[8] =
        (uint8_t)(values[SETTING_MAPPER].number >> 8 | values[SETTING_SUBMAPPER].number << 4);
    header[9] = (uint8_t)(cartridge->prg_size / PRG_UNIT >> 8 | (chr_units(cartridge) >> 8) << 4);
    header[10] = ram_byte(settings, SETTING_PRG_RAM, SETTING_PRG_NVRAM,
                          values[SETTING_BATTERY].number ? usual << 4 : usual);
    header[11] =
        ram_byte(settings, SETTING_CHR_RAM, SETTING_CHR_NVRAM, cartridge->chr_size ? 0 : usual);
    header[12] = (uint8_t)values[SETTING_REGION].number;
}

static void fill_header(uint8_t *header, const FormatSettings *settings,
                        const Cartridge *cartridge) {
    static const uint8_t mirroring_flags[] = {
        [MIRRORING_VERTICAL] = FLAG_VERTICAL, [MIRRORING_FOUR_SCREEN] = FLAG_FOUR_SCREEN};
    const Setting *values = settings->values;
    const int64_t mapper = values[SETTING_MAPPER].number;
    const bool has_battery = values[SETTING_BATTERY].number || values[SETTING_PRG_NVRAM].number ||
                             values[SETTING_CHR_NVRAM].number;
    memcpy(header, signature, sizeof signature);
    header[4] = (uint8_t)(cartridge->prg_size / PRG_UNIT);
    header[5] = (uint8_t)chr_units(cartridge);
    header[6] = (uint8_t)(mapper << 4 | mirroring_flags[values[SETTING_MIRRORING].number] |
                          (has_battery ? FLAG_BATTERY : 0));
    header[7] = (uint8_t)(mapper & 0xF0);
    if (needs_nes2(settings, cartridge)) {
        extend_header(header, settings, cartridge);
    } else {
        header[9] = values[SETTING_REGION].number == REGION_PAL;
    }
}

static bool starts_with_header(const void *bytes, size_t size) {
    return size >= HEADER_SIZE && memcmp(bytes, signature, sizeof signature) == 0;
}

static bool lacks_own_header(Program *program) {
    const Image *image = &program->image;
    if (!starts_with_header(image->bytes, image->size) || image->size % CHR_UNIT != HEADER_SIZE) {
        return true;
    }
    Message *message = report_error(program->log, NOWHERE, "format",
                                    "the program starts with an iNES header of its own");
    add_help(program->log, message, "write it as it is with '-f bin', or use '.ines' instead");
    return false;
}

static void write_nes(Program *program, Buffer *file) {
    Cartridge cartridge = {0};
    if (!lacks_own_header(program) || !measure_segments(program, &cartridge) ||
        !complete_prg(program, &cartridge) || !prg_is_mappable(program, &cartridge) ||
        !check_sizes(program, &cartridge)) {
        return;
    }
    program->image.header_size = HEADER_SIZE + (size_t)cartridge.lead;
    buffer_fill(file, 0, program->image.header_size);
    fill_header((uint8_t *)file->data, format_settings(program), &cartridge);
    buffer_add(file, program->image.bytes, program->image.size);
    buffer_fill(file, 0, (size_t)(chr_units(&cartridge) * CHR_UNIT - cartridge.chr_size));
}

static MachineSpot locate_by_address(int64_t address, int64_t bank, bool has_battery) {
    if (address < INTERNAL_RAM_END) {
        return (MachineSpot){"NesInternalRam", address % INTERNAL_RAM_SIZE, UNSET, false};
    }
    if (address >= CARTRIDGE_RAM && address < CARTRIDGE_ROM) {
        const int64_t offset = (bank > 0 ? bank * USUAL_RAM : 0) + address - CARTRIDGE_RAM;
        return (MachineSpot){has_battery ? "NesSaveRam" : "NesWorkRam", offset, UNSET, false};
    }
    return (MachineSpot){"NesMemory", address, UNSET, false};
}

/* It reads the file's header, not the settings, since a dialect's source may write its own. */
static MachineSpot locate_in_nes(Text file, Spot spot) {
    const uint8_t *header = (const uint8_t *)file.data;
    int64_t prg_start = 0;
    int64_t prg_size = (int64_t)file.size;
    bool has_battery = false;
    if (starts_with_header(file.data, file.size)) {
        prg_start = HEADER_SIZE + (header[6] & FLAG_TRAINER ? TRAINER_SIZE : 0);
        prg_size = (header[4] | (header[7] & FLAG_NES2 ? header[9] & 0xF : 0) << 8) * PRG_UNIT;
        has_battery = header[6] & FLAG_BATTERY;
    }
    if (spot.offset == UNSET) {
        return locate_by_address(spot.address, spot.bank, has_battery);
    }
    const int64_t offset = spot.offset - prg_start;
    if (offset < 0 || offset >= prg_size) {
        return (MachineSpot){NULL, 0, UNSET, true};
    }
    if (spot.address < CARTRIDGE_ROM) { /* stored in ROM, and copied to where it runs */
        return locate_by_address(spot.address, UNSET, has_battery);
    }
    return (MachineSpot){"NesPrgRom", offset, UNSET, true};
}

const Format nes_format = {.name = "nes", .write = write_nes, .locate = locate_in_nes};
