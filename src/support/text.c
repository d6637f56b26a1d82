#include "support/text.h"

#define TEN_TIMES(x) x, x, x, x, x, x, x, x, x, x
#define ALPHABET TEN_TIMES(true), TEN_TIMES(true), true, true, true, true, true, true

const bool ascii_word_table[UINT8_MAX + 1] = {
    ['0'] = TEN_TIMES(true), ['A'] = ALPHABET, ['_'] = true, ['a'] = ALPHABET};

bool text_equal(Text a, Text b) {
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

bool text_equal_any_case(Text text, const char *word) {
    for (size_t i = 0; i < text.size; i++) {
        if (word[i] == '\0' || ascii_lower(text.data[i]) != ascii_lower(word[i])) {
            return false;
        }
    }
    return word[text.size] == '\0';
}

size_t utf8_decode(Text text, uint32_t *character) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text.size == 0) {
        return 0;
    }
    const uint8_t lead = (uint8_t)text.data[0];
    if (lead < 0x80) {
        *character = lead;
        return 1;
    }
    const size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || size > text.size) {
        return 0;
    }
    uint32_t code = lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if (((uint8_t)text.data[i] & 0xC0) != 0x80) {
            return 0;
        }
        code = code << 6 | ((uint8_t)text.data[i] & 0x3FU);
    }
    if (code < smallest[size] || code > LAST_CHARACTER || is_surrogate(code)) {
        return 0;
    }
    *character = code;
    return size;
}

size_t utf8_encode(uint32_t character, char *to) {
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t size = character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
    for (size_t i = size - 1; i > 0; i--, character >>= 6) {
        to[i] = (char)(0x80 | (character & 0x3F));
    }
    to[0] = (char)(leads[size] | character);
    return size;
}

uint32_t join_surrogates(uint32_t high, uint32_t low) {
    const bool is_pair = high >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10;
    return is_pair ? 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF)) : UINT32_MAX;
}

void buffer_reserve(Buffer *buffer, size_t size) {
    if (size >= buffer->capacity - buffer->size) {
        const size_t needed = size < SIZE_MAX / 2 ? buffer->size + size + 1 : SIZE_MAX;
        const size_t ample = buffer->capacity * 2 + 256;
        const size_t capacity = needed > ample ? needed : ample;
        buffer->data = memory_resize(buffer->memory, buffer->data, capacity);
        buffer->capacity = capacity;
        buffer->data[buffer->size] = '\0';
    }
}

char *buffer_extend(Buffer *buffer, size_t size) {
    buffer_reserve(buffer, size);
    char *added = buffer->data + buffer->size;
    buffer->size += size;
    added[size] = '\0';
    return added;
}

void buffer_add(Buffer *buffer, const void *data, size_t size) {
    char *added = buffer_extend(buffer, size);
    if (size) {
        memcpy(added, data, size);
    }
}

void buffer_add_char(Buffer *buffer, char c) {
    *buffer_extend(buffer, 1) = c;
}

void buffer_add_string(Buffer *buffer, const char *string) {
    buffer_add(buffer, string, strlen(string));
}

void buffer_fill(Buffer *buffer, uint8_t byte, size_t count) {
    memset(buffer_extend(buffer, count), byte, count);
}

PRINTF_LIKE(1, 0) static size_t formatted_size(const char *format, va_list arguments) {
    va_list copy;
    va_copy(copy, arguments);
    const int size = vsnprintf(NULL, 0, format, copy);
    va_end(copy);
    return size < 0 ? 0 : (size_t)size;
}

PRINTF_LIKE(2, 0)
static void buffer_vformat(Buffer *buffer, const char *format, va_list arguments) {
    const size_t size = formatted_size(format, arguments);
    (void)vsnprintf(buffer_extend(buffer, size), size + 1, format, arguments);
}

void buffer_format(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(buffer, format, arguments);
    va_end(arguments);
}

void buffer_release(Buffer *buffer) {
    memory_release(buffer->memory, buffer->data);
    *buffer = (Buffer){.memory = buffer->memory};
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    const size_t size = formatted_size(format, arguments) + 1;
    char *string = arena_allocate(arena, size);
    (void)vsnprintf(string, size, format, arguments);
    return string;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return string;
}

int64_t text_number(Text digits, unsigned radix, int64_t most) {
    int64_t number = digits.size > 0 ? 0 : -1;
    for (size_t i = 0; i < digits.size && number >= 0; i++) {
        const int64_t digit = digit_value(digits.data[i]);
        const bool fits = digit < radix && digit <= most && number <= (most - digit) / radix;
        number = fits ? number * radix + digit : -1;
    }
    return number;
}
