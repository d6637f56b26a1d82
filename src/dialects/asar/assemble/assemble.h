/* The statements that define labels, move the position and add bytes. */
#ifndef TRIAS_DIALECTS_ASAR_ASSEMBLE_H
#define TRIAS_DIALECTS_ASAR_ASSEMBLE_H

#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/state.h"
#include "syntax/instruction.h"

/* ---- labels.c ---- */

extern const Directive asar_label_directives[];

/* Defines the labels that a statement starts with. */
void asar_parse_labels(Parser *p);

/* Runs the statement if it is `name = value`. */
bool asar_parse_assignment(Parser *p);

/* ---- structs.c ---- */

extern const Directive asar_struct_directives[];

/* Defines the constant for the open struct or one of its members. */
void asar_define_offset(Parser *p, Symbol *symbol, Place place);

/* ---- layout.c ---- */

extern const Directive asar_layout_directives[];

/* Parses `COUNT` or `align N [offset M]` as a number of bytes. */
int64_t asar_parse_distance(Parser *p);

/* ---- freespace.c ---- */

extern const Directive asar_freespace_directives[];

/* ---- upload.c ---- */

extern const Directive asar_upload_directives[];

/* Ends the open block, if there is one. */
void asar_begin_upload(Parser *p, int64_t address);

/* At the end of the source, or before another `arch`. */
void asar_leave_architecture(Parser *p);

/* ---- fields.c ---- */

const Expr *asar_fit_data(Parser *p, Formula formula, uint32_t size);

/* An operand of an instruction of this form that is about to be added. With `is_forced`, the source
 * asked for one byte. */
const Expr *asar_fit_operand(Parser *p, Formula formula, const Form *form, Field field,
                             bool is_forced);

/* ---- data.c ---- */

extern const Directive asar_data_directives[];
extern const DataRules asar_data_rules;

/* ---- characters.c ---- */

extern const Directive asar_character_directives[];

/* Runs the statement if it is `'c' = code`. */
bool asar_parse_character_code(Parser *p);

/* ---- incbin.c ---- */

extern const Directive asar_incbin_directives[];

/* ---- operands.c ---- */

enum {
    MOST_OPERANDS = 2,
    MOST_READINGS = 3,
    NO_BIT = -1,
};

typedef struct Span {
    Token *first;
    Token *end;
} Span;

/* One way to understand an operand. */
typedef struct Reading {
    uint8_t shape[6]; /* the elements of a Shape, ended by 0 */
    Span value;       /* NULL if it has none */
} Reading;

typedef struct Operand {
    Span span;
    Reading readings[MOST_READINGS]; /* the likeliest first */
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

/* Takes the operands at p->token, with no reading given to any yet. */
void asar_split_operands(Parser *p, Operands *operands);

/* Takes `.N` off an operand's end; else NO_BIT. */
int asar_take_bit(Parser *p, Operand *operand);

/* For what only the mnemonic can tell. */
void asar_read_bit_address(Operand *operand);
void asar_imply_register(Parser *p, Operands *operands, const char *name); /* as the first */

/* Chooses the readings that fit a form, and returns it; else the likeliest ones, and NULL. */
const Form *asar_match_operands(Parser *p, const Mnemonic *mnemonic, Operands *operands);

/* Of the chosen readings. */
Shape asar_shape_of(const Operands *operands);

/* ---- mnemonics.c ---- */

/* An instruction as it is written, before any value in it is parsed. */
typedef struct WrittenInstruction {
    const Mnemonic *mnemonic; /* the table's */
    OperandSize suffix;
    Operands operands;
    Place operand_place;
    int bit; /* or NO_BIT */
} WrittenInstruction;

bool asar_is_instruction(Parser *p, const Token *word);

/* Takes the whole instruction at p->token. */
void asar_parse_written_instruction(Parser *p, WrittenInstruction *written);

/* ---- instructions.c ---- */

/* Adds the instruction at p->token, or reports that the word is no command. */
void asar_parse_instruction(Parser *p);

/* ---- printing.c ---- */

extern const Directive asar_printing_directives[];

#endif
