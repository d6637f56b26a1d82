#include "dialects/ca65/arguments.h"

#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "source/path.h"
#include "support/spelling.h"

static const char help[] =
    "Usage: trias ca65 [OPTIONS] SOURCE...\n"
    "Assembles each source as ca65 does, and links them in this order as ld65 does.\n"
    "\n"
    "  -o FILE                  the main output (default a.out)\n"
    "  -C, --config FILE        the linker configuration\n"
    "  -t, --target NAME        the target system; none and nes also have a layout\n"
    "  -D NAME[=VALUE]          define a symbol for the sources and the linker (default 0)\n"
    "      --asm-define, --define   the same for the sources alone, the linker alone\n"
    "  -I, --include-dir DIR    look here for .include\n"
    "      --bin-include-dir DIR    look here for .incbin\n"
    "      --cfg-path DIR       look here for the configuration\n"
    "      --cpu NAME           6502, 6502X, 65SC02, 65C02 or HuC6280\n"
    "      --feature NAME       as .feature does\n"
    "  -i, --ignore-case        names are not case-sensitive\n"
    "  -U, --auto-import        import what a source leaves undefined\n"
    "  -S, --start-addr ADDR    the value of %S\n"
    "  -u, --force-import NAME  fail unless it is exported\n"
    "  -l FILE                  one listing of all sources, with final addresses and cycles\n"
    "  -m, --mapfile FILE       used and free bytes\n"
    "  -Ln FILE                 VICE labels\n"
    "      --dbgfile FILE       debug information for Mesen\n"
    "      --create-dep FILE    make rules for every file read\n"
    "  -h, --help, -V, --version\n"
    "\n"
    "trias adds --listing, --symbols, --map, --depfile, --color, --diagnostics and --check.\n";

typedef enum Action {
    DO_NOTHING,
    DO_HELP,
    DO_VERSION,
    DO_IGNORE_CASE,
    DO_AUTO_IMPORT,
    DO_REFUSE,
    SET_NOTHING, /* from here on they take a value */
    SET_OUTPUT,
    SET_CONFIG,
    SET_TARGET,
    SET_CPU,
    SET_FEATURE,
    SET_START,
    SET_MODEL,
    SET_LISTING,
    SET_MAP,
    SET_DEPFILE,
    SET_LABELS,
    SET_DEBUG_INFO,
    ADD_DEFINITION,
    ADD_ASSEMBLER_DEFINITION,
    ADD_LINKER_DEFINITION,
    ADD_INCLUDE_FOLDER,
    ADD_BINARY_FOLDER,
    ADD_CONFIG_FOLDER,
    ADD_IMPORT,
    ADD_OBJECT,
} Action;

typedef struct Option {
    const char *name;
    Action action;
} Option;

/* A short one with a value also matches a word that starts with it, so -Ln comes before -L. */
static const Option options[] = {
    {"-o", SET_OUTPUT},
    {"-C", SET_CONFIG},
    {"--config", SET_CONFIG},
    {"-t", SET_TARGET},
    {"--target", SET_TARGET},
    {"--cpu", SET_CPU},
    {"--feature", SET_FEATURE},
    {"-S", SET_START},
    {"--start-addr", SET_START},
    {"-mm", SET_MODEL},
    {"--memory-model", SET_MODEL},
    {"-l", SET_LISTING},
    {"-m", SET_MAP},
    {"--mapfile", SET_MAP},
    {"--create-dep", SET_DEPFILE},
    {"--create-full-dep", SET_DEPFILE},
    {"-Ln", SET_LABELS},
    {"--dbgfile", SET_DEBUG_INFO},
    {"-D", ADD_DEFINITION},
    {"--asm-define", ADD_ASSEMBLER_DEFINITION},
    {"--define", ADD_LINKER_DEFINITION},
    {"-I", ADD_INCLUDE_FOLDER},
    {"--include-dir", ADD_INCLUDE_FOLDER},
    {"--asm-include-dir", ADD_INCLUDE_FOLDER},
    {"--bin-include-dir", ADD_BINARY_FOLDER},
    {"--cfg-path", ADD_CONFIG_FOLDER},
    {"-u", ADD_IMPORT},
    {"--force-import", ADD_IMPORT},
    {"--obj", ADD_OBJECT},
    {"--lib", ADD_OBJECT},
    {"-i", DO_IGNORE_CASE},
    {"--ignore-case", DO_IGNORE_CASE},
    {"-U", DO_AUTO_IMPORT},
    {"--auto-import", DO_AUTO_IMPORT},
    {"-h", DO_HELP},
    {"--help", DO_HELP},
    {"-V", DO_VERSION},
    {"--version", DO_VERSION},
    {"-c", DO_REFUSE},
    {"--allow-multiple-definition", DO_REFUSE},
    {"-g", DO_NOTHING},
    {"--debug-info", DO_NOTHING},
    {"-s", DO_NOTHING},
    {"--smart", DO_NOTHING},
    {"-v", DO_NOTHING},
    {"-vm", DO_NOTHING},
    {"--verbose", DO_NOTHING},
    {"--large-alignment", DO_NOTHING},
    {"--relax-checks", DO_NOTHING},
    {"-W", SET_NOTHING},
    {"--list-bytes", SET_NOTHING},
    {"--pagelength", SET_NOTHING},
    {"-L", SET_NOTHING},
    {"--lib-path", SET_NOTHING},
    {"--obj-path", SET_NOTHING},
};

