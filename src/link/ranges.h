/* Whether a value fits where it goes, and the message if it does not. */
#ifndef TRIAS_LINK_RANGES_H
#define TRIAS_LINK_RANGES_H

#include "program/program.h"

static inline bool range_has(Range range, int64_t value) {
    return value >= range.least && value <= range.most;
}

/* Reports "WHAT is out of range" and returns false unless the value lies in the range. */
bool check_range(Log *log, Place place, const char *what, int64_t value, Range range);

/* The same for data of 1 to 4 bytes. */
bool check_data(Program *program, Place place, int64_t value, uint32_t size);

/* `item` is an instruction of this form. */
bool operand_fits(const Program *program, const Item *item, const Form *form, unsigned index,
                  int64_t value);

/* Whether the form reaches an indexed address only through a mirror that ends before the memory
 * itself does, as the first 8 KiB of a larger RAM. */
bool index_outruns_mirror(const Program *program, const Item *item, const Form *form,
                          int64_t value);

/* Gives every message that an operand deserves; false if it does not fit. */
bool check_operand(Program *program, const Block *block, const Item *item, unsigned index,
                   int64_t value);

#endif
