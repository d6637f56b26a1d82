/* The names of the warnings, and which of them a job asks for. */
#include "api/assembly.h"
#include "dialects/registry.h"

/* Those that any language can give. */
static const char *const shared_warnings[] = {
    "bank-number",
    "assumed-register",
    "bank-edge",
    "near-far",
    "unknown-width",
    "width",
    "branch-bank",
    "bus-conflict",
    "charmap",
    "empty-source",
    "foreign-opcode",
    "interrupt-vector",
    "loop-count",
    "mask",
    "missing-hash",
    "overlap",
    "own-switch",
    "page-wrap",
    "ram-overlap",
    "ram-range",
    "reset-vector",
    "rom-layout",
    "rom-store",
    "runs-into-data",
    "stack-depth",
    "uncounted-time",
    "unpaired-push",
    "unsaved-register",
    "user-warning",
    "wrong-bank",
    "wrong-return",
    "tile-address",
    NULL,
};

static void add_names(Log *log, StringList *all, const char *const *names) {
    for (; names && *names; names++) {
        *VECTOR_PUSH(log->arena->memory, *all) = *names;
    }
}

/* Any language's names are taken, so that one set of flags serves a whole Makefile. */
void choose_warnings(Log *log, const TriasOptions *options) {
    StringList all = {0};
    add_names(log, &all, shared_warnings);
    for (const Dialect *const *dialect = trias_dialects; *dialect; dialect++) {
        add_names(log, &all, (*dialect)->warnings);
    }
    *VECTOR_PUSH(log->arena->memory, all) = NULL;
    log->warning_names = all.at;
    log->enabled_warnings = options->enabled_warnings;
    for (const char *const *name = log->disabled_warnings; name && *name; name++) {
        check_warning_name(log, NOWHERE, *name);
    }
    for (const char *const *name = log->enabled_warnings; name && *name; name++) {
        if (strcmp(*name, "all") == 0) {
            log->wants_all_warnings = true;
        } else {
            check_warning_name(log, NOWHERE, *name);
        }
    }
}
