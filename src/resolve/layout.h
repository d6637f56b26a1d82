/* Settling every address and size, without going back to the text. */
#ifndef TRIAS_RESOLVE_LAYOUT_H
#define TRIAS_RESOLVE_LAYOUT_H

#include "resolve/program.h"

enum {
    PAGE_BYTES = 256
};

/* The highest address that anything can be placed at. */
#define LAST_ADDRESS ((int64_t)INT32_MAX)

/* Returns false, after an error that names what moves, if it never settles. */
bool layout_program(Program *program);

/* The steps that reading shares with it, for its estimates. */
void segment_estimate_start(Program *program, Segment *segment);
void block_place(Program *program, Block *block);

/* 0 if the count is unknown or out of range; encoding reports that. */
int64_t gap_size(Program *program, const Gap *gap, unsigned flags, int64_t address);

/* Gives each flexible item the form that the present addresses call for. Returns whether any
 * changed. An item changes at most three times, so layout always ends. */
bool resize_flexible_items(Program *program);

/* Whether the short form of a flexible item can hold this operand. */
bool short_form_fits(const Item *item, const Form *short_form, int64_t operand);

/* Makes every long branch short, since a stale estimate may have made it far. */
void shorten_long_branches(Program *program);

#endif
