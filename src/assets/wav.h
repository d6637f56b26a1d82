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
    uint32_t rate;     /* samples a second */
    size_t loop_start; /* of the loop that the file names */
    size_t loop_end;   /* after its last sample; 0 if there is none */
    bool loop_turns;   /* it plays backwards, or to and fro */
} Sound;

/* The channels are averaged. */
bool wav_read(Arena *arena, Text file, Sound *sound, AssetProblem *problem);

/* The nearest 16-bit sample; full scale is -1 to 1. */
int16_t sample_of_level(double level);

#endif
