/* Lines, macros, scopes, records, data, messages and timing. */
#ifndef TRIAS_DIALECTS_NATIVE_STATEMENTS_STATEMENTS_H
#define TRIAS_DIALECTS_NATIVE_STATEMENTS_STATEMENTS_H

#include "dialects/native/state.h"

/* ---- lines.c ---- */

void native_parse_line(Parser *p);

/* Whether a statement that starts here gives its first token a value. */
bool native_is_assignment(const Token *name);

/* Whether 1.0 had the directive. A later one yields to a label or a macro of its name. */
bool native_is_reserved(const Directive *directive);

/* Whether the line's first word is a label, although it has no colon. */
bool native_is_bare_label(Parser *p, const Token *word);

/* ---- allowances.c ---- */

void native_directive_allow(Parser *p, const Directive *directive);

/* Before a line is parsed, while a `.allow` waits for its statement. */
RARE void native_apply_allowances(Parser *p);

/* ---- messages.c ---- */

extern const Directive native_message_directives[];

/* ---- scopes.c ---- */

extern const Directive native_scope_directives[];

/* How a directive changes the depth of scopes. */
int native_scope_change(const Directive *directive);

/* ---- macros.c ---- */

extern const Directive native_macro_directives[];

/* The labels that a body defines will be new each time that it is read. */
void native_make_labels_private(Parser *p, Body *body);

/* ---- timing.c ---- */

extern const Directive native_timing_directives[];

/* ---- records.c ---- */

/* A line between `.struct` or `.enum` and its end. */
void native_parse_record_line(Parser *p);

/* Gives the record's last field its size, and makes room for it. */
void native_add_field_size(Parser *p, Group *record, const Expr *size);
void native_directive_tag(Parser *p, const Directive *directive);

/* ---- data.c ---- */

extern const Directive native_data_directives[];

#endif
