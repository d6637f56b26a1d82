/* The operands of an instruction. A register's name may be a label and parentheses may be
 * arithmetic, so each operand has up to three senses, and the instruction's forms choose. */
#ifndef TRIAS_DIALECTS_ASAR_OPERANDS_H
#define TRIAS_DIALECTS_ASAR_OPERANDS_H

#include "dialects/asar/state.h"

enum {
    MOST_OPERANDS = 2,
    MOST_SENSES = 3,
    NO_BIT = -1,
};

typedef struct Span {
    Token *first;
    Token *end;
} Span;

/* One way to understand an operand. */
typedef struct Sense {
    uint8_t shape[6]; /* the elements of a Shape, ended by 0 */
    Span value;       /* NULL if it has none */
} Sense;

typedef struct Operand {
    Span span;
    Sense senses[MOST_SENSES]; /* the likeliest first */
    uint8_t count;
    uint8_t chosen;
} Operand;

typedef struct Operands {
    Operand at[MOST_OPERANDS];
    size_t count;
} Operands;

static inline bool span_is_word(Span span, const char *word) {
    return span.end - span.first == 1 && token_is_word(span.first, word);
}

/* Takes the operands at p->token, with no sense given to any yet. */
void asar_split_operands(Parser *p, Operands *operands);

/* Takes `.N` off an operand's end; else NO_BIT. */
int asar_take_bit(Parser *p, Operand *operand);

/* For what only the mnemonic can tell. */
void asar_read_bit_address(Operand *operand);
void asar_imply_register(Parser *p, Operands *operands, const char *name); /* as the first */

/* Chooses the senses that fit a form, and returns it; else the likeliest ones, and NULL. */
const Form *asar_match_operands(Parser *p, const Mnemonic *mnemonic, Operands *operands);

/* Of the chosen senses. */
Shape asar_shape_of(const Operands *operands);

#endif
