/* Macros and repeats whose bodies are stored as tokens. */
#ifndef TRIAS_SYNTAX_MACROS_H
#define TRIAS_SYNTAX_MACROS_H

#include "syntax/input.h"

typedef struct Parameter {
    Token name;
    TokenRange fallback; /* if `is_optional` */
    bool is_optional;
    bool takes_rest; /* all further arguments, with their commas */
} Parameter;

/* Lines of tokens, each with its TOKEN_END. */
typedef struct Body {
    Token *tokens;
    uint32_t count;
    const Parameter *parameters;
    uint32_t parameter_count;
    bool has_private_names;
} Body;

typedef struct Macro Macro;

/* Parses the arguments at p->token and expands. */
typedef void (*MacroCaller)(Parser *p, const Macro *macro);

struct Macro {
    Name *name;
    Place place;
    MacroCaller call;
    Body body;
    void *data; /* the dialect's own */
};

/* Returns the new macro for the caller to complete, or NULL after reporting a redefinition. Macros
 * last until the run ends, or until Name.macro is cleared. */
Macro *macro_define(Parser *p, Name *name, Place place, MacroCaller call);

typedef void (*DirectiveHandler)(Parser *p, const Directive *directive);

/* How a body is told from what follows it. */
typedef struct BodyRules {
    DirectiveHandler opener; /* of a nested body */
    DirectiveHandler closer;
    const char *closer_name;
    bool (*next_statement)(Parser *p);   /* such as next_token_line */
    Token *(*find_directive)(Parser *p); /* the word that may be one, or NULL */
} BodyRules;

/* Stores the following statements, until the run ends, and leaves p->token after the closer. A
 * missing end is reported and gives false. */
bool body_capture(Parser *p, Body *body, const BodyRules *rules);

/* The same for a body that stays text, and ends before the line for which `is_end` holds. The
 * caller reports a missing end. */
bool text_body_capture(Parser *p, TextBody *body, bool (*is_end)(Parser *p, Line line));

/* Turns the names of parameters into TOKEN_PARAMETER. With `groups`, an argument that stands next
 * to an operator will get parentheses, and a name after `::` is left alone. */
void body_bind_parameters(Body *body, const Parameter *parameters, uint32_t count, bool groups);

/* Makes every use of the given names private to each expansion. */
void body_make_private(Body *body, const Token *const *names, uint32_t count);

/* Reads the body once, with an argument for each parameter. Returns false if it was stopped. */
bool body_expand(Parser *p, const Body *body, const TokenRange *arguments, OriginKind kind,
                 const char *name, Place call);

/* Reads the body `count` times, with the count so far as its parameter if it has one. */
void body_repeat(Parser *p, const Body *body, int64_t count, Place call);

/* Puts the next line of a token frame at p->token. */
void body_next_line(Parser *p);

#endif
