/* From text to statements. A line holds several, with ` : ` between them. */
#ifndef TRIAS_DIALECTS_SPCASM_STATEMENTS_H
#define TRIAS_DIALECTS_SPCASM_STATEMENTS_H

#include "dialects/spcasm/spcasm.h"

/* The dialect's hooks. */
const char *spcasm_lex_special(Lexer *lexer, const char *start, Token *token);
void spcasm_read_line(Parser *p, Line line);
void spcasm_parse_statement(Parser *p);

/* Moves p->token to the next statement, unparsed. False at the end of the file or body. */
bool spcasm_next_statement(Parser *p);

/* The directive or mnemonic of a statement that is not being assembled, or else its end. */
Token *spcasm_find_command(Parser *p);

#endif
