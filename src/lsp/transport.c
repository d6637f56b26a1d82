#include "lsp/transport.h"

#include "support/limits.h"

enum {
    READ_SIZE = 1 << 16,
    LONGEST_HEADER = 4096,
};

typedef struct Header {
    size_t size;    /* 0 if it has not all arrived */
    int64_t length; /* of the body; -1 if it gives none */
} Header;

/* The length is looked for anywhere in a line, so that the server finds its way back after junk. */
static int64_t length_in(Text line) {
    static const char name[] = "content-length:";
    const size_t name_size = sizeof name - 1;
    for (size_t at = 0; at + name_size <= line.size; at++) {
        if (text_equal_any_case((Text){line.data + at, name_size}, name)) {
            for (at += name_size; at < line.size && line.data[at] == ' ';) {
                at++;
            }
            return text_number((Text){line.data + at, line.size - at}, 10, INT32_MAX);
        }
    }
    return -1;
}

static Header read_header(Text input) {
    int64_t length = -1;
    for (size_t start = 0, at = 0; at < input.size; at++) {
        if (at >= LONGEST_HEADER) {
            return (Header){at, -1};
        }
        if (input.data[at] == '\n') {
            const Text line = {input.data + start,
                               at - start - (at > start && input.data[at - 1] == '\r')};
            if (line.size == 0 && start > 0) {
                return (Header){at + 1, length};
            }
            length = length < 0 ? length_in(line) : length;
            start = at + 1;
        }
    }
    return (Header){0, -1};
}

static Text input_from(const Transport *transport, size_t start) {
    return (Text){buffer_text(&transport->input).data + start, transport->input.size - start};
}

static bool read_more(Transport *transport, bool may_wait) {
    Buffer *input = &transport->input;
    if (transport->taken > 0) {
        input->size -= transport->taken;
        memmove(input->data, input->data + transport->taken, input->size);
        transport->taken = 0;
    }
    buffer_reserve(input, READ_SIZE);
    const size_t size = transport->host->read(input->data + input->size, READ_SIZE, may_wait);
    transport->has_ended |= size == 0 && may_wait;
    input->size += size;
    return size > 0;
}

static Arrival take(Transport *transport, Text *body) {
    const size_t left = transport->input.size - transport->taken;
    const size_t ignored = transport->to_ignore < left ? transport->to_ignore : left;
    transport->taken += ignored;
    transport->to_ignore -= ignored;
    const Text input = input_from(transport, transport->taken);
    const Header header = read_header(input);
    if (header.size > 0 && (header.length < 0 || header.length > LIMIT_REQUEST_SIZE)) {
        transport->taken += header.size;
        transport->to_ignore = header.length < 0 ? 0 : (size_t)header.length;
        return header.length < 0 ? ARRIVED_MALFORMED : ARRIVED_TOO_LARGE;
    }
    if (header.size == 0 || header.size + (size_t)header.length > input.size) {
        return ARRIVED_NOTHING;
    }
    *body = (Text){input.data + header.size, (size_t)header.length};
    transport->taken += header.size + body->size;
    return ARRIVED_MESSAGE;
}

Arrival transport_receive(Transport *transport, bool may_wait, Text *body) {
    if (transport->input.size - transport->taken < READ_SIZE) {
        read_more(transport, false);
    }
    Arrival arrival = take(transport, body);
    while (arrival == ARRIVED_NOTHING && read_more(transport, may_wait)) {
        arrival = take(transport, body);
    }
    return arrival;
}

bool transport_peek(const Transport *transport, size_t *cursor, Text *body) {
    const Text input = input_from(transport, transport->taken + *cursor);
    const Header header = read_header(input);
    if (*cursor > READ_SIZE || header.length < 0 ||
        header.size + (size_t)header.length > input.size) {
        return false;
    }
    *body = (Text){input.data + header.size, (size_t)header.length};
    *cursor += header.size + body->size;
    return true;
}

void transport_send(Transport *transport, Text body) {
    Buffer message = {.memory = transport->input.memory};
    buffer_format(&message, "Content-Length: %lu\r\n\r\n", (unsigned long)body.size);
    buffer_add(&message, body.data, body.size);
    transport->has_ended |= !transport->host->write(buffer_text(&message));
    buffer_release(&message);
}
