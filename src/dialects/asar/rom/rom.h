/* The ROM: how addresses map to it, where the next byte goes, and the files that are written. */
#ifndef TRIAS_DIALECTS_ASAR_ROM_H
#define TRIAS_DIALECTS_ASAR_ROM_H

#include "dialects/asar/state.h"

/* ---- mapping.c ---- */

enum {
    HALF_BANK = 0x8000,
    BANK_SIZE = 0x10000,
};

extern const Directive asar_mapping_directives[];

/* Both give UNSET where there is none. */
int64_t asar_offset_of(bool is_flat, int64_t address);
int64_t asar_address_of(bool is_flat, int64_t offset);

void asar_map(Parser *p, bool is_flat);

/* ---- position.c ---- */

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

/* ---- image.c ---- */

/* Settles its name, which by default follows the source's, and reads what it holds. */
void asar_open_rom(Parser *p, const char *source);

/* Takes the string of `check title`. */
void asar_check_title(Parser *p);

void asar_write_rom(Parser *p);

/* ---- symbol_files.c ---- */

/* Adds the one that the command line asks for, if any. */
void asar_write_symbols(Parser *p);

#endif
