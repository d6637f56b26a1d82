/* The command line. */
#ifndef TRIAS_CLI_OPTIONS_H
#define TRIAS_CLI_OPTIONS_H

#include "support/job.h"

typedef enum Action {
    ACTION_ASSEMBLE,
    ACTION_DISASSEMBLE,
    ACTION_HELP,
    ACTION_VERSION,
} Action;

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

/* `words` is argv without the program's name, ended by NULL. */
Command parse_command_line(Arena *arena, char *const *words);

#endif
