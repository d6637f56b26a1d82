#include "dialects/asar/arguments.h"

#include "dialects/asar/messages.h"
#include "dialects/asar/scan.h"
#include "support/spelling.h"

static const char usage[] =
    "usage: trias asar [options] SOURCE [ROM]\n"
    "\n"
    "Assembles SPC700 code and data written for Asar 1.91. A ROM that exists is patched.\n"
    "The default is the source's name with .sfc, or with .smc if only that file exists.\n"
    "\n"
    "  -IDIR, --include DIR          look for files in DIR too\n"
    "  -DNAME[=TEXT], --define ...   set the define !NAME\n"
    "  --fix-checksum=on|off         default: on unless the source says 'norom'\n"
    "  --no-title-check              a failed 'check title' only warns\n"
    "  --symbols=none|wla|nocash     write the labels beside the ROM, as .sym\n"
    "  --symbols-path=FILE           or to FILE\n"
    "  -wNAME, -wnoNAME, -werror     switch Asar's warnings, or make them errors\n"
    "  -v, --pause-mode=, --error-limit=   accepted, without effect\n"
    "\n"
    "trias's own --listing, --symbols FILE, --map, --depfile, --color, --diagnostics, --check,\n"
    "-Werror and -Wno-NAME work too.\n";

typedef struct Arguments {
    Parser *p;
    Job *job;
    const char *const *next;
} Arguments;

static void refuse(const Arguments *arguments, const char *problem, const char *word) {
    report_error(arguments->p->log, NOWHERE, "command-line", "%s '%s'", problem, word);
}

/* What follows `prefix` in `word`, or NULL. */
static const char *after(const char *word, const char *prefix) {
    return text_starts(text_of(word), prefix) ? word + strlen(prefix) : NULL;
}

/* The value of `-XVALUE` or `--long VALUE`, or NULL if `word` is neither. */
static const char *value_of_option(Arguments *arguments, const char *word, const char *brief,
                                   const char *whole) {
    if (strcmp(word, whole) != 0 && strcmp(word, brief) != 0) {
        return after(word, brief);
    }
    if (!*arguments->next) {
        refuse(arguments, "a value must follow", word);
        return "_";
    }
    return *arguments->next++;
}

static int choose(const Arguments *arguments, const char *word, const char *const *choices) {
    for (int i = 0; choices[i]; i++) {
        if (strcmp(strchr(word, '=') + 1, choices[i]) == 0) {
            return i;
        }
    }
    refuse(arguments, "see 'trias asar --help' for the values of", word);
    return 0;
}

static void add_define(const Arguments *arguments, const char *define) {
    Job *job = arguments->job;
    const char *equals = define + strcspn(define, "=");
    Text name = scan_trim((Text){define, (size_t)(equals - define)});
    name = text_from(name, text_starts(name, "!"));
    const char *prefix = arena_format(job->arena, "%.*s=", TEXT_ARGS(name));
    if (!scan_is_name(name)) {
        refuse(arguments, "there is no valid name in the define", define);
    }
    for (uint32_t i = 0; i < job->defines.count; i++) {
        if (after(job->defines.at[i], prefix)) {
            refuse(arguments, "an earlier option has the name of the define", define);
        }
    }
    job_add_string(job, &job->defines,
                   arena_format(job->arena, "%s%s", prefix, equals + (*equals == '=')));
}

static bool read_warning_switch(Settings *settings, const char *word) {
    const char *name = after(word, "-wno") ? after(word, "-wno") : after(word, "-w");
    return name &&
           asar_switch_warning(&settings->muted_warnings, text_of(name), !after(word, "-wno"));
}

static bool read_setting(const Arguments *arguments, const char *word) {
    Settings *settings = &asar_of(arguments->p)->settings;
    if (strcmp(word, "--no-title-check") == 0) {
        settings->skips_title_check = true;
    } else if (strcmp(word, "-werror") == 0) {
        settings->warnings_are_errors = true;
    } else if (after(word, "--fix-checksum=")) {
        const bool is_on = choose(arguments, word, (const char *const[]){"off", "on", NULL});
        settings->checksum = is_on ? CHECKSUM_ON : CHECKSUM_OFF;
    } else if (after(word, "--symbols=")) {
        settings->symbol_format = (SymbolFormat)choose(
            arguments, word, (const char *const[]){"none", "wla", "nocash", NULL});
    } else if (after(word, "--symbols-path=")) {
        settings->symbol_path = after(word, "--symbols-path=");
    } else {
        return strcmp(word, "-v") == 0 || strcmp(word, "--verbose") == 0 ||
               after(word, "--pause-mode=") || after(word, "--error-limit=") ||
               read_warning_switch(settings, word);
    }
    return true;
}

static void report_unknown_option(const Arguments *arguments, const char *word) {
    static const char *const options[] = {"--include",      "--define",  "--fix-checksum",
                                          "--symbols-path", "--symbols", "--no-title-check"};
    Suggestion suggestion = suggestion_for((Text){word, strcspn(word, "=")});
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        suggestion_consider(&suggestion, options[i]);
    }
    Log *log = arguments->p->log;
    add_suggestion(log, report_error(log, NOWHERE, "command-line", "unknown option '%s'", word),
                   suggestion.best);
}

static void read_argument(Arguments *arguments, const char *word) {
    Job *job = arguments->job;
    const char *folder = value_of_option(arguments, word, "-I", "--include");
    const char *define = value_of_option(arguments, word, "-D", "--define");
    if (folder) {
        job_add_string(job, &job->include_folders, folder);
    } else if (define) {
        add_define(arguments, define);
    } else if (word[0] == '-' && word[1]) {
        if (!read_setting(arguments, word)) {
            report_unknown_option(arguments, word);
        }
    } else if (job->sources.count == 0) {
        job_add_string(job, &job->sources, word);
    } else if (!job->output) {
        job->output = word;
    } else {
        refuse(arguments, "there is one source and one ROM, so no place for", word);
    }
}

bool asar_read_arguments(Parser *p) {
    Job *job = p->program->job;
    Arguments arguments = {p, job, job->options->arguments};
    p->state = ARENA_NEW(p->program->lasting, Asar);
    job->cpu = "spc700";
    job->defines.count = 0;
    for (const char *const *define = job->options->defines; define && *define; define++) {
        add_define(&arguments, *define);
    }
    while (arguments.next && *arguments.next) {
        const char *word = *arguments.next++;
        if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            buffer_add_string(&job->printed, usage);
            return false;
        }
        if (strcmp(word, "--version") == 0) {
            buffer_add_string(&job->printed, "trias " TRIAS_VERSION ", reading Asar 1.91\n");
            return false;
        }
        read_argument(&arguments, word);
    }
    if (job->sources.count == 0) {
        refuse(&arguments, "no source is named; see", "trias asar --help");
    }
    return true;
}
