/* From a statement's tokens to items and symbols. */
#ifndef TRIAS_DIALECTS_CA65_ASSEMBLE_H
#define TRIAS_DIALECTS_CA65_ASSEMBLE_H

#include "dialects/ca65/preprocess/preprocess.h"
#include "syntax/operands.h"

/* ---- expressions.c ---- */

extern const OperatorRule ca65_operators[];

const Expr *ca65_parse_term(Parser *p);

/* ---- functions.c ---- */

extern const Function ca65_functions[];

/* ---- operands.c ---- */

void ca65_parse_operands(Parser *p, Instruction *instruction);
void ca65_choose_size(Parser *p, Instruction *instruction);

/* The value of `*` at this point of the line. */
const Expr *ca65_star(Parser *p, Place place);

/* ---- wdc65816.c ---- */

/* Gives the brackets of the operands the meaning that they have in ca65. It changes p->operands. */
void ca65_respell_65816(Parser *p, const Instruction *instruction, Operands *operands);

/* `mvn` and `mvp` take a bank after a `#`, and otherwise the bank of an address. */
bool ca65_is_block_move(const Instruction *instruction);
void ca65_parse_block_move(Parser *p, Instruction *instruction);

void ca65_choose_65816_size(Parser *p, Instruction *instruction);

/* Under `.smart`: follows `rep` and `sep`, and makes the `rts` of a far scope an `rtl`. */
void ca65_be_smart(Parser *p, Instruction *instruction);

/* ---- records.c ---- */

typedef struct Record Record;

/* A line inside one of them, but for a condition or a macro call. */
void ca65_parse_record_line(Parser *p);

/* Takes the name of a struct or union, and returns its size; 0 after an error. */
int64_t ca65_parse_record_size(Parser *p);

extern const Directive ca65_record_directives[];

/* ---- data.c ---- */

/* `value`, cut to `size` bytes if the feature force_range is on. */
const Expr *ca65_force_range(Parser *p, const Expr *value, uint32_t size);

/* Takes `, BYTE` if it is next, and adds that many of it or else of the linker's fill value. */
void ca65_parse_gap(Parser *p, int64_t count);

extern const Directive ca65_data_directives[];
extern const DataRules ca65_data_rules;

/* ---- segments.c, scopes.c, processors.c ---- */

void ca65_directive_org(Parser *p, const Directive *directive);

extern const Directive ca65_segment_directives[];
extern const Directive ca65_scope_directives[];
extern const Directive ca65_processor_directives[];

/* ---- declarations.c ---- */

/* At a module's end: binds what its scopes left undefined, and lists its exports. */
void ca65_bind_module(Parser *p);

extern const Directive ca65_linkage_directives[];

/* ---- statements.c ---- */

void ca65_parse_line(Parser *p);

extern const Directive ca65_statement_directives[];

/* ---- relocations.c ---- */

/* Once the module is bound. */
void ca65_make_relocations(Parser *p);

/* ---- source.c ---- */

/* Makes a module of it; NULL makes an empty one. */
void ca65_assemble_source(Parser *p, SourceFile *file, const Input *input);

#endif
