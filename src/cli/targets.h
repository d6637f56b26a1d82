/* Where each output is to go, and whether it may. */
#ifndef TRIAS_CLI_TARGETS_H
#define TRIAS_CLI_TARGETS_H

#include "source/disk.h"

typedef enum Route {
    ROUTE_STANDARD_OUTPUT,
    ROUTE_DIRECT, /* a device or a pipe */
    ROUTE_RENAME,
} Route;

typedef struct Target {
    const TriasOutput *output;
    Route route;
    const char *path; /* past any symbolic links */
    int error;        /* why it cannot be written, as an errno value; or 0 */
    bool exists;
    FileFacts facts; /* of its folder, if it does not exist */
} Target;

typedef struct Targets {
    Target *at;
    size_t count;
} Targets;

Targets find_targets(Arena *arena, const TriasResult *result);

bool targets_use_standard_output(Targets targets);

/* The reason why the outputs must not be written, or NULL. */
const char *check_targets(Arena *arena, Targets targets, const TriasResult *result);

/* `error` is an errno value. */
const char *describe_write_error(Arena *arena, const char *path, int error);

#endif
