/* The words of a linker configuration: its tokens, values and lists of attributes. */
#ifndef TRIAS_DIALECTS_CA65_CONFIG_SYNTAX_H
#define TRIAS_DIALECTS_CA65_CONFIG_SYNTAX_H

#include "syntax/parser.h"

enum {
    MAX_ATTRIBUTES = 10 /* of one kind of entry */
};

typedef enum AttributeKind {
    TAKES_EXPRESSION,
    TAKES_NAME,
    TAKES_PATH,
    TAKES_CHOICE,
    TAKES_TRUTH,
} AttributeKind;

typedef struct Attribute {
    const char *name;
    AttributeKind kind;
    const char *const *choices;
} Attribute;

/* An attribute of an entry; which members count depends on its kind. */
typedef struct Setting {
    const char *attribute; /* for messages */
    bool is_given;
    int choice;
    Place place;
    const Expr *expr;
    Name *name;
    const char *path;
} Setting;

/* A configuration has no lines, so all its tokens make one. */
void ca65_lex_config(Parser *p, const SourceFile *file, TokenList *tokens);

/* The expression hook, while the configuration is read. */
const Expr *ca65_parse_config_term(Parser *p);

/* Takes %O, which is the name of -o, or a string, in which %% is a percent sign. */
const char *ca65_parse_output_path(Parser *p);

/* Reads `: NAME = VALUE, ... ;` into the settings, which are in the order of `attributes`. */
void ca65_parse_settings(Parser *p, const Attribute *attributes, Setting *settings);

#endif
