/* Instructions: their suffixes, their sizes and the code that a spelling adds. */
#ifndef TRIAS_DIALECTS_PCEAS_INSTRUCTIONS_H
#define TRIAS_DIALECTS_PCEAS_INSTRUCTIONS_H

#include "dialects/pceas/state.h"

void pceas_hide_instructions(Parser *p);

/* Whether a word is an instruction, with or without a suffix. */
bool pceas_is_instruction(Parser *p, const Token *word);

/* Parses the instruction that p->token names. */
void pceas_parse_instruction(Parser *p);

#endif
