/* Messages on a stream, each after a header with its length. What has arrived is kept in a queue,
 * so that the server can see a cancellation, or a later edit, before it does the work. */
#ifndef TRIAS_LSP_TRANSPORT_H
#define TRIAS_LSP_TRANSPORT_H

#include "lsp/lsp.h"

typedef struct Transport {
    const ServerHost *host;
    Buffer input;
    size_t taken;     /* of `input` */
    size_t to_ignore; /* what is still to come of a message that is too large */
    bool has_ended;
} Transport;

typedef enum Arrival {
    ARRIVED_NOTHING,
    ARRIVED_MESSAGE,
    ARRIVED_MALFORMED,
    ARRIVED_TOO_LARGE,
} Arrival;

/* The next message; it lasts until the next call. */
Arrival transport_receive(Transport *transport, bool may_wait, Text *body);

/* Steps through the whole messages that have arrived after it. Start with `*cursor` 0. */
bool transport_peek(const Transport *transport, size_t *cursor, Text *body);

void transport_send(Transport *transport, Text body);

#endif
