/* From lines of text to statements: defines, macros, conditions, loops and includes. */
#ifndef TRIAS_DIALECTS_ASAR_PREPROCESS_H
#define TRIAS_DIALECTS_ASAR_PREPROCESS_H

#include "dialects/asar/state.h"

enum {
    STATEMENT_WORK = 30 /* for spend_work */
};

/* ---- lines.c ---- */

/* The dialect's hook. */
void asar_read_line(Parser *p, const Line *line);

/* A line without its comment and outer blanks. */
Text asar_code_of(Text line);

/* Pastes the macro's arguments and the defines into `text`. The result may lie in `buffer`. */
Text asar_expand(Parser *p, Text text, Buffer *buffer);

/* ---- as_written.c ---- */

/* Runs the line at `start`, whose `code` begins with a word and goes on to the line's end. False if
 * it takes more than lexing. */
bool asar_run_as_written(Parser *p, const char *start, Line code);

/* ---- statements.c ---- */

/* The dialect's hook. */
void asar_parse_line(Parser *p);

/* ---- defines.c ---- */

extern const Directive asar_define_directives[];

/* Makes the built-in defines and those of the command line. */
void asar_predefine(Parser *p);

/* `value` must last for the run. One without data removes the define. */
void asar_define(Parser *p, Name *name, Text value);

/* Adds `text` to `out` with its defines pasted in, and carries out the assignments in it. */
void asar_paste_defines(Parser *p, Text text, Buffer *out);

/* ---- macros.c ---- */

extern const Directive asar_macro_directives[];

/* `head` is the line that starts with `macro`. Takes the lines up to `endmacro`. */
void asar_define_macro(Parser *p, Text head);

/* `call` is `%name(...)`, and must last until this returns. */
void asar_call_macro(Parser *p, Text call);

/* Adds `text` to `out` with the present call's arguments for each <parameter>. */
void asar_paste_arguments(Parser *p, Text text, Buffer *out);

/* ---- control.c ---- */

extern const Directive asar_control_directives[];

/* What opens, goes on with or closes a block, if the statement starts with such a word; else NULL.
 */
const Directive *asar_block_command(Text statement);

/* A short cut for a line that is one such command. False if it takes pasting or lexing. */
bool asar_run_plain_command(Parser *p, const Directive *command);

/* For a statement after a false condition on its line, where only `else` and the ends count. */
void asar_skip_muted(Parser *p);

/* For each skipped line. True if reading goes on further down,
 * where this branch was seen to end. */
bool asar_jump_over_branch(Parser *p, const char *line);

/* Closes a one-line `if`, and goes back for the next round of a loop. */
void asar_end_line(Parser *p);

/* ---- includes.c ---- */

extern const Directive asar_include_directives[];

#endif
