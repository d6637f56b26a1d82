/* A snapshot of the SNES sound unit, about to run the program, with an ID666 text tag. */
#include "output/format.h"
#include "output/format_settings.h"
#include "output/formats/sound_unit.h"

#include <inttypes.h>

enum {
    AT_HAS_TAG = 0x23,
    AT_VERSION = 0x24,
    AT_DSP = 0x10100,
    AT_HIDDEN_RAM = 0x101C0, /* a second copy of what the boot ROM can cover */
    SNAPSHOT_SIZE = 0x10200,
    BOOT_ROM = 0xFFC0,
    TEST_REGISTER = 0xF0,
    DSP_FLAGS = 0x6C,
    TAG_PRESENT = 0x1A,
    TAG_ABSENT = 0x1B,
};

typedef struct TagField {
    SettingId setting;
    uint8_t offset;
    uint8_t digits; /* of a number; 0 for a text */
} TagField;

static const TagField tag_fields[] = {
    {SETTING_TITLE, 0x2E, 0},   {SETTING_GAME, 0x4E, 0},   {SETTING_DUMPER, 0x6E, 0},
    {SETTING_COMMENT, 0x7E, 0}, {SETTING_DATE, 0x9E, 0},   {SETTING_SECONDS, 0xA9, 3},
    {SETTING_FADE, 0xAC, 5},    {SETTING_ARTIST, 0xB1, 0},
};

static void write_tag(Program *program, uint8_t *snapshot) {
    const FormatSettings *settings = format_settings(program);
    snapshot[AT_HAS_TAG] = TAG_ABSENT;
    for (size_t i = 0; i < COUNT_OF(tag_fields); i++) {
        const TagField *field = &tag_fields[i];
        if (!setting_given(settings, field->setting)) {
            continue;
        }
        const FormatSetting *setting = &settings->values[field->setting];
        /* Players would take a lone digit for a binary number. */
        const Text text = field->digits ? text_of(arena_format(&program->arena, "%0*" PRId64,
                                                               field->digits, setting->number))
                                        : setting->text;
        if (text.size > 0) {
            memcpy(snapshot + field->offset, text.data, text.size);
        }
        snapshot[AT_HAS_TAG] = TAG_PRESENT;
    }
}

static void write_state(uint8_t *snapshot, int64_t entry) {
    static const char signature[] = SNAPSHOT_SIGNATURE " v0.30\x1A\x1A";
    memcpy(snapshot, signature, sizeof signature - 1);
    snapshot[AT_VERSION] = 30;
    store_little_endian(snapshot + SNAPSHOT_AT_PC, entry, 2);
    snapshot[SNAPSHOT_AT_SP] = 0xEF;
    memset(snapshot + SNAPSHOT_AT_RAM + SOUND_REGISTERS, 0, SOUND_REGISTERS_END - SOUND_REGISTERS);
    snapshot[SNAPSHOT_AT_RAM + TEST_REGISTER] = 0x0A;
    /* Not muted, and without echo writes, which would overwrite RAM from $0000. */
    snapshot[AT_DSP + DSP_FLAGS] = 0x20;
    memcpy(snapshot + AT_HIDDEN_RAM, snapshot + SNAPSHOT_AT_RAM + BOOT_ROM, MEMORY_SIZE - BOOT_ROM);
}

static void write_spc(Program *program, Buffer *file) {
    LoadChunkList chunks = {0};
    if (!sound_unit_chunks(program, &chunks)) {
        return;
    }
    buffer_fill(file, 0, SNAPSHOT_SIZE);
    uint8_t *snapshot = (uint8_t *)file->data;
    for (uint32_t i = 0; i < chunks.count; i++) {
        const LoadChunk *chunk = &chunks.at[i];
        memcpy(snapshot + SNAPSHOT_AT_RAM + chunk->address, chunk->bytes, (size_t)chunk->size);
    }
    write_state(snapshot, entry_address(program));
    write_tag(program, snapshot);
    program->image.header_size = SNAPSHOT_AT_RAM;
}

const Format spc_format = {
    .name = "spc", .write = write_spc, .locate = locate_in_sound_unit, .is_addressed = true};
