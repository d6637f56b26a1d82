/* A dialect's own command line, read by a table of its options. */
#ifndef TRIAS_SYNTAX_COMMAND_LINE_H
#define TRIAS_SYNTAX_COMMAND_LINE_H

#include "syntax/parser.h"

/* What an option does. A dialect numbers its own effects from FIRST_OWN_EFFECT. */
typedef enum SharedEffect {
    EFFECT_NONE,
    EFFECT_HELP,
    EFFECT_VERSION,
    EFFECT_REFUSED,
    FIRST_OWN_EFFECT,
} SharedEffect;

/* A value is the next word, or follows `=`, or follows a single letter directly. */
typedef struct DialectOption {
    const char *brief; /* such as "-o", or NULL */
    const char *word;  /* such as "--output", or NULL */
    const char *value; /* what it takes, or NULL */
    int effect;
    const char *text; /* for the help, which omits it if NULL; or why it is refused */
} DialectOption;

typedef struct CommandLineRules {
    const char *usage;            /* the help's start, after "Usage: trias DIALECT " */
    const char *original;         /* for EFFECT_VERSION: its name and version */
    const DialectOption *options; /* ends with an all-zero entry */
    bool joins_letters;           /* -ab is -a -b */
    bool equals_after_one_dash;   /* -o=x gives x, as --output=x does */
    bool abbreviates;             /* a word may have one dash, and be cut while it stays unique */
    void (*apply)(Parser *p, const DialectOption *option, const char *value);
    void (*add_file)(Parser *p, const char *path);
} CommandLineRules;

/* False if there is nothing to assemble: after the help, the version or an error. */
bool read_dialect_arguments(Parser *p, const CommandLineRules *rules);

const char *option_name(const DialectOption *option);

/* An `add_file` for the originals that take one source and then one output. */
void add_source_then_output(Parser *p, const char *path);

/* The index of `value` among `choices`; or an error, and 0. */
int choose_option_value(Parser *p, const DialectOption *option, const char *value,
                        const char *const *choices);

void refuse_option_value(Parser *p, const DialectOption *option, const char *value);

#endif
