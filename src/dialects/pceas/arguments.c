#include "dialects/pceas/arguments.h"

#include "support/spelling.h"

typedef enum Effect {
    EFFECT_NONE,
    EFFECT_INCLUDE,
    EFFECT_OUTPUT,
    EFFECT_LIST_LEVEL,
    EFFECT_DEBUG,
    EFFECT_USAGE,
    EFFECT_RAW,
    EFFECT_PAD,
    EFFECT_TRIM,
    EFFECT_PACK,
    EFFECT_NEW_STUBS,
    EFFECT_STRIP,
    EFFECT_SUPERGRAFX,
    EFFECT_HELP,
    EFFECT_REFUSED,
} Effect;

typedef struct Option {
    const char *name;
    char letter;
    Effect effect;
    const char *value; /* what it takes, or NULL */
    const char *text;  /* what it does, or what is refused */
} Option;

static const Option options[] = {
    {"output", 'o', EFFECT_OUTPUT, "FILE", "name the ROM; default: after the first source"},
    {"include", 'I', EFFECT_INCLUDE, "DIR", "look for included files there too"},
    {"listing", 'l', EFFECT_LIST_LEVEL, "0..3", "0 keeps .list from writing a listing"},
    {"macro", 'm', EFFECT_NONE, NULL, "no effect: a listing always shows expansions"},
    {"debug", 'g', EFFECT_DEBUG, "A|C|L", "write a .dbg file for Mesen"},
    {"segment", 's', EFFECT_USAGE, NULL, "print how full each bank is"},
    {"fullsegment", 'S', EFFECT_USAGE, NULL, "the same"},
    {"raw", 0, EFFECT_RAW, NULL, "write no header"},
    {"pad", 0, EFFECT_PAD, NULL, "round the size up to a power of two"},
    {"trim", 0, EFFECT_TRIM, NULL, "write only from the first used byte to the last"},
    {"pack", 'O', EFFECT_PACK, NULL, "put procedures into the free ends of banks"},
    {"newproc", 0, EFFECT_NEW_STUBS, NULL, "run procedures in MPR6, with short stubs; implies -O"},
    {"strip", 0, EFFECT_STRIP, NULL, "leave out unused procedures; implies -O"},
    {"sgx", 0, EFFECT_SUPERGRAFX, NULL, "name the ROM .sgx"},
    {"help", 'h', EFFECT_HELP, NULL, "print this"},
    {"cd", 0, EFFECT_REFUSED, NULL, "CD-ROM images"},
    {"scd", 0, EFFECT_REFUSED, NULL, "CD-ROM images"},
    {"overlay", 0, EFFECT_REFUSED, NULL, "CD-ROM overlays"},
    {"ipl", 0, EFFECT_REFUSED, NULL, "CD-ROM boot sectors"},
    {"sf2", 0, EFFECT_REFUSED, NULL, "ROMs for the SF2 mapper"},
    {"hucc", 0, EFFECT_REFUSED, NULL, "the C compilers' modes"},
    {"kc", 0, EFFECT_REFUSED, NULL, "the C compilers' modes"},
    {"sdcc", 0, EFFECT_REFUSED, NULL, "the C compilers' modes"},
    {"srec", 0, EFFECT_REFUSED, NULL, "S-record files"},
    {"mx", 0, EFFECT_REFUSED, NULL, "Develo files"},
    {"develo", 0, EFFECT_REFUSED, NULL, "Develo files"},
};

/* Where the original looks if PCE_INCLUDE is not set. */
static const char installed_folders[] =
    "/usr/local/lib/huc/include/huc;/usr/local/huc/include/huc;/usr/local/share/huc/include/huc;"
    "/usr/local/include/huc;/usr/lib/huc/include/huc;/usr/share/huc/include/huc;/usr/include/huc";

typedef struct Reader {
    Parser *p;
    Job *job;
    const char *const *next;
    const char *extension;
    bool wants_debug_file;
    bool wants_help;
} Reader;

static void print_help(Reader *reader) {
    const Machine *machine = pceas_of(reader->p)->machine;
    Buffer *text = &reader->job->printed;
    buffer_format(text, "usage: trias %s [options] SOURCE...\n\n", machine->name);
    for (const Option *option = options; option->effect != EFFECT_REFUSED; option++) {
        const char *flag = option->letter
                               ? arena_format(reader->job->arena, "-%c %s", option->letter,
                                              option->value ? option->value : "")
                               : arena_format(reader->job->arena, "--%s", option->name);
        buffer_format(text, "  %-11s %s\n", flag, option->text);
    }
    buffer_format(text,
                  "\nLong options take one dash or two. %s lists more include folders.\n"
                  "Also: --listing, --symbols, --map, --depfile, --color, --diagnostics, --check,\n"
                  "-Werror and -Wno-NAME, as in 'trias --help'.\n",
                  machine->include_variable);
}

/* Folders are separated by `;` or `:`, but for the colon of a Windows drive. */
static void add_folders(Job *job, const char *list) {
    while (*list) {
        const bool has_drive =
            list[1] == ':' && list[0] != '.' && (list[2] == '\\' || list[2] == '/');
        const size_t skipped = has_drive ? 2 : 0;
        const size_t end = skipped + strcspn(list + skipped, ";:");
        size_t size = end;
        while (size > 1 && (list[size - 1] == '/' || list[size - 1] == '\\')) {
            size--;
        }
        if (size > 0) {
            job_add_string(job, &job->include_folders, arena_copy(job->arena, list, size));
        }
        list += end + (list[end] != '\0');
    }
}

