/* The command line: the flags of ca65 and of ld65 together. */
#include "dialects/ca65/options/options.h"
#include "source/path.h"
#include "syntax/command_line.h"

typedef enum Effect {
    IGNORE_CASE = FIRST_OWN_EFFECT,
    AUTO_IMPORT,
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
    EFFECT_COUNT,
} Effect;

static const Option options[] = {
    {"-o", NULL, "FILE", SET_OUTPUT, "the main output (default a.out)"},
    {"-C", "--config", "FILE", SET_CONFIG, "the linker configuration"},
    {"-t", "--target", "NAME", SET_TARGET, "the system; none and nes also have a layout"},
    {"-D", NULL, "NAME[=VALUE]", ADD_DEFINITION, "define for sources and linker (default 0)"},
    {NULL, "--asm-define", "NAME[=VALUE]", ADD_ASSEMBLER_DEFINITION, "for the sources alone"},
    {NULL, "--define", "NAME[=VALUE]", ADD_LINKER_DEFINITION, "for the linker alone"},
    {"-I", "--include-dir", "DIR", ADD_INCLUDE_FOLDER, "look here for .include"},
    {NULL, "--asm-include-dir", "DIR", ADD_INCLUDE_FOLDER, NULL},
    {NULL, "--bin-include-dir", "DIR", ADD_BINARY_FOLDER, "look here for .incbin"},
    {NULL, "--cfg-path", "DIR", ADD_CONFIG_FOLDER, "look here for the configuration"},
    {NULL, "--cpu", "NAME", SET_CPU, "6502, 6502X, 65SC02, 65C02 or HuC6280"},
    {NULL, "--feature", "NAME", SET_FEATURE, "as .feature does"},
    {"-i", "--ignore-case", NULL, IGNORE_CASE, "names are not case-sensitive"},
    {"-U", "--auto-import", NULL, AUTO_IMPORT, "import what a source leaves undefined"},
    {"-S", "--start-addr", "ADDR", SET_START, "the value of %S"},
    {"-u", "--force-import", "NAME", ADD_IMPORT, "fail unless it is exported"},
    {"-l", NULL, "FILE", SET_LISTING, "one listing, with final addresses and cycles"},
    {"-m", "--mapfile", "FILE", SET_MAP, "used and free bytes"},
    {"-Ln", NULL, "FILE", SET_LABELS, "VICE labels"},
    {NULL, "--dbgfile", "FILE", SET_DEBUG_INFO, "debug information for Mesen"},
    {NULL, "--create-dep", "FILE", SET_DEPFILE, "make rules for every file read"},
    {NULL, "--create-full-dep", "FILE", SET_DEPFILE, NULL},
    {"-h", "--help", NULL, EFFECT_HELP, "show this help"},
    {"-V", "--version", NULL, EFFECT_VERSION, "show the version"},
    {"-mm", "--memory-model", "MODEL", SET_MODEL, NULL},
    {NULL, "--obj", "FILE", ADD_OBJECT, NULL},
    {NULL, "--lib", "FILE", ADD_OBJECT, NULL},
    {"-c", NULL, NULL, EFFECT_REFUSED, "object files are not supported"},
    {NULL, "--allow-multiple-definition", NULL, EFFECT_REFUSED, "this is not supported"},
    {"-g", "--debug-info", NULL, EFFECT_NONE, NULL},
    {"-s", "--smart", NULL, EFFECT_NONE, NULL},
    {"-v", "--verbose", NULL, EFFECT_NONE, NULL},
    {"-vm", NULL, NULL, EFFECT_NONE, NULL},
    {NULL, "--large-alignment", NULL, EFFECT_NONE, NULL},
    {NULL, "--relax-checks", NULL, EFFECT_NONE, NULL},
    {"-W", NULL, "LEVEL", EFFECT_NONE, NULL},
    {NULL, "--list-bytes", "N", EFFECT_NONE, NULL},
    {NULL, "--pagelength", "N", EFFECT_NONE, NULL},
    {"-L", "--lib-path", "DIR", EFFECT_NONE, NULL},
    {NULL, "--obj-path", "DIR", EFFECT_NONE, NULL},
    {0},
};

const char *const ca65_feature_names[] = {
    "addrsize",
    "at_in_identifiers",
    "bracket_as_indirect",
    "c_comments",
    "dollar_in_identifiers",
    "dollar_is_pc",
    "force_range",
    "labels_without_colons",
    "leading_dot_in_identifiers",
    "loose_char_term",
    "loose_string_term",
    "missing_char_term",
    "org_per_seg",
    "pc_assignment",
    "string_escapes",
    "ubiquitous_idents",
    "underline_in_numbers",
    "line_continuations",
    NULL,
};

static unsigned feature_named(const char *name) {
    for (unsigned i = 0; ca65_feature_names[i]; i++) {
        if (strcmp(name, ca65_feature_names[i]) == 0) {
            return 1U << i;
        }
    }
    return 0;
}