bool ca65_read_number(const char *text, int64_t *number) {
    static const char digits[] = "0123456789abcdef";
    const bool is_negative = *text == '-';
    text += is_negative || *text == '+';
    const bool has_0x = text[0] == '0' && ascii_lower(text[1]) == 'x';
    const int radix = has_0x || *text == '$' ? 16 : *text == '0' ? 8 : 10;
    text += has_0x ? 2 : *text == '$';
    int64_t value = 0;
    do {
        const char *digit = memchr(digits, ascii_lower(*text), (size_t)radix);
        if (!digit || value > (INT64_MAX - 15) / radix) {
            return false;
        }
        value = value * radix + (digit - digits);
    } while (*++text);
    *number = is_negative ? -value : value;
    return true;
}

static int64_t read_number(Parser *p, const Option *option, const char *text) {
    int64_t number = 0;
    if (!ca65_read_number(text, &number)) {
        report_error(p->log, NOWHERE, "command-line", "%s takes a number, not '%s'", option->name,
                     text);
    }
    return number;
}

static void add_definition(Parser *p, const Option *option, const char *text) {
    const size_t length = strcspn(text, "=");
    if (length == 0) {
        report_error(p->log, NOWHERE, "command-line", "%s takes NAME or NAME=VALUE", option->name);
    }
    *VECTOR_PUSH(p->program->memory, ca65_of(p)->settings.definitions) = (Definition){
        name_intern(p->program->names, (Text){text, length}),
        text[length] ? read_number(p, option, text + length + 1) : 0,
        (option->action != ADD_LINKER_DEFINITION ? FOR_ASSEMBLER : 0U) |
            (option->action != ADD_ASSEMBLER_DEFINITION ? FOR_LINKER : 0U),
    };
}

void ca65_refuse_object(Parser *p, const char *path) {
    add_help(p->log,
             report_error(p->log, NOWHERE, "unsupported",
                          "object files and libraries such as '%s' are not supported", path),
             "name the sources instead, in the order in which they were linked");
}

static void add_source(Parser *p, const char *path) {
    static const char *const objects[] = {".o", ".obj", ".lib", ".a"};
    const Text extension = text_of(path_extension(path));
    for (size_t i = 0; i < COUNT_OF(objects); i++) {
        if (text_equal_any_case(extension, objects[i])) {
            ca65_refuse_object(p, path);
            return;
        }
    }
    if (text_equal_any_case(extension, ".c")) {
        report_error(p->log, NOWHERE, "unsupported", "C sources such as '%s' are not supported",
                     path);
    }
    job_add_string(p->program->job, &p->program->job->sources, path);
}

static const char **path_to_set(Parser *p, Action action) {
    Settings *settings = &ca65_of(p)->settings;
    Job *job = p->program->job;
    const char **const paths[ADD_OBJECT + 1] = {
        [SET_OUTPUT] = &job->output,
        [SET_CONFIG] = &settings->config,
        [SET_LISTING] = &job->listing,
        [SET_MAP] = &job->map,
        [SET_DEPFILE] = &job->depfile,
        [SET_LABELS] = &settings->vice_labels,
        [SET_DEBUG_INFO] = &settings->debug_info,
    };
    return paths[action];
}

static StringList *list_to_extend(Parser *p, Action action) {
    Settings *settings = &ca65_of(p)->settings;
    StringList *const lists[ADD_OBJECT + 1] = {
        [ADD_INCLUDE_FOLDER] = &p->program->job->include_folders,
        [ADD_BINARY_FOLDER] = &settings->binary_folders,
        [ADD_CONFIG_FOLDER] = &settings->config_folders,
        [ADD_IMPORT] = &settings->forced_imports,
    };
    return lists[action];
}

