/* WAV files, read as 16-bit mono. */
#ifndef TRIAS_ASSETS_WAV_H
#define TRIAS_ASSETS_WAV_H

#include "assets/problem.h"

enum {
    SOUND_MAX_SAMPLES = 1 << 22, /* over two minutes at 32 kHz */
};

typedef struct Sound {
    const int16_t *samples;
    size_t count;
} Sound;

/* The channels are averaged, and the sample rate is ignored. */
bool wav_read(Arena *arena, Text file, Sound *sound, AssetProblem *problem);

#endif
