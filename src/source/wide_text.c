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
    *bytes = text_from(*bytes, form.unit_size);
    return unit;
}

bool convert_wide(Text bytes, WideForm form, Buffer *utf8) {
    while (bytes.size >= form.unit_size) {
        uint32_t code = take_unit(&bytes, form);
        if (is_surrogate(code) && bytes.size >= form.unit_size) {
            code = join_surrogates(code, take_unit(&bytes, form));
        }
        if (code > LAST_CHARACTER || is_surrogate(code)) {
            return false;
        }
        char encoded[LONGEST_UTF8];
        buffer_add(utf8, encoded, utf8_encode(code, encoded));
    }
    /* A tool that knows only bytes may have ended the file. */
    return bytes.size == 0 ||
           (bytes.size == 1 && (*bytes.data == CONTROL_Z || *bytes.data == '\n'));
}
