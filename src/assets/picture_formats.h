/* What picture.c and the reader of each file format ask of each other. */
#ifndef TRIAS_ASSETS_PICTURE_FORMATS_H
#define TRIAS_ASSETS_PICTURE_FORMATS_H

#include "assets/picture.h"

enum {
    HALF_OPAQUE = 128
};

/* Sample `index` of a row of 1, 2, 4 or 8 bits each, where the leftmost has the highest bits. */
static inline uint8_t packed_sample(const uint8_t *row, size_t index, uint32_t depth) {
    const size_t bit = index * depth;
    return (uint8_t)((uint32_t)row[bit / 8] >> (8 - depth - bit % 8) & ((1U << depth) - 1));
}

bool picture_read_png(Arena *arena, Text file, Picture *picture, AssetProblem *problem);
bool picture_read_bmp(Arena *arena, Text file, Picture *picture, AssetProblem *problem);
bool picture_read_pcx(Arena *arena, Text file, Picture *picture, AssetProblem *problem);

/* Checks the size that a file claims, and makes room for the pixels. */
bool picture_allocate(Arena *arena, Picture *picture, uint32_t width, uint32_t height,
                      AssetProblem *problem);

/* Gives it a palette of evenly spaced shades from black to white. */
void picture_make_greys(Picture *picture, uint32_t count);

/* Fills in the pixels and the palette from four bytes per pixel: red, green, blue, alpha. */
bool picture_number_colors(Picture *picture, const uint8_t *rgba, AssetProblem *problem);

#endif
