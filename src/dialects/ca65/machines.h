/* The CPUs and target systems, under the names that ca65 has for them. */
#ifndef TRIAS_DIALECTS_CA65_MACHINES_H
#define TRIAS_DIALECTS_CA65_MACHINES_H

#include "syntax/parser.h"

typedef struct Processor {
    const char *name;
    const char *table; /* the core's name for the CPU; NULL if there is none */
    unsigned code;     /* the value of `.cpu` */
    const char *lacks; /* mnemonics of the table that are plain names here, each between spaces */
} Processor;

typedef struct Machine {
    const char *name;
    const char *processor;
    const char *symbols; /* the predefined ones without their underscores, separated by spaces */
    void (*recode)(uint8_t characters[256]);
    const char *layout; /* a linker configuration, or NULL */
} Machine;

/* These report a name that is unknown or not supported, and return NULL. */
const Processor *ca65_find_processor(Parser *p, Text name, Place place);
const Machine *ca65_find_machine(Parser *p, const char *name);

void ca65_set_processor(Parser *p, const Processor *processor);

/* The instruction that a token names on the present CPU, or NULL. */
const Mnemonic *ca65_mnemonic(Parser *p, const Token *token);

bool ca65_is_for_65816(const Parser *p);
bool ca65_is_65816_mnemonic(const Name *name);
void ca65_refuse_65816(Parser *p, Place place, const char *what);

extern const Directive ca65_processor_directives[];

#endif
