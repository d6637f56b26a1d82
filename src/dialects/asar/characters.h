/* The table that gives the characters of strings and of `'c'` their codes. */
#ifndef TRIAS_DIALECTS_ASAR_CHARACTERS_H
#define TRIAS_DIALECTS_ASAR_CHARACTERS_H

#include "dialects/asar/state.h"

extern const Directive asar_character_directives[];

/* A character's code in the present table. */
int64_t asar_character(Parser *p, char character, Place place);

/* Runs the statement if it is `'c' = code`. */
bool asar_parse_character_code(Parser *p);

#endif
