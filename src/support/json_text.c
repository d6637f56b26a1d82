#include "support/json_text.h"

#include <inttypes.h>

enum {
    REPLACEMENT_CHARACTER = 0xFFFD
};

static void add_character(Buffer *out, uint32_t code) {
    if (code == '"' || code == '\\' || code == '\n') {
        buffer_format(out, "\\%c", code == '\n' ? 'n' : (char)code);
    } else if (code >= ' ' && code <= '~') {
        buffer_add_char(out, (char)code);
    } else if (code > 0xFFFF) {
        add_character(out, 0xD800 + ((code - 0x10000) >> 10));
        add_character(out, 0xDC00 + (code & 0x3FF));
    } else {
        buffer_format(out, "\\u%04" PRIx32, code);
    }
}

void json_add_string(Buffer *out, Text text) {
    buffer_add_char(out, '"');
    for (size_t i = 0; i < text.size;) {
        uint32_t code = REPLACEMENT_CHARACTER;
        const size_t size = utf8_decode((Text){text.data + i, text.size - i}, &code);
        add_character(out, code);
        i += size ? size : 1;
    }
    buffer_add_char(out, '"');
}
