/* What follows for sections from the addresses that have no bank. */
#ifndef TRIAS_LINK_SECTIONS_POINTERS_H
#define TRIAS_LINK_SECTIONS_POINTERS_H

#include "link/sections/usage.h"

/* Why a variable should lie in the first bank, where addresses have banks.
 * The most urgent is last. */
typedef enum Nearness {
    NEAR_NOT_NEEDED,
    NEAR_FOR_POINTER, /* one of 16 bits */
    NEAR_FOR_OPERAND, /* of an instruction without a long form */
} Nearness;

/* Whether an instruction can reach every bank. */
bool has_long_form(const Program *program, const Item *item);

Nearness nearness_of(Program *program, const Use *use);

#endif
