/* What each option does to the settings. */
#include "dialects/ca65/options/options.h"
#include "source/path.h"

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
    Settings *settings = settings_of(p);
    const size_t length = strcspn(text, "=");
    if (length == 0) {
        report_error(p->log, NOWHERE, "command-line", "%s takes NAME or NAME=VALUE",
                     option_name(option));
    }
    const Definition definition = {name_intern(p->program->names, (Text){text, length}),
                                   text[length] ? read_number(p, option, text + length + 1) : 0,
                                   option->effect == ADD_DEFINITION};
    if (option->effect != ADD_LINKER_DEFINITION) {
        *VECTOR_PUSH(p->program->memory, settings->source.definitions) = definition;
    }
    if (option->effect != ADD_ASSEMBLER_DEFINITION) {
        *VECTOR_PUSH(p->program->memory, settings->definitions) = definition;
    }
}

#define COPY_VECTOR(arena, vector)                                                                 \
    ((vector).at =                                                                                 \
         arena_copy(arena, (const void *)(vector).at, (vector).count * sizeof *(vector).at))

/* cl65 gives a source only the options before it. */
static const SourceSettings *settings_for_source(Parser *p) {
    const Settings *settings = settings_of(p);
    if (settings->tool != TOOL_CL65) {
        return &settings->source;
    }
    Arena *arena = p->program->lasting;
    SourceSettings *copy = arena_copy(arena, &settings->source, sizeof *copy);
    COPY_VECTOR(arena, copy->include_folders);
    COPY_VECTOR(arena, copy->binary_folders);
    COPY_VECTOR(arena, copy->compiler_options);
    COPY_VECTOR(arena, copy->definitions);
    return copy;
}

static void add_input(Parser *p, InputKind kind, const char *path) {
    const bool is_source = kind == INPUT_SOURCE || kind == INPUT_C_SOURCE;
    *VECTOR_PUSH(p->program->memory, settings_of(p)->inputs) =
        (Input){kind, path, .settings = is_source ? settings_for_source(p) : NULL};
    if (path) {
        job_add_string(p->program->job, &p->program->job->sources, path);
    }
}

static bool has_extension(const char *path, const char *const *extensions) {
    while (*extensions && !text_equal_any_case(text_of(path_extension(path)), *extensions)) {
        extensions++;
    }
    return *extensions != NULL;
}

void ca65_add_input(Parser *p, const char *path) {
    static const char *const binaries[] = {".o", ".obj", ".lib", ".a", NULL};
    static const char *const programs[] = {".c", NULL};
    static const char *const conversions[] = {".grc", ".o65", ".emd", ".joy", ".ser", ".tgi", NULL};
    const Tool tool = settings_of(p)->tool;
    if (tool == TOOL_LD65 || (tool != TOOL_CA65 && has_extension(path, binaries))) {
        add_input(p, INPUT_BINARY, path);
    } else if (tool == TOOL_CL65 && has_extension(path, conversions)) {
        report_error(p->log, NOWHERE, "unsupported",
                     "files for grc65 and co65, such as '%s', are not supported", path);
    } else if (tool == TOOL_ONE_STEP && has_extension(path, programs)) {
        add_help(p->log,
                 report_error(p->log, NOWHERE, "unsupported",
                              "C sources such as '%s' are not supported", path),
                 "'trias cl65' hands them to cc65");
    } else {
        const bool is_c = tool == TOOL_CL65 && has_extension(path, programs);
        add_input(p, is_c ? INPUT_C_SOURCE : INPUT_SOURCE, path);
    }
}

void ca65_add_installed_folders(Parser *p, StringList *folders, const char *variable,
                                const char *name) {
    Job *job = p->program->job;
    const char *homes[] = {job_variable(job, "CC65_HOME"), "/usr/local/share/cc65",
                           "/usr/share/cc65"};
    if (variable && job_variable(job, variable)) {
        job_add_string(job, folders, job_variable(job, variable));
    }
    for (size_t i = 0; i < COUNT_OF(homes); i++) {
        if (homes[i]) {
            job_add_string(job, folders, path_join(job->arena, homes[i], name));
        }
    }
}

static const char **path_to_set(Parser *p, Ca65Effect effect) {
    Settings *settings = settings_of(p);
    Job *job = p->program->job;
    const char **const paths[CA65_EFFECT_COUNT] = {
        [SET_OUTPUT] = &job->output,
        [SET_CONFIG] = &settings->config,
        [SET_LISTING] = &job->listing,
        [SET_SOURCE_LISTING] = &settings->source.listing,
        [SET_MAP] = &job->map,
        [SET_MODULE_MAP] = &settings->module_map,
        [SET_DEPFILE] = &job->depfile,
        [SET_LABELS] = &settings->vice_labels,
        [SET_DEBUG_INFO] = &settings->debug_info,
    };
    return paths[effect];
}

