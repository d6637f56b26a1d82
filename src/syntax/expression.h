/* Parsing expressions by the dialect's operator table, and taking their values while reading. */
#ifndef TRIAS_SYNTAX_EXPRESSION_H
#define TRIAS_SYNTAX_EXPRESSION_H

#include "program/references.h"
#include "syntax/parser.h"

/* Never NULL: after an error it is an EXPR_ERROR. */
const Expr *parse_expression(Parser *p);

/* The next token must be a TOKEN_NUMBER. */
const Expr *parse_number_token(Parser *p);

/* For expr_reference, when the symbol may stand for another. */
const Expr *expr_indirect_reference(Parser *p, Place place, Symbol *symbol);

/* Only with operators that bind tighter than `precedence`. Hooks use this for the parts of an
 * expression, as it keeps count of the nesting. */
const Expr *parse_subexpression(Parser *p, int precedence);

/* Goes on with an expression whose first operand is parsed already. */
const Expr *parse_operators(Parser *p, const Expr *left, int precedence);

/* `(a, b, ...)` as a list; NULL if it is empty. */
const Expr *parse_call_arguments(Parser *p, size_t *count);

/* For a Function.parse that goes on as a function without one does. */
const Expr *parse_builtin_arguments(Parser *p, const Function *function);

/* A use of a symbol. A variable is taken with the value that it has now. */
static INLINED const Expr *expr_reference(Parser *p, Place place, Symbol *symbol) {
    const bool is_direct = symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT ||
                           (symbol->kind == SYMBOL_UNDEFINED && !(symbol->flags & SYMBOL_INHERITS));
    return is_direct ? expr_symbol(p->program, place, symbol)
                     : expr_indirect_reference(p, place, symbol);
}

/* Records that the token `name` stands for `symbol`. A token knows more than its place does: where
 * a macro's call spells it. */
static inline void note_name(Parser *p, const Token *name, Symbol *symbol, ReferenceKind kind) {
    reference_add_spelt(p->program, symbol, token_place(p, name), kind, name->text);
}

/* The address of the present statement. */
const Expr *expr_here(Parser *p, Place place);

/* The value that reading goes on with. If it is not final it is recorded as a guess, and a wrong
 * guess has the source read again; if it is not even known, do nothing and leave the message to
 * the last pass. */
Value value_now(Parser *p, const Expr *expr);
Value number_now(Parser *p, const Expr *expr);
Value truth_now(Parser *p, const Expr *expr);

/* Parses an expression and takes its number now. False if it is not known, or, with an error that
 * calls it `what`, if it lies outside `least` to `most`. */
bool parse_number_now(Parser *p, const char *what, int64_t least, int64_t most, int64_t *number);

/* The same for a string; NULL if there is none. */
const String *parse_string_now(Parser *p, const char *what);

/* The same for a list whose elements are all known. */
const List *parse_list_now(Parser *p, const char *what);

/* For a list whose elements may rest on later symbols: takes only its length now, 0 if that is not
 * known, and makes `*list` cheap to give to expr_element many times. */
uint32_t list_length_now(Parser *p, const Expr **list);
const Expr *expr_element(Parser *p, const Expr *list, uint32_t index);

#endif
