/* Placing sections, in this order:
 *
 *   usage.c   who uses whom
 *   unused.c  leaves out what nothing leads to
 *   locals.c  overlays local variables, by the call graph of calls.c
 *   ram.c     fits sections into RAM
 *   rom.c     fits sections into ROM: ties.c says which must share a bank, and banks.c packs them
 *
 * Places can change sizes, so the last two are repeated until no section outgrows its room. */
#ifndef TRIAS_LINK_SECTIONS_PLACING_H
#define TRIAS_LINK_SECTIONS_PLACING_H

#include "program/program.h"

/* layout_program for a program with sections. */
bool layout_sections(Program *program);

/* After encoding: makes the copies of what lies in every bank, and reports the names and values
 * that are wrong in the code that was left out. */
void finish_sections(Program *program);

#endif
