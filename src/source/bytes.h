/* Looking at the start of a file whose encoding is not known yet. */
#ifndef TRIAS_SOURCE_BYTES_H
#define TRIAS_SOURCE_BYTES_H

#include "support/text.h"

enum {
    CONTROL_Z = 0x1A,
    SAMPLE_SIZE = 1024, /* how much of a file decides what kind it is */
};

static inline bool starts_with(Text text, const char *prefix, size_t size) {
    return text.size >= size && memcmp(text.data, prefix, size) == 0;
}

static inline size_t sample_size(Text text) {
    return text.size < SAMPLE_SIZE ? text.size : SAMPLE_SIZE;
}

#endif
