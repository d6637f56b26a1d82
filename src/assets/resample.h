/* Changing a sound's rate, with the same result on every machine. */
#ifndef TRIAS_ASSETS_RESAMPLE_H
#define TRIAS_ASSETS_RESAMPLE_H

#include "assets/wav.h"

enum {
    SOUND_LEAST_RATE = 1000,
    SOUND_MOST_RATE = 384000,
};

bool sound_resample(Arena *arena, Sound *sound, double rate, AssetProblem *problem);

/* For a sound that repeats from `*loop` to its end. The new loop is a multiple of `block` samples,
 * and holds the old one as often as it takes to keep the pitch within a thousandth. */
bool sound_resample_looped(Arena *arena, Sound *sound, double rate, size_t *loop, size_t block,
                           AssetProblem *problem);

#endif
