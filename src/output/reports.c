/* The registry of symbol files, and the order in which reports are made. */
#include "output/outputs.h"
#include "program/references.h"
#include "support/spelling.h"

typedef struct SymbolFileKind {
    const char *extension;
    void (*write)(Program *program, const char *path);
} SymbolFileKind;

/* The first that fits counts. */
static const SymbolFileKind kinds[] = {
    {".pce.sym", write_banked_symbols}, {".sym", write_wla_symbols}, {".mlb", write_mesen_labels},
    {".nl", write_fceux_labels},        {".vs", write_vice_labels},  {".dbg", write_debug_info},
};

static const SymbolFileKind *kind_of(const char *path) {
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        const size_t size = strlen(kinds[i].extension);
        if (strlen(path) >= size &&
            text_equal_any_case(text_of(path + strlen(path) - size), kinds[i].extension)) {
            return &kinds[i];
        }
    }
    return NULL;
}

static void report_unknown_extension(Program *program, const char *path) {
    Message *message = report_error(program->log, NOWHERE, "command-line",
                                    "cannot tell what kind of symbol file '%s' is", path);
    add_help(program->log, message, "its extension must be one of %s",
             join_words(&program->arena, TABLE_WORDS(kinds, COUNT_OF(kinds), extension)));
}

bool reports_validate(Program *program) {
    if (program->job->map && !map_is_summary(program->job)) {
        references_require(program); /* for the stacks of calls between banks */
    }
    const StringList *paths = &program->job->symbol_files;
    for (uint32_t i = 0; i < paths->count; i++) {
        if (!kind_of(paths->at[i])) {
            report_unknown_extension(program, paths->at[i]);
            return false;
        }
    }
    return true;
}

void reports_write(Program *program) {
    const Job *job = program->job;
    if (job->listing) {
        write_listing(program, job->listing);
    }
    for (uint32_t i = 0; i < job->symbol_files.count; i++) {
        kind_of(job->symbol_files.at[i])->write(program, job->symbol_files.at[i]);
    }
    if (job->map) {
        write_map(program, job->map);
    }
    if (job->depfile) {
        write_depfile(program, job->depfile);
    }
}
