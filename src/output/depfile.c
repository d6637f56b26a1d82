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

static StringList prerequisites(Program *program, const char *target) {
    const Sources *sources = program->sources;
    StringList paths = {0};
    for (uint32_t i = 0; i < sources->files.count; i++) {
        if (is_prerequisite(sources->files.at[i], target)) {
            *VECTOR_PUSH(program->memory, paths) = sources->files.at[i]->path;
        }
    }
    for (uint32_t i = 0; i < sources->missing.count; i++) {
        *VECTOR_PUSH(program->memory, paths) = sources->missing.at[i];
    }
    return paths;
}

/* A depfile that is made on its own is a target too, so make has it made again once the missing
 * files are there, since they may name more. Make then starts afresh, and would do so for ever if a
 * file with an empty rule stayed missing. So those rules count only the first time. */
void write_depfile(Program *program, const char *path) {
    Job *job = program->job;
    const char *target = job->output ? job->output : "-";
    const StringList paths = prerequisites(program, target);
    const bool for_make = is_read_by_make(program);
    const bool remakes_itself = job->options->only_depfile && for_make && strcmp(path, "-") != 0;
    Buffer rules = {.memory = program->memory};
    if (!make_can_name(program, target) || (remakes_itself && !make_can_name(program, path))) {
        return;
    }
    add_path(&rules, target, true, for_make);
    if (remakes_itself) {
        buffer_add_char(&rules, ' ');
        add_path(&rules, path, true, for_make);
    }
    buffer_add_char(&rules, ':');
    for (uint32_t i = 0; i < paths.count && make_can_name(program, paths.at[i]); i++) {
        buffer_add_string(&rules, i == 0 ? " " : " \\\n ");
        add_path(&rules, paths.at[i], false, for_make);
    }
    buffer_add_string(&rules, remakes_itself ? "\nifndef MAKE_RESTARTS\n" : "\n");
    for (uint32_t i = 1; i < paths.count; i++) {
        add_path(&rules, paths.at[i], true, for_make);
        buffer_add_string(&rules, ":\n");
    }
    buffer_add_string(&rules, remakes_itself ? "endif\n" : "");
    job_add_output(job, path, buffer_text(&rules));
}

void write_only_depfile(Program *program) {
    Job *job = program->job;
    if (program->sources->missing.count > 0 && program->sources->files.count > 0) {
        log_restart(program->log, 0); /* any error may follow from a missing file */
    }
    job->printed.size = 0;
    if (!job->depfile || !job->output) {
        report_error(program->log, NOWHERE, "command-line", "--only-depfile needs %s",
                     job->depfile ? "the name of the output" : "--depfile FILE");
    } else if (program->log->error_count == 0) {
        write_depfile(program, job->depfile);
    }
}
