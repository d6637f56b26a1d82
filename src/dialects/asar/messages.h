/* The warnings that Asar lets the source and the command line switch off. */
#ifndef TRIAS_DIALECTS_ASAR_MESSAGES_H
#define TRIAS_DIALECTS_ASAR_MESSAGES_H

#include "dialects/asar/state.h"

/* Those that Asar gives too. Only they become errors with its -werror. */
typedef enum AsarWarning {
    WARNING_MISSING_ORG = 1 << 0,
    WARNING_WARN_COMMAND = 1 << 1,
    WARNING_MAPPER_SET = 1 << 2,
    WARNING_TITLE = 1 << 3,
} AsarWarning;

extern const Directive asar_warning_directives[];

void asar_warn(Parser *p, AsarWarning warning, Place place, const char *text);

/* Switches the warning that Asar calls `name` in a set of muted ones. False if no warning could be
 * called so; one that trias does not have is accepted. */
bool asar_switch_warning(unsigned *muted, Text name, bool is_on);

#endif
