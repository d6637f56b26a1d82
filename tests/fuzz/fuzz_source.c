/* Fuzzes the library's public API. TRIAS_FUZZ_TARGET is "native", a dialect's name, or "linker".
 *
 * An input is a command line, then files, each after a line "@@@NAME". The native command line is
 * "SOURCE OUTPUT CPU". For "linker", the whole input is the configuration for a fixed program. */
#include "trias/trias.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_WORDS = 32,
    MAX_COMMAND = 512,
};

static const char FILE_MARK[] = "\n@@@";

static const char LINKED_PROGRAM[] = ".export start\n"
                                     ".zeropage\npointer: .res 2\n"
                                     ".bss\nbuffer: .res 16\n"
                                     ".code\nstart: lda pointer\n sta buffer\n jmp start\n"
                                     ".rodata\n.word start, buffer\n"
                                     ".data\n.byte 1, 2, 3\n";

static void require(bool condition, const char *promise) {
    if (!condition) {
        fprintf(stderr, "broken promise: %s\n", promise);
        abort();
    }
}

/* The offset of the text at or after `from`, or the input's size. */
static size_t find(TriasBytes input, size_t from, const char *text) {
    const size_t length = strlen(text);
    for (size_t at = from; at + length <= input.size; at++) {
        const uint8_t *first = memchr(input.data + at, text[0], input.size - length - at + 1);
        if (first == NULL) {
            break;
        }
        at = (size_t)(first - input.data);
        if (memcmp(first, text, length) == 0) {
            return at;
        }
    }
    return input.size;
}

static int read_bundled_file(void *context, const char *path, TriasBytes *contents) {
    const TriasBytes input = *(const TriasBytes *)context;
    char heading[MAX_COMMAND];
    snprintf(heading, sizeof heading, "%s%s\n", FILE_MARK, path);
    const size_t start = find(input, 0, heading) + strlen(heading);
    if (start > input.size) {
        return ENOENT;
    }
    *contents = (TriasBytes){input.data + start, find(input, start, FILE_MARK) - start};
    return 0;
}

static int read_linker_file(void *context, const char *path, TriasBytes *contents) {
    const TriasBytes program = {(const uint8_t *)LINKED_PROGRAM, sizeof LINKED_PROGRAM - 1};
    *contents = strcmp(path, "main.s") == 0 ? program : *(const TriasBytes *)context;
    return 0;
}

static void split_command(TriasBytes input, char *command, const char **words) {
    const size_t length = find(input, 0, "\n");
    memcpy(command, input.data, length < MAX_COMMAND ? length : MAX_COMMAND - 1);
    char *word = strtok(command, " ");
    for (size_t count = 0; word != NULL && count + 1 < MAX_WORDS; count++) {
        words[count] = word;
        word = strtok(NULL, " ");
    }
}

static void check_location(const TriasLocation *location) {
    if (location->path != NULL && location->text != NULL) {
        require((size_t)location->offset + location->length <= strlen(location->text) + 1,
                "a caret lies in its line");
    }
}

static void check_result(const TriasResult *result) {
    bool has_error = false;
    for (size_t i = 0; i < result->diagnostic_count; i++) {
        const TriasDiagnostic *diagnostic = &result->diagnostics[i];
        has_error |= diagnostic->severity == TRIAS_ERROR;
        require(strlen(diagnostic->name) > 0, "a message has a name");
        check_location(&diagnostic->location);
        for (size_t note = 0; note < diagnostic->note_count; note++) {
            check_location(&diagnostic->notes[note].location);
        }
    }
    require(has_error == (result->status != TRIAS_SUCCESS), "a failure comes with an error");
    require(!has_error || result->output_count == 0 ||
                (result->output_count == 1 && result->outputs[0].contents.size > 7 &&
                 memcmp(result->outputs[0].contents.data, "SEGMENT", 7) == 0),
            "a failure has no output but the map");
}

static void choose_target(TriasOptions *options, const char *target, const char **words) {
    static const char *const linker_arguments[] = {"-C", "main.cfg", "main.s", "-o", "out", NULL};
    if (target == NULL || strcmp(target, "native") == 0) {
        options->output = words[1];
        options->cpu = words[2];
        options->sources = words;
        words[1] = NULL;
    } else if (strcmp(target, "linker") == 0) {
        options->dialect = "ca65";
        options->arguments = linker_arguments;
        options->host.read_file = read_linker_file;
    } else {
        options->dialect = target;
        options->arguments = words;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const symbol_files[] = {"f.sym", "f.mlb", "f.vs", "f.dbg", NULL};
    TriasBytes input = {data, size};
    char command[MAX_COMMAND] = "";
    const char *words[MAX_WORDS] = {NULL};
    split_command(input, command, words);

    TriasOptions options = {.host = {.context = &input, .read_file = read_bundled_file},
                            .has_large_stack = true};
    choose_target(&options, getenv("TRIAS_FUZZ_TARGET"), words);
    /* The core takes other paths when nobody asks for reports, so half of the inputs do not. */
    if (size % 2 == 0) {
        options.listing = "f.lst";
        options.symbols = symbol_files;
        options.map = "f.map";
        options.depfile = "f.d";
    }
    const TriasResult *result = trias_assemble(&options);
    check_result(result);
    trias_free(result);
    return 0;
}
