/* The CPUs under the names that ca65 has for them, and the refusal of the 65816. */
#ifndef TRIAS_DIALECTS_CA65_PROCESSORS_H
#define TRIAS_DIALECTS_CA65_PROCESSORS_H

#include "syntax/parser.h"

typedef struct Processor {
    const char *name;
    const char *table; /* the core's name for the CPU; NULL if there is none */
    unsigned code;     /* the value of `.cpu` */
    const char *lacks; /* mnemonics of the table that are plain names here, each between spaces */
} Processor;

/* Reports a name that is unknown or not supported, and returns NULL. */
const Processor *ca65_find_processor(Parser *p, Text name, Place place);

void ca65_set_processor(Parser *p, const Processor *processor);

/* The instruction that a token names on the present CPU, or NULL. */
const Mnemonic *ca65_mnemonic(Parser *p, const Token *token);

bool ca65_is_for_65816(const Parser *p);
bool ca65_is_65816_mnemonic(const Name *name);
void ca65_refuse_65816(Parser *p, Place place, const char *what);

extern const Directive ca65_processor_directives[];

#endif