static void check_value(Reader *reader, const Option *option, const char *value,
                        const char *allowed) {
    if (strlen(value) != 1 || !strchr(allowed, value[0])) {
        report_error(reader->p->log, NOWHERE, "command-line", "-%c takes %s, not '%s'",
                     option->letter, option->value, value);
    }
}

static void apply_value(Reader *reader, const Option *option, const char *value) {
    if (!value && !*reader->next) {
        report_error(reader->p->log, NOWHERE, "command-line", "-%c needs a value: %s",
                     option->letter, option->value);
        return;
    }
    value = value ? value : *reader->next++;
    if (option->effect == EFFECT_INCLUDE) {
        add_folders(reader->job, value);
    } else if (option->effect == EFFECT_OUTPUT) {
        reader->job->output = value;
    } else if (option->effect == EFFECT_LIST_LEVEL) {
        check_value(reader, option, value, "0123456789");
        pceas_of(reader->p)->flags.may_list = value[0] != '0';
    } else {
        check_value(reader, option, value, "ACL");
        reader->wants_debug_file = true;
    }
}

static void apply_switch(Reader *reader, const Option *option) {
    Flags *flags = &pceas_of(reader->p)->flags;
    const Effect effect = option->effect;
    flags->raw |= effect == EFFECT_RAW;
    flags->pad |= effect == EFFECT_PAD;
    flags->trim |= effect == EFFECT_TRIM;
    flags->new_stubs |= effect == EFFECT_NEW_STUBS;
    flags->strips |= effect == EFFECT_STRIP;
    flags->packs_procedures |= effect == EFFECT_PACK || flags->new_stubs || flags->strips;
    reader->wants_help |= effect == EFFECT_HELP;
    if (effect == EFFECT_USAGE && !reader->job->map) {
        reader->job->map = "-";
    } else if (effect == EFFECT_SUPERGRAFX) {
        reader->extension = ".sgx";
    } else if (effect == EFFECT_REFUSED) {
        report_error(reader->p->log, NOWHERE, "command-line", "--%s: %s are not supported",
                     option->name, option->text);
    }
}

/* The option of this name, or the only one that starts so. */
static const Option *long_option(Text word) {
    const Option *found = NULL;
    size_t matches = 0;
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (strncmp(options[i].name, word.data, word.size) == 0) {
            found = &options[i];
            matches++;
        }
    }
    return matches == 1 ? found : NULL;
}

static const Option *short_option(char letter) {
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (options[i].letter == (letter == '?' ? 'h' : letter)) {
            return &options[i];
        }
    }
    return NULL;
}

static void report_unknown_option(Reader *reader, const char *argument, Text word) {
    Suggestion suggestion = suggestion_for(word);
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        suggestion_consider(&suggestion, options[i].name);
    }
    Log *log = reader->p->log;
    Message *message = report_error(log, NOWHERE, "command-line", "unknown option '%s'", argument);
    add_suggestion(log, message,
                   suggestion.best ? arena_format(reader->job->arena, "--%s", suggestion.best)
                                   : NULL);
}

/* Letters may be joined, and the last may have its value attached. */
static bool read_letters(Reader *reader, const char *letters) {
    for (; *letters; letters++) {
        const Option *option = short_option(*letters);
        if (!option) {
            return false;
        }
        if (option->value) {
            apply_value(reader, option, letters[1] ? letters + 1 : NULL);
            break;
        }
        apply_switch(reader, option);
    }
    return true;
}

static void read_option(Reader *reader, const char *argument) {
    const bool has_two_dashes = argument[1] == '-';
    const char *name = argument + 1 + has_two_dashes;
    const Text word = {name, strcspn(name, "=")};
    const Option *option = has_two_dashes || word.size > 1 ? long_option(word) : NULL;
    if (option && option->value) {
        apply_value(reader, option, name[word.size] ? name + word.size + 1 : NULL);
    } else if (option) {
        apply_switch(reader, option);
    } else if (has_two_dashes || !read_letters(reader, name)) {
        report_unknown_option(reader, argument, word);
    }
}

static void add_source(Job *job, const char *path) {
    const bool is_complete = *path_extension(path) || strcmp(path, "-") == 0;
    job_add_string(job, &job->sources, is_complete ? path : job_with_extension(job, path, ".asm"));
}

static void complete_job(Reader *reader) {
    Job *job = reader->job;
    const Pceas *state = pceas_of(reader->p);
    const char *folders = job_variable(job, state->machine->include_variable);
    add_folders(job, folders ? folders : state->machine->is_nes ? "" : installed_folders);
    if (!job->output) {
        job->output = job_with_extension(job, job->sources.at[0],
                                         state->flags.trim ? ".bin" : reader->extension);
    }
    if (reader->wants_debug_file) {
        job_add_string(job, &job->symbol_files,
                       job_with_extension(job, job->sources.at[0], ".dbg"));
    }
    job->cpu = state->machine->cpu;
    job->format = state->machine->extension + 1;
}

bool pceas_read_arguments(Parser *p) {
    static const char *const none[] = {NULL};
    Job *job = p->program->job;
    Reader reader = {p,
                     job,
                     job->options->arguments ? job->options->arguments : none,
                     pceas_of(p)->machine->extension,
                     false,
                     false};
    pceas_of(p)->flags.may_list = true;
    while (*reader.next) {
        const char *argument = *reader.next++;
        if (argument[0] == '-' && argument[1] != '\0') {
            read_option(&reader, argument);
        } else {
            add_source(job, argument);
        }
    }
    if (reader.wants_help) {
        print_help(&reader);
        return false;
    }
    if (job->sources.count == 0) {
        report_error(p->log, NOWHERE, "command-line", "no source file is named");
        return false;
    }
    complete_job(&reader);
    return true;
}
