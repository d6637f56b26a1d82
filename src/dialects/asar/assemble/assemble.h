/* The statements that define labels, move the position and add bytes. */
#ifndef TRIAS_DIALECTS_ASAR_ASSEMBLE_H
#define TRIAS_DIALECTS_ASAR_ASSEMBLE_H

#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/state.h"
#include "syntax/operands.h"

/* ---- labels.c ---- */

extern const Directive asar_label_directives[];

/* Defines the labels that a statement starts with. */
void asar_parse_labels(Parser *p);

/* Takes a label's name, and defines it without opening a group of sublabels. */
void asar_define_plain_label(Parser *p);

/* Runs the statement if it is `name = value`. */
bool asar_parse_assignment(Parser *p);

/* ---- structs.c ---- */

extern const Directive asar_struct_directives[];

/* Defines the constant for the open struct or one of its members. */
void asar_define_offset(Parser *p, Symbol *symbol, Place place);

/* After the source is read, so that what ends with it finds its own position. */
void asar_finish_structs(Parser *p);

/* ---- layout.c ---- */

extern const Directive asar_layout_directives[];

/* Parses `COUNT` or `align N [offset M]` as a number of bytes. */
int64_t asar_parse_distance(Parser *p);

/* ---- freespace.c ---- */

extern const Directive asar_freespace_directives[];

/* A term for the bytes that the blocks so far take, the open one whole. */
const Expr *asar_free_space_use(Parser *p);

/* After the source is read. */
void asar_finish_free_space(Parser *p);

/* The dialect's hook for another run. */
bool asar_has_blocks_to_place(Parser *p);

/* Ends the open block, and goes on in a new one with these options. False after an error. */
bool asar_begin_free_block(Parser *p, const Directive *directive, FreeBlock request);
void asar_end_free_block(Parser *p);

/* For an operand without a suffix: the open block allows for it to grow. */
void asar_add_margin(Parser *p, Terms terms);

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

/* The same for the 65816, where `is_forced` is any suffix. */
const Expr *asar_fit_65816_operand(Parser *p, Formula formula, const Form *form, bool is_forced);

/* One of the two of a block move. */
const Expr *asar_fit_bank(Parser *p, Formula formula, bool is_part_of_word);

/* ---- data.c ---- */

extern const Directive asar_data_directives[];
extern const DataRules asar_data_rules;

/* ---- plain_data.c ---- */

/* Takes a line such as `db $01, $02`, and those like it that follow. False for any other. */
bool asar_read_plain_table(Parser *p, const char *code, uint32_t position);

/* The hook for item_place_at. It counts through the table's lines. */
Place asar_place_in_table(const Program *program, const Item *table, int64_t index);

/* ---- characters.c ---- */

extern const Directive asar_character_directives[];

/* Runs the statement if it is `'c' = code`. */
bool asar_parse_character_code(Parser *p);

/* ---- incbin.c ---- */

extern const Directive asar_incbin_directives[];

/* ---- spc700_mnemonics.c ---- */

/* An instruction as it is written, before any value in it is parsed. */
typedef struct WrittenInstruction {
    const Mnemonic *mnemonic; /* the table's */
    OperandSize suffix;
    Operands operands;
    Place operand_place;
} WrittenInstruction;

/* Whether it is one of the mnemonics that only Asar has. */
bool asar_is_spc700_spelling(const Token *word);

/* Takes the whole instruction at p->token. */
void asar_parse_written_instruction(Parser *p, WrittenInstruction *written);

/* ---- spc700.c, 65816.c ---- */

/* For OperandRules.spellings. */
extern const char *const asar_spc700_spellings[];

/* Both add the instruction at p->token. */
void asar_parse_spc700(Parser *p);
void asar_parse_65816(Parser *p, const Mnemonic *mnemonic);

/* ---- instructions.c ---- */

bool asar_is_for_spc700(const Parser *p);

/* After `arch`, and at either end of an spcblock. */
void asar_choose_cpu(Parser *p);

bool asar_is_instruction(Parser *p, const Token *word);

/* For the dialect's OperandRules. */
bool asar_may_be_label(Parser *p, const Instruction *instruction, const Token *name);

/* Adds the instruction at p->token, or reports that the word is no command. */
void asar_parse_instruction(Parser *p);

/* ---- printing.c ---- */

extern const Directive asar_printing_directives[];

#endif