bool ca65_read_number(const char *text, int64_t *number) {
    const bool is_negative = *text == '-';
    text += is_negative || *text == '+';
    const bool has_0x = text[0] == '0' && ascii_lower(text[1]) == 'x';
    const unsigned radix = has_0x || *text == '$' ? 16 : *text == '0' ? 8 : 10;
    text += has_0x ? 2 : *text == '$';
    const int64_t value = text_number(text_of(text), radix, INT64_MAX);
    if (value >= 0) {
        *number = is_negative ? -value : value;
    }
    return value >= 0;
}

static int64_t read_number(Parser *p, const Option *option, const char *text) {
    int64_t number = 0;
    if (!ca65_read_number(text, &number)) {
        report_error(p->log, NOWHERE, "command-line", "%s takes a number, not '%s'",
                     option_name(option), text);
    }
    return number;
}

static void add_definition(Parser *p, const Option *option, const char *text) {
    const size_t length = strcspn(text, "=");
    if (length == 0) {
        report_error(p->log, NOWHERE, "command-line", "%s takes NAME or NAME=VALUE",
                     option_name(option));
    }
    *VECTOR_PUSH(p->program->memory, settings_of(p)->definitions) = (Definition){
        name_intern(p->program->names, (Text){text, length}),
        text[length] ? read_number(p, option, text + length + 1) : 0,
        (option->effect != ADD_LINKER_DEFINITION ? FOR_ASSEMBLER : 0U) |
            (option->effect != ADD_ASSEMBLER_DEFINITION ? FOR_LINKER : 0U),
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

static const char **path_to_set(Parser *p, Effect effect) {
    Settings *settings = settings_of(p);
    Job *job = p->program->job;
    const char **const paths[EFFECT_COUNT] = {
        [SET_OUTPUT] = &job->output,
        [SET_CONFIG] = &settings->config,
        [SET_LISTING] = &job->listing,
        [SET_MAP] = &job->map,
        [SET_DEPFILE] = &job->depfile,
        [SET_LABELS] = &settings->vice_labels,
        [SET_DEBUG_INFO] = &settings->debug_info,
    };
    return paths[effect];
}

static StringList *list_to_extend(Parser *p, Effect effect) {
    Settings *settings = settings_of(p);
    StringList *const lists[EFFECT_COUNT] = {
        [ADD_INCLUDE_FOLDER] = &p->program->job->include_folders,
        [ADD_BINARY_FOLDER] = &settings->binary_folders,
        [ADD_CONFIG_FOLDER] = &settings->config_folders,
        [ADD_IMPORT] = &settings->forced_imports,
    };
    return lists[effect];
}

static void add_feature(Parser *p, const char *name) {
    settings_of(p)->features |= feature_named(name);
    if (!feature_named(name)) {
        report_error(p->log, NOWHERE, "command-line", "unknown feature '%s'", name);
    }
}

static void apply(Parser *p, const Option *option, const char *value) {
    Settings *settings = settings_of(p);
    const Effect effect = (Effect)option->effect;
    if (path_to_set(p, effect)) {
        *path_to_set(p, effect) = value;
    } else if (list_to_extend(p, effect)) {
        job_add_string(p->program->job, list_to_extend(p, effect), value);
    } else if (effect == IGNORE_CASE || effect == AUTO_IMPORT) {
        settings->features |= effect == IGNORE_CASE ? FEATURE_ANY_CASE : FEATURE_AUTOIMPORT;
    } else if (effect == SET_TARGET) {
        settings->target = ca65_find_target(p, value);
    } else if (effect == SET_CPU) {
        settings->processor = ca65_find_processor(p, text_of(value), NOWHERE);
    } else if (effect == SET_START) {
        settings->start_address = read_number(p, option, value);
    } else if (effect == SET_FEATURE) {
        add_feature(p, value);
    } else if (effect == ADD_OBJECT) {
        ca65_refuse_object(p, value);
    } else if (effect != SET_MODEL) {
        add_definition(p, option, value);
    } else if (strcmp(value, "near") != 0) {
        report_error(p->log, NOWHERE, "unsupported", "only the memory model 'near' is supported");
    }
}

static const CommandLineRules rules = {
    .usage = "[OPTIONS] SOURCE...\n"
             "Assembles each source as ca65 does, and links them in this order as ld65 does.",
    .original = "cc65 2.19",
    .syntax = {.options = options},
    .apply = apply,
    .add_file = add_source,
};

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
    Settings *settings = settings_of(p);
    Job *job = p->program->job;
    if (!settings->config && !settings->target->layout) {
        report_error(p->log, NOWHERE, "unsupported",
                     "the layout of target '%s' is not built in; name a configuration with -C",
                     settings->target->name);
    }
    if (!settings->processor) {
        settings->processor = ca65_find_processor(p, text_of(settings->target->processor), NOWHERE);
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
    ca65->settings = ARENA_NEW(p->program->lasting, Settings);
    *ca65->settings = (Settings){.target = ca65_find_target(p, "none"), .start_address = UNSET};
    if (!read_dialect_arguments(p, &rules)) {
        return false;
    }
    complete_settings(p);
    return true;
}
