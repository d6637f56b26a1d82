/* Reading the fields of a binary file. */
#ifndef TRIAS_ASSETS_FIELDS_H
#define TRIAS_ASSETS_FIELDS_H

#include "support/text.h"

/* A little-endian number of 1 to 8 bytes, which the caller knows to lie inside the file. */
static inline uint64_t field_number(Text file, size_t offset, size_t size) {
    return load_little_endian(file.data + offset, size);
}

static inline uint32_t field_high_byte_first(Text file, size_t offset, size_t size) {
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | (uint8_t)file.data[offset + i];
    }
    return number;
}

static inline bool field_is(Text file, size_t offset, const char *tag) {
    const size_t size = strlen(tag);
    return offset + size <= file.size && memcmp(file.data + offset, tag, size) == 0;
}

#endif
