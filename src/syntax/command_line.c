#include "syntax/command_line.h"

typedef struct DialectCommand {
    Parser *p;
    const CommandLineRules *rules;
    const char *const *next;
    bool is_answered; /* the help or the version is printed */
} DialectCommand;

static const char *command_name(const DialectCommand *reader) {
    const Parser *p = reader->p;
    return reader->rules->command ? reader->rules->command
                                  : arena_format(p->program->lasting, "trias %s", p->dialect->name);
}

static void print_help(const DialectCommand *reader) {
    enum {
        TEXT_COLUMN = 37
    };
    Buffer *text = &reader->p->program->job->printed;
    buffer_format(text, "Usage: %s %s\n\n", command_name(reader), reader->rules->usage);
    for (const Option *option = reader->rules->syntax.options; option_exists(option); option++) {
        if (option->text && option->effect != EFFECT_REFUSED) {
            option_write_help(text, option, '=', TEXT_COLUMN);
        }
    }
    buffer_add_string(
        text,
        "\nAlso, as in 'trias --help': --listing, --symbols, --map, --depfile, "
        "--color,\n--diagnostics, --check, --console, -Wall, -WNAME, -Wno-NAME and -Werror.\n");
}

/* A value that is all in square brackets may be left out, and so must be in the option's word. */
static bool is_optional(const char *value) {
    return value[0] == '[' && value[strlen(value) - 1] == ']';
}

static void apply(DialectCommand *reader, OptionUse use) {
    Parser *p = reader->p;
    const Option *option = use.option;
    const char *value = use.value;
    const bool needs_value = option->value && !is_optional(option->value);
    if (needs_value && !value && *reader->next) {
        value = *reader->next++;
    }
    if (needs_value && !value) {
        report_error(p->log, NOWHERE, "command-line", "%.*s needs a value: %s", TEXT_ARGS(use.name),
                     option->value);
    } else if (!option->value && value) {
        report_error(p->log, NOWHERE, "command-line", "%.*s takes no value", TEXT_ARGS(use.name));
    } else if (option->effect == EFFECT_REFUSED) {
        report_error(p->log, NOWHERE, "command-line", "%s: %s",
                     option->word ? option->word : option->brief, option->text);
    } else if (option->effect == EFFECT_HELP) {
        print_help(reader);
    } else if (option->effect == EFFECT_VERSION) {
        buffer_format(&p->program->job->printed, "trias " TRIAS_VERSION ", as %s\n",
                      reader->rules->original);
    } else if (option->effect != EFFECT_NONE) {
        reader->rules->apply(p, option, value);
    }
    reader->is_answered |= option->effect == EFFECT_HELP || option->effect == EFFECT_VERSION;
}

static void read_option(DialectCommand *reader, const char *word) {
    const OptionSyntax *syntax = &reader->rules->syntax;
    OptionUse use = option_match(syntax, word);
    for (; use.letters; use = option_match_letter(syntax, use.letters)) {
        apply(reader, use);
    }
    if (use.option) {
        apply(reader, use);
        return;
    }
    Log *log = reader->p->log;
    add_suggestion(log, report_error(log, NOWHERE, "command-line", "unknown option '%s'", word),
                   option_nearest(syntax->options, (Text){word, strcspn(word, "=")}));
}

static void read_words(DialectCommand *reader) {
    for (bool takes_options = true; reader->next && *reader->next && !reader->is_answered;) {
        const char *word = *reader->next++;
        if (!takes_options || !word_is_option(word)) {
            reader->rules->add_file(reader->p, word);
        } else if (strcmp(word, "--") == 0) {
            takes_options = false;
        } else {
            read_option(reader, word);
        }
    }
}

void read_dialect_words(Parser *p, const CommandLineRules *rules, const char *const *words) {
    read_words(&(DialectCommand){p, rules, words, false});
}

bool read_dialect_arguments(Parser *p, const CommandLineRules *rules) {
    const Job *job = p->program->job;
    DialectCommand reader = {p, rules, job->options->arguments, false};
    read_words(&reader);
    if (!reader.is_answered && p->log->error_count == 0 && job->sources.count == 0) {
        add_help(p->log, report_error(p->log, NOWHERE, "command-line", "no source file was given"),
                 "'%s --help' shows how to use the command", command_name(&reader));
    }
    return !reader.is_answered && p->log->error_count == 0;
}

void add_source_then_output(Parser *p, const char *path) {
    Job *job = p->program->job;
    if (job->sources.count == 0) {
        job_add_string(job, &job->sources, path);
    } else if (!job->output) {
        job->output = path;
    } else {
        report_error(p->log, NOWHERE, "command-line",
                     "'%s' is one file too many; %s takes a source and an output", path,
                     p->dialect->name);
    }
}

int choose_option_value(Parser *p, const Option *option, const char *value,
                        const char *const *choices) {
    for (int i = 0; choices[i]; i++) {
        if (strcmp(value, choices[i]) == 0) {
            return i;
        }
    }
    refuse_option_value(p, option, value);
    return 0;
}

void refuse_option_value(Parser *p, const Option *option, const char *value) {
    report_error(p->log, NOWHERE, "command-line", "%s takes %s, not '%s'", option_name(option),
                 option->value, value);
}
