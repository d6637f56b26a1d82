#include "assets/dpcm.h"

#include "assets/resample.h"

enum {
    MIDDLE_LEVEL = 64,
    HIGHEST_LEVEL = 126,
    SAMPLES_PER_LEVEL = 512, /* of 16 bits */
    MOST_BYTES = 255 * DPCM_UNIT + 1,
};

double dpcm_rate(uint32_t number, bool is_pal) {
    static const uint16_t cycles[2][DPCM_RATE_COUNT] = {
        {428, 380, 340, 320, 286, 254, 226, 214, 190, 160, 142, 128, 106, 84, 72, 54},
        {398, 354, 316, 298, 276, 236, 210, 198, 176, 148, 132, 118, 98, 78, 66, 50},
    };
    return (is_pal ? 1662607.0 : 1789773.0) / cycles[is_pal][number];
}

bool dpcm_encode(Arena *arena, Sound sound, double rate, Text *bytes, AssetProblem *problem) {
    if (sound.rate > 0 && (double)sound.count * rate / sound.rate > 8 * MOST_BYTES) {
        return asset_fail_with_help(
            problem, "shorten it, or take a lower rate",
            "it lasts %.0f ms, and at this rate the longest sample, of %d bytes, lasts %.0f ms",
            1000.0 * (double)sound.count / sound.rate, MOST_BYTES, 8000.0 * MOST_BYTES / rate);
    }
    if (!sound_resample(arena, &sound, rate, problem)) {
        return false;
    }
    const size_t size = ((sound.count + 7) / 8 + DPCM_UNIT - 2) / DPCM_UNIT * DPCM_UNIT + 1;
    uint8_t *bits = arena_allocate(arena, size);
    int level = MIDDLE_LEVEL;
    for (size_t i = 0; i < 8 * size; i++) {
        const int sample = i < sound.count ? sound.samples[i] : 0;
        const bool rises = sample >= (level - MIDDLE_LEVEL) * SAMPLES_PER_LEVEL;
        bits[i / 8] |= (uint8_t)(rises << i % 8);
        level += rises ? (level < HIGHEST_LEVEL ? 2 : 0) : (level > 0 ? -2 : 0);
    }
    *bytes = (Text){(const char *)bits, size};
    return true;
}
