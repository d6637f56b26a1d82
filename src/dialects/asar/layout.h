/* Where bytes go: the two addresses, the mapping to the file, banks and upload blocks. */
#ifndef TRIAS_DIALECTS_ASAR_LAYOUT_H
#define TRIAS_DIALECTS_ASAR_LAYOUT_H

#include "dialects/asar/state.h"

extern const Directive asar_layout_directives[];

/* Between a SNES address and an offset in the file; UNSET where there is none. */
int64_t asar_offset_of(bool is_flat, int64_t address);
int64_t asar_address_of(bool is_flat, int64_t offset);

Position asar_position(const Parser *p);
void asar_move(Parser *p, Position position);

/* Starts at $8000, with a warning, if there has been no `org`. */
void asar_need_origin(Parser *p, Place place);

/* The present address; it needs an origin only if there is no `base`. */
int64_t asar_address(Parser *p, Place place);

/* Comes before any bytes are added. */
void asar_begin_output(Parser *p);

/* Comes after: refuses to leave the bank, or steps over the hole before the next one. */
void asar_check_bank(Parser *p);

/* Parses `COUNT` or `align N [offset M]` as a number of bytes. */
int64_t asar_parse_distance(Parser *p);

/* Sets the mapping. */
void asar_map(Parser *p, bool is_flat);

#endif
