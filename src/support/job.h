/* What the caller asked for, and the files made in answer. It starts as a copy of the options; a
 * dialect adds what its own command line says. */
#ifndef TRIAS_SUPPORT_JOB_H
#define TRIAS_SUPPORT_JOB_H

#include "support/text.h"
#include "trias/trias.h"

typedef VECTOR(const char *) StringList;

typedef struct Job {
    const TriasOptions *options;
    Arena *arena;
    StringList sources;
    StringList defines;
    StringList include_folders;
    StringList symbol_files;
    const char *output; /* each of these six may be NULL */
    const char *cpu;
    const char *format;
    const char *listing;
    const char *map;
    const char *depfile;
    VECTOR(TriasOutput) outputs;
    bool keeps_outputs; /* they are wanted even after an error */
    Buffer printed;
} Job;

void job_init(Job *job, const TriasOptions *options, Arena *arena);
void job_add_string(Job *job, StringList *list, const char *string);

/* `contents` must lie in the job's Memory. */
TriasOutput *job_add_output(Job *job, const char *path, Text contents);

/* An environment variable, or NULL. */
const char *job_variable(const Job *job, const char *name);

/* `path` with its extension replaced by `extension`, which includes the dot. */
const char *job_with_extension(Job *job, const char *path, const char *extension);

/* From the last dot of the file's name; empty if it has none. */
const char *path_extension(const char *path);

#endif
