/* PNG, BMP and PCX files, read as colour indices and a palette. */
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
    bool is_clear[PICTURE_MAX_COLORS]; /* transparent: its alpha is below half */
} Picture;

/* Tells the format by the file's first bytes. */
bool picture_read(Arena *arena, Text file, Picture *picture, AssetProblem *problem);

/* A number that sorts colours from dark to light. */
uint32_t color_brightness(Color color);

/* The first transparent entry that a pixel has, leaving out the multiples of `step`; else 0. */
uint32_t picture_clear_entry(const Picture *picture, uint32_t step);

/* Exchanges two entries, in the palette and in the pixels. */
void picture_swap_entries(Picture *picture, uint32_t a, uint32_t b);

bool picture_is_grey(const Picture *picture);

/* Which of `count` evenly spaced shades, from black to white, is nearest to an entry. */
uint32_t picture_shade(const Picture *picture, uint32_t entry, uint32_t count);

/* Makes each pixel's index its shade, and transparent ones 0. */
void picture_number_by_shade(Picture *picture, uint32_t count);

#endif