static StringList *list_to_extend(Parser *p, Ca65Effect effect) {
    Settings *settings = settings_of(p);
    StringList *const lists[CA65_EFFECT_COUNT] = {
        [ADD_INCLUDE_FOLDER] = &settings->source.include_folders,
        [ADD_BINARY_FOLDER] = &settings->source.binary_folders,
        [ADD_CONFIG_FOLDER] = &settings->config_folders,
        [ADD_LIBRARY_FOLDER] = &settings->library_folders,
        [ADD_IMPORT] = &settings->forced_imports,
    };
    return lists[effect];
}

static bool *switch_to_set(Parser *p, Ca65Effect effect) {
    Settings *settings = settings_of(p);
    bool *const switches[CA65_EFFECT_COUNT] = {
        [FILL_MAP] = &settings->has_full_map,
        [ALLOW_DOUBLE_EXPORTS] = &settings->allows_double_exports,
        [OMIT_TARGET_LIBRARY] = &settings->lacks_target_library,
    };
    return switches[effect];
}

static const unsigned features_to_add[CA65_EFFECT_COUNT] = {
    [IGNORE_CASE] = FEATURE_ANY_CASE,
    [AUTO_IMPORT] = FEATURE_AUTOIMPORT,
    [BE_SMART] = FEATURE_SMART,
    [KEEP_DEBUG_INFO] = FEATURE_DEBUG_INFO,
};

static void add_feature(Parser *p, const char *name) {
    settings_of(p)->source.features |= feature_named(name);
    if (!feature_named(name)) {
        report_error(p->log, NOWHERE, "command-line", "unknown feature '%s'", name);
    }
}

static void pass_to_compiler(Parser *p, const Option *option, const char *value) {
    Job *job = p->program->job;
    StringList *words = &settings_of(p)->source.compiler_options;
    if (value && option->value[0] == '[') {
        job_add_string(job, words, arena_format(job->arena, "%s%s", option_name(option), value));
        return;
    }
    job_add_string(job, words, option_name(option));
    if (value) {
        job_add_string(job, words, value);
    }
}

static void set_target(Parser *p, const char *name) {
    Settings *settings = settings_of(p);
    const Target *target = ca65_find_target(p, name);
    settings->source.target = target ? target : settings->source.target;
    settings->names_target = true;
}

static void apply_special(Parser *p, const Option *option, const char *value) {
    Settings *settings = settings_of(p);
    switch (option->effect) {
    case STOP_AT_OBJECTS:
        settings->last_step = STEP_ASSEMBLE;
        break;
    case STOP_AT_ASSEMBLY:
        settings->last_step = STEP_COMPILE;
        if (strcmp(option->brief, "-E") == 0) {
            pass_to_compiler(p, option, NULL);
        }
        break;
    case START_GROUP:
    case END_GROUP:
        add_input(p, option->effect == START_GROUP ? INPUT_GROUP_START : INPUT_GROUP_END, NULL);
        break;
    case ADD_OBJECT:
        add_input(p, INPUT_BINARY, value);
        break;
    case SET_TARGET:
        set_target(p, value);
        break;
    case SET_CPU:
        settings->source.processor = ca65_find_processor(p, text_of(value), NOWHERE);
        break;
    case SET_START:
        settings->start_address = read_number(p, option, value);
        break;
    case SET_LISTED_BYTES:
        settings->source.listed_bytes = read_number(p, option, value);
        break;
    case SET_FEATURE:
        add_feature(p, value);
        break;
    case SET_MODEL:
        if (strcmp(value, "near") != 0) {
            report_error(p->log, NOWHERE, "unsupported",
                         "only the memory model 'near' is supported");
        }
        break;
    case PASS_TO_COMPILER:
        pass_to_compiler(p, option, value);
        break;
    default:
        add_definition(p, option, value);
    }
}

void ca65_apply_option(Parser *p, const Option *option, const char *value) {
    const Ca65Effect effect = (Ca65Effect)option->effect;
    if (path_to_set(p, effect)) {
        *path_to_set(p, effect) = value;
    } else if (list_to_extend(p, effect)) {
        job_add_string(p->program->job, list_to_extend(p, effect), value);
    } else if (switch_to_set(p, effect)) {
        *switch_to_set(p, effect) = true;
    } else if (features_to_add[effect]) {
        settings_of(p)->source.features |= features_to_add[effect];
    } else {
        apply_special(p, option, value);
    }
}

const Processor *ca65_first_processor(Parser *p, const SourceSettings *settings) {
    return settings->processor
               ? settings->processor
               : ca65_find_processor(p, text_of(settings->target->processor), NOWHERE);
}
