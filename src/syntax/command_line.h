/* A dialect's own command line, read by a table of its options. */
#ifndef TRIAS_SYNTAX_COMMAND_LINE_H
#define TRIAS_SYNTAX_COMMAND_LINE_H

#include "support/options.h"
#include "syntax/parser.h"

/* What an option does. A dialect numbers its own effects from FIRST_OWN_EFFECT. */
typedef enum SharedEffect {
    EFFECT_NONE,
    EFFECT_HELP,
    EFFECT_VERSION,
    EFFECT_REFUSED, /* its text says why */
    FIRST_OWN_EFFECT,
} SharedEffect;

typedef struct CommandLineRules {
    const char *command;  /* as it is typed, if not "trias DIALECT" */
    const char *usage;    /* the help's start, after "Usage: COMMAND " */
    const char *original; /* for EFFECT_VERSION: its name and version */
    OptionSyntax syntax;
    void (*apply)(Parser *p, const Option *option, const char *value);
    void (*add_file)(Parser *p, const char *path);
} CommandLineRules;

/* False if there is nothing to assemble: after the help, the version or an error. */
bool read_dialect_arguments(Parser *p, const CommandLineRules *rules);

/* Further words, such as those that one tool passes on to another. The list ends with NULL. */
void read_dialect_words(Parser *p, const CommandLineRules *rules, const char *const *words);

/* An `add_file` for the originals that take one source and then one output. */
void add_source_then_output(Parser *p, const char *path);

/* The index of `value` among `choices`; or an error, and 0. */
int choose_option_value(Parser *p, const Option *option, const char *value,
                        const char *const *choices);

void refuse_option_value(Parser *p, const Option *option, const char *value);

#endif
