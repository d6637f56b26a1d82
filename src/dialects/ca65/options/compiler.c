/* cl65's C sources, which the installed cc65 translates. */
#include "dialects/ca65/options/options.h"
#include "syntax/input.h"

#include <errno.h>

static void add_pair(Job *job, StringList *words, const char *option, const char *value) {
    if (value) {
        job_add_string(job, words, option);
        job_add_string(job, words, value);
    }
}

/* `output` NULL leaves the name to cc65. */
static bool run_compiler(Parser *p, const Input *input, const char *output) {
    Job *job = p->program->job;
    const SourceSettings *settings = input->settings;
    StringList words = {0};
    job_add_string(job, &words, "cc65");
    for (uint32_t i = 0; i < settings->compiler_options.count; i++) {
        job_add_string(job, &words, settings->compiler_options.at[i]);
    }
    if (settings->features & FEATURE_DEBUG_INFO) {
        job_add_string(job, &words, "-g");
    }
    add_pair(job, &words, "-t", settings->target->name);
    add_pair(job, &words, "--cpu", settings->processor ? settings->processor->name : NULL);
    add_pair(job, &words, "--create-dep", job->depfile);
    add_pair(job, &words, "--dep-target",
             job->depfile && settings_of(p)->last_step != STEP_COMPILE ? input->object : NULL);
    add_pair(job, &words, "-o", output);
    job_add_string(job, &words, input->path);
    *VECTOR_PUSH(p->program->memory, words) = NULL;

    const int status = job->options->run_program ? job->options->run_program(words.at) : -ENOSYS;
    if (status < 0) {
        add_help(p->log,
                 report_error(p->log, NOWHERE, "compiler", "cannot run cc65 for '%s': %s",
                              input->path, strerror(-status)),
                 "trias has no C compiler; install cc65, and keep it on the PATH");
    } else if (status > 0) {
        report_error(p->log, NOWHERE, "compiler", "cc65 could not compile '%s'", input->path);
    }
    return status == 0;
}

/* The translation is not called NAME.s, since the project may have a source of that name. */
static bool compile(Parser *p, Input *input) {
    const char *path = arena_format(p->program->lasting, "%s.cc65.s", input->object);
    if (!run_compiler(p, input, path)) {
        return false;
    }
    input->compiled = open_source(p, path);
    (void)remove(path);
    if (input->compiled) {
        input->compiled->is_copy = true;
    }
    return input->compiled != NULL;
}

bool ca65_compile_inputs(Parser *p) {
    Settings *settings = settings_of(p);
    Job *job = p->program->job;
    bool has_compiled = false;
    for (uint32_t i = 0; i < settings->inputs.count; i++) {
        Input *input = &settings->inputs.at[i];
        if (input->kind != INPUT_C_SOURCE) {
            continue;
        }
        has_compiled = true;
        if (settings->last_step == STEP_COMPILE ? !run_compiler(p, input, job->output)
                                                : !compile(p, input)) {
            return false;
        }
    }
    if (has_compiled) {
        job->depfile = NULL; /* cc65 has written it, with the headers */
    }
    return true;
}
