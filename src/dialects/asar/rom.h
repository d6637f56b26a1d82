/* The ROM that is patched: what it held, its title, its checksum and its unused bytes. */
#ifndef TRIAS_DIALECTS_ASAR_ROM_H
#define TRIAS_DIALECTS_ASAR_ROM_H

#include "dialects/asar/state.h"

extern const Directive asar_rom_directives[];

/* Settles its name, which by default follows the source's, and reads what it holds. */
void asar_open_rom(Parser *p, const char *source);

/* Takes the string of `check title`. */
void asar_check_title(Parser *p);

void asar_write_rom(Parser *p);

#endif
