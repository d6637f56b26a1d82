/* spcasm's command line. */
#include "dialects/spcasm/spcasm.h"

#include "support/spelling.h"

enum {
    DEFAULT_MACRO_DEPTH = 1000,
    LONGEST_COUNT = 9, /* digits */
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

static const char help[] =
    "Usage: trias spcasm [OPTIONS] INPUT [OUTPUT]\n"
    "Assembles a program written for spcasm. OUTPUT may be -; without it nothing is written.\n"
    "\n"
    "  -f, --output-format FORMAT      plain or hex-dump; needed with OUTPUT\n"
    "  -w, --ignore CODE               silence a warning, or all\n"
    "  -W, --error CODE                make a warning, or all, an error\n"
    "  -d, --dump-references           print every symbol with its value\n"
    "  -r, --macro-recursion-limit N   how deep macro calls may nest (default 1000)\n"
    "  -l, --reference-pass-limit N    accepted and not needed\n"
    "  -h, --help, -V, --version\n"
    "\n"
    "trias adds --listing, --symbols, --map, --depfile, --color, --diagnostics and --check.\n";

typedef struct Option {
    char letter;
    bool takes_value;
    const char *name;
} Option;

static const Option option_table[] = {
    {'f', true, "--output-format"},
    {'w', true, "--ignore"},
    {'W', true, "--error"},
    {'r', true, "--macro-recursion-limit"},
    {'l', true, "--reference-pass-limit"},
    {'d', false, "--dump-references"},
    {'a', false, "--dump-ast"},
    {'h', false, "--help"},
    {'V', false, "--version"},
};

typedef struct CommandLine {
    Log *log;
    Job *job;
    SpcasmOptions *options;
    const char *const *next;
} CommandLine;

static void choose_format(const CommandLine *line, const char *name) {
    static const char *const formats[] = {"elf", "plain", "hex-dump"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (strcmp(name, formats[i]) == 0) {
            line->options->format = (SpcasmFormat)i;
            return;
        }
    }
    report_error(line->log, NOWHERE, "command-line",
                 "there is no output format '%s'; use plain or hex-dump", name);
}

/* Any other code with a category names an error, or a warning that trias never gives. */
static void choose_warnings(const CommandLine *line, StringList *list, const char *code) {
    const char prefix[] = "spcasm::";
    code += strncmp(code, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;
    bool known = strstr(code, "::") || strcmp(code, "include_cycle") == 0;
    for (size_t i = 0; spcasm_warnings[i]; i++) {
        if (strcmp(code, "all") == 0 || strcmp(code, spcasm_warnings[i]) == 0 ||
            (i < COUNT_OF(warning_codes) && strcmp(code, warning_codes[i]) == 0)) {
            job_add_string(line->job, list, spcasm_warnings[i]);
            known = true;
        }
    }
    if (!known) {
        report_error(line->log, NOWHERE, "command-line", "there is no warning '%s'", code);
    }
}

static uint32_t read_count(const CommandLine *line, const Option *option, const char *text) {
    const size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > LONGEST_COUNT || text[digits]) {
        report_error(line->log, NOWHERE, "command-line", "%s takes a number, not '%s'",
                     option->name, text);
        return 0;
    }
    uint32_t count = 0;
    for (; *text; text++) {
        count = count * 10 + (uint32_t)(*text - '0');
    }
    return count;
}

static void apply_flag(const CommandLine *line, const Option *option) {
    if (option->letter == 'd') {
        line->options->dumps_references = true;
    } else if (option->letter == 'a') {
        report_error(line->log, NOWHERE, "command-line",
                     "--dump-ast is not supported; --listing - shows how each line was read");
    } else {
        buffer_add_string(&line->job->printed, option->letter == 'h' ? help
                                                                     : "trias " TRIAS_VERSION
                                                                       ", as spcasm 2.0.0\n");
    }
}

/* `value` is what follows the option in its own word, or NULL. */
static void apply_value(CommandLine *line, const Option *option, const char *value) {
    if (!value && !*line->next) {
        report_error(line->log, NOWHERE, "command-line", "%s needs a value", option->name);
        return;
    }
    value = value ? value + (*value == '=') : *line->next++;
    SpcasmOptions *options = line->options;
    if (option->letter == 'f') {
        choose_format(line, value);
    } else if (option->letter == 'r') {
        options->macro_depth = read_count(line, option, value);
    } else if (option->letter == 'l') {
        read_count(line, option, value);
    } else {
        choose_warnings(line, option->letter == 'w' ? &options->ignored : &options->promoted,
                        value);
    }
}

static void read_long_option(CommandLine *line, const char *word) {
    const char *value = strchr(word, '=');
    const Text name = {word, strcspn(word, "=")};
    Suggestion suggestion = suggestion_for(name);
    for (const Option *option = option_table; option < option_table + COUNT_OF(option_table);
         option++) {
        if (text_equal(name, text_of(option->name)) && option->takes_value) {
            apply_value(line, option, value);
            return;
        }
        if (strcmp(word, option->name) == 0) {
            apply_flag(line, option);
            return;
        }
        suggestion_consider(&suggestion, option->name);
    }
    add_suggestion(line->log,
                   report_error(line->log, NOWHERE, "command-line", "unknown option '%s'", word),
                   suggestion.best);
}

static const Option *find_letter(char letter) {
    for (size_t i = 0; i < COUNT_OF(option_table); i++) {
        if (option_table[i].letter == letter) {
            return &option_table[i];
        }
    }
    return NULL;
}

/* Letters may be joined, as in -dfplain. */
static void read_short_options(CommandLine *line, const char *word) {
    for (const char *letter = word + 1; *letter; letter++) {
        const Option *option = find_letter(*letter);
        if (!option) {
            report_error(line->log, NOWHERE, "command-line", "unknown option '%s'", word);
            return;
        }
        if (option->takes_value) {
            apply_value(line, option, letter[1] ? letter + 1 : NULL);
            return;
        }
        apply_flag(line, option);
    }
}

static void read_file_name(const CommandLine *line, const char *word) {
    Job *job = line->job;
    if (job->sources.count == 0) {
        job_add_string(job, &job->sources, word);
    } else if (!job->output) {
        job->output = word;
    } else {
        report_error(line->log, NOWHERE, "command-line",
                     "'%s' is one file too many; spcasm takes an input and an output", word);
    }
}

static void read_words(CommandLine *line) {
    for (bool options_ended = false; line->next && *line->next;) {
        const char *word = *line->next++;
        if (options_ended || word[0] != '-' || !word[1]) {
            read_file_name(line, word);
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (word[1] == '-') {
            read_long_option(line, word);
        } else {
            read_short_options(line, word);
        }
    }
}

static void check_files(const CommandLine *line) {
    if (line->job->sources.count == 0) {
        report_error(line->log, NOWHERE, "command-line", "no input file was given");
    } else if (line->job->output && line->options->format == SPCASM_ELF) {
        Message *message = report_error(line->log, NOWHERE, "command-line",
                                        "ELF output, which is spcasm's default, is not supported");
        add_help(line->log, message, "'-f plain' writes the memory image");
    }
}

/* Joins those of -w to those of -Wno-NAME. */
static void disable_warnings(const CommandLine *line) {
    StringList *ignored = &line->options->ignored;
    for (const char *const *name = line->log->disabled_warnings; name && *name; name++) {
        job_add_string(line->job, ignored, *name);
    }
    *VECTOR_PUSH(line->job->arena->memory, *ignored) = NULL;
    line->log->disabled_warnings = ignored->at;
}

bool spcasm_read_arguments(Parser *p) {
    Spcasm *spcasm = p->state = ARENA_NEW(p->program->lasting, Spcasm);
    Job *job = p->program->job;
    job->cpu = "spc700";
    job->format = "bin";
    spcasm->options.macro_depth = DEFAULT_MACRO_DEPTH;
    CommandLine line = {p->log, job, &spcasm->options, job->options->arguments};
    read_words(&line);
    if (job->printed.size > 0 || p->log->error_count > 0) {
        return false;
    }
    check_files(&line);
    disable_warnings(&line);
    return true;
}

void spcasm_promote_warnings(Log *log, const SpcasmOptions *options) {
    const StringList *names = &options->promoted;
    for (uint32_t i = 0; i < log->messages.count; i++) {
        Message *message = log->messages.at[i];
        for (uint32_t j = 0; j < names->count && !message->is_error; j++) {
            if (strcmp(message->name, names->at[j]) == 0) {
                message->is_error = true;
                log->error_count++;
                log->warning_count--;
            }
        }
    }
}
