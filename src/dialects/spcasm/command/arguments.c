/* spcasm's command line. */
#include "dialects/spcasm/command/command.h"

#include "syntax/command_line.h"

enum {
    DEFAULT_MACRO_DEPTH = 1000,
};

const char *const spcasm_warnings[] = {
    "truncated",       "branch-wrap", "negative-repeat", "not-negated", "stranded-label",
    "endasm-segments", NULL,
};

/* spcasm's codes for the first of those. */
static const char *const warning_codes[] = {
    "value_too_large",
    "relative_offset_too_large",
    "directive::negative_repeatcount",
};

typedef enum SpcasmEffect {
    SET_FORMAT = FIRST_OWN_EFFECT,
    IGNORE_WARNING,
    PROMOTE_WARNING,
    DUMP_REFERENCES,
    SET_MACRO_DEPTH,
    SET_PASS_LIMIT,
} SpcasmEffect;

static const Option option_table[] = {
    {"-f", "--output-format", "plain|hex-dump", SET_FORMAT, "needed with OUTPUT"},
    {"-w", "--ignore", "CODE", IGNORE_WARNING, "silence a warning, or all"},
    {"-W", "--error", "CODE", PROMOTE_WARNING, "make a warning, or all, an error"},
    {"-d", "--dump-references", NULL, DUMP_REFERENCES, "print every symbol with its value"},
    {"-r", "--macro-recursion-limit", "N", SET_MACRO_DEPTH, "how deep calls may nest (1000)"},
    {"-l", "--reference-pass-limit", "N", SET_PASS_LIMIT, "accepted and not needed"},
    {"-h", "--help", NULL, EFFECT_HELP, "show this help"},
    {"-V", "--version", NULL, EFFECT_VERSION, "show the version"},
    {"-a", "--dump-ast", NULL, EFFECT_REFUSED, "syntax trees are not supported; try --listing -"},
    {0},
};

/* Any other code with a category names an error, or a warning that trias never gives. */
static void choose_warnings(Parser *p, StringList *list, const char *code) {
    const char prefix[] = "spcasm::";
    code += strncmp(code, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
    bool known = strstr(code, "::") || strcmp(code, "include_cycle") == 0;
    for (size_t i = 0; spcasm_warnings[i]; i++) {
        if (strcmp(code, "all") == 0 || strcmp(code, spcasm_warnings[i]) == 0 ||
            (i < COUNT_OF(warning_codes) && strcmp(code, warning_codes[i]) == 0)) {
            job_add_string(p->program->job, list, spcasm_warnings[i]);
            known = true;
        }
    }
    if (!known) {
        report_error(p->log, NOWHERE, "command-line", "there is no warning '%s'", code);
    }
}

static uint32_t read_count(Parser *p, const Option *option, const char *text) {
    const int64_t count = text_number(text_of(text), 10, INT32_MAX);
    if (count < 0) {
        report_error(p->log, NOWHERE, "command-line", "%s takes a number, not '%s'", option->word,
                     text);
        return 0;
    }
    return (uint32_t)count;
}

static void apply(Parser *p, const Option *option, const char *value) {
    static const char *const formats[] = {"elf", "plain", "hex-dump", NULL};
    SpcasmOptions *options = &((Spcasm *)p->state)->options;
    switch ((SpcasmEffect)option->effect) {
    case SET_FORMAT:
        options->format = (SpcasmFormat)choose_option_value(p, option, value, formats);
        break;
    case IGNORE_WARNING:
        choose_warnings(p, &options->ignored, value);
        break;
    case PROMOTE_WARNING:
        choose_warnings(p, &options->promoted, value);
        break;
    case DUMP_REFERENCES:
        options->dumps_references = true;
        break;
    case SET_MACRO_DEPTH:
        options->macro_depth = read_count(p, option, value);
        break;
    case SET_PASS_LIMIT:
        read_count(p, option, value);
    }
}

static const CommandLineRules rules = {
    .usage =
        "[OPTIONS] INPUT [OUTPUT]\n"
        "Assembles a program written for spcasm. OUTPUT may be -; without it nothing is written.",
    .original = "spcasm 2.0.0",
    .syntax = {.options = option_table, .joins_letters = true, .equals_after_one_dash = true},
    .apply = apply,
    .add_file = add_source_then_output,
};

/* Joins those of -w to those of -Wno-NAME. */
static void disable_warnings(Parser *p, StringList *ignored) {
    for (const char *const *name = p->log->disabled_warnings; name && *name; name++) {
        job_add_string(p->program->job, ignored, *name);
    }
    *VECTOR_PUSH(p->program->memory, *ignored) = NULL;
    p->log->disabled_warnings = ignored->at;
}

bool spcasm_read_arguments(Parser *p) {
    Spcasm *spcasm = p->state = ARENA_NEW(p->program->lasting, Spcasm);
    Job *job = p->program->job;
    job->cpu = "spc700";
    job->format = "bin";
    spcasm->options.macro_depth = DEFAULT_MACRO_DEPTH;
    if (!read_dialect_arguments(p, &rules)) {
        return false;
    }
    if (job->output && spcasm->options.format == SPCASM_ELF) {
        Message *message = report_error(p->log, NOWHERE, "command-line",
                                        "ELF output, which is spcasm's default, is not supported");
        add_help(p->log, message, "'-f plain' writes the memory image");
    }
    disable_warnings(p, &spcasm->options.ignored);
    *VECTOR_PUSH(p->program->memory, spcasm->options.promoted) = NULL;
    p->log->promoted_warnings = spcasm->options.promoted.at;
    return true;
}
