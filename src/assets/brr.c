#include "assets/brr.h"

#include <inttypes.h>

enum {
    FILTER_COUNT = 4,
    LARGEST_SHIFT = 12,
    SMALLEST_NIBBLE = -8,
    LARGEST_NIBBLE = 7,
    /* Past these the chip's interpolation overflows, and the output changes its sign. */
    LOWEST_RESULT = -0x3FFA,
    HIGHEST_RESULT = 0x3FF8,
};

/* Rounds towards minus infinity, which C's >> does not promise. */
static int32_t shift_down(int32_t value, int bits) {
    return value >= 0 ? value >> bits : ~(~value >> bits);
}

static int32_t clamp(int32_t value, int32_t least, int32_t most) {
    return value < least ? least : value > most ? most : value;
}

static int32_t predict(BrrHistory history, int filter) {
    const int32_t a = history.last;
    const int32_t b = history.before_last;
    switch (filter) {
    case 1:
        return a + shift_down(-a, 4);
    case 2:
        return 2 * a + shift_down(-3 * a, 5) - b + shift_down(b, 4);
    case 3:
        return 2 * a + shift_down(-13 * a, 6) - b + shift_down(3 * b, 4);
    default:
        return 0;
    }
}

static int32_t decode_nibble(int32_t nibble, int shift, int32_t prediction) {
    const int32_t overshifted = nibble < 0 ? -2048 : 0;
    const int32_t step = shift > LARGEST_SHIFT ? overshifted : shift_down(nibble * (1 << shift), 1);
    const int32_t clamped = clamp(prediction + step, INT16_MIN, INT16_MAX);
    return (clamped + 0xC000) % 0x8000 - 0x4000; /* wraps to 15 bits */
}

void brr_decode_block(const uint8_t *block, BrrHistory *history, int16_t *samples) {
    const int shift = block[0] >> 4;
    const int filter = block[0] >> 2 & 3;
    for (int i = 0; i < BRR_BLOCK_SAMPLES; i++) {
        const int32_t bits = block[1 + i / 2] >> (i % 2 ? 0 : 4) & 15;
        const int32_t result = decode_nibble((bits ^ 8) - 8, shift, predict(*history, filter));
        *history = (BrrHistory){result, history->last};
        samples[i] = (int16_t)(2 * result);
    }
}

/* One way to encode a block. */
typedef struct EncodedBlock {
    uint8_t block[BRR_BLOCK_SIZE];
    int64_t error; /* the sum of the squares */
} EncodedBlock;

static int64_t squared_error(int32_t sample, int32_t result) {
    const int64_t error = sample - 2 * result;
    const int64_t worse_than_any = (int64_t)1 << 40;
    return result < LOWEST_RESULT || result > HIGHEST_RESULT ? worse_than_any : error * error;
}

/* Tries the nibbles on both sides of the ideal one: the nearer may be out of range. */
static int32_t choose_nibble(int32_t sample, int shift, int32_t prediction) {
    const int32_t target = clamp(sample, 2 * LOWEST_RESULT, 2 * HIGHEST_RESULT);
    const int32_t below =
        clamp(shift_down(target - 2 * prediction, shift), SMALLEST_NIBBLE, LARGEST_NIBBLE - 1);
    return squared_error(sample, decode_nibble(below, shift, prediction)) <=
                   squared_error(sample, decode_nibble(below + 1, shift, prediction))
               ? below
               : below + 1;
}

/* Gives up once the error reaches `error_to_beat`. */
static EncodedBlock attempt_block(const int16_t *samples, BrrHistory history, int filter, int shift,
                                  int64_t error_to_beat) {
    EncodedBlock attempt = {.block = {(uint8_t)(shift << 4 | filter << 2)}};
    for (int i = 0; i < BRR_BLOCK_SAMPLES && attempt.error < error_to_beat; i++) {
        const int32_t prediction = predict(history, filter);
        const int32_t nibble = choose_nibble(samples[i], shift, prediction);
        history = (BrrHistory){decode_nibble(nibble, shift, prediction), history.last};
        attempt.error += squared_error(samples[i], history.last);
        attempt.block[1 + i / 2] |= (uint8_t)(((uint32_t)nibble & 15) << (i % 2 ? 0 : 4));
    }
    return attempt;
}

