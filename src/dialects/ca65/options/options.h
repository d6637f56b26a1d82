/* The command line, and the names that it and the sources share: features, CPUs and targets. */
#ifndef TRIAS_DIALECTS_CA65_OPTIONS_H
#define TRIAS_DIALECTS_CA65_OPTIONS_H

#include "dialects/ca65/state.h"
#include "syntax/command_line.h"

/* ---- cpus.c ---- */

enum {
    CPU_6502,
    CPU_6502X,
    CPU_65SC02,
    CPU_65C02,
    CPU_HUC6280,
    CPU_65816,
    CPU_4510,
    CPU_NONE,
};

typedef struct Processor {
    const char *name;
    const char *table; /* the core's name for the CPU; NULL if there is none */
    unsigned code;     /* the value of `.cpu` */
    const char *lacks; /* mnemonics of the table that are plain names here, each between spaces */
} Processor;

extern const Processor ca65_processors[];

/* Reports a name that is unknown or not supported, and returns NULL. */
const Processor *ca65_find_processor(Parser *p, Text name, Place place);

/* ---- targets.c ---- */

typedef struct Target {
    const char *name;
    const char *processor;
    const char *symbols; /* the predefined ones without their underscores, separated by spaces */
    void (*recode)(Parser *p);
    const char *layout; /* a linker configuration, or NULL */
} Target;

/* Reports a name that is unknown, and returns NULL. */
const Target *ca65_find_target(Parser *p, const char *name);

/* ---- settings.c ---- */

typedef enum Feature {
    FEATURE_ADDRSIZE = 1 << 0, /* these are in the order of ca65_feature_names */
    FEATURE_AT_IN_NAMES = 1 << 1,
    FEATURE_BRACKETS = 1 << 2,
    FEATURE_C_COMMENTS = 1 << 3,
    FEATURE_DOLLAR_IN_NAMES = 1 << 4,
    FEATURE_DOLLAR_IS_PC = 1 << 5,
    FEATURE_FORCE_RANGE = 1 << 6,
    FEATURE_BARE_LABELS = 1 << 7,
    FEATURE_LEADING_DOT = 1 << 8,
    FEATURE_LOOSE_CHARACTERS = 1 << 9,
    FEATURE_LOOSE_STRINGS = 1 << 10,
    FEATURE_OPEN_CHARACTERS = 1 << 11,
    FEATURE_ORG_PER_SEGMENT = 1 << 12,
    FEATURE_PC_ASSIGNMENT = 1 << 13,
    FEATURE_ESCAPES = 1 << 14,
    FEATURE_UBIQUITOUS_NAMES = 1 << 15,
    FEATURE_DIGIT_SEPARATORS = 1 << 16,
    FEATURE_CONTINUATION = 1 << 17,
    FEATURE_ANY_CASE = 1 << 18, /* from here on, each has only a directive of its own */
    FEATURE_AUTOIMPORT = 1 << 19,
    FEATURE_QUESTION_IS_CHEAP = 1 << 20,
    FEATURE_SMART = 1 << 21,
    FEATURE_DEBUG_INFO = 1 << 22,
} Feature;

extern const char *const ca65_feature_names[];

/* The commands that share this dialect. */
typedef enum Tool {
    TOOL_ONE_STEP = 1 << 0, /* `trias ca65` */
    TOOL_CA65 = 1 << 1,
    TOOL_LD65 = 1 << 2,
    TOOL_CL65 = 1 << 3,
} Tool;

typedef struct Definition {
    Name *name;
    int64_t value;
    bool is_weak; /* for the linker: an export replaces it */
} Definition;

typedef VECTOR(Definition) DefinitionList;

/* How a source is assembled. Only under cl65 do sources differ in this. */
typedef struct SourceSettings {
    const Target *target;
    const Processor *processor; /* NULL takes the target's */
    unsigned features;          /* Feature */
    const char *listing;        /* of this source alone, or NULL */
    int64_t listed_bytes;       /* of one line; 0 is all */
    StringList include_folders;
    StringList binary_folders;
    StringList compiler_options;
    DefinitionList definitions;
} SourceSettings;

