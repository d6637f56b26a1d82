/* Data: values, strings and their table, fills and binary files. */
#ifndef TRIAS_DIALECTS_ASAR_DATA_H
#define TRIAS_DIALECTS_ASAR_DATA_H

#include "dialects/asar/state.h"

extern const Directive asar_data_directives[];

/* A character's code in the present table. */
int64_t asar_character(Parser *p, char character, Place place);

/* Runs the statement if it is `'c' = code`. */
bool asar_parse_mapping(Parser *p);

#endif
