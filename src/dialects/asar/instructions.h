/* SPC700 instructions in Asar's spellings, matched against the shared table. */
#ifndef TRIAS_DIALECTS_ASAR_INSTRUCTIONS_H
#define TRIAS_DIALECTS_ASAR_INSTRUCTIONS_H

#include "dialects/asar/state.h"

extern const Directive asar_size_directives[];

bool asar_is_instruction(Parser *p, const Token *word);

/* Adds the instruction at p->token, or reports that the word is no command. */
void asar_parse_instruction(Parser *p);

#endif
