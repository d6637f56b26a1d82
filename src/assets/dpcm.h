/* DPCM, the NES's sample format: each bit, lowest first, steps a 7-bit level up or down by two. */
#ifndef TRIAS_ASSETS_DPCM_H
#define TRIAS_ASSETS_DPCM_H

#include "assets/wav.h"

enum {
    DPCM_RATE_COUNT = 16,
    DPCM_ALIGNMENT = 64,
    DPCM_UNIT = 16, /* a sample has one byte more than a multiple of this */
};

/* Bits a second, for the number that the rate register takes. */
double dpcm_rate(uint32_t number, bool is_pal);

/* Resamples too. The level is taken to start at 64, and padding holds it there. */
bool dpcm_encode(Arena *arena, Sound sound, double rate, Text *bytes, AssetProblem *problem);

#endif
