/* Handlers for files and checks that several languages can share. */
#ifndef TRIAS_SYNTAX_DIRECTIVES_H
#define TRIAS_SYNTAX_DIRECTIVES_H

#include "syntax/parser.h"

/* Parses a file's name and opens it beside the source or in an include folder; else NULL. The name
 * is taken as written, so a backslash in it is no escape. */
SourceFile *parse_file_name(Parser *p);

/* Only the name; false after an error. */
bool parse_path(Parser *p, Text *path);

void directive_include(Parser *p, const Directive *directive);
void directive_once(Parser *p, const Directive *directive);

typedef enum MessageKind {
    MESSAGE_PRINT,
    MESSAGE_WARNING,
    MESSAGE_ERROR,
} MessageKind;

/* In the last pass, if `condition` is NULL or false: prints or reports the list `parts`, its
 * strings as they are and its numbers in decimal. */
void add_source_message(Parser *p, MessageKind kind, const Expr *condition, const Expr *parts);

/* Refuses the directive by name as not supported. */
void directive_unsupported(Parser *p, const Directive *directive);

/* Ignores the rest of the line, for what has no bearing on the bytes. */
void directive_ignored(Parser *p, const Directive *directive);

#endif
