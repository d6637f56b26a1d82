/* The operand parser of every dialect, in three steps that a dialect may come between:
 *
 *     split_operands(p, &operands);
 *     choose_reading(p, instruction, &operands, &reading);
 *     while (next_value(p, instruction, &reading)) {
 *         instruction_add_operand(instruction, parse_expression(p));
 *     }
 */
#ifndef TRIAS_SYNTAX_OPERANDS_H
#define TRIAS_SYNTAX_OPERANDS_H

#include "syntax/instruction.h"

enum {
    MAX_WRITTEN_OPERANDS = 8 /* more than a Shape holds */
};

/* What stands between two commas. A dialect may narrow it, to leave out spellings of its own. */
typedef struct Operand {
    Token *first;
    Token *end;
    const Expr *bit; /* the bit number that it has unless it spells one out; or NULL */
    bool is_negated; /* as by a `/` before it */
    bool is_value;   /* it is an expression, whatever it looks like */
} Operand;

typedef struct Operands {
    Operand at[MAX_WRITTEN_OPERANDS];
    uint32_t count;
} Operands;

/* An expression that is still to be parsed. */
typedef struct OperandValue {
    Token *first; /* NULL if it is `given` */
    Token *end;
    const Expr *given;
    char closer;     /* of the brackets round it, or 0 */
    bool is_address; /* so it may start with a size mark */
    bool is_bit;
} OperandValue;

/* One way to understand all of an instruction's operands. */
typedef struct OperandReading {
    OperandValue values[MAX_OPERANDS];
    uint32_t count;
    bool is_likeliest; /* every register's name is that register */
    char unclosed;     /* the bracket that is missing at `stop`, or 0 */
    Token *stop;       /* the first token that it makes no sense of, or the end of the line */
    /* The state of next_value. */
    Token *line_end;
    Token *value_end; /* where the present value's parser should stop; may lie in a copy */
    uint32_t taken;
} OperandReading;

/* Takes the rest of the line. */
void split_operands(Parser *p, Operands *operands);

/* Sets the instruction's shape and form by the first reading that the table has a form for. If
 * there is none, the form is NULL and the reading is the likeliest. */
void choose_reading(Parser *p, Instruction *instruction, const Operands *operands,
                    OperandReading *reading);

/* Puts p->token at the next value, past any size mark. After the last, or one that was not used up,
 * it gives NULL and leaves p->token for expect_end. */
const OperandValue *next_value(Parser *p, Instruction *instruction, OperandReading *reading);

/* The last step, for values that are plain expressions. */
void parse_values(Parser *p, Instruction *instruction, OperandReading *reading);

/* A short cut past all three steps for the commonest operands: none, or one value with perhaps a
 * `#` before it or an index register after it. False, with nothing read, for any others. */
bool parse_usual_operands(Parser *p, Instruction *instruction,
                          const Expr *(*parse_value)(Parser *p));

/* All three steps. */
void parse_operands(Parser *p, Instruction *instruction);

static inline void instruction_add_operand(Instruction *instruction, const Expr *value) {
    instruction->operands[instruction->operand_count++] = value;
}

static inline bool operand_is_word(const Operand *operand, const char *word) {
    return operand->end == operand->first + 1 && token_is_word(operand->first, word);
}

/* For a register that the source implies, or calls otherwise than the table. */
Operand register_operand(Parser *p, const char *name);

/* The bracket that matches `open`, or else `end`. */
Token *closing_bracket(Token *open, Token *end);

#endif
