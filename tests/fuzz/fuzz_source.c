/* Fuzzes the library's public API. TRIAS_FUZZ_TARGET is "native", "test", a dialect's name, or
 * "linker".
 *
 * An input is a bundle. The command line of the first two is "SOURCE OUTPUT CPU". For "linker", the
 * whole input is the configuration for a fixed program. */
#include "bundle.h"

static const char LINKED_PROGRAM[] = ".export start\n"
                                     ".zeropage\npointer: .res 2\n"
                                     ".bss\nbuffer: .res 16\n"
                                     ".code\nstart: lda pointer\n sta buffer\n jmp start\n"
                                     ".rodata\n.word start, buffer\n"
                                     ".data\n.byte 1, 2, 3\n";

static int read_linker_file(void *context, const char *path, TriasBytes *contents) {
    const TriasBytes program = {(const uint8_t *)LINKED_PROGRAM, sizeof LINKED_PROGRAM - 1};
    *contents = strcmp(path, "main.s") == 0 ? program : *(const TriasBytes *)context;
    return 0;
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
    require(!has_error || is_target("test") || result->output_count == 0 ||
                (result->output_count == 1 && result->outputs[0].contents.size > 7 &&
                 memcmp(result->outputs[0].contents.data, "SEGMENT", 7) == 0),
            "a failure has no output but the map");
}

static void choose_target(TriasOptions *options, const char **words) {
    static const char *const linker_arguments[] = {"-C", "main.cfg", "main.s", "-o", "out", NULL};
    if (is_target("native") || is_target("test")) {
        options->output = words[1];
        options->cpu = words[2];
        options->sources = words;
        words[1] = NULL;
    } else if (is_target("linker")) {
        options->dialect = "ca65";
        options->arguments = linker_arguments;
        options->host.read_file = read_linker_file;
    } else {
        options->dialect = getenv("TRIAS_FUZZ_TARGET");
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
    choose_target(&options, words);
    /* The core takes other paths when nobody asks for reports, so half of the inputs do not. */
    if (size % 2 == 0 && is_target("test")) {
        options.junit = "f.xml";
        options.coverage = "f.info";
        options.profile = true;
    } else if (size % 2 == 0) {
        options.listing = "f.lst";
        options.symbols = symbol_files;
        options.map = "f.map";
        options.depfile = "f.d";
    }
    const TriasResult *result = (is_target("test") ? trias_test : trias_assemble)(&options);
    check_result(result);
    trias_free(result);
    return 0;
}
