/* Fuzzes the disassembler's readers of ROM files. The first byte says which kind the rest is. It is
 * repeated to a size that has vectors, and the source must give those bytes back. */
#include "trias/trias.h"

#include <stdlib.h>
#include <string.h>

enum {
    LARGEST_FILE = 0x10200
};

static const struct {
    const char *name;
    const char *signature;
    size_t size;
} kinds[] = {
    {"f.nes", "NES\x1A", 0x8010},
    {"f.nes", "NES\x1A", 0x1234},
    {"f.pce", "", 0x4000},
    {"f.sfc", "", 0x10000},
    {"f.spc", "SNES-SPC700 Sound File Data", LARGEST_FILE},
};

static int read_input(void *context, const char *path, TriasBytes *contents) {
    (void)path;
    *contents = *(const TriasBytes *)context;
    return 0;
}

static const TriasResult *run(const TriasResult *(*work)(const TriasOptions *), const char *name,
                              TriasBytes input) {
    const char *const sources[] = {name, NULL};
    return work(&(TriasOptions){.sources = sources,
                                .output = "out",
                                .host = {.context = &input, .read_file = read_input},
                                .has_large_stack = true});
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static uint8_t file[LARGEST_FILE];
    if (size < 2) {
        return 0;
    }
    const size_t kind = data[0] % (sizeof kinds / sizeof kinds[0]);
    const size_t start = strlen(kinds[kind].signature);
    memcpy(file, kinds[kind].signature, start);
    for (size_t i = start; i < kinds[kind].size; i++) {
        file[i] = data[1 + (i - start) % (size - 1)];
    }
    const TriasResult *source =
        run(trias_disassemble, kinds[kind].name, (TriasBytes){file, kinds[kind].size});
    if (source->status != TRIAS_SUCCESS) {
        abort();
    }
    const TriasResult *again = run(trias_assemble, "f.s", source->outputs[0].contents);
    const bool has_hit_limit =
        again->status != TRIAS_SUCCESS &&
        strcmp(again->diagnostics[again->diagnostic_count - 1].name, "limit") == 0;
    if (!has_hit_limit &&
        (again->status != TRIAS_SUCCESS || again->outputs[0].contents.size != kinds[kind].size ||
         memcmp(again->outputs[0].contents.data, file, kinds[kind].size) != 0)) {
        abort();
    }
    trias_free(again);
    trias_free(source);
    return 0;
}
