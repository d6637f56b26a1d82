#include "cli/messages.h"
#include "source/encoding.h"

#include <inttypes.h>

enum {
    REPLACEMENT_CHARACTER = 0xFFFD
};

/* Only ASCII is written, which no terminal or code page can misread. */
static void write_character(Buffer *out, uint32_t code) {
    if (code == '"' || code == '\\' || code == '\n') {
        buffer_format(out, "\\%c", code == '\n' ? 'n' : (char)code);
    } else if (code >= ' ' && code <= '~') {
        buffer_add_char(out, (char)code);
    } else if (code > 0xFFFF) {
        write_character(out, 0xD800 + ((code - 0x10000) >> 10));
        write_character(out, 0xDC00 + (code & 0x3FF));
    } else {
        buffer_format(out, "\\u%04" PRIx32, code);
    }
}

static void write_text(Buffer *out, Text text) {
    buffer_add_char(out, '"');
    for (size_t i = 0; i < text.size;) {
        uint32_t code = REPLACEMENT_CHARACTER;
        const size_t size = utf8_decode((Text){text.data + i, text.size - i}, &code);
        write_character(out, code);
        i += size ? size : 1;
    }
    buffer_add_char(out, '"');
}

/* `prefix` is the member's name with the punctuation before it. */
static void write_member(Buffer *out, const char *prefix, const char *value) {
    buffer_add_string(out, prefix);
    if (value) {
        write_text(out, text_of(value));
    } else {
        buffer_add_string(out, "null");
    }
}

static void write_location(Buffer *out, const TriasLocation *at) {
    const size_t length =
        at->text ? count_characters((Text){at->text + at->offset, at->length}, false) : 0;
    write_member(out, ",\"file\":", at->path);
    buffer_format(out, ",\"line\":%" PRIu32 ",\"column\":%" PRIu32 ",\"length\":%" PRIu32, at->line,
                  at->column, (uint32_t)length);
}

void write_json_message(Buffer *out, const TriasDiagnostic *message) {
    write_member(out, "{\"severity\":", severity_name(message->severity));
    write_member(out, ",\"name\":", message->name);
    write_member(out, ",\"message\":", message->message);
    write_location(out, &message->location);
    buffer_add_string(out, ",\"notes\":[");
    for (size_t i = 0; i < message->note_count; i++) {
        write_member(out, i ? ",{\"message\":" : "{\"message\":", message->notes[i].message);
        write_location(out, &message->notes[i].location);
        buffer_add_char(out, '}');
    }
    write_member(out, "],\"help\":", message->help);
    buffer_add_string(out, "}\n");
}

void write_json_printed(Buffer *out, Text printed) {
    buffer_add_string(out, "{\"printed\":");
    write_text(out, printed);
    buffer_add_string(out, "}\n");
}
