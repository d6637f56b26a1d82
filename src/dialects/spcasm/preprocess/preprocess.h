/* From lines of text to statements, through macros and repeats. */
#ifndef TRIAS_DIALECTS_SPCASM_PREPROCESS_H
#define TRIAS_DIALECTS_SPCASM_PREPROCESS_H

#include "dialects/spcasm/state.h"
#include "syntax/macros.h"

/* ---- statements.c ---- */

/* The dialect's hooks. */
const char *spcasm_lex_special(Lexer *lexer, const char *start, Token *token);
void spcasm_read_line(Parser *p, const Line *line);
void spcasm_parse_statement(Parser *p);

/* Moves p->token to the next statement, unparsed. False at the end of the file or body. */
bool spcasm_next_statement(Parser *p);

/* The directive or mnemonic of a statement that is not being assembled, or else its end. */
Token *spcasm_find_command(Parser *p);

/* ---- bodies.c ---- */

extern const Directive spcasm_body_directives[];
extern const BodyRules spcasm_macro_body;

/* ---- macros.c ---- */

void spcasm_define_macro(Parser *p, const Directive *directive);
void spcasm_parse_call(Parser *p);

/* `<argument>` or `repeatcount`, if it is next. */
const Expr *spcasm_parse_expansion_value(Parser *p);

/* Whether a macro that was called before its definition turned out otherwise than assumed. */
bool spcasm_macros_changed(Parser *p);

#endif