static EncodedBlock best_block(const int16_t *samples, BrrHistory history, int filter_count) {
    EncodedBlock best = {.error = INT64_MAX};
    for (int filter = 0; filter < filter_count; filter++) {
        for (int shift = 0; shift <= LARGEST_SHIFT; shift++) {
            const EncodedBlock attempt = attempt_block(samples, history, filter, shift, best.error);
            if (attempt.error < best.error) {
                best = attempt;
            }
        }
    }
    return best;
}

/* Whole blocks of samples on their way to becoming BRR. */
typedef struct Track {
    int16_t *samples;
    uint8_t *blocks;
    size_t block_count;
} Track;

static size_t blocks_for(size_t sample_count) {
    return (sample_count + BRR_BLOCK_SAMPLES - 1) / BRR_BLOCK_SAMPLES;
}

/* `sound` after `silence` samples, and silence again to fill `block_count` blocks. */
static Track make_track(Arena *arena, size_t silence, Sound sound, size_t block_count) {
    const Track track = {ARENA_ARRAY(arena, int16_t, block_count * BRR_BLOCK_SAMPLES),
                         arena_allocate(arena, block_count * BRR_BLOCK_SIZE), block_count};
    memcpy(track.samples + silence, sound.samples, sound.count * sizeof *sound.samples);
    return track;
}

/* The chip arrives at the first block and at the loop's with any history, so those two get
 * filter 0, which ignores it. */
static Text encode_track(Track track, size_t loop_block, uint8_t last_flags) {
    BrrHistory history = {0};
    for (size_t i = 0; i < track.block_count; i++) {
        int16_t *samples = track.samples + i * BRR_BLOCK_SAMPLES;
        EncodedBlock best =
            best_block(samples, history, i == 0 || i == loop_block ? 1 : FILTER_COUNT);
        brr_decode_block(best.block, &history, samples);
        if (i + 1 == track.block_count) {
            best.block[0] |= last_flags;
        }
        memcpy(track.blocks + i * BRR_BLOCK_SIZE, best.block, BRR_BLOCK_SIZE);
    }
    return (Text){(const char *)track.blocks, track.block_count * BRR_BLOCK_SIZE};
}

Text brr_encode(Arena *arena, Sound sound) {
    return encode_track(make_track(arena, 0, sound, blocks_for(sound.count)), 0, BRR_END_FLAG);
}

Text brr_encode_once(Arena *arena, Sound sound) {
    return encode_track(make_track(arena, 0, sound, blocks_for(sound.count) + 1), 0, BRR_END_FLAG);
}

bool brr_encode_looped(Arena *arena, Sound sound, int64_t loop, Text *blocks,
                       AssetProblem *problem) {
    if (loop < 0 || (uint64_t)loop >= sound.count) {
        return asset_fail(problem,
                          "the loop starts at sample %" PRId64 ", but the samples are 0 to %zu",
                          loop, sound.count - 1);
    }
    const size_t period = sound.count - (size_t)loop;
    size_t unrolled = period;
    while (unrolled % BRR_BLOCK_SAMPLES != 0) {
        unrolled += period;
    }
    if (unrolled > SOUND_MAX_SAMPLES) {
        return asset_fail(problem,
                          "the loop of %zu samples would have to be written %zu times to "
                          "end a block; make its length a multiple of 16",
                          period, unrolled / period);
    }
    const size_t loop_block = blocks_for((size_t)loop);
    const size_t loop_start = loop_block * BRR_BLOCK_SAMPLES;
    const Track track =
        make_track(arena, loop_start - (size_t)loop, sound, loop_block + blocks_for(unrolled));
    for (size_t i = loop_start + period; i < loop_start + unrolled; i++) {
        track.samples[i] = track.samples[i - period];
    }
    *blocks = encode_track(track, loop_block, BRR_END_FLAG | BRR_LOOP_FLAG);
    return true;
}
