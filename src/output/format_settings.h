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
} FormatSetting;

typedef struct FormatSettings {
    FormatSetting values[SETTING_COUNT];
} FormatSettings;

/* Never NULL. */
FormatSettings *format_settings(Program *program);

static inline bool setting_given(const FormatSettings *settings, SettingId id) {
    return settings->values[id].place.position != 0;
}

#endif
