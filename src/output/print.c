#include "output/print.h"

/* Whether any of eight bytes is below a space or above a tilde. */
static bool has_unusual_byte(const char *bytes) {
    const uint64_t ones = 0x0101010101010101;
    const uint64_t word = word_at(bytes);
    return ((word - ones * ' ') | (word + ones) | word) & ones * 0x80;
}

static size_t plain_prefix(Text text) {
    size_t size = 0;
    while (size + sizeof(uint64_t) <= text.size && !has_unusual_byte(text.data + size)) {
        size += sizeof(uint64_t);
    }
    const bool is_tail_plain = size > 0 && size + sizeof(uint64_t) > text.size &&
                               !has_unusual_byte(text.data + text.size - sizeof(uint64_t));
    return is_tail_plain ? text.size : size;
}

void buffer_add_printable(Buffer *buffer, Text text) {
    char *copy = buffer_extend(buffer, text.size);
    memcpy(copy, text.data, text.size);
    for (size_t i = plain_prefix(text); i < text.size; i++) {
        const uint8_t byte = (uint8_t)copy[i];
        if (byte >= ' ' && byte < 0x7F) {
            continue;
        }
        if (byte == 0xC2 && i + 1 < text.size && ((uint8_t)copy[i + 1] & 0xE0) == 0x80) {
            copy[i] = copy[i + 1] = '?'; /* U+0080 to U+009F */
        } else if (byte <= 0x7F && byte != '\t') {
            copy[i] = '?';
        }
    }
}
