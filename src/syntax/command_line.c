#include "syntax/command_line.h"

#include "support/spelling.h"

typedef struct Reader {
    Parser *p;
    const CommandLineRules *rules;
    const char *const *next;
    bool is_answered; /* the help or the version is printed */
} Reader;

static bool is_option(const DialectOption *option) {
    return option->brief || option->word;
}

const char *option_name(const DialectOption *option) {
    return option->brief ? option->brief : option->word;
}

static void print_option(Buffer *text, const DialectOption *option) {
    enum {
        TEXT_COLUMN = 37
    };
    const size_t end = text->size + TEXT_COLUMN;
    buffer_format(text, "  %s", option->brief ? option->brief : "  ");
    if (option->word) {
        buffer_format(text, "%s %s", option->brief ? "," : " ", option->word);
    }
    if (option->value) {
        buffer_format(text, "%s%s", option->word ? "=" : " ", option->value);
    }
    buffer_fill(text, ' ', text->size < end ? end - text->size : 1);
    buffer_format(text, "%s\n", option->text);
}

static void print_help(const Reader *reader) {
    Buffer *text = &reader->p->program->job->printed;
    buffer_format(text, "Usage: trias %s %s\n\n", reader->p->dialect->name, reader->rules->usage);
    for (const DialectOption *option = reader->rules->options; is_option(option); option++) {
        if (option->text && option->effect != EFFECT_REFUSED) {
            print_option(text, option);
        }
    }
    buffer_add_string(text, "\nAlso, as in 'trias --help': --listing, --symbols, --map, --depfile, "
                            "--color,\n--diagnostics, --check, -Werror and -Wno-NAME.\n");
}

/* `value` is what follows the option in its own word, or NULL. */
static void apply(Reader *reader, const DialectOption *option, Text typed, const char *value) {
    Parser *p = reader->p;
    if (option->value && !value && *reader->next) {
        value = *reader->next++;
    }
    if (option->value && !value) {
        report_error(p->log, NOWHERE, "command-line", "%.*s needs a value: %s", TEXT_ARGS(typed),
                     option->value);
    } else if (!option->value && value) {
        report_error(p->log, NOWHERE, "command-line", "%.*s takes no value", TEXT_ARGS(typed));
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

static const DialectOption *find_exactly(const CommandLineRules *rules, Text name) {
    for (const DialectOption *option = rules->options; is_option(option); option++) {
        if ((option->brief && text_equal(name, text_of(option->brief))) ||
            (option->word && text_equal(name, text_of(option->word)))) {
            return option;
        }
    }
    return NULL;
}

static const DialectOption *find_abbreviated(const CommandLineRules *rules, Text name) {
    const size_t dashes = name.data[1] == '-' ? 2 : 1;
    const Text start = {name.data + dashes, name.size - dashes};
    const DialectOption *found = NULL;
    size_t matches = 0;
    for (const DialectOption *option = rules->options; is_option(option); option++) {
        if (option->word && strncmp(option->word + 2, start.data, start.size) == 0) {
            found = option;
            matches++;
        }
    }
    return matches == 1 && name.size > 2 ? found : NULL;
}

/* Such as -Ifolder or -abIfolder. False if a letter is no option. */
static bool read_letters(Reader *reader, const char *letters) {
    for (; *letters; letters++) {
        const char brief[] = {'-', *letters, '\0'};
        const DialectOption *option = find_exactly(reader->rules, text_of(brief));
        if (!option || (!option->value && !reader->rules->joins_letters)) {
            return false;
        }
        apply(reader, option, text_of(brief), option->value && letters[1] ? letters + 1 : NULL);
        if (option->value) {
            break;
        }
    }
    return true;
}

static void report_unknown(const Reader *reader, const char *word, Text name) {
    Suggestion suggestion = suggestion_for(name);
    for (const DialectOption *option = reader->rules->options; is_option(option); option++) {
        if (option->word) {
            suggestion_consider(&suggestion, option->word);
        }
    }
    Log *log = reader->p->log;
    add_suggestion(log, report_error(log, NOWHERE, "command-line", "unknown option '%s'", word),
                   suggestion.best);
}

static void read_option(Reader *reader, const char *word) {
    const bool may_split = word[1] == '-' || reader->rules->equals_after_one_dash;
    const Text name = {word, may_split ? strcspn(word, "=") : strlen(word)};
    const DialectOption *option = find_exactly(reader->rules, name);
    if (!option && reader->rules->abbreviates) {
        option = find_abbreviated(reader->rules, name);
    }
    if (option) {
        apply(reader, option, name, word[name.size] ? word + name.size + 1 : NULL);
    } else if (!read_letters(reader, word + 1)) {
        report_unknown(reader, word, name);
    }
}

bool read_dialect_arguments(Parser *p, const CommandLineRules *rules) {
    const Job *job = p->program->job;
    Reader reader = {p, rules, job->options->arguments, false};
    for (bool takes_options = true; reader.next && *reader.next && !reader.is_answered;) {
        const char *word = *reader.next++;
        if (!takes_options || word[0] != '-' || !word[1]) {
            rules->add_file(p, word);
        } else if (strcmp(word, "--") == 0) {
            takes_options = false;
        } else {
            read_option(&reader, word);
        }
    }
    if (!reader.is_answered && p->log->error_count == 0 && job->sources.count == 0) {
        add_help(p->log, report_error(p->log, NOWHERE, "command-line", "no source file was given"),
                 "'trias %s --help' shows how to use the command", p->dialect->name);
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

int choose_option_value(Parser *p, const DialectOption *option, const char *value,
                        const char *const *choices) {
    for (int i = 0; choices[i]; i++) {
        if (strcmp(value, choices[i]) == 0) {
            return i;
        }
    }
    refuse_option_value(p, option, value);
    return 0;
}

void refuse_option_value(Parser *p, const DialectOption *option, const char *value) {
    report_error(p->log, NOWHERE, "command-line", "%s takes %s, not '%s'", option_name(option),
                 option->value, value);
}
