/* Fuzzes the readers and converters of sounds and pictures. TRIAS_FUZZ_TARGET is "wav", or else a
 * picture format; which one is up to the seeds. */
#include "assets/brr.h"
#include "assets/dpcm.h"
#include "assets/graphics.h"
#include "assets/resample.h"

#include <stdlib.h>

enum {
    MAX_ENCODED_SAMPLES = 64, /* the encoder's search would take all the time */
};

static void convert_sound(Arena *arena, Text file) {
    AssetProblem problem;
    Sound sound;
    Text blocks;
    if (wav_read(arena, file, &sound, &problem)) {
        sound.count = sound.count < MAX_ENCODED_SAMPLES ? sound.count : MAX_ENCODED_SAMPLES;
        brr_encode_once(arena, sound);
        brr_encode_looped(arena, sound, (int64_t)(file.size % 67) - 1, &blocks, &problem);
        dpcm_encode(arena, sound, dpcm_rate(file.size % DPCM_RATE_COUNT, false), &blocks, &problem);
        size_t loop = file.size % sound.count;
        if (sound.rate <= 48000 && file.size % 16 == 0) { /* else it is slow */
            sound_resample_looped(arena, &sound, 16000, &loop, BRR_BLOCK_SAMPLES, &problem);
        }
    }
}

/* The bits of `choices` pick the options. */
static void convert_graphics(Arena *arena, const Picture *picture, size_t choices) {
    static const TileFormat screens[] = {TILE_NES, TILE_PCE, TILE_SNES_2, TILE_SNES_8};
    static const TileFormat sprites[] = {TILE_NES, TILE_PCE_SPRITE, TILE_SNES_4, TILE_NES};
    const uint32_t width = picture->width < 32 ? picture->width : 32;
    const uint32_t height = picture->height < 16 ? picture->height : 16;
    GraphicsOptions options = {.format = screens[choices % 4],
                               .crop = {picture->width - width, 0, width, height},
                               .palettes = {.most_palettes = 1, .ignores_indices = choices & 4},
                               .may_flip = true,
                               .frame_width = width,
                               .frame_height = height};
    Graphics *graphics = ARENA_NEW(arena, Graphics);
    AssetProblem problem;
    graphics_make_screen(arena, picture, &options, graphics, &problem);
    options.format = sprites[choices % 4];
    options.palettes.most_palettes = 4;
    options.is_large = choices & 8 && options.format != TILE_PCE_SPRITE;
    graphics_make_sprites(arena, picture, &options, graphics, &problem);
}

static void convert_picture(Arena *arena, Text file) {
    AssetProblem problem;
    Picture picture;
    Text tiles;
    if (picture_read(arena, file, &picture, &problem)) {
        convert_graphics(arena, &picture, file.size);
        for (int format = 0; format < TILE_FORMAT_COUNT; format++) {
            tiles_encode(arena, &picture, (TileFormat)format, &tiles, &problem);
        }
    }
}

static void convert(Memory *memory, Text file) {
    const char *target = getenv("TRIAS_FUZZ_TARGET");
    Arena arena = {.memory = memory};
    if (setjmp(*memory->escape) != 0) {
        return;
    }
    if (target != NULL && strcmp(target, "wav") == 0) {
        convert_sound(&arena, file);
    } else {
        convert_picture(&arena, file);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    jmp_buf escape;
    Memory memory = {.escape = &escape};
    convert(&memory, (Text){(const char *)data, size});
    memory_release_all(&memory);
    return 0;
}
