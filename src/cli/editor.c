#include "cli/editor.h"

#include "cli/options.h"
#include "cli/system.h"
#include "lsp/lsp.h"

static bool write_output(Text text) {
    return system_write(stdout, text) == 0;
}

/* A project file may hold the command that runs the tests. */
static const char *parse_build(Arena *arena, const char *program, char *const *words,
                               TriasOptions *options) {
    const Command command = parse_command_line(arena, program, words);
    *options = command.options;
    const bool is_build = command.action == ACTION_ASSEMBLE || command.action == ACTION_TEST;
    return command.mistake.message || is_build ? command.mistake.message
                                               : "this command builds nothing";
}

int run_language_server(void) {
    static const ServerHost host = {system_read_input, write_output, parse_build,
                                    system_enter_folder, system_full_path};
    return serve_editor(&host);
}
