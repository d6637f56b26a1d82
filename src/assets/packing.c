#include "assets/packing.h"

#ifdef TRIAS_HAVE_LZ4
#include <lz4hc.h>
#endif

enum {
    LZ4_LEVEL = 11, /* the one above it searches 32 times as far, for next to nothing */
    MOST_LITERALS = 127,
    RUN_BIAS = 126,
    LONGEST_RUN = UINT8_MAX - RUN_BIAS,
};

static size_t run_length(Text bytes, size_t at) {
    size_t length = 1;
    while (length < LONGEST_RUN && at + length < bytes.size &&
           bytes.data[at + length] == bytes.data[at]) {
        length++;
    }
    return length;
}

bool pack_rle(Arena *arena, Text bytes, Text *packed, AssetProblem *problem) {
    (void)problem;
    uint8_t *const start = arena_allocate(arena, bytes.size + bytes.size / MOST_LITERALS + 2);
    uint8_t *to = start;
    uint8_t *literals = NULL; /* the count of the piece that can take more */
    for (size_t at = 0; at < bytes.size;) {
        const size_t length = run_length(bytes, at);
        /* A run of two would only cost the literals after it another count. */
        if (length > (literals ? 2U : 1U)) {
            *to++ = (uint8_t)(length + RUN_BIAS);
            *to++ = (uint8_t)bytes.data[at];
            at += length;
            literals = NULL;
        } else {
            literals = literals ? literals : to++;
            *to++ = (uint8_t)bytes.data[at++];
            literals = ++*literals < MOST_LITERALS ? literals : NULL;
        }
    }
    *packed = (Text){(const char *)start, (size_t)(to - start) + 1};
    return true;
}

bool pack_lz4(Arena *arena, Text bytes, Text *packed, AssetProblem *problem) {
#ifdef TRIAS_HAVE_LZ4
    const int room = LZ4_compressBound((int)bytes.size);
    char *block = arena_allocate(arena, (size_t)room);
    void *state = memory_resize(arena->memory, NULL, (size_t)LZ4_sizeofStateHC());
    const int size =
        LZ4_compress_HC_extStateHC(state, bytes.data, block, (int)bytes.size, room, LZ4_LEVEL);
    memory_release(arena->memory, state);
    *packed = (Text){block, (size_t)size};
    return size > 0 || asset_fail(problem, "liblz4 could not pack it");
#else
    (void)arena;
    (void)bytes;
    (void)packed;
    return asset_fail(
        problem,
        "this trias was built without liblz4; use 'rle', or install liblz4 and build trias again");
#endif
}
