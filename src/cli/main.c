/* The trias command: options in, the library's messages and files out. */
#include "cli/display.h"
#include "cli/editor.h"
#include "cli/heap.h"
#include "cli/messages.h"
#include "cli/option_table.h"
#include "cli/options.h"
#include "cli/system.h"
#include "cli/writer.h"

#include <stdlib.h>

typedef struct Invocation {
    Memory memory;
    Arena arena;
    const char *program;
    Command command;
    const TriasResult *result;
} Invocation;

static bool wants_color(ColorChoice choice) {
    const char *no_color = getenv("NO_COLOR");
    if (choice == COLOR_NEVER || (choice == COLOR_AUTO && no_color && *no_color)) {
        return false;
    }
    return system_enable_color(stderr) || choice == COLOR_ALWAYS;
}

static void show_message(Invocation *call, const TriasDiagnostic *message) {
    Buffer text = {.memory = &call->memory};
    if (call->command.wants_json) {
        write_json_message(&text, message);
    } else {
        write_text_message(&text, message, wants_color(call->command.color));
    }
    (void)system_write(stderr, buffer_text(&text));
    buffer_release(&text);
}

/* `problem` may be NULL. */
static TriasStatus conclude(Invocation *call, const char *problem) {
    if (problem) {
        show_message(call, &(TriasDiagnostic){.name = "file", .message = problem});
    }
    return problem ? TRIAS_FAILURE : TRIAS_SUCCESS;
}

/* Returns what went wrong, or NULL. */
static const char *print(Invocation *call, Text text, FILE *stream) {
    Buffer safe = {.memory = &call->memory};
    if (text.size == 0) {
        return NULL;
    }
    if (stream == stderr && call->command.wants_json) {
        write_json_printed(&safe, text);
    } else {
        display_lines(&safe, text);
    }
    const int error = system_write(stream, buffer_text(&safe));
    buffer_release(&safe);
    return error && stream == stdout ? describe_write_error(&call->arena, "-", error) : NULL;
}

static TriasStatus deliver(Invocation *call, const TriasResult *result) {
    Arena *arena = &call->arena;
    const Destinations destinations =
        call->command.only_checks ? (Destinations){0} : find_destinations(arena, result);
    const Text printed = {(const char *)result->printed.data, result->printed.size};
    FILE *const stream = destinations_use_standard_output(destinations) ? stderr : stdout;
    const bool prints_last = call->command.action == ACTION_TEST; /* the totals end the output */
    const char *problem = prints_last ? NULL : print(call, printed, stream);
    for (size_t i = 0; i < result->diagnostic_count; i++) {
        show_message(call, &result->diagnostics[i]);
    }
    problem = prints_last ? print(call, printed, stream) : problem;
    if (result->status != TRIAS_SUCCESS && result->output_count == 0) {
        return result->status;
    }
    problem = problem ? problem : check_destinations(arena, destinations, result);
    const TriasStatus status =
        conclude(call, problem ? problem : write_destinations(arena, destinations));
    return result->status == TRIAS_SUCCESS ? status : result->status;
}

static TriasStatus describe_self(Invocation *call) {
    Buffer text = {.memory = &call->memory};
    if (call->command.action == ACTION_HELP) {
        write_help(&text);
    } else {
        buffer_add_string(&text, "trias " TRIAS_VERSION "\n");
    }
    return conclude(call, print(call, buffer_text(&text), stdout));
}

/* The path is for a shell, so it is written as it is. */
static TriasStatus print_tools_folder(Invocation *call) {
    const char *folder = find_tools_folder(&call->arena, call->program);
    if (!folder) {
        show_message(call, &(TriasDiagnostic){
                               .name = "file",
                               .message = "this copy of trias has no folder of tools",
                               .help = "install trias, or link or copy it to each tool's name in a "
                                       "folder of your own"});
        return TRIAS_FAILURE;
    }
    const int error = system_write(stdout, text_of(arena_format(&call->arena, "%s\n", folder)));
    return conclude(call, error ? describe_write_error(&call->arena, "-", error) : NULL);
}

/* Allocates nothing. */
static TriasStatus run_out_of_memory(const Invocation *call) {
    static const char json[] =
        "{\"severity\":\"error\",\"name\":\"limit\",\"message\":\"out of memory\","
        "\"file\":null,\"line\":0,\"column\":0,\"length\":0,\"notes\":[],\"help\":null}\n";
    (void)fputs(call->command.wants_json ? json : "trias: error: out of memory\n", stderr);
    return TRIAS_FAILURE;
}

static TriasStatus run(Invocation *call, char *const *words) {
    Command *command = &call->command;
    *command = parse_command_line(&call->arena, call->program, words);
    if (command->action == ACTION_HELP || command->action == ACTION_VERSION) {
        return describe_self(call);
    }
    if (command->mistake.message) {
        show_message(call, &command->mistake);
        return TRIAS_WRONG_OPTIONS;
    }
    if (command->action == ACTION_PRINT_TOOLS) {
        return print_tools_folder(call);
    }
    if (command->action == ACTION_SERVE) {
        const int status = run_language_server();
        return status < 0
                   ? conclude(call,
                              "this trias was built without jsmn, so it has no language server")
                   : (TriasStatus)status;
    }
    command->options.maps_files = true;
    call->result = command->action == ACTION_DISASSEMBLE ? trias_disassemble(&command->options)
                   : command->action == ACTION_TEST      ? trias_test(&command->options)
                                                         : trias_assemble(&command->options);
    return call->result ? deliver(call, call->result) : run_out_of_memory(call);
}

static TriasStatus run_with_escape(Invocation *call, char *const *words) {
    jmp_buf escape;
    call->memory.escape = &escape;
    if (setjmp(escape) != 0) {
        return run_out_of_memory(call);
    }
    return run(call, words);
}

int main(int argc, char **argv) {
    Invocation call = {.arena = {.memory = &call.memory}, .program = argc > 0 ? argv[0] : ""};
    void *heap_padding = heap_prefer_huge_pages();
    system_start();
    const TriasStatus status = run_with_escape(&call, argv + (argc > 0));
    if (call.result) {
        trias_free(call.result);
    }
    memory_release_all(&call.memory);
    free(heap_padding);
    return (int)status;
}
