#include "output/formats/ines.h"

enum {
    FLAG_VERTICAL = 1 << 0, /* in byte 6 */
    FLAG_BATTERY = 1 << 1,
    FLAG_FOUR_SCREEN = 1 << 3,
    FLAG_NES2 = 1 << 3, /* in byte 7 */
};

static const uint8_t signature[] = {'N', 'E', 'S', 0x1A};

static bool needs_nes2(const FormatSettings *settings, RomUnits units) {
    const FormatSetting *values = settings->values;
    for (SettingId id = SETTING_PRG_RAM; id <= SETTING_CHR_NVRAM; id++) {
        if (setting_given(settings, id)) {
            return true;
        }
    }
    return values[SETTING_NES2].number || values[SETTING_MAPPER].number > 0xFF ||
           values[SETTING_SUBMAPPER].number || values[SETTING_REGION].number > REGION_PAL ||
           units.prg > 0xFF || units.chr > 0xFF;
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

static void extend_header(uint8_t *header, const FormatSettings *settings, RomUnits units) {
    const FormatSetting *values = settings->values;
    const int usual = ram_shift(INES_USUAL_RAM);
    header[7] |= FLAG_NES2;
    header[8] =
        (uint8_t)(values[SETTING_MAPPER].number >> 8 | values[SETTING_SUBMAPPER].number << 4);
    header[9] = (uint8_t)(units.prg >> 8 | (units.chr >> 8) << 4);
    header[10] = ram_byte(settings, SETTING_PRG_RAM, SETTING_PRG_NVRAM,
                          values[SETTING_BATTERY].number ? usual << 4 : usual);
    header[11] = ram_byte(settings, SETTING_CHR_RAM, SETTING_CHR_NVRAM, units.chr ? 0 : usual);
    header[12] = (uint8_t)values[SETTING_REGION].number;
}

void ines_fill_header(uint8_t *header, const FormatSettings *settings, RomUnits units) {
    static const uint8_t mirroring_flags[] = {
        [MIRRORING_VERTICAL] = FLAG_VERTICAL, [MIRRORING_FOUR_SCREEN] = FLAG_FOUR_SCREEN};
    const FormatSetting *values = settings->values;
    const int64_t mapper = values[SETTING_MAPPER].number;
    const bool has_battery = values[SETTING_BATTERY].number || values[SETTING_PRG_NVRAM].number ||
                             values[SETTING_CHR_NVRAM].number;
    memcpy(header, signature, sizeof signature);
    header[4] = (uint8_t)(units.prg);
    header[5] = (uint8_t)units.chr;
    header[6] = (uint8_t)(mapper << 4 | mirroring_flags[values[SETTING_MIRRORING].number] |
                          (has_battery ? FLAG_BATTERY : 0));
    header[7] = (uint8_t)(mapper & 0xF0);
    if (needs_nes2(settings, units)) {
        extend_header(header, settings, units);
    } else {
        header[9] = values[SETTING_REGION].number == REGION_PAL;
    }
}

bool ines_has_header(Text file) {
    return file.size >= INES_HEADER_SIZE && memcmp(file.data, signature, sizeof signature) == 0;
}

Hardware ines_read_header(Text file) {
    Hardware hardware = {.console = console_of_format("nes"), .rom_size = (int64_t)file.size};
    hardware.console->read_rom(file, &hardware);
    return hardware;
}
