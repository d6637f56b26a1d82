/* The command line. */
#ifndef TRIAS_CLI_OPTIONS_H
#define TRIAS_CLI_OPTIONS_H

#include "cli/commands.h"
#include "support/job.h"

typedef enum ColorChoice {
    COLOR_AUTO,
    COLOR_ALWAYS,
    COLOR_NEVER,
} ColorChoice;

typedef struct Command {
    Action action;
    TriasOptions options;
    ColorChoice color;
    bool wants_json;
    bool only_checks;
    TriasDiagnostic mistake; /* the first; its message is NULL if there is none */
} Command;

/* From argv to a build's options, ready for the library; it prints nothing. `program` is argv[0],
 * which may name a tool, and `words` the rest, ended by NULL. The result points into both `words`
 * and the arena. */
Command parse_command_line(Arena *arena, const char *program, char *const *words);

#endif
