/* The command line, and the names that it and the sources share: features, CPUs and targets. */
#ifndef TRIAS_DIALECTS_CA65_OPTIONS_H
#define TRIAS_DIALECTS_CA65_OPTIONS_H

#include "dialects/ca65/state.h"

/* ---- cpus.c ---- */

enum {
    CPU_6502,
    CPU_6502X,
    CPU_65SC02,
    CPU_65C02,
    CPU_HUC6280,
    CPU_65816,
    CPU_4510,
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

/* ---- arguments.c ---- */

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
} Feature;

extern const char *const ca65_feature_names[];

typedef enum Audience {
    FOR_ASSEMBLER = 1 << 0,
    FOR_LINKER = 1 << 1,
} Audience;

typedef struct Definition {
    Name *name;
    int64_t value;
    unsigned audience; /* Audience */
} Definition;

typedef struct Settings {
    const Target *target;
    const Processor *processor;
    const char *config;      /* NULL takes the target's */
    const char *vice_labels; /* these two may be NULL */
    const char *debug_info;
    int64_t start_address; /* or UNSET */
    unsigned features;     /* Feature */
    StringList binary_folders;
    StringList config_folders;
    StringList forced_imports;
    uint32_t own_include_folders; /* how many of the job's come before those of an installed cc65 */
    VECTOR(Definition) definitions;
} Settings;

static inline Settings *settings_of(const Parser *p) {
    return ca65_of(p)->settings;
}

bool ca65_read_arguments(Parser *p);

void ca65_refuse_object(Parser *p, const char *path);

/* Reads a number as a command line spells it: 42, -42, $2A, 0x2A or 052. */
bool ca65_read_number(const char *text, int64_t *number);

#endif
