/* The statements that define symbols, open segments and add bytes. */
#ifndef TRIAS_DIALECTS_SPCASM_ASSEMBLE_H
#define TRIAS_DIALECTS_SPCASM_ASSEMBLE_H

#include "dialects/spcasm/state.h"
#include "syntax/instruction.h"

/* ---- labels.c ---- */

/* These two take a label or a whole assignment, if one is next. */
bool spcasm_parse_label(Parser *p);
bool spcasm_parse_assignment(Parser *p);

/* Gives the waiting labels the present address. */
void spcasm_place_labels(Parser *p);

/* The dialect's hook. */
Symbol *spcasm_parse_symbol(Parser *p);

/* A use of any label or constant, if one is next; else NULL. */
const Expr *spcasm_parse_reference(Parser *p);

/* ---- pseudo_names.c ---- */

/* After reading, when it is known which global names nothing defines. */
void spcasm_resolve_pseudo_names(Parser *p);

/* ---- values.c ---- */

/* An operand or datum that loses its upper bits, with a warning, if it does not fit. */
const Expr *spcasm_cut_value(Parser *p, const Expr *value, uint32_t bits);
const Expr *spcasm_cut_address(Parser *p, const Expr *address, uint32_t bits);

/* The same for an address that also chooses between two encodings. */
const Expr *spcasm_cut_flexible(Parser *p, const Expr *address);

/* The target that a branch of `size` bytes reaches once its offset is cut to a byte. */
const Expr *spcasm_wrap_branch(Parser *p, const Expr *target, uint32_t size);

/* Like parse_number_now, for the places where spcasm allows no symbol. */
bool spcasm_parse_fixed(Parser *p, const char *what, int64_t most, int64_t *number);

/* ---- segments.c ---- */

extern const Directive spcasm_segment_directives[];

/* Whether the line is still sound, and a segment is open. */
bool spcasm_expect_segment(Parser *p);

/* The same, for a statement that adds bytes: the waiting labels mark the first. */
bool spcasm_begin_bytes(Parser *p);

/* Takes note of a statement after `endasm`, which is not assembled. */
void spcasm_skip_after_end(Parser *p);

/* After layout: sizes and checks each segment. */
void spcasm_close_segments(Parser *p);

/* ---- instructions.c ---- */

extern const Directive spcasm_mnemonic_aliases[];

/* The dialect's hooks. */
void spcasm_parse_operands(Parser *p, Instruction *instruction);
void spcasm_choose_size(Parser *p, Instruction *instruction);

/* ---- ranges.c ---- */

/* Parses `[, START[, LENGTH]]` or `[: START[-END]]` and narrows `*start` and `*count` to it. */
bool spcasm_parse_range(Parser *p, size_t *start, size_t *count);

/* ---- data.c ---- */

extern const Directive spcasm_data_directives[];
extern const DataRules spcasm_data_rules;

/* ---- samples.c ---- */

extern const Directive spcasm_sample_directives[];

#endif
