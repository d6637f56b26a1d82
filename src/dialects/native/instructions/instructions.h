/* Instructions: their operands, their sizes and the state of the CPU. */
#ifndef TRIAS_DIALECTS_NATIVE_INSTRUCTIONS_INSTRUCTIONS_H
#define TRIAS_DIALECTS_NATIVE_INSTRUCTIONS_INSTRUCTIONS_H

#include "dialects/native/state.h"

/* ---- operands.c ---- */

void native_parse_operands(Parser *p, Instruction *instruction);
bool native_may_be_symbol(Parser *p, const Instruction *instruction, const Token *name);

/* After a run: whether an operand must be read again, since it names a symbol further on. */
bool native_finds_later_symbol(Parser *p);

/* Whether a form has this register, as its first operand or else further on. */
bool native_takes_register(const Mnemonic *mnemonic, int number, bool is_first);

/* ---- cpu_state.c ---- */

extern const Directive native_cpu_state_directives[];

/* Changes Parser.cpu as the instruction that is about to be added will. */
void native_follow_widths(Parser *p, const Instruction *instruction);

/* What follows a routine's name, such as `, a16, far`. `routine` may be NULL. */
void native_parse_entry_state(Parser *p, Symbol *routine);

/* ---- addresses.c ---- */

void native_choose_size(Parser *p, Instruction *instruction);

#endif
