/* Fuzzes what only the command reads. By TRIAS_FUZZ_TARGET, an input is:
 *
 * - "project": a project file, whose command then builds a fixed source;
 * - "lsp": what an editor sends. A line that starts with '{' is given its header;
 * - "editor": a bundle. Each file is opened, and every kind of question is asked about the last.
 *
 * All paths lead into one temporary folder, and no build reads the disk. */
#define _DEFAULT_SOURCE

#include "bundle.h"
#include "cli/options.h"
#include "lsp/json.h"
#include "lsp/lsp.h"
#include "source/path.h"

#include <unistd.h>

enum {
    CURSORS = 6
};

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): the host has no context
static char folder[] = "/tmp/trias-fuzz-XXXXXX";
static char project_file[sizeof folder + sizeof PROJECT_FILE_NAME];
static Memory memory;
static Buffer stream;
static size_t stream_read;
static TriasBytes input;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

static void write_project_file(const void *data, size_t size) {
    FILE *file = fopen(project_file, "wb");
    require(file && fwrite(data, 1, size, file) == size && fclose(file) == 0, "it is written");
}

static void remove_folder(void) {
    remove(project_file);
    remove(folder);
}

static void make_folder(void) {
    require(mkdtemp(folder), "there is a temporary folder");
    snprintf(project_file, sizeof project_file, "%s/" PROJECT_FILE_NAME, folder);
    atexit(remove_folder);
    if (is_target("editor")) {
        write_project_file("", 0);
    }
}

/* Small pieces, with pauses between, in which the server publishes its messages. */
static size_t read_stream(char *bytes, size_t size, bool may_wait) {
    const size_t left = stream.size - stream_read;
    const size_t piece = may_wait ? 1 + input.size % 997 : 0;
    size = left < size ? left : size;
    size = piece < size ? piece : size;
    memcpy(bytes, buffer_text(&stream).data + stream_read, size);
    stream_read += size;
    return size;
}

static bool check_reply(Text text) {
    Arena arena = {.memory = &memory};
    const char *body = strstr(text.data, "\r\n\r\n") + 4;
    const size_t size = text.size - (size_t)(body - text.data);
    require(strtoul(text.data + strlen("Content-Length:"), NULL, 10) == size, "a length is right");
    require(json_at(json_parse(&arena, (Text){body, size}), "jsonrpc"), "a reply is JSON");
    arena_release(&arena);
    return true;
}

static int read_nothing(void *context, const char *path, TriasBytes *contents) {
    (void)context, (void)path, (void)contents;
    return ENOENT;
}

static const char *parse(Arena *arena, const char *program, char *const *words,
                         TriasOptions *options) {
    if (is_target("editor")) {
        const char **own = ARENA_ARRAY(arena, const char *, MAX_WORDS);
        split_command(input, arena_allocate(arena, MAX_COMMAND), own);
        words = (char *const *)own;
    }
    const Command command = parse_command_line(arena, program, words);
    *options = command.options;
    options->host = (TriasHost){.read_file = read_nothing};
    options->has_large_stack = true;
    const bool is_build = command.action == ACTION_ASSEMBLE || command.action == ACTION_TEST;
    return command.mistake.message || is_build ? command.mistake.message : "it builds nothing";
}

static bool enter_any_folder(const char *path) {
    return path != NULL;
}

static const char *path_in_folder(Arena *arena, const char *path) {
    const char *name = path_name(path);
    return arena_format(arena, "%s/%s", folder, name + strspn(name, "."));
}

static void send_message(Text json) {
    buffer_format(&stream, "Content-Length: %zu\r\n\r\n", json.size);
    buffer_add(&stream, json.data, json.size);
}

static void send_lines(void) {
    for (size_t at = 0, end; at < input.size; at = end + 1) {
        end = find(input, at, "\n");
        const char *line = (const char *)input.data + at;
        if (*line == '{') {
            send_message((Text){line, end - at});
        } else {
            buffer_add(&stream, line, end - at + (end < input.size));
        }
    }
}