static void apply_value(Parser *p, const Option *option, const char *value) {
    Settings *settings = &ca65_of(p)->settings;
    const Action action = option->action;
    if (path_to_set(p, action)) {
        *path_to_set(p, action) = value;
    } else if (list_to_extend(p, action)) {
        job_add_string(p->program->job, list_to_extend(p, action), value);
    } else if (action == SET_TARGET) {
        settings->machine = ca65_find_machine(p, value);
    } else if (action == SET_CPU) {
        settings->processor = ca65_find_processor(p, text_of(value), NOWHERE);
    } else if (action == SET_START) {
        settings->start_address = read_number(p, option, value);
    } else if (action == SET_FEATURE && ca65_feature_named(value)) {
        settings->features |= ca65_feature_named(value);
    } else if (action == SET_FEATURE) {
        report_error(p->log, NOWHERE, "command-line", "unknown feature '%s'", value);
    } else if (action == SET_MODEL && strcmp(value, "near") != 0) {
        report_error(p->log, NOWHERE, "unsupported", "only the memory model 'near' is supported");
    } else if (action == ADD_OBJECT) {
        ca65_refuse_object(p, value);
    } else if (action >= ADD_DEFINITION) {
        add_definition(p, option, value);
    }
}

/* False if there is nothing more to do. */
static bool apply_flag(Parser *p, const Option *option) {
    Settings *settings = &ca65_of(p)->settings;
    if (option->action == DO_HELP || option->action == DO_VERSION) {
        buffer_add_string(&p->program->job->printed,
                          option->action == DO_HELP ? help
                                                    : "trias " TRIAS_VERSION ", as cc65 2.19\n");
        return false;
    }
    if (option->action == DO_REFUSE) {
        report_error(p->log, NOWHERE, "unsupported", "'%s' is not supported", option->name);
    }
    settings->features |= option->action == DO_IGNORE_CASE   ? FEATURE_ANY_CASE
                          : option->action == DO_AUTO_IMPORT ? FEATURE_AUTOIMPORT
                                                             : 0U;
    return true;
}

/* `value` is set if the word holds it too. */
static const Option *find_option(Parser *p, const char *word, const char **value) {
    Suggestion suggestion = suggestion_for(text_of(word));
    for (const Option *option = options; option < options + COUNT_OF(options); option++) {
        const size_t length = strlen(option->name);
        const bool is_long = option->name[1] == '-';
        if (strncmp(word, option->name, length) != 0) {
            suggestion_consider(&suggestion, option->name);
        } else if (!word[length]) {
            return option;
        } else if (option->action >= SET_NOTHING && (is_long ? word[length] == '=' : length == 2)) {
            *value = word + length + is_long;
            return option;
        }
    }
    add_suggestion(p->log,
                   report_error(p->log, NOWHERE, "command-line", "unknown option '%s'", word),
                   suggestion.best);
    return NULL;
}

/* The folders of an installed cc65 come after the project's own. */
static void add_installed_folders(Parser *p, StringList *folders, const char *variable,
                                  const char *name) {
    Job *job = p->program->job;
    const char *homes[] = {job_variable(job, "CC65_HOME"), "/usr/local/share/cc65",
                           "/usr/share/cc65"};
    if (job_variable(job, variable)) {
        job_add_string(job, folders, job_variable(job, variable));
    }
    for (size_t i = 0; i < COUNT_OF(homes); i++) {
        if (homes[i]) {
            job_add_string(job, folders, path_join(job->arena, homes[i], name));
        }
    }
}

static void complete_settings(Parser *p) {
    Settings *settings = &ca65_of(p)->settings;
    Job *job = p->program->job;
    if (job->sources.count == 0) {
        report_error(p->log, NOWHERE, "command-line", "no source file is named");
    }
    if (!settings->config && !settings->machine->layout) {
        report_error(p->log, NOWHERE, "unsupported",
                     "the layout of target '%s' is not built in; name a configuration with -C",
                     settings->machine->name);
    }
    if (!settings->processor) {
        settings->processor =
            ca65_find_processor(p, text_of(settings->machine->processor), NOWHERE);
    }
    job->output = job->output ? job->output : "a.out";
    job->cpu = settings->processor->table;
    settings->own_include_folders = job->include_folders.count;
    add_installed_folders(p, &job->include_folders, "CA65_INC", "asminc");
    add_installed_folders(p, &settings->config_folders, "LD65_CFG", "cfg");
}

bool ca65_read_arguments(Parser *p) {
    Ca65 *ca65 = ARENA_NEW(p->program->lasting, Ca65);
    p->state = ca65;
    ca65->settings = (Settings){.machine = ca65_find_machine(p, "none"), .start_address = UNSET};
    for (const char *const *word = p->program->job->options->arguments; word && *word; word++) {
        const char *value = NULL;
        const Option *option = NULL;
        if ((*word)[0] != '-' || !(*word)[1]) {
            add_source(p, *word);
        } else {
            option = find_option(p, *word, &value);
        }
        if (option && option->action < SET_NOTHING) {
            if (!apply_flag(p, option)) {
                return false;
            }
        } else if (option && !value && !word[1]) {
            report_error(p->log, NOWHERE, "command-line", "%s needs a value", option->name);
        } else if (option) {
            apply_value(p, option, value ? value : *++word);
        }
    }
    if (p->log->error_count == 0) {
        complete_settings(p);
    }
    return true;
}
