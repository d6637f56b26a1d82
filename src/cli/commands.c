#include "cli/commands.h"

#include "cli/system.h"
#include "source/disk.h"
#include "source/path.h"

#include <stdlib.h>

/* src/packaging/tools.cmake reads the tools' names from here, so keep each row on one line. */
const CommandName command_names[] = {
    {"disasm", AS_WORD, NULL, ACTION_DISASSEMBLE},
    {"test", AS_NEW_WORD, NULL, ACTION_TEST},
    {"lsp", AS_NEW_WORD, NULL, ACTION_SERVE},
    {"pceas", AS_WORD | AS_TOOL, "pceas", ACTION_ASSEMBLE},
    {"nesasm", AS_WORD | AS_TOOL, "nesasm", ACTION_ASSEMBLE},
    {"nesasm3", AS_NEW_WORD | AS_TOOL, "nesasm3", ACTION_ASSEMBLE},
    {"asar", AS_WORD | AS_TOOL, "asar", ACTION_ASSEMBLE},
    {"spcasm", AS_WORD | AS_TOOL, "spcasm", ACTION_ASSEMBLE},
    {"ca65", AS_WORD, "ca65", ACTION_ASSEMBLE},
    {"ca65", AS_TOOL, "ca65-object", ACTION_ASSEMBLE},
    {"ld65", AS_NEW_WORD | AS_TOOL, "ld65", ACTION_ASSEMBLE},
    {"ar65", AS_NEW_WORD | AS_TOOL, "ar65", ACTION_ASSEMBLE},
    {"cl65", AS_NEW_WORD | AS_TOOL, "cl65", ACTION_ASSEMBLE},
    {0},
};

static bool is_file(const char *path) {
    FileFacts facts;
    return disk_examine(path, &facts) == 0 && facts.kind != FILE_FOLDER;
}

const CommandName *find_command_word(const char *word) {
    for (const CommandName *command = command_names; command->name; command++) {
        if (is_command_word(command) && strcmp(word, command->name) == 0) {
            return (command->uses & AS_NEW_WORD) && is_file(word) ? NULL : command;
        }
    }
    return NULL;
}

const CommandName *find_tool(const char *program) {
    const char *extension = path_extension(program);
    Text name = text_of(path_name(program));
    if (text_equal_any_case(text_of(extension), ".exe")) {
        name.size -= strlen(extension);
    }
    /* Both versions were installed under this name, so a script cannot say which it means. */
    const char *version = text_equal_any_case(name, "nesasm") ? getenv("TRIAS_NESASM") : NULL;
    if (version && version[0] == '3') {
        name = text_of("nesasm3");
    }
    for (const CommandName *command = command_names; command->name; command++) {
        if ((command->uses & AS_TOOL) && text_equal_any_case(name, command->name)) {
            return command;
        }
    }
    return NULL;
}

/* Where an installation keeps the folder, seen from the command. The build sets it. */
#ifndef TRIAS_INSTALLED_TOOLS
#define TRIAS_INSTALLED_TOOLS "../libexec/trias"
#endif

const char *find_tools_folder(Arena *arena, const char *program) {
    static const char *const places[] = {"trias-tools", TRIAS_INSTALLED_TOOLS};
    const char *self = system_own_path(arena, program);
    for (size_t i = 0; self && i < COUNT_OF(places); i++) {
        const char *folder = path_join(arena, path_folder(arena, self), places[i]);
        FileFacts facts;
        if (disk_examine(folder, &facts) == 0 && facts.kind == FILE_FOLDER) {
            return system_full_path(arena, folder);
        }
    }
    return NULL;
}