/* `document` is the first members of "textDocument". */
static void ask_everything(Text document, size_t line, size_t column) {
    static const char *const methods[] = {
        "definition", "references", "prepareRename",  "rename",    "completion",
        "hover",      "codeAction", "documentSymbol", "inlayHint", "semanticTokens/full"};
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        Buffer json = {.memory = &memory};
        buffer_format(&json,
                      "{\"id\":1,\"method\":\"textDocument/%s\",\"params\":{\"textDocument\":%.*s},"
                      "\"position\":{\"line\":%zu,\"character\":%zu},\"newName\":\"other\","
                      "\"range\":{\"start\":{\"line\":0,\"character\":0},"
                      "\"end\":{\"line\":9999,\"character\":0}}}}",
                      methods[i], TEXT_ARGS(document), line, column);
        send_message(buffer_text(&json));
    }
}

static void send_session(void) {
    const char *const text = (const char *)input.data;
    Buffer document = {.memory = &memory};
    size_t start = input.size;
    send_message(text_of("{\"id\":1,\"method\":\"initialize\",\"params\":{}}"));
    for (size_t at = find(input, 0, FILE_MARK); at < input.size;) {
        const size_t name = at + strlen(FILE_MARK);
        const size_t name_end = find(input, name, "\n");
        Buffer json = {.memory = &memory};
        start = name_end + (name_end < input.size);
        at = find(input, start, FILE_MARK);
        buffer_add_string(&json, "file:///");
        buffer_add(&json, text + name, name_end - name);
        document.size = 0;
        buffer_add_string(&document, "{\"uri\":");
        json_add_string(&document, buffer_text(&json));
        json.size = 0;
        buffer_format(&json,
                      "{\"method\":\"textDocument/didOpen\",\"params\":{\"textDocument\":%.*s,"
                      "\"text\":",
                      TEXT_ARGS(buffer_text(&document)));
        json_add_string(&json, (Text){text + start, at - start});
        buffer_add_string(&json, "}}}");
        send_message(buffer_text(&json));
    }
    for (size_t i = 0; i < CURSORS && start < input.size; i++) {
        const size_t cursor = start + (input.size - start) * (2 * i + 1) / (2 * CURSORS);
        size_t line = 0;
        size_t column = 0;
        for (size_t at = start; at < cursor; at++) {
            line += text[at] == '\n';
            column = text[at] == '\n' ? 0 : column + 1;
        }
        ask_everything(buffer_text(&document), line, column);
    }
    send_message(text_of("{\"id\":1,\"method\":\"workspace/symbol\",\"params\":{\"query\":\"\"}}"));
}

static int read_fixed_source(void *context, const char *path, TriasBytes *contents) {
    (void)context, (void)path;
    *contents = (TriasBytes){(const uint8_t *)" nop\n", strlen(" nop\n")};
    return 0;
}

static void build_project(void) {
    Arena arena = {.memory = &memory};
    char *const words[] = {arena_format(&arena, "@%s", project_file), NULL};
    TriasOptions options;
    write_project_file(input.data, input.size);
    if (!parse(&arena, "trias", words, &options)) {
        options.host.read_file = read_fixed_source;
        options.run_program = NULL;
        trias_free(trias_assemble(&options));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const ServerHost host = {read_stream, check_reply, parse, enter_any_folder,
                                    path_in_folder};
    if (!project_file[0]) {
        make_folder();
    }
    input = (TriasBytes){data, size};
    memory = (Memory){.is_unlimited = true};
    stream = (Buffer){.memory = &memory};
    stream_read = 0;
    if (is_target("project")) {
        build_project();
    } else {
        (is_target("lsp") ? send_lines : send_session)();
        serve_editor(&host);
    }
    memory_release_all(&memory);
    return 0;
}
