/* The grammar of a line, its instructions and its directives. */
#ifndef TRIAS_DIALECTS_PCEAS_STATEMENTS_H
#define TRIAS_DIALECTS_PCEAS_STATEMENTS_H

#include "dialects/pceas/state.h"
#include "syntax/instruction.h"

/* ---- lines.c ---- */

/* The dialect's hook. */
void pceas_parse_line(Parser *p);

/* ---- instructions.c ---- */

void pceas_hide_instructions(Parser *p);

/* Whether a word is an instruction, with or without a suffix. */
bool pceas_is_instruction(Parser *p, const Token *word);

/* Parses the instruction that p->token names. */
void pceas_parse_instruction(Parser *p);

/* ---- operands.c ---- */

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
    const PceasSymbol *lone_symbol; /* if the last operand is nothing more */
    const char *increment;          /* the instruction that `++` appends */
    const Expr *offset;             /* of `[pointer].offset` */
} Statement;

/* Parses the operands at p->token, if there are any, for the mnemonic that `statement` has. */
void pceas_parse_operands(Parser *p, Statement *statement);

/* ---- branches.c ---- */

/* Adds a branch whose target is the symbol `target` alone. */
void pceas_emit_branch(Parser *p, Instruction *instruction, const PceasSymbol *target);

/* After a pass: makes the branches long that must be, and says whether there were any. */
bool pceas_grow_branches(Parser *p);

void pceas_check_branch_banks(Parser *p);

/* ---- banks.c ---- */

extern const Directive pceas_bank_directives[];

/* What follows `.org` or `* =`. */
void pceas_parse_origin(Parser *p);

/* ---- conditions.c ---- */

extern const Directive pceas_condition_directives[];

/* ---- data.c ---- */

extern const Directive pceas_data_directives[];

/* Adds a line's data to the size of its label, or of the label that it continues. `tiles` is
 * NO_VALUE for data that has no count. */
void pceas_count_data(Parser *p, DataKind kind, size_t size, int32_t tiles);

/* ---- equates.c ---- */

extern const Directive pceas_equate_directives[];

/* What follows the `=` of `name = value`. */
void pceas_parse_assignment(Parser *p);

/* ---- files.c ---- */

extern const Directive pceas_file_directives[];

/* Reads a source file; from version 4 on, only if this pass has not done so. */
void pceas_include(Parser *p, const char *name, Place place);

/* Reads the files that macros asked for, last first, but for the first `kept`. */
void pceas_read_late_includes(Parser *p, uint32_t kept);

/* Parses a file's name and opens the file; else NULL. */
SourceFile *pceas_parse_file(Parser *p);

/* ---- map_files.c ---- */

/* False if the file is no map. */
bool pceas_convert_map_file(Parser *p, const SourceFile *file, Place place, Text *cells);

/* ---- macros.c ---- */

extern const Directive pceas_macro_directives[];

/* Makes the macros of earlier passes known again. */
void pceas_restore_macros(Parser *p);

/* ---- procedures.c ---- */

extern const Directive pceas_procedure_directives[];

/* A line of a stripped procedure that is passed over. */
void pceas_skip_procedure_line(Parser *p);

/* Reports a procedure that the source leaves open. */
void pceas_end_procedures(Parser *p);

/* ---- settings.c ---- */

extern const Directive pceas_setting_directives[];
extern const Directive pceas_ines_directives[];

/* ---- refusals.c ---- */

extern const Directive pceas_refused_directives[];

#endif
