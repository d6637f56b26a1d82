/* Colours as each console's palette memory holds them. */
#ifndef TRIAS_ASSETS_COLORS_H
#define TRIAS_ASSETS_COLORS_H

#include "assets/picture.h"

typedef enum ColorFormat {
    COLOR_NES,  /* a byte: the number of one of its fixed colours */
    COLOR_PCE,  /* a word: three bits each of green, red and blue */
    COLOR_SNES, /* a word: five bits each of blue, green and red */
} ColorFormat;

enum {
    NES_COLOR_COUNT = 64
};

/* The console's colour for each of the 256 entries. `master` may give red, green and blue for each
 * of the NES's colours; if it is NULL, the usual table that suits the picture best is taken. */
void colors_convert(const Picture *picture, ColorFormat format, const uint8_t *master,
                    uint16_t *colors);

Text colors_encode(Arena *arena, ColorFormat format, const uint16_t *colors, uint32_t count);

uint16_t color_to_pce(Color color);

#endif
