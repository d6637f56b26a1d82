/* The options that the command has, and the help made from them. */
#ifndef TRIAS_CLI_OPTION_TABLE_H
#define TRIAS_CLI_OPTION_TABLE_H

#include "support/options.h"

typedef enum OptionId {
    OPTION_OUTPUT,
    OPTION_CPU,
    OPTION_FORMAT,
    OPTION_DEFINE,
    OPTION_INCLUDE,
    OPTION_ORIGIN,
    OPTION_LISTING,
    OPTION_SYMBOLS,
    OPTION_MAP,
    OPTION_DEPFILE,
    OPTION_ONLY_DEPFILE,
    OPTION_CONSOLE,
    OPTION_WARNING,
    OPTION_COLOR,
    OPTION_DIAGNOSTICS,
    OPTION_CHECK,
    OPTION_TESTS,
    OPTION_FILTER,
    OPTION_PROFILE,
    OPTION_COVERAGE,
    OPTION_JUNIT,
    OPTION_TOOLS,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} OptionId;

/* The forms of the command. A dialect has its own one-letter options, so it shares only words. */
typedef enum CommandForm {
    FORM_NATIVE = 1 << 0,
    FORM_DISASM = 1 << 1,
    FORM_DIALECT = 1 << 2,
    FORM_TEST = 1 << 3, /* with one of the others */
    FORM_ANY = FORM_NATIVE | FORM_DISASM | FORM_DIALECT,
} CommandForm;

/* By OptionId. An option's `effect` is the set of forms in which it has one. */
extern const Option option_table[OPTION_COUNT + 1];

void write_help(Buffer *text);

#endif
