/* The spellings of operands that are spcasm's own, and its choice of the direct page. */
#ifndef TRIAS_DIALECTS_SPCASM_INSTRUCTIONS_H
#define TRIAS_DIALECTS_SPCASM_INSTRUCTIONS_H

#include "dialects/spcasm/spcasm.h"
#include "syntax/instruction.h"

extern const Directive spcasm_mnemonic_aliases[];

/* The dialect's hooks. */
void spcasm_parse_operands(Parser *p, Instruction *instruction);
void spcasm_choose_size(Parser *p, Instruction *instruction);

#endif
