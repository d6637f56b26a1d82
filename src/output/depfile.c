/* Make rules: the image depends on every file read, and a file that vanishes is no error.
 *
 * Make needs escapes for a few characters that ninja, and CMake, take as they stand and do not
 * unescape. No spelling suits both, so the file goes by which of them will read it. */
#include "output/outputs.h"

static bool is_drive_colon(const char *path, const char *c) {
    return *c == ':' && c == path + 1 && (c[1] == '/' || c[1] == '\\');
}

/* Ninja runs its commands in the folder of build.ninja and sets no variable. */
static bool is_read_by_make(const Program *program) {
    static const char *const makefiles[] = {"Makefile", "makefile", "GNUmakefile"};
    bool has_make = job_variable(program->job, "MAKELEVEL") != NULL;
    for (size_t i = 0; i < COUNT_OF(makefiles) && !has_make; i++) {
        has_make = sources_is_on_disk(program->sources, makefiles[i]);
    }
    return has_make && !sources_is_on_disk(program->sources, "build.ninja");
}

static void add_path(Buffer *rules, const char *path, bool is_target, bool for_make) {
    const char *escaped = !for_make ? " #:" : is_target ? " #:*?[%" : " #:*?[|";
    size_t backslashes = 0;
    for (const char *c = path; *c; c++) {
        if (strchr(escaped, *c) && !is_drive_colon(path, c)) {
            buffer_fill(rules, '\\', backslashes + 1);
        } else if (*c == '$') {
            buffer_add_char(rules, '$');
        }
        if (*c == '=' &&
            for_make) { /* no backslash keeps this from making an assignment of the line */
            buffer_add_string(rules, "$(strip =)");
        } else {
            buffer_add_char(rules, *c);
        }
        backslashes = *c == '\\' ? backslashes + 1 : 0;
    }
}

static bool make_can_name(Program *program, const char *path) {
    if (!strpbrk(path, "\n\r\t;")) {
        return true;
    }
    report_error(program->log, NOWHERE, "file",
                 "a depfile cannot name '%s': make has no way to write a semicolon, tab or line "
                 "break in a path",
                 path);
    return false;
}

/* A file that is patched in place is read too, but cannot depend on itself. */
static bool is_prerequisite(const SourceFile *file, const char *target) {
    return !file->is_virtual && !file->is_copy && strcmp(file->path, "-") != 0 &&
           strcmp(file->path, target) != 0;
}

void write_depfile(Program *program, const char *path) {
    Job *job = program->job;
    const char *target = job->output ? job->output : "-";
    Buffer rules = {.memory = program->memory};
    Buffer phonies = {.memory = program->memory};
    if (!make_can_name(program, target)) {
        return;
    }
    const bool for_make = is_read_by_make(program);
    add_path(&rules, target, true, for_make);
    buffer_add_char(&rules, ':');
    bool is_first = true;
    for (uint32_t i = 0; i < program->sources->files.count; i++) {
        const SourceFile *file = program->sources->files.at[i];
        if (!is_prerequisite(file, target) || !make_can_name(program, file->path)) {
            continue;
        }
        buffer_add_string(&rules, is_first ? " " : " \\\n ");
        add_path(&rules, file->path, false, for_make);
        if (!is_first) {
            add_path(&phonies, file->path, true, for_make);
            buffer_add_string(&phonies, ":\n");
        }
        is_first = false;
    }
    buffer_add_char(&rules, '\n');
    buffer_add(&rules, phonies.data, phonies.size);
    job_add_output(job, path, buffer_text(&rules));
}
