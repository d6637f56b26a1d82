/* Names, terms and the functions that more than one stage calls. */
#ifndef TRIAS_DIALECTS_NATIVE_EXPRESSIONS_EXPRESSIONS_H
#define TRIAS_DIALECTS_NATIVE_EXPRESSIONS_EXPRESSIONS_H

#include "dialects/native/state.h"

/* ---- names.c ---- */

Symbol *native_parse_symbol(Parser *p);

/* parse_expression for an operand, with a short cut for a lone name or number. */
const Expr *native_parse_value(Parser *p);

/* The symbol that defining this name here would define. */
Symbol *native_symbol_to_define(Parser *p, const Token *name);
Symbol *native_define_label(Parser *p, const Token *name);
void native_define_constant(Parser *p, const Token *name, const Expr *value);

/* Gives the local labels that follow in `scope` an owner of their own, shown as `name`. */
void native_end_locals(Parser *p, Scope *scope, Name *name);

void native_directive_equ(Parser *p, const Directive *directive);
void native_directive_set(Parser *p, const Directive *directive);
void native_directive_label(Parser *p, const Directive *directive);
const Expr *native_parse_ident(Parser *p, const Function *function);

/* The label of this line, or of the lines just above; else NULL. */
Symbol *native_last_label(const Program *program);

/* ---- expressions.c ---- */

extern const OperatorRule native_operators[];
const Expr *native_parse_term(Parser *p);
const char *native_lex_power(Lexer *lexer, const char *start, Token *token);

/* ---- lists.c ---- */

const Expr *native_parse_list(Parser *p);
const Expr *native_parse_range(Parser *p, const Function *function);
const Expr *native_parse_file(Parser *p, const Function *function);
Value native_length(Evaluator *evaluator, const Expr *call);
Value native_range(Evaluator *evaluator, const Expr *call);

/* ---- fractions.c ---- */

bool native_at_fraction(const Parser *p);
const Expr *native_parse_fraction(Parser *p);
Value native_round(Evaluator *evaluator, const Expr *call);
Value native_floor(Evaluator *evaluator, const Expr *call);
Value native_ceiling(Evaluator *evaluator, const Expr *call);
Value native_square_root(Evaluator *evaluator, const Expr *call);
Value native_logarithm(Evaluator *evaluator, const Expr *call);

/* ---- arguments.c ---- */

/* Evaluates all the arguments, and says how certain they are together. */
Certainty native_numbers_of(Evaluator *evaluator, const Expr *call, int64_t *numbers);

/* map_elements on the first argument. */
Value native_map_argument(Evaluator *evaluator, const Expr *call, ElementMap map, const void *data);

/* For an argument that is taken while reading: an error if it names a function's parameter. */
bool native_has_no_parameter(Parser *p);

/* ---- labels.c ---- */

Value native_size_of(Evaluator *evaluator, const Expr *call);
Value native_bank(Evaluator *evaluator, const Expr *call);

#endif
