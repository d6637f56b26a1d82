/* The warning for a zero-page address that ca65's rule makes absolute. */
#ifndef TRIAS_DIALECTS_CA65_WIDE_OPERANDS_H
#define TRIAS_DIALECTS_CA65_WIDE_OPERANDS_H

#include "syntax/parser.h"

/* An absolute operand whose instruction has a zero-page form too. */
typedef struct WideOperand {
    const Expr *address;
    uint32_t origin;
} WideOperand;

/* After linking: has each operand that turns out to fit the zero page reported. */
void ca65_check_wide_operands(Parser *p);

#endif
