/* What picture.c and the reader of each file format ask of each other. */
#ifndef TRIAS_ASSETS_PICTURE_FORMATS_H
#define TRIAS_ASSETS_PICTURE_FORMATS_H

#include "assets/picture.h"

bool picture_read_png(Arena *arena, Text file, Picture *picture, AssetProblem *problem);
bool picture_read_pcx(Arena *arena, Text file, Picture *picture, AssetProblem *problem);

/* Checks the size that a file claims, and makes room for the pixels. */
bool picture_allocate(Arena *arena, Picture *picture, uint32_t width, uint32_t height,
                      AssetProblem *problem);

/* Fills in the pixels and the palette from four bytes per pixel: red, green, blue, alpha. */
bool picture_number_colors(Picture *picture, const uint8_t *rgba, AssetProblem *problem);

#endif
