/* Where things go: origins, segments, sections and banks, and the built-in sources. */
#ifndef TRIAS_DIALECTS_NATIVE_LAYOUT_LAYOUT_H
#define TRIAS_DIALECTS_NATIVE_LAYOUT_LAYOUT_H

#include "dialects/native/state.h"

/* ---- upload.c ---- */

extern const Directive native_upload_directives[];

/* `.org` and `.segment` while one is open. */
void native_upload_origin(Parser *p, const Expr *address);
void native_upload_segment(Parser *p, const Name *name, Place place);

/* ---- placement.c ---- */

extern const Directive native_placement_directives[];

/* False, with an error, between `.base` and `.endbase`. */
bool native_is_outside_base(Parser *p, const Directive *directive);

/* ---- segments.c ---- */

void native_directive_segment(Parser *p, const Directive *directive);
Name *native_parse_segment_name(Parser *p);
Segment *native_declare_segment(Parser *p, Name *name, Place place);
NamedSegment *native_name_segment(Parser *p, Name *name, Segment *segment);

/* NULL if this run has declared none of that name. */
const NamedSegment *native_segment_named(const Parser *p, const Name *name);

/* A Check; `data` is the segment. */
void native_check_ram_is_empty(Program *program, Place place, const void *data);
void native_parse_segment_attributes(Parser *p, Segment *segment);

/* ---- sections.c ---- */

extern const Directive native_section_directives[];
void native_directive_local(Parser *p, const Directive *directive);

/* With the directive `.local` next. */
void native_parse_local(Parser *p, const Token *name);

/* False, with an error, without `.console`. */
bool native_needs_console(Parser *p, const char *directive);

/* After the sources: looks up each `with=`. */
void native_find_partners(Parser *p);

/* Last: checks what is declared against the console. */
void native_finish_sections(Parser *p);

/* ---- banking.c ---- */

void native_directive_vectors(Parser *p, const Directive *directive);
const Expr *native_parse_trampoline(Parser *p, const Function *function);
void native_add_vectors(Parser *p);
void native_add_trampolines(Parser *p);

/* ---- library.c ---- */

bool native_is_built_in(const Parser *p, Place place);

/* A built-in macro yields to the source's own, whichever comes first. */
bool native_may_define_macro(Parser *p, const Token *name);

/* These need `.console`. */

/* Defines the macros of the built-in source that provides `name`, if there is one. */
void native_find_built_in(Parser *p, const Name *name, Place cause);

/* For an unknown command, with or without a console: says so if it is built in for some. */
RARE void native_explain_built_in(Parser *p, Message *message, const Name *name);
void native_expand_built_in(Parser *p, const char *macro, Scope *scope, Place cause);
Scope *native_library_scope(Parser *p, Place place);
void native_define_in(Parser *p, Scope *scope, const char *name, const Expr *value, Place place);

/* After the sources: reads all the built-in code that they call for. */
void native_read_library(Parser *p);

#endif
