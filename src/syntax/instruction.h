/* Parsing an instruction's operands, and matching them against the CPU's table. */
#ifndef TRIAS_SYNTAX_INSTRUCTION_H
#define TRIAS_SYNTAX_INSTRUCTION_H

#include "syntax/parser.h"

struct Instruction {
    const Mnemonic *mnemonic;
    Place place;         /* of the mnemonic */
    Place operand_place; /* of all the operands */
    Shape shape;
    const Expr *operands[MAX_OPERANDS];
    uint32_t operand_count;
    const Token *last_value; /* where it starts, past any mark; may be NULL */
    OperandSize size;
    Width width; /* of an immediate that has two; WIDTH_UNKNOWN takes Parser.cpu's */
    /* For choose_size: the shortest matching form. Its `fields` say what each operand is. */
    const Form *form;
};

/* Parses the operands at p->token and adds the instruction. */
void parse_instruction(Parser *p, const Mnemonic *mnemonic);

/* The last step of that, for a dialect that parses operands itself: all but `form` must be set. */
void emit_instruction(Parser *p, Instruction *instruction);

/* Adds an instruction that the dialect makes up, such as ("ldy", "#imm", value); a `zp` in the
 * pattern asks for the direct form and an `abs` for the absolute. `value` may be NULL. */
void emit_pattern(Parser *p, Place place, const char *mnemonic, const char *pattern,
                  const Expr *value);

/* The number of the register that a token names, or 0. */
int register_of(Parser *p, const Token *token);

/* The error for a word that is no command: a near spelling, or the CPUs that do have it. */
RARE Message *report_unknown_command(Parser *p, const Token *word);

/* The command that `word` may be a slip for, or NULL. */
RARE const char *nearest_command(Parser *p, Text word);

/* Warns, in the end, if `last_value` gives a number that is no address, and there is no `#`. */
RARE void watch_for_missing_hash(Parser *p, const Instruction *instruction);

/* The Check that it adds, and its data, for a dialect that defers it to a later link. */
typedef struct SuspectOperand {
    const Expr *value;
    int64_t direct_page;
} SuspectOperand;

void check_missing_hash(Program *program, Place place, const void *data);

/* The error for operands that fit no form, with the forms that there are. */
RARE void report_wrong_operands(Parser *p, const Instruction *instruction, const char *problem);

#endif
