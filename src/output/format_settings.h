/* What .console, .ines, .entry and .spctag have said. Each format takes the settings that concern
 * it. */
#ifndef TRIAS_OUTPUT_FORMAT_SETTINGS_H
#define TRIAS_OUTPUT_FORMAT_SETTINGS_H

#include "program/program.h"

typedef enum SettingId {
    SETTING_ENTRY,
    SETTING_CONSOLE,
    SETTING_MAPPER, /* .ines */
    SETTING_SUBMAPPER,
    SETTING_PRG,
    SETTING_CHR,
    SETTING_MIRRORING,
    SETTING_BATTERY,
    SETTING_REGION,
    SETTING_PRG_RAM,
    SETTING_PRG_NVRAM,
    SETTING_CHR_RAM,
    SETTING_CHR_NVRAM,
    SETTING_NES2,
    SETTING_TITLE, /* .spctag */
    SETTING_GAME,
    SETTING_ARTIST,
    SETTING_DUMPER,
    SETTING_COMMENT,
    SETTING_DATE,
    SETTING_SECONDS,
    SETTING_FADE,
    SETTING_MAPPING, /* .console snes */
    SETTING_FAST,
    SETTING_SNES_TITLE,
    SETTING_SRAM,
    SETTING_SNES_REGION,
    SETTING_ROM_SIZE,
    SETTING_COUNT,
} SettingId;

typedef enum Mirroring {
    MIRRORING_HORIZONTAL,
    MIRRORING_VERTICAL,
    MIRRORING_FOUR_SCREEN,
} Mirroring;

typedef enum Region {
    REGION_NTSC,
    REGION_PAL,
    REGION_MULTI,
    REGION_DENDY,
} Region;

/* All zeros until it is given. */
typedef struct FormatSetting {
    Place place;
    int64_t number;
    Text text;
    const Expr *expr; /* of the entry */
} FormatSetting;

typedef struct FormatSettings {
    FormatSetting values[SETTING_COUNT];
    const Console *sound_unit; /* if they are those of an `.upload` to it; else NULL */
} FormatSettings;

/* After reading: adds what the console that the source declares brings with it. */
void format_complete_console(Program *program);

/* Never NULL. */
FormatSettings *format_settings(Program *program);

static inline bool setting_given(const FormatSettings *settings, SettingId id) {
    return settings->values[id].place.position != 0;
}

#endif
