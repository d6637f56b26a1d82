#include "support/job.h"

void job_add_string(Job *job, StringList *list, const char *string) {
    const char *copy = arena_copy(job->arena, string, strlen(string));
    *VECTOR_PUSH(job->arena->memory, *list) = copy;
}

static void add_strings(Job *job, StringList *list, const char *const *strings) {
    for (; strings && *strings; strings++) {
        job_add_string(job, list, *strings);
    }
}

static const char *copy_or_null(Arena *arena, const char *string) {
    return string ? arena_copy(arena, string, strlen(string)) : NULL;
}

void job_init(Job *job, const TriasOptions *options, Arena *arena) {
    *job = (Job){.options = options, .arena = arena, .printed = {.memory = arena->memory}};
    add_strings(job, &job->sources, options->sources);
    add_strings(job, &job->defines, options->defines);
    add_strings(job, &job->include_folders, options->include_folders);
    add_strings(job, &job->symbol_files, options->symbols);
    job->output = copy_or_null(arena, options->output);
    job->cpu = copy_or_null(arena, options->cpu);
    job->format = copy_or_null(arena, options->format);
    job->listing = copy_or_null(arena, options->listing);
    job->map = copy_or_null(arena, options->map);
    job->depfile = copy_or_null(arena, options->depfile);
}

TriasOutput *job_add_output(Job *job, const char *path, Text contents) {
    const char *copy = copy_or_null(job->arena, path);
    TriasOutput *output = VECTOR_PUSH(job->arena->memory, job->outputs);
    *output = (TriasOutput){copy, {(const uint8_t *)contents.data, contents.size}, false};
    return output;
}

const char *job_variable(const Job *job, const char *name) {
    const TriasHost *host = &job->options->host;
    return host->read_variable ? host->read_variable(host->context, name) : NULL;
}

const char *path_extension(const char *path) {
    const char *end = path + strlen(path);
    for (const char *at = end; at > path && at[-1] != '/' && at[-1] != '\\'; at--) {
        if (at[-1] == '.') {
            return at - 1;
        }
    }
    return end;
}

const char *job_with_extension(Job *job, const char *path, const char *extension) {
    return arena_format(job->arena, "%.*s%s", (int)(path_extension(path) - path), path, extension);
}
