/* Users' text as a terminal may safely show it. */
#ifndef TRIAS_CLI_DISPLAY_H
#define TRIAS_CLI_DISPLAY_H

#include "support/text.h"

/* One character, or one byte that belongs to none. */
typedef struct Glyph {
    size_t size;    /* in the text */
    size_t width;   /* in columns */
    char shown[12]; /* itself, or its code, such as <1B> or <U+202E> */
} Glyph;

/* `text` must not be empty. A tab, like any control character, comes back as its code. */
Glyph first_glyph(Text text);

/* Adds text that must stay on one line, such as a path. */
void display_words(Buffer *buffer, const char *words);

/* Adds text with its tabs and line ends. */
void display_lines(Buffer *buffer, Text text);

#endif
