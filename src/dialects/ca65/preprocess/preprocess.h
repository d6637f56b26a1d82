/* From text to the tokens of a statement. */
#ifndef TRIAS_DIALECTS_CA65_PREPROCESS_H
#define TRIAS_DIALECTS_CA65_PREPROCESS_H

#include "dialects/ca65/module/module.h"
#include "syntax/macros.h"

/* For Directive.flags: how the rest of the line is rewritten. */
enum {
    DIRECTIVE_TAKES_LIST = FIRST_OWN_DIRECTIVE_FLAG, /* it goes on with ca65_next_datum */
    DIRECTIVE_DEFINES = FIRST_OWN_DIRECTIVE_FLAG << 1,
    DIRECTIVE_UNDEFINES = FIRST_OWN_DIRECTIVE_FLAG << 2,
};

/* A file that is included in a macro or repeat. ca65 reads it once all of those have ended. */
typedef struct WaitingInclude {
    SourceFile *file;
    Place place;
    uint32_t item_count; /* these three are as they were at the directive */
    const Scope *scope;
    const Fragment *fragment;
} WaitingInclude;

typedef struct Preprocessor {
    uint32_t first_macro; /* the module's, in Parser.macros */
    uint32_t local_count; /* of the `.local` names that the module has made */
    VECTOR(Name *) defines;
    VECTOR(WaitingInclude) waiting_includes;
    bool line_is_unexpanded; /* it began in a skipped block */
    bool rewriting_stopped;  /* short of the line's end */
    TokenList pending;       /* these four are scratch space */
    TokenList rewritten;
    TokenList captured;
    StringList search_folders;
} Preprocessor;

static inline Preprocessor *preprocessor_of(const Parser *p) {
    return ca65_of(p)->preprocessor;
}

/* ---- lexing.c ---- */

extern const LexRules ca65_lex_rules;

/* By the module's features. */
void ca65_configure_lexer(Parser *p);

/* Joins continued lines to the one at p->token, drops its C comments and folds its case. */
void ca65_complete_line(Parser *p);

/* ---- features.c ---- */

void ca65_set_features(Parser *p, unsigned features);

extern const Directive ca65_feature_directives[];

/* ---- stream.c ---- */

/* A line being rewritten. Meanwhile p->token rests at the end of the line as it was. */
typedef struct Stream {
    Parser *p;
    TokenList *pending; /* still to be read, last first */
    TokenList *kept;    /* the result so far, and above it the arguments being collected */
    Place start;
    size_t pushed;
    uint32_t depth;
    /* Reads the arguments after `name` and pushes the result. NULL keeps the functions. */
    void (*call)(struct Stream *stream, const Token *name, const Function *function);
    bool spares_defines;
    bool next_is_final; /* it comes straight from `.ident`, so it is not taken for a define */
} Stream;

/* The next token that is neither a define nor a function. After an error, the line's end. */
Token ca65_stream_next(Stream *stream);

/* The next token as it stands. */
Token ca65_stream_pop(Stream *stream);

/* Makes these the next to be read. */
void ca65_stream_push(Stream *stream, TokenRange tokens);
void ca65_stream_put_back(Stream *stream, Token token);

void ca65_stream_keep(Stream *stream, Token token);

/* Keeps the tokens up to `terminator`, or those in a pair of braces. Returns the one after them. */
Token ca65_stream_keep_list(Stream *stream, int terminator);

void ca65_stream_fail(Stream *stream, Token found, const char *expected);

/* Stands as the `parse` of each function that turns tokens into tokens. */
const Expr *ca65_token_function(Parser *p, const Function *function);

/* The token function that a name stands for, or NULL. */
static inline const Function *token_function_of(Parser *p, Name *name) {
    const Function *function = name->text[0] == '.' ? keyword_of(p, name)->function : NULL;
    return function && function->parse == ca65_token_function ? function : NULL;
}

/* ---- conversions.c ---- */

enum {
    MAX_FIELD_WIDTH = 4096
};

typedef struct Conversion {
    bool is_left;
    bool has_zeros;
    bool has_prefix;
    char sign; /* shown before a positive number; 0 for none */
    size_t width;
    size_t precision;
    bool has_precision;
    char letter;
} Conversion;

/* Reads what follows a `%`, and leaves `format` at its letter. False if ca65 has no such one. */
bool ca65_parse_conversion(const char **format, Conversion *conversion);

/* These add the converted value to `text`. */
void ca65_convert_number(Buffer *text, const Conversion *conversion, int64_t number);
void ca65_convert_text(Buffer *text, const Conversion *conversion, Text field);

/* ---- token_functions.c ---- */

void ca65_run_token_function(Stream *stream, const Token *name, const Function *function);

/* ---- matching.c ---- */

/* Whether the tokens are of the same kinds, and if `is_exact`, have the same values too. */
bool ca65_lists_match(Parser *p, TokenRange a, TokenRange b, bool is_exact);

/* ---- rewrite.c ---- */

/* From p->token on. A `raw` line, as in a body being stored, keeps its functions. */
void ca65_rewrite_line(Parser *p, bool raw);

/* Rewriting may stop short after a label, until that is defined. */
void ca65_resume_after_label(Parser *p);

/* Takes the comma before a further item of a data list, and has that item rewritten. */
bool ca65_next_datum(Parser *p);

/* ---- macros.c ---- */

/* At a module's end. */
void ca65_forget_macros(Parser *p);

extern const Directive ca65_macro_directives[];

/* ---- conditions.c ---- */

bool ca65_is_condition(Parser *p, const Token *token);

/* In a skipped block, a condition counts wherever it stands in its line. */
void ca65_pass_over_line(Parser *p);

extern const Directive ca65_condition_directives[];

/* ---- packages.c ---- */

/* Its source, or NULL if there is none of this name. */
SourceFile *ca65_built_in_package(Parser *p, const Name *name);

/* The built-in package that has a macro of this name, or NULL. */
const char *ca65_package_with(const Name *name);

/* ---- files.c ---- */

/* After the line that began the expansion; there must be some. The last is read first. */
void ca65_read_waiting_includes(Parser *p);

extern const Directive ca65_file_directives[];

#endif
