/* Fuzzes the readers of objects and libraries, ours and cc65's, by linking the input. An input in
 * our format gets a right checksum first, or no change to it would get past the header. */
#include "dialects/ca65/object/object.h"
#include "trias/trias.h"

#include <stdlib.h>

enum {
    HEADER_SIZE = 20
};

static const char CONFIG[] =
    "MEMORY { ZP: start = 0, size = 256, file = \"\"; ROM: start = $8000, size = $8000, bank = 1; }"
    "SEGMENTS { ZEROPAGE: load = ZP, type = zp; CODE: load = ROM; RODATA: load = ROM;"
    "           DATA: load = ROM; BSS: load = ROM, type = bss; }"
    "FEATURES { CONDES: type = constructor, segment = CODE, label = TABLE, count = COUNT; }";

static int read_file(void *context, const char *path, TriasBytes *contents) {
    const TriasBytes config = {(const uint8_t *)CONFIG, sizeof CONFIG - 1};
    *contents = strcmp(path, "link.cfg") == 0 ? config : *(const TriasBytes *)context;
    return 0;
}

static void seal(uint8_t *data, size_t size) {
    if (size >= HEADER_SIZE && ca65_binary_kind((Text){(char *)data, size}) <= OWN_LIBRARY &&
        data[0] == 'T') {
        ca65_seal_file(&(Buffer){.data = (char *)data, .size = size});
    }
}

static void run(TriasOptions options) {
    options.has_large_stack = true;
    const TriasResult *result = trias_assemble(&options);
    if (result->status != TRIAS_SUCCESS && (result->output_count || !result->diagnostic_count)) {
        abort();
    }
    trias_free(result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const link[] = {"-C",    "link.cfg", "-DBASE=$1234", "-u",  "TABLE",
                                       "input", "-vm",      "-m",           "map", "-Ln",
                                       "lbl",   "-o",       "out.nes",      NULL};
    static const char *const archive[] = {"r", "input", "input", NULL};
    static const char *const symbols[] = {"f.sym", "f.mlb", "f.dbg", NULL};
    static const char *const warnings[] = {"all", NULL};
    uint8_t *copy = memcpy(malloc(size + 1), data, size);
    seal(copy, size);
    TriasBytes input = {copy, size};
    const TriasHost host = {.context = &input, .read_file = read_file};
    run((TriasOptions){.dialect = "ld65",
                       .arguments = link,
                       .listing = "f.lst",
                       .symbols = symbols,
                       .map = "f.map",
                       .enabled_warnings = warnings,
                       .host = host});
    run((TriasOptions){.dialect = "ar65", .arguments = archive, .host = host});
    free(copy);
    return 0;
}
