/* Reading lines from files and stored bodies. An include or an expansion is read to its end inside
 * the call that starts it; afterwards the caller's line is as it was. */
#ifndef TRIAS_SYNTAX_INPUT_H
#define TRIAS_SYNTAX_INPUT_H

#include "syntax/parser.h"

typedef struct TokenRange {
    const Token *first;
    const Token *end;
} TokenRange;

/* Whole lines of a file. */
typedef struct TextBody {
    SourceFile *file;
    const char *first;
    const char *end;
} TextBody;

typedef struct Frame {
    struct Frame *parent;
    OriginKind kind;
    uint32_t origin;
    uint32_t include_depth;
    uint32_t expansion_depth;
    uint32_t conditions; /* how many were open when it began */
    bool is_stopped;     /* set it to leave the rest unread */
    void *data;          /* the dialect's own; inherited by nothing */
    TextBody text;       /* what is left of it; a dialect may move `first` to loop or to skip */
    TokenRange body;     /* what is left of a token body */
    const struct Parameter *parameters;
    const TokenRange *arguments;
    uint32_t private_scope;
    TokenList line; /* the tokens being parsed; a dialect may rewrite them and reset p->token */
    Buffer rewritten;
} Frame;

/* Reads a file named on the command line; NULL is ignored. */
void parse_source(Parser *p, SourceFile *file);

/* Opens a file named on the command line, or reports why not. */
SourceFile *open_source(Parser *p, const char *path);

/* Reads a file in place of the present statement; NULL is ignored. */
void parse_include(Parser *p, SourceFile *file, Place call);

/* Beside the file that holds the present line, then in the include folders. */
SearchPath search_beside_source(Parser *p);

/* Reads stored lines again, as a macro called `name` or as a repeat. `data` becomes the frame's. */
void parse_text_body(Parser *p, TextBody body, OriginKind kind, const char *name, Place call,
                     void *data);

/* Takes the next line of the present text frame unparsed, to store or join it; it is listed as
 * skipped. False at the frame's end. */
bool next_text_line(Parser *p, Line *line);

/* The same for any frame, as tokens at p->token. */
bool next_token_line(Parser *p);

/* Makes `text` the tokens at p->token. It is `line` itself, a part of it, or what `line` was
 * rewritten to; messages point at the part of `line` that it came from. It need not end in '\n'. */
void lex_text(Parser *p, Text text, Line line);

/* Hands the tokens at p->token to the dialect's parse_line as a new statement. */
void parse_tokens(Parser *p);

/* For expansions: enters a frame, whose `text` or `body` the caller sets before frame_read reads
 * and leaves it. */
Frame *frame_enter(Parser *p, OriginKind kind, const char *name, Place call);
void frame_read(Parser *p);

/* The innermost frame of this kind, or NULL. */
Frame *frame_find(const Parser *p, OriginKind kind);

#endif
