/* Instructions: the `a:` and `z:` prefixes, and ca65's choice between zero page and absolute. */
#ifndef TRIAS_DIALECTS_CA65_OPERANDS_H
#define TRIAS_DIALECTS_CA65_OPERANDS_H

#include "syntax/instruction.h"

void ca65_parse_operands(Parser *p, Instruction *instruction);
void ca65_choose_size(Parser *p, Instruction *instruction);

/* The value of `*` at this point of the line. */
const Expr *ca65_star(Parser *p, Place place);

#endif
