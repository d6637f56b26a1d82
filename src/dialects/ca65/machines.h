/* The target systems of -t. */
#ifndef TRIAS_DIALECTS_CA65_MACHINES_H
#define TRIAS_DIALECTS_CA65_MACHINES_H

#include "syntax/parser.h"

typedef struct Machine {
    const char *name;
    const char *processor;
    const char *symbols; /* the predefined ones without their underscores, separated by spaces */
    void (*recode)(uint8_t characters[256]);
    const char *layout; /* a linker configuration, or NULL */
} Machine;

/* Reports a name that is unknown, and returns NULL. */
const Machine *ca65_find_machine(Parser *p, const char *name);

#endif
