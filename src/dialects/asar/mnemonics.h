/* Asar's mnemonics, of which some differ from the shared table's or carry a bit. */
#ifndef TRIAS_DIALECTS_ASAR_MNEMONICS_H
#define TRIAS_DIALECTS_ASAR_MNEMONICS_H

#include "dialects/asar/operands.h"
#include "syntax/instruction.h"

/* An instruction as it is written, before any value in it is parsed. */
typedef struct Wording {
    const Mnemonic *mnemonic; /* the table's */
    OperandSize suffix;
    Operands operands;
    Place operand_place;
    int bit; /* or NO_BIT */
} Wording;

bool asar_is_instruction(Parser *p, const Token *word);

/* Takes the whole instruction at p->token. */
void asar_parse_wording(Parser *p, Wording *wording);

#endif
