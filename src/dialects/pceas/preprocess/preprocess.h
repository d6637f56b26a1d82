/* From a line's text to its tokens: comments, macro arguments, lexing, continued lines and
 * functions. */
#ifndef TRIAS_DIALECTS_PCEAS_PREPROCESS_H
#define TRIAS_DIALECTS_PCEAS_PREPROCESS_H

#include "dialects/pceas/state.h"

/* ---- reading.c ---- */

/* The dialect's hook. */
void pceas_read_line(Parser *p, const Line *line);

/* Makes the file's next line the tokens at p->token, for a list that ends in a backslash. */
bool pceas_continue_line(Parser *p);

/* Does that if a backslash is all that is left. Pointers into the line do not survive it. */
void pceas_follow_backslash(Parser *p);

/* Takes a comma, after which the list may go on in the next line. */
bool pceas_accept_comma(Parser *p);

/* ---- comments.c ---- */

/* What is left of a line; `*is_open` carries a comment from line to line. */
Text pceas_strip_comments(Parser *p, Line line, bool *is_open);

/* Only the start of that, and without warnings. */
const char *pceas_skip_comments(Line line, bool *is_open);

/* ---- macro_arguments.c ---- */

typedef struct MacroArguments {
    Text arguments[MAX_ARGUMENTS];
    uint32_t count;
    uint32_t number; /* `\@` */
    Comments comments;
} MacroArguments;

/* Takes the rest of the line, and the lines that continue it. */
void pceas_parse_call(Parser *p, MacroArguments *call);

/* ---- pasting.c ---- */

/* A line of the macro being read, with the arguments pasted in; the result lies in p->scratch. */
Text pceas_paste_arguments(Parser *p, Text text, Place place);

/* ---- lexer.c ---- */

extern const LexRules pceas_lex_rules;
extern const LexRules nesasm3_lex_rules;

/* The closing bracket of `[pointer].offset` takes the dot with it. */
static inline bool bracket_has_dot(const Token *token) {
    return token->length == 2;
}

/* Past any letters, digits, dots and underscores. */
const char *pceas_name_end(const char *text);

/* Past the string whose opening quote is at `quote`, or NULL if its line ends first. */
const char *pceas_string_end(const char *quote);

/* ---- functions.c ---- */

extern const Directive pceas_function_directives[];

/* Replaces the calls from p->token on. Pointers into the line do not survive this. */
void pceas_expand_functions(Parser *p);

#endif
