/* Where the next byte goes, and the bank that it must stay in. */
#ifndef TRIAS_DIALECTS_ASAR_POSITION_H
#define TRIAS_DIALECTS_ASAR_POSITION_H

#include "dialects/asar/state.h"

Position asar_position(const Parser *p);

/* Both go on at `position`. Only a move makes its banks the ones to stay in. */
void asar_move(Parser *p, Position position);
void asar_step_to(Parser *p, Position position);

/* Starts at $8000, with a warning, if there has been no `org`. */
void asar_need_origin(Parser *p, Place place);

/* The present address; it needs an origin only if there is no `base`. */
int64_t asar_address(Parser *p, Place place);

/* Comes before any bytes are added. */
void asar_begin_output(Parser *p);

/* Comes after: refuses to leave the bank, or steps over the hole before the next one. */
void asar_check_bank(Parser *p);

#endif
