/* Runs of bytes, and a buffer to build them in. Nothing here depends on the locale. */
#ifndef TRIAS_SUPPORT_TEXT_H
#define TRIAS_SUPPORT_TEXT_H

#include "support/memory.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

/* Bytes that belong to someone else; there need be no NUL after them. */
typedef struct Text {
    const char *data;
    size_t size;
} Text;

/* The two arguments of a "%.*s". */
#define TEXT_ARGS(text) (int)(text).size, (text).data

/* What follows a noun in a message, as in "%d byte%s". */
#define PLURAL(count) ((count) == 1 ? "" : "s")

static inline Text text_of(const char *string) {
    return (Text){string, strlen(string)};
}

static inline Text text_from(Text text, size_t start) {
    return (Text){text.data + start, text.size - start};
}

static inline char ascii_lower(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
}

static inline bool ascii_is_digit(char c) {
    return c >= '0' && c <= '9';
}

extern const bool ascii_word_table[UINT8_MAX + 1];

/* A letter, a digit or `_`. */
static inline bool ascii_is_word(char c) {
    return ascii_word_table[(uint8_t)c];
}

static inline const char *ascii_skip_word(const char *at) {
    while (ascii_is_word(*at)) {
        at++;
    }
    return at;
}

/* Of a hex digit; else more than any radix. A table, as branches here cannot be predicted. */
static inline unsigned digit_value(char c) {
    static const uint8_t plus_one[UINT8_MAX + 1] = {
        ['0'] = 1, 2,  3,  4,  5,  6,          7,  8,  9,  10, ['A'] = 11,
        12,        13, 14, 15, 16, ['a'] = 11, 12, 13, 14, 15, 16};
    return plus_one[(uint8_t)c] - 1U;
}

/* What the digits spell; -1 if there is none, one is wrong, or the number is above `most`. */
int64_t text_number(Text digits, unsigned radix, int64_t most);

/* Eight bytes at any alignment, in the machine's order. */
static inline uint64_t word_at(const void *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static inline uint64_t load_little_endian(const void *bytes, size_t size) {
    uint64_t value = 0;
    for (size_t i = size; i-- > 0;) {
        value = value << 8 | ((const uint8_t *)bytes)[i];
    }
    return value;
}

static inline void store_little_endian(uint8_t *bytes, int64_t value, size_t size) {
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)((uint64_t)value >> 8 * i);
    }
}

/* Takes one from a list of words with single spaces between them. The list may be NULL. */
static inline bool next_word(const char **list, Text *word) {
    if (!*list || !**list) {
        return false;
    }
    *word = (Text){*list, strcspn(*list, " ")};
    *list += word->size + ((*list)[word->size] == ' ');
    return true;
}

bool text_equal(Text a, Text b);
bool text_equal_any_case(Text text, const char *word);

/* Decodes the UTF-8 character that `text` starts with. Returns its size, or 0 if malformed. */
size_t utf8_decode(Text text, uint32_t *character);

enum {
    LONGEST_UTF8 = 4,
    LAST_CHARACTER = 0x10FFFF,
};

/* Returns the number of bytes that it wrote. */
size_t utf8_encode(uint32_t character, char *to);

/* Either half of a pair in UTF-16. */
static inline bool is_surrogate(uint32_t unit) {
    return unit >= 0xD800 && unit <= 0xDFFF;
}

/* Above LAST_CHARACTER if the two units are no pair. */
uint32_t join_surrogates(uint32_t high, uint32_t low);

/* Start one as `Buffer buffer = {.memory = memory}`. Once anything is added, even nothing, `data`
 * is not NULL and ends in a NUL. */
typedef struct Buffer {
    Memory *memory;
    char *data;
    size_t size;
    size_t capacity;
} Buffer;

/* Makes room for `size` more bytes in one step. */
void buffer_reserve(Buffer *buffer, size_t size);

/* Adds `size` bytes for the caller to fill in. */
char *buffer_extend(Buffer *buffer, size_t size);
void buffer_add(Buffer *buffer, const void *data, size_t size);
void buffer_add_char(Buffer *buffer, char c);
void buffer_add_string(Buffer *buffer, const char *string);
void buffer_fill(Buffer *buffer, uint8_t byte, size_t count);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_release(Buffer *buffer);

/* buffer_add for a text that is likely a few bytes, which take less time to copy than a call. */
static INLINED void buffer_add_short(Buffer *buffer, Text text) {
    if (text.size > 4 || text.size >= buffer->capacity - buffer->size) {
        buffer_add(buffer, text.data, text.size);
        return;
    }
    char *added = buffer->data + buffer->size;
    if (text.size > 0) {
        added[0] = text.data[0];
        added[text.size / 2] = text.data[text.size / 2];
        added[(text.size - 1) / 2] = text.data[(text.size - 1) / 2];
        added[text.size - 1] = text.data[text.size - 1];
    }
    added[text.size] = '\0';
    buffer->size += text.size;
}

static inline Text buffer_text(const Buffer *buffer) {
    return (Text){buffer->data ? buffer->data : "", buffer->size};
}

char *arena_format(Arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vformat(Arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

#endif
