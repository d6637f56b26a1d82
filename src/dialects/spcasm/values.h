/* spcasm cuts a value that does not fit, and warns. */
#ifndef TRIAS_DIALECTS_SPCASM_VALUES_H
#define TRIAS_DIALECTS_SPCASM_VALUES_H

#include "dialects/spcasm/spcasm.h"

/* An operand or datum that loses its upper bits, with a warning, if it does not fit. */
const Expr *spcasm_cut_value(Parser *p, const Expr *value, uint32_t bits);
const Expr *spcasm_cut_address(Parser *p, const Expr *address, uint32_t bits);

/* The same for an address that also chooses between two encodings. */
const Expr *spcasm_cut_flexible(Parser *p, const Expr *address);

/* The target that a branch of `size` bytes reaches once its offset is cut to a byte. */
const Expr *spcasm_wrap_branch(Parser *p, const Expr *target, uint32_t size);

/* Like parse_number_now, for the places where spcasm allows no symbol. */
bool spcasm_parse_fixed(Parser *p, const char *what, int64_t most, int64_t *number);

#endif
