/* The names that choose what trias does: its subcommands, and the tools that it stands in for. */
#ifndef TRIAS_CLI_COMMANDS_H
#define TRIAS_CLI_COMMANDS_H

#include "support/text.h"

typedef enum Action {
    ACTION_ASSEMBLE,
    ACTION_DISASSEMBLE,
    ACTION_TEST,
    ACTION_SERVE,
    ACTION_HELP,
    ACTION_VERSION,
    ACTION_PRINT_TOOLS,
} Action;

typedef enum NameUse {
    AS_WORD = 1 << 0,     /* `trias NAME` */
    AS_NEW_WORD = 1 << 1, /* the same, unless a file has the name: in 1.0 that is a source */
    AS_TOOL = 1 << 2,     /* trias was started under the name */
} NameUse;

typedef struct CommandName {
    const char *name;
    unsigned uses;
    const char *dialect; /* that reads the other words, or NULL */
    Action action;
} CommandName;

/* Ends with an all-zero entry. */
extern const CommandName command_names[];

static inline bool is_command_word(const CommandName *command) {
    return command->uses & (AS_WORD | AS_NEW_WORD);
}

/* What `trias WORD` chooses; NULL if the word is a source or an option. */
const CommandName *find_command_word(const char *word);

/* The tool that a program's path names, in any letter case and with or without .exe; or NULL. */
const CommandName *find_tool(const char *program);

/* The absolute path of the folder that holds trias under each tool's name, or NULL. */
const char *find_tools_folder(Arena *arena, const char *program);

#endif
