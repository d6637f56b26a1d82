/* Data directives and the character map. */
#ifndef TRIAS_DIALECTS_CA65_DATA_H
#define TRIAS_DIALECTS_CA65_DATA_H

#include "syntax/parser.h"

/* `value`, cut to `size` bytes if the feature force_range is on. */
const Expr *ca65_force_range(Parser *p, const Expr *value, uint32_t size);

/* Whether its handler goes from item to item with ca65_next_datum. */
bool ca65_is_data_list(const Directive *directive);

/* Takes `, BYTE` if it is next, and adds that many of it or else of the linker's fill value. */
void ca65_parse_gap(Parser *p, int64_t count);

extern const Directive ca65_data_directives[];

#endif
