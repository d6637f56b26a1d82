/* BRR, the sample format of the SNES sound chip: blocks of 9 bytes that hold 16 samples each. */
#ifndef TRIAS_ASSETS_BRR_H
#define TRIAS_ASSETS_BRR_H

#include "assets/wav.h"

enum {
    BRR_BLOCK_SIZE = 9,
    BRR_BLOCK_SAMPLES = 16,
    BRR_END_FLAG = 1,
    BRR_LOOP_FLAG = 2,
};

/* The decoder's last two results, of 15 bits each. */
typedef struct BrrHistory {
    int32_t last;
    int32_t before_last;
} BrrHistory;

/* Decodes exactly as the hardware does. */
void brr_decode_block(const uint8_t *block, BrrHistory *history, int16_t *samples);

/* The blocks for the sound, padded with silence. The last has the end flag, so it is not heard. */
Text brr_encode(Arena *arena, Sound sound);

/* A sample that plays once. A silent block ends it, since the chip does not play the last one. */
Text brr_encode_once(Arena *arena, Sound sound);

/* A sample that repeats from sample `loop` on. Silence is put in front until `loop` starts a
 * block, and the loop is written as often as it takes to end one. */
bool brr_encode_looped(Arena *arena, Sound sound, int64_t loop, Text *blocks,
                       AssetProblem *problem);

#endif
