#include "source/wide_text.h"

#include "source/bytes.h"

/* Without a byte order mark, UTF-16 shows by the zero halves of its ASCII characters. */
static WideForm guess_wide_form(Text bytes) {
    const size_t size = sample_size(bytes);
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < size; i++) {
        zeros[i % 2] += bytes.data[i] == '\0';
    }
    const bool is_big_endian = zeros[0] > zeros[1];
    const size_t most = zeros[!is_big_endian];
    const bool is_wide = most > size / 8 && most > 1 && zeros[is_big_endian] <= most / 4;
    return (WideForm){is_wide ? 2 : 0, is_big_endian};
}

WideForm find_wide_form(Text bytes) {
    if (starts_with(bytes, "\xFF\xFE\0\0", 4) || starts_with(bytes, "\0\0\xFE\xFF", 4)) {
        return (WideForm){4, bytes.data[0] == '\0'};
    }
    if (starts_with(bytes, "\xFF\xFE", 2) || starts_with(bytes, "\xFE\xFF", 2)) {
        return (WideForm){2, bytes.data[0] == '\xFE'};
    }
    return guess_wide_form(bytes);
}

static uint32_t take_unit(Text *bytes, WideForm form) {
    uint32_t unit = 0;
    for (size_t i = 0; i < form.unit_size; i++) {
        unit = unit << 8 | (uint8_t)bytes->data[form.is_big_endian ? i : form.unit_size - 1 - i];
    }
    *bytes = after(*bytes, form.unit_size);
    return unit;
}

static void add_utf8(Buffer *buffer, uint32_t code) {
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    char *bytes = buffer_extend(buffer, size);
    for (size_t i = size - 1; i > 0; i--, code >>= 6) {
        bytes[i] = (char)(0x80 | (code & 0x3F));
    }
    bytes[0] = (char)(leads[size] | code);
}

bool convert_wide(Text bytes, WideForm form, Buffer *utf8) {
    while (bytes.size >= form.unit_size) {
        uint32_t code = take_unit(&bytes, form);
        if (code >> 10 == 0xD800 >> 10 && bytes.size >= form.unit_size) {
            const uint32_t low = take_unit(&bytes, form);
            if (low >> 10 != 0xDC00 >> 10) {
                return false;
            }
            code = 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
        }
        if (code > 0x10FFFF || code >> 11 == 0xD800 >> 11) {
            return false;
        }
        add_utf8(utf8, code);
    }
    /* A tool that knows only bytes may have ended the file. */
    return bytes.size == 0 ||
           (bytes.size == 1 && (*bytes.data == CONTROL_Z || *bytes.data == '\n'));
}
