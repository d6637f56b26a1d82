/* Asar's command line. */
#include "dialects/asar/command/command.h"

#include "dialects/asar/common/common.h"
#include "syntax/command_line.h"

typedef enum AsarEffect {
    ADD_FOLDER = FIRST_OWN_EFFECT,
    ADD_DEFINE,
    SET_CHECKSUM,
    SKIP_TITLE_CHECK,
    SET_SYMBOL_FORMAT,
    SET_SYMBOL_PATH,
    SWITCH_WARNING,
    PROMOTE_WARNINGS,
} AsarEffect;

static const Option options[] = {
    {"-I", "--include", "DIR", ADD_FOLDER, "look for files in DIR too"},
    {"-D", "--define", "NAME[=TEXT]", ADD_DEFINE, "set the define !NAME"},
    {NULL, "--fix-checksum", "on|off", SET_CHECKSUM, "default: on unless the source says 'norom'"},
    {NULL, "--no-title-check", NULL, SKIP_TITLE_CHECK, "a failed 'check title' only warns"},
    {NULL, "--symbols", "none|wla|nocash", SET_SYMBOL_FORMAT,
     "write the labels beside the ROM, as .sym"},
    {NULL, "--symbols-path", "FILE", SET_SYMBOL_PATH, "or to FILE"},
    {"-w", NULL, "[no]WNAME", SWITCH_WARNING, "switch one of Asar's warnings on or off"},
    {"-werror", NULL, NULL, PROMOTE_WARNINGS, "make Asar's warnings errors"},
    {"-h", "--help", NULL, EFFECT_HELP, "show this help"},
    {NULL, "--version", NULL, EFFECT_VERSION, "show the version"},
    {"-v", "--verbose", NULL, EFFECT_NONE, NULL},
    {NULL, "--pause-mode", "MODE", EFFECT_NONE, NULL},
    {NULL, "--error-limit", "N", EFFECT_NONE, NULL},
    {0},
};

static void add_define(Parser *p, const char *define) {
    Job *job = p->program->job;
    const char *equals = define + strcspn(define, "=");
    Text name = scan_trim((Text){define, (size_t)(equals - define)});
    name = text_from(name, text_starts(name, "!"));
    const char *prefix = arena_format(job->arena, "%.*s=", TEXT_ARGS(name));
    if (!scan_is_name(name)) {
        report_error(p->log, NOWHERE, "command-line", "there is no valid name in the define '%s'",
                     define);
    }
    for (uint32_t i = 0; i < job->defines.count; i++) {
        if (text_starts(text_of(job->defines.at[i]), prefix)) {
            report_error(p->log, NOWHERE, "command-line",
                         "an earlier option has the name of the define '%s'", define);
        }
    }
    job_add_string(job, &job->defines,
                   arena_format(job->arena, "%s%s", prefix, equals + (*equals == '=')));
}

static void switch_warning(Parser *p, const Option *option, const char *value) {
    const bool is_off = text_starts(text_of(value), "no");
    const Text name = text_of(is_off ? value + strlen("no") : value);
    if (!asar_switch_warning(&asar_of(p)->settings.muted_warnings, name, !is_off)) {
        refuse_option_value(p, option, value);
    }
}

static void apply(Parser *p, const Option *option, const char *value) {
    static const char *const switches[] = {"off", "on", NULL};
    static const char *const formats[] = {"none", "wla", "nocash", NULL};
    AsarOptions *settings = &asar_of(p)->settings;
    switch ((AsarEffect)option->effect) {
    case ADD_FOLDER:
        job_add_string(p->program->job, &p->program->job->include_folders, value);
        break;
    case ADD_DEFINE:
        add_define(p, value);
        break;
    case SET_CHECKSUM:
        settings->checksum =
            choose_option_value(p, option, value, switches) ? CHECKSUM_ON : CHECKSUM_OFF;
        break;
    case SKIP_TITLE_CHECK:
        settings->skips_title_check = true;
        break;
    case SET_SYMBOL_FORMAT:
        settings->symbol_format = (AsarSymbolFormat)choose_option_value(p, option, value, formats);
        break;
    case SET_SYMBOL_PATH:
        settings->symbol_path = value;
        break;
    case SWITCH_WARNING:
        switch_warning(p, option, value);
        break;
    case PROMOTE_WARNINGS:
        settings->warnings_are_errors = true;
    }
}

static const CommandLineRules rules = {
    .usage = "[OPTIONS] SOURCE [ROM]\n"
             "Assembles 65816 and SPC700 code written for Asar. A ROM that exists is patched.\n"
             "The default is the source's name with .sfc, or with .smc if only that file exists.",
    .original = "Asar 1.91",
    .syntax = {.options = options},
    .apply = apply,
    .add_file = add_source_then_output,
};

bool asar_read_arguments(Parser *p) {
    Job *job = p->program->job;
    p->state = ARENA_NEW(p->program->lasting, Asar);
    job->cpu = "65816";
    job->defines.count = 0;
    for (const char *const *define = job->options->defines; define && *define; define++) {
        add_define(p, *define);
    }
    return read_dialect_arguments(p, &rules);
}
