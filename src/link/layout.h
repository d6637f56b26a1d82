/* Settling every address and size, without going back to the text. */
#ifndef TRIAS_LINK_LAYOUT_H
#define TRIAS_LINK_LAYOUT_H

#include "program/addresses.h"

/* Returns false, after an error that names what moves, if it never settles. */
bool layout_program(Program *program);

/* Gives each flexible item the form that the present addresses call for. Returns whether any
 * changed. An item changes at most three times, so layout always ends. */
bool resize_flexible_items(Program *program);

/* The first member of a list of sizes, from `form` on, that can hold the operand; else the last. */
const Form *shortest_reaching(const Program *program, const Item *item, const Form *form,
                              int64_t operand);

/* Makes every long branch short, since a stale estimate may have made it far. */
void shorten_long_branches(Program *program);

#endif
