/* The registry of output formats, and the choice among them. */
#include "output/format.h"
#include "output/outputs.h"

extern const Format bin_format, nes_format, pce_format, sfc_format, spc_format, nspc_format,
    prg_format, hex_format;

/* The first is the default. */
static const Format *const formats[] = {
    &bin_format,  &nes_format, &pce_format, &spc_format,
    &nspc_format, &prg_format, &hex_format, &sfc_format,
};

const Format *format_named(const char *name) {
    for (size_t i = 0; name && i < COUNT_OF(formats); i++) {
        if (text_equal_any_case(text_of(name), formats[i]->name)) {
            return formats[i];
        }
    }
    return NULL;
}

static void report_unknown_format(Program *program, const char *name) {
    Buffer names = {.memory = program->memory};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        buffer_format(&names, "%s%s", i ? ", " : "", formats[i]->name);
    }
    Message *message =
        report_error(program->log, NOWHERE, "command-line", "unknown format '%s'", name);
    add_help(program->log, message, "the formats are %s", names.data);
}

static const Format *format_of_path(const char *path, const Console *console) {
    const char *extension = path ? path_extension(path) : "";
    const Format *format = *extension ? format_named(extension + 1) : NULL;
    for (size_t i = 0; console && !format && i < COUNT_OF(formats); i++) {
        format = console_of_format(formats[i]->name) == console ? formats[i] : NULL;
    }
    return format ? format : formats[0];
}

static const char *default_output(Job *job, const Format *format) {
    if (job->sources.count == 0 || strcmp(job->sources.at[0], "-") == 0) {
        return "-";
    }
    return job_with_extension(job, job->sources.at[0],
                              arena_format(job->arena, ".%s", format->name));
}

bool format_choose(Program *program, const Console *console) {
    Job *job = program->job;
    const TriasOptions *options = job->options;
    const Format *format =
        options->format ? format_named(options->format) : format_of_path(options->output, console);
    if (!format) {
        report_unknown_format(program, options->format);
        return false;
    }
    job->format = format->name;
    program->rules.segment_gap = format->segment_gap;
    program->rules.leading_zeros = format->leading_zeros;
    if (!options->output) {
        job->output = default_output(job, format);
    }
    return true;
}

void format_write(Program *program) {
    Buffer file = {.memory = program->memory};
    format_named(program->job->format)->write(program, &file);
    job_add_output(program->job, program->job->output, buffer_text(&file));
}
