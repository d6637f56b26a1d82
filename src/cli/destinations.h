/* Where each output is to go, and whether it may. */
#ifndef TRIAS_CLI_DESTINATIONS_H
#define TRIAS_CLI_DESTINATIONS_H

#include "source/disk.h"

typedef enum Route {
    ROUTE_STANDARD_OUTPUT,
    ROUTE_DIRECT, /* a device or a pipe */
    ROUTE_RENAME,
} Route;

typedef struct Destination {
    const TriasOutput *output;
    Route route;
    const char *path; /* past any symbolic links */
    int error;        /* why it cannot be written, as an errno value; or 0 */
    bool exists;
    FileFacts facts; /* of its folder, if it does not exist */
} Destination;

typedef struct Destinations {
    Destination *at;
    size_t count;
} Destinations;

Destinations find_destinations(Arena *arena, const TriasResult *result);

bool destinations_use_standard_output(Destinations destinations);

/* The reason why the outputs must not be written, or NULL. */
const char *check_destinations(Arena *arena, Destinations destinations, const TriasResult *result);

/* `error` is an errno value. */
const char *describe_write_error(Arena *arena, const char *path, int error);

#endif
