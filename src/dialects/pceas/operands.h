/* Parsing an instruction's operands: their marks, brackets and indexes. */
#ifndef TRIAS_DIALECTS_PCEAS_OPERANDS_H
#define TRIAS_DIALECTS_PCEAS_OPERANDS_H

#include "dialects/pceas/state.h"
#include "syntax/instruction.h"

typedef enum Half {
    HALF_NONE,
    HALF_LOW,
    HALF_HIGH,
} Half;

/* An instruction, and what its spelling adds to it. */
typedef struct Statement {
    Instruction instruction;
    Half half;
    bool is_indirect;
    bool is_grouped; /* its address starts with a parenthesis that encloses all of it */
    bool looks_ahead;
    const Entry *lone_symbol; /* if the last operand is nothing more */
    const char *increment;    /* the instruction that `++` appends */
    const Expr *offset;       /* of `[pointer].offset` */
} Statement;

/* Parses the operands at p->token, if there are any, for the mnemonic that `statement` has. */
void pceas_parse_operands(Parser *p, Statement *statement);

#endif
