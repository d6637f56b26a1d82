/* The command lines of ca65, ld65 and cl65, and of `trias ca65`, which takes the flags of the first
 * two together. One table has them all. */
#include "dialects/ca65/options/options.h"
#include "source/disk.h"

typedef struct ToolOption {
    unsigned tools; /* that have it */
    Option option;
} ToolOption;

/* Short, for the table. */
enum {
    ONE = TOOL_ONE_STEP,
    CA = TOOL_CA65,
    LD = TOOL_LD65,
    CL = TOOL_CL65,
    ALL = ONE | CA | LD | CL,
};

static const char not_supported[] = "this is not supported";

static const ToolOption tool_options[] = {
    {ONE | LD, {"-o", NULL, "FILE", SET_OUTPUT, "the main output (default a.out)"}},
    {CA | CL, {"-o", NULL, "FILE", SET_OUTPUT, "the output; by default named after the source"}},
    {ONE | CL, {"-c", NULL, NULL, STOP_AT_OBJECTS, "write objects, and do not link"}},
    {CL, {"-S", NULL, NULL, STOP_AT_ASSEMBLY, "only compile the C sources"}},
    {CL, {"-E", NULL, NULL, STOP_AT_ASSEMBLY, "only preprocess them"}},
    {ONE | LD | CL, {"-C", "--config", "FILE", SET_CONFIG, "the linker configuration"}},
    {ALL, {"-t", "--target", "NAME", SET_TARGET, "the system: its CPU, characters and layout"}},
    {ONE,
     {"-D", NULL, "NAME[=VALUE]", ADD_DEFINITION, "define for sources and linker (default 0)"}},
    {CA, {"-D", NULL, "NAME[=VALUE]", ADD_ASSEMBLER_DEFINITION, "define a constant (default 0)"}},
    {LD, {"-D", "--define", "NAME=VALUE", ADD_LINKER_DEFINITION, "export a constant"}},
    {CL, {"-D", NULL, "NAME[=VALUE]", PASS_TO_COMPILER, "define for the C sources"}},
    {ONE | CL,
     {NULL, "--asm-define", "NAME[=VALUE]", ADD_ASSEMBLER_DEFINITION, "for the assembler alone"}},
    {ONE, {NULL, "--define", "NAME[=VALUE]", ADD_LINKER_DEFINITION, "for the linker alone"}},
    {ONE | CA, {"-I", "--include-dir", "DIR", ADD_INCLUDE_FOLDER, "look here for .include"}},
    {CL, {"-I", "--include-dir", "DIR", PASS_TO_COMPILER, "look here for #include"}},
    {ONE, {NULL, "--asm-include-dir", "DIR", ADD_INCLUDE_FOLDER, NULL}},
    {CL, {NULL, "--asm-include-dir", "DIR", ADD_INCLUDE_FOLDER, "look here for .include"}},
    {ONE | CA | CL, {NULL, "--bin-include-dir", "DIR", ADD_BINARY_FOLDER, "look here for .incbin"}},
    {ONE | LD | CL, {NULL, "--cfg-path", "DIR", ADD_CONFIG_FOLDER, "look here for -C"}},
    {ONE | LD | CL, {"-L", "--lib-path", "DIR", ADD_LIBRARY_FOLDER, "look here for libraries"}},
    {ONE | LD | CL, {NULL, "--obj-path", "DIR", ADD_LIBRARY_FOLDER, NULL}},
    {ONE | LD | CL, {NULL, "--obj", "FILE", ADD_OBJECT, NULL}},
    {ONE | LD | CL, {NULL, "--lib", "FILE", ADD_OBJECT, NULL}},
    {ONE | LD, {"-(", "--start-group", NULL, START_GROUP, "search libraries together, up to"}},
    {ONE | LD, {"-)", "--end-group", NULL, END_GROUP, "this"}},
    {CL, {NULL, "--no-target-lib", NULL, OMIT_TARGET_LIBRARY, "do not link the target's library"}},
    {ONE | CA | CL, {NULL, "--cpu", "NAME", SET_CPU, "6502, 6502X, 65SC02, 65C02, HuC6280, 65816"}},
    {ONE | CA | CL, {NULL, "--feature", "NAME", SET_FEATURE, "as .feature does"}},
    {ONE | CA, {"-i", "--ignore-case", NULL, IGNORE_CASE, "names are not case-sensitive"}},
    {ONE | CA, {"-U", "--auto-import", NULL, AUTO_IMPORT, "import what a source leaves undefined"}},
    {ONE | CA, {"-s", "--smart", NULL, BE_SMART, "as .smart does"}},
    {ONE, {"-g", "--debug-info", NULL, KEEP_DEBUG_INFO, NULL}},
    {CA | CL, {"-g", "--debug-info", NULL, KEEP_DEBUG_INFO, "have -Ln list private labels too"}},
    {ONE | LD, {"-S", "--start-addr", "ADDR", SET_START, "the value of %S"}},
    {CL, {NULL, "--start-addr", "ADDR", SET_START, "the value of %S"}},
    {ONE | LD | CL, {"-u", "--force-import", "NAME", ADD_IMPORT, "import it, used or not"}},
    {ONE | LD, {NULL, "--allow-multiple-definition", NULL, ALLOW_DOUBLE_EXPORTS, NULL}},
    {ONE, {"-l", NULL, "FILE", SET_LISTING, "one listing, with final addresses and cycles"}},
    {CA | CL, {"-l", NULL, "FILE", SET_SOURCE_LISTING, "the source's listing, as ca65 writes it"}},
    {ONE | CA | CL, {NULL, "--list-bytes", "N", SET_LISTED_BYTES, NULL}},
    {ONE, {"-m", "--mapfile", "FILE", SET_MAP, "used and free bytes"}},
    {LD | CL, {"-m", "--mapfile", "FILE", SET_MODULE_MAP, "modules, segments, exports, imports"}},
    {ONE | LD | CL, {"-vm", NULL, NULL, FILL_MAP, NULL}},
    {ONE | LD | CL, {"-Ln", NULL, "FILE", SET_LABELS, "VICE labels"}},
    {ONE | LD, {NULL, "--dbgfile", "FILE", SET_DEBUG_INFO, "debug information for Mesen"}},
    {ONE | CA | CL, {NULL, "--create-dep", "FILE", SET_DEPFILE, "make rules for every file read"}},
    {ONE | CA | CL, {NULL, "--create-full-dep", "FILE", SET_DEPFILE, NULL}},
    {CL, {"-Wa", "--asm-args", "A,B", PASS_LIST_TO_ASSEMBLER, "options of ca65"}},
    {CL, {"-Wl", "--ld-args", "A,B", PASS_LIST_TO_LINKER, "options of ld65"}},
    {CL, {"-Wc", "--cc-args", "A,B", PASS_LIST_TO_COMPILER, "options of cc65, as are -O and such"}},
    {ALL, {"-h", "--help", NULL, EFFECT_HELP, "show this help"}},
    {ALL, {"-V", "--version", NULL, EFFECT_VERSION, "show the version"}},
    {ONE | CA | CL, {"-mm", "--memory-model", "MODEL", SET_MODEL, NULL}},

    {CL, {"-O", NULL, "[irs]", PASS_TO_COMPILER, NULL}},
    {CL, {"-W", NULL, "NAMES", PASS_TO_COMPILER, NULL}},
    {CL, {"-T", "--add-source", NULL, PASS_TO_COMPILER, NULL}},
    {CL, {"-r", "--register-vars", NULL, PASS_TO_COMPILER, NULL}},
    {CL, {"-Cl", "--static-locals", NULL, PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--all-cdecl", NULL, PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--check-stack", NULL, PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--signed-chars", NULL, PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--standard", "NAME", PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--codesize", "N", PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--register-space", "N", PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--bss-name", "NAME", PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--code-name", "NAME", PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--data-name", "NAME", PASS_TO_COMPILER, NULL}},
    {CL, {NULL, "--rodata-name", "NAME", PASS_TO_COMPILER, NULL}},

    {CL, {NULL, "--module", NULL, EFFECT_REFUSED, not_supported}},
    {LD | CL, {NULL, "--module-id", "N", EFFECT_REFUSED, not_supported}},
    {CL, {NULL, "--o65-model", "MODEL", EFFECT_REFUSED, not_supported}},
    {CL, {NULL, "--list-targets", NULL, EFFECT_REFUSED, not_supported}},

    {ALL, {"-v", "--verbose", NULL, EFFECT_NONE, NULL}},
    {CA | CL, {"-d", "--debug", NULL, EFFECT_NONE, NULL}},
    {ONE | CA | LD, {NULL, "--large-alignment", NULL, EFFECT_NONE, NULL}},
    {ONE | CA, {NULL, "--relax-checks", NULL, EFFECT_NONE, NULL}},
    {ONE | CA, {"-W", NULL, "LEVEL", EFFECT_NONE, NULL}},
    {ONE | CA, {NULL, "--pagelength", "N", EFFECT_NONE, NULL}},
};

static void apply(Parser *p, const Option *option, const char *value);

static CommandLineRules rules_of(Parser *p, Tool tool) {
    static const char *const usages[] = {
        [ONE] = "[OPTIONS] SOURCE...\n"
                "Assembles each source as ca65 does, and links them in this order as ld65 does.\n"
                "Objects and libraries may stand among them.",
        [CA] = "[OPTIONS] SOURCE\nAssembles the source into an object for trias's ld65.",
        [LD] = "[OPTIONS] FILE...\nLinks objects and libraries, trias's own and those of cc65.",
        [CL] = "[OPTIONS] FILE...\n"
               "Compiles with cc65, assembles and links. A source gets the options before it.",
    };
    Option *options = ARENA_ARRAY(p->program->lasting, Option, COUNT_OF(tool_options) + 1);
    for (size_t i = 0, count = 0; i < COUNT_OF(tool_options); i++) {
        if (tool_options[i].tools & tool) {
            options[count++] = tool_options[i].option;
        }
    }
    return (CommandLineRules){.command = tool == TOOL_CA65 ? "ca65" : NULL,
                              .usage = usages[tool],
                              .original = "cc65 2.19",
                              .syntax = {.options = options},
                              .apply = apply,
                              .add_file = ca65_add_input};
}

static void split_at_commas(Job *job, const char *list, StringList *words) {
    for (;; list++) {
        const size_t length = strcspn(list, ",");
        job_add_string(job, words, arena_copy(job->arena, list, length));
        list += length;
        if (!*list) {
            return;
        }
    }
}

/* One option of cl65 may end in the middle of what it passes on, as in `-Wl -D -Wl X=1`. */
static void pass_on(Parser *p, Tool tool, const char *list) {
    Job *job = p->program->job;
    StringList *words = &settings_of(p)->passed_on[tool == TOOL_LD65];
    split_at_commas(job, list, words);
    const CommandLineRules rules = rules_of(p, tool);
    const OptionUse last = option_match(&rules.syntax, VECTOR_LAST(*words));
    if (word_is_option(VECTOR_LAST(*words)) && last.option && last.option->value && !last.value) {
        return;
    }
    *VECTOR_PUSH(p->program->memory, *words) = NULL;
    read_dialect_words(p, &rules, words->at);
    words->count = 0;
}

static void apply(Parser *p, const Option *option, const char *value) {
    if (option->effect == PASS_LIST_TO_COMPILER) {
        split_at_commas(p->program->job, value, &settings_of(p)->source.compiler_options);
    } else if (option->effect == PASS_LIST_TO_ASSEMBLER || option->effect == PASS_LIST_TO_LINKER) {
        pass_on(p, option->effect == PASS_LIST_TO_LINKER ? TOOL_LD65 : TOOL_CA65, value);
    } else {
        ca65_apply_option(p, option, value);
    }
}

static void reject(Parser *p, const char *text) {
    report_error(p->log, NOWHERE, "command-line", "%s", text);
}

static void check_groups(Parser *p) {
    const Settings *settings = settings_of(p);
    bool is_open = false;
    bool is_paired = true;
    for (uint32_t i = 0; i < settings->inputs.count; i++) {
        const InputKind kind = settings->inputs.at[i].kind;
        if (kind == INPUT_GROUP_START || kind == INPUT_GROUP_END) {
            is_paired &= is_open == (kind == INPUT_GROUP_END);
            is_open = !is_open;
        }
    }
    if (is_open || !is_paired) {
        reject(p, "each --start-group needs an --end-group, and groups do not nest");
    }
}

/* Returns how many sources there are. */
static uint32_t name_objects(Parser *p) {
    Settings *settings = settings_of(p);
    Job *job = p->program->job;
    const bool links = settings->last_step == STEP_LINK;
    uint32_t count = 0;
    for (uint32_t i = 0; i < settings->inputs.count; i++) {
        Input *input = &settings->inputs.at[i];
        if (input->settings && (!links || settings->tool == TOOL_CL65)) {
            input->object =
                !links && job->output ? job->output : job_with_extension(job, input->path, ".o");
        }
        count += input->settings != NULL;
    }
    return count;
}

static void complete_for_objects(Parser *p, uint32_t source_count) {
    Settings *settings = settings_of(p);
    Job *job = p->program->job;
    if (source_count == 0 || (settings->tool == TOOL_CA65 && source_count > 1)) {
        reject(p, source_count ? "ca65 takes one source; 'trias ca65' assembles several and links"
                               : "there is no source to assemble");
    } else if (source_count > 1 && (job->output || job->depfile || job->listing)) {
        reject(p, "with several sources, an output, listing or depfile cannot be named");
    } else if (job->map || job->symbol_files.count) {
        reject(p, "a map or symbol file needs final addresses: ask the linker for it");
    }
    for (uint32_t i = 0; i < settings->inputs.count; i++) {
        Input *input = &settings->inputs.at[i];
        if (input->settings && job->listing) {
            SourceSettings *copy = arena_copy(job->arena, input->settings, sizeof *copy);
            copy->listing = job->listing;
            input->settings = copy;
        }
    }
    job->listing = NULL;
}

static void complete_for_linking(Parser *p) {
    Settings *settings = settings_of(p);
    Job *job = p->program->job;
    check_groups(p);
    if (settings->tool == TOOL_LD65 && !settings->config && !settings->names_target) {
        reject(p, "the linker needs a configuration: name a file with -C, or a target with -t");
    }
    if (settings->tool == TOOL_CL65 && !settings->lacks_target_library) {
        *VECTOR_PUSH(p->program->memory, settings->inputs) =
            (Input){.kind = INPUT_TARGET_LIBRARY,
                    .path = arena_format(job->arena, "%s.lib", settings->source.target->name)};
    }
    if (!job->output) {
        job->output =
            settings->tool == TOOL_CL65 ? job_with_extension(job, job->sources.at[0], "") : "a.out";
    }
    ca65_add_installed_folders(p, &settings->config_folders, "LD65_CFG", "cfg");
    if (job_variable(job, "LD65_OBJ")) {
        job_add_string(job, &settings->library_folders, job_variable(job, "LD65_OBJ"));
    }
    ca65_add_installed_folders(p, &settings->library_folders, "LD65_LIB", "lib");
}

static void begin_settings(Parser *p, Tool tool) {
    enum {
        USUAL_LISTED_BYTES = 12
    };
    Job *job = p->program->job;
    Ca65 *ca65 = ARENA_NEW(p->program->lasting, Ca65);
    p->state = ca65;
    ca65->settings = ARENA_NEW(p->program->lasting, Settings);
    *ca65->settings = (Settings){
        .tool = tool,
        .last_step = tool == TOOL_CA65 ? STEP_ASSEMBLE : STEP_LINK,
        .source = {.target = ca65_find_target(p, tool == TOOL_CL65 ? "c64" : "none"),
                   .listed_bytes = USUAL_LISTED_BYTES},
        .start_address = UNSET,
    };
    /* A caller of the library may have named these beside the arguments. */
    const StringList sources = job->sources;
    job->sources = (StringList){0};
    for (uint32_t i = 0; i < job->include_folders.count; i++) {
        job_add_string(job, &ca65->settings->source.include_folders, job->include_folders.at[i]);
    }
    for (uint32_t i = 0; i < sources.count; i++) {
        ca65_add_input(p, sources.at[i]);
    }
}

static void print_target_path(Parser *p) {
    StringList folders = {0};
    ca65_add_installed_folders(p, &folders, NULL, "target");
    for (uint32_t i = 0; i < folders.count; i++) {
        FileFacts facts;
        if (disk_examine(folders.at[i], &facts) == 0) {
            buffer_format(&p->program->job->printed, "%s\n", folders.at[i]);
            return;
        }
    }
    report_error(p->log, NOWHERE, "file", "no installed cc65 has a folder 'target'");
}

bool ca65_read_arguments(Parser *p, Tool tool) {
    Job *job = p->program->job;
    begin_settings(p, tool);
    Settings *settings = settings_of(p);
    const CommandLineRules rules = rules_of(p, tool);
    const char *first = job->options->arguments ? job->options->arguments[0] : NULL;
    if (tool == TOOL_CL65 && first && strcmp(first, "--print-target-path") == 0) {
        print_target_path(p);
        return false;
    }
    if (!read_dialect_arguments(p, &rules)) {
        return false;
    }
    if (settings->passed_on[0].count > 0 || settings->passed_on[1].count > 0) {
        reject(p, "the last option after -Wa or -Wl needs a value");
    }
    const uint32_t source_count = name_objects(p);
    if (settings->last_step == STEP_LINK) {
        complete_for_linking(p);
    } else {
        complete_for_objects(p, source_count);
    }
    ca65_add_installed_folders(p, &settings->installed_includes, "CA65_INC", "asminc");
    job->cpu = ca65_first_processor(p, &settings->source)->table;
    return p->log->error_count == 0 && ca65_compile_inputs(p) &&
           settings->last_step != STEP_COMPILE;
}
