/* PNG and PCX files, read as colour indices and a palette. */
#ifndef TRIAS_ASSETS_PICTURE_H
#define TRIAS_ASSETS_PICTURE_H

#include "assets/problem.h"

enum {
    PICTURE_MAX_COLORS = 256,
    PICTURE_MAX_SIDE = 32768,
    PICTURE_MAX_PIXELS = 4096 * 4096,
};

typedef struct Color {
    uint8_t red;
    uint8_t green;
    uint8_t blue;
} Color;

typedef struct Picture {
    uint32_t width;
    uint32_t height;
    uint8_t *pixels; /* one index each, in reading order */
    /* The indices are the file's own. Otherwise the colours that occur were numbered:
     * transparent first, then from dark to light. */
    bool indexed;
    uint32_t color_count;
    Color palette[PICTURE_MAX_COLORS]; /* black from color_count on */
} Picture;

/* Tells the format by the file's first bytes. */
bool picture_read(Arena *arena, Text file, Picture *picture, AssetProblem *problem);

#endif
