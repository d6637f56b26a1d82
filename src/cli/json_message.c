/* A message as one line of JSON. */
#include "cli/messages.h"
#include "source/encoding.h"
#include "support/json_text.h"

#include <inttypes.h>

/* `prefix` is the member's name with the punctuation before it. */
static void write_member(Buffer *out, const char *prefix, const char *value) {
    buffer_add_string(out, prefix);
    if (value) {
        json_add_string(out, text_of(value));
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
    json_add_string(out, printed);
    buffer_add_string(out, "}\n");
}
