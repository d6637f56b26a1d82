/* Writes the outputs so that either every file is replaced or none is. */
#ifndef TRIAS_CLI_WRITER_H
#define TRIAS_CLI_WRITER_H

#include "cli/destinations.h"

/* Returns what went wrong, or NULL. After success interrupts stay held, since a failing status
 * would no longer be true. */
const char *write_destinations(Arena *arena, Destinations destinations);

#endif