typedef enum InputKind {
    INPUT_SOURCE,
    INPUT_C_SOURCE,
    INPUT_BINARY,         /* an object or a library */
    INPUT_TARGET_LIBRARY, /* which cl65 adds if it is installed */
    INPUT_GROUP_START,
    INPUT_GROUP_END,
} InputKind;

typedef struct Input {
    InputKind kind;
    const char *path;
    const SourceSettings *settings;
    const char *object;   /* to write, or NULL */
    SourceFile *compiled; /* what cc65 made of a C source */
} Input;

typedef enum LastStep {
    STEP_LINK,
    STEP_ASSEMBLE,
    STEP_COMPILE,
} LastStep;

typedef struct Settings {
    Tool tool;
    LastStep last_step;
    SourceSettings source; /* as the command line has it so far */
    VECTOR(Input) inputs;
    StringList installed_includes;
    StringList passed_on[2]; /* by -Wa and -Wl, while an option among them lacks its value */

    const char *config;      /* NULL takes the target's */
    const char *vice_labels; /* these three may be NULL */
    const char *debug_info;
    const char *module_map;
    int64_t start_address; /* or UNSET */
    bool names_target;
    bool has_full_map;
    bool allows_double_exports;
    bool lacks_target_library;
    StringList config_folders;
    StringList library_folders;
    StringList forced_imports;
    DefinitionList definitions;
} Settings;

static inline Settings *settings_of(const Parser *p) {
    return ca65_of(p)->settings;
}

/* What an option does. */
typedef enum Ca65Effect {
    IGNORE_CASE = FIRST_OWN_EFFECT,
    AUTO_IMPORT,
    BE_SMART,
    KEEP_DEBUG_INFO,
    STOP_AT_OBJECTS,
    STOP_AT_ASSEMBLY,
    FILL_MAP,
    ALLOW_DOUBLE_EXPORTS,
    OMIT_TARGET_LIBRARY,
    START_GROUP,
    END_GROUP,
    SET_OUTPUT,
    SET_CONFIG,
    SET_TARGET,
    SET_CPU,
    SET_FEATURE,
    SET_START,
    SET_MODEL,
    SET_LISTING,
    SET_SOURCE_LISTING,
    SET_LISTED_BYTES,
    SET_MAP,
    SET_MODULE_MAP,
    SET_DEPFILE,
    SET_LABELS,
    SET_DEBUG_INFO,
    ADD_DEFINITION,
    ADD_ASSEMBLER_DEFINITION,
    ADD_LINKER_DEFINITION,
    ADD_INCLUDE_FOLDER,
    ADD_BINARY_FOLDER,
    ADD_CONFIG_FOLDER,
    ADD_LIBRARY_FOLDER,
    ADD_IMPORT,
    ADD_OBJECT,
    PASS_TO_COMPILER,
    PASS_LIST_TO_COMPILER,
    PASS_LIST_TO_ASSEMBLER,
    PASS_LIST_TO_LINKER,
    CA65_EFFECT_COUNT,
} Ca65Effect;

/* The CPU that a source starts with. */
const Processor *ca65_first_processor(Parser *p, const SourceSettings *settings);

/* All but the lists that cl65 passes on. */
void ca65_apply_option(Parser *p, const Option *option, const char *value);

void ca65_add_input(Parser *p, const char *path);

/* Reads a number as a command line spells it: 42, -42, $2A, 0x2A or 052. */
bool ca65_read_number(const char *text, int64_t *number);

/* Adds the folder of an environment variable, and that of this name in each installed cc65. */
void ca65_add_installed_folders(Parser *p, StringList *folders, const char *variable,
                                const char *name);

/* ---- compiler.c ---- */

/* Has cc65 translate each C source. False if one fails. */
bool ca65_compile_inputs(Parser *p);

/* ---- arguments.c ---- */

bool ca65_read_arguments(Parser *p, Tool tool);

#endif
