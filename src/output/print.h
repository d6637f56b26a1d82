/* Numbers as text without printf, for reports that have a line for each of the source. */
#ifndef TRIAS_OUTPUT_PRINT_H
#define TRIAS_OUTPUT_PRINT_H

#include "support/text.h"

enum {
    LONGEST_NUMBER = 20
};

/* Each writes at `to`, without a NUL, and returns the end of what it wrote. */

static inline char *print_hex(char *to, uint64_t number, int least_digits) {
    int digits = least_digits;
    while (digits < 16 && number >> 4 * digits) {
        digits++;
    }
    for (int i = digits; i-- > 0; number >>= 4) {
        to[i] = "0123456789ABCDEF"[number & 0xF];
    }
    return to + digits;
}

/* With spaces before it, to make up `width`. */
static inline char *print_decimal(char *to, uint64_t number, int width) {
    int digits = 1;
    for (uint64_t rest = number; rest >= 10; rest /= 10) {
        digits++;
    }
    for (; width > digits; width--) {
        *to++ = ' ';
    }
    for (int i = digits; i-- > 0; number /= 10) {
        to[i] = (char)('0' + number % 10);
    }
    return to + digits;
}

static inline char *print_text(char *to, Text text) {
    memcpy(to, text.data, text.size);
    return to + text.size;
}

static inline void buffer_add_hex(Buffer *buffer, uint64_t number, int least_digits) {
    char digits[LONGEST_NUMBER];
    buffer_add(buffer, digits, (size_t)(print_hex(digits, number, least_digits) - digits));
}

/* Control characters other than tabs become '?', so that text cannot break a line or drive a
 * terminal. */
void buffer_add_printable(Buffer *buffer, Text text);

#endif
