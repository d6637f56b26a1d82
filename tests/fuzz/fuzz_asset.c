/* Fuzzes the readers and converters of sounds and pictures. TRIAS_FUZZ_TARGET is "wav", or else a
 * picture format; which one is up to the seeds. */
#include "assets/brr.h"
#include "assets/tiles.h"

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
    }
}

static void convert_picture(Arena *arena, Text file) {
    AssetProblem problem;
    Picture picture;
    Text tiles;
    if (picture_read(arena, file, &picture, &problem)) {
        palette_encode(arena, &picture);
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
