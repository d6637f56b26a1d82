/* Splits one line into tokens. It reports nothing: what is wrong becomes a TOKEN_INVALID, and gets
 * its message if the parser comes to it. */
#ifndef TRIAS_SYNTAX_LEXER_H
#define TRIAS_SYNTAX_LEXER_H

#include "program/expr.h"
#include "support/names.h"

/* A token of one punctuation character has that character as its kind. */
typedef enum TokenKind {
    TOKEN_END, /* of the line */
    TOKEN_NAME,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_CHARACTER, /* in single quotes; has a `string` too */
    TOKEN_INVALID,
    TOKEN_PARAMETER, /* only in a stored body */
    TOKEN_OWN,       /* the dialect's, from LexRules.lex_special */
    TOKEN_SHIFT_LEFT = 128,
    TOKEN_SHIFT_RIGHT,
    TOKEN_LESS_OR_EQUAL,
    TOKEN_GREATER_OR_EQUAL,
    TOKEN_EQUAL,        /* == */
    TOKEN_NOT_EQUAL,    /* != */
    TOKEN_LESS_GREATER, /* <> */
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_SCOPE,       /* :: */
    TOKEN_POWER,       /* ** */
    TOKEN_COLON_EQUAL, /* := */
    TOKEN_KIND_COUNT,
} TokenKind;

typedef enum TokenFlag {
    TOKEN_SPACED = 1 << 0,   /* blanks come before it; a first token without this is in column 1 */
    TOKEN_PRIVATE = 1 << 1,  /* in a stored body: each expansion has its own symbol of this name */
    TOKEN_ARGUMENT = 1 << 2, /* it replaced a parameter */
    /* A parenthesis put round an argument, or a comma inside one. In a body, asks for them. */
    TOKEN_GROUPING = 1 << 3,
    TOKEN_SYMBOLIC = 1 << 4,  /* a name that is not to be taken for a register */
    TOKEN_AFTER_DOT = 1 << 5, /* a parameter that was written `.name` */
} TokenFlag;

typedef struct Token {
    uint8_t kind; /* TokenKind */
    uint8_t flags;
    uint8_t radix; /* of a number */
    uint8_t digits;
    uint16_t span;   /* with `position`, what a message underlines */
    uint16_t length; /* of `text` */
    uint32_t position;
    uint32_t owner;   /* if not 0, the index of the expansion's scope that a private name is in */
    const char *text; /* its spelling */
    union {
        Name *name;
        int64_t number;
        const String *string;
        const char *problem; /* of a TOKEN_INVALID */
    };
} Token;

typedef VECTOR(Token) TokenList;

typedef enum Escapes {
    ESCAPES_NONE,
    ESCAPES_C,            /* an unknown one is an error */
    ESCAPES_DOUBLED_QUOTE /* "" is a quote */
} Escapes;

typedef struct Lexer Lexer;

/* A `;` always starts a comment, `$` a hex number and `%` a binary one. */
typedef struct LexRules {
    const char *name_start;  /* besides letters and `_` */
    const char *name_inside; /* besides those and digits */
    const char *pairs;       /* the two-character tokens that exist, separated by spaces */
    bool hex_prefix;         /* 0x2A */
    bool binary_prefix;      /* 0b101 */
    bool hex_suffix;         /* 2AH */
    bool digit_separators;   /* 1_000 */
    Escapes escapes;
    /* Gets first try at a token that starts with one of `special`. It sets the token's kind and
     * value and returns its end, or returns NULL to decline. */
    const char *special;
    const char *(*lex_special)(Lexer *lexer, const char *start, Token *token);
} LexRules;

enum {
    RECENT_STRINGS = 61
};

struct Lexer {
    Program *program;
    LexRules rules;
    uint8_t classes[256];
    uint16_t pairs; /* a bit for each kind from TOKEN_SHIFT_LEFT */
    bool shift_jis;
    const String *recent_strings[RECENT_STRINGS]; /* loops lex the same few again and again */
};

enum {
    LEXER_OVERREAD = 32 /* see support/scan.h */
};

/* May be called again between lines. */
void lexer_configure(Lexer *lexer, const LexRules *rules);

/* Replaces `tokens` by those of the line at `text`, which has `position` and ends in '\n'. The last
 * is a TOKEN_END. LEXER_OVERREAD bytes after the '\n' must be readable. Returns the start of the
 * next line. */
const char *lex_line(Lexer *lexer, const char *text, uint32_t position, TokenList *tokens);

RARE void tokens_grow(Program *program, TokenList *tokens, uint32_t count, uint32_t position);

/* Makes room for `count` more tokens and returns it; they do not count until the caller says so. */
static inline Token *tokens_reserve(Program *program, TokenList *tokens, uint32_t count,
                                    uint32_t position) {
    if (tokens->capacity - tokens->count < count) {
        tokens_grow(program, tokens, count, position);
    }
    return tokens->at + tokens->count;
}

/* Past spaces, tabs, form feeds and no-break spaces. */
const char *skip_blanks(const char *text);

/* The kind of the punctuation token spelt so, or TOKEN_NAME. */
TokenKind token_kind_of(const char *spelling);

static inline Text token_text(const Token *token) {
    return (Text){token->text, token->length};
}

/* A name that starts with a dot. */
static inline bool token_is_dotted(const Token *token) {
    return token->kind == TOKEN_NAME && token->name->text[0] == '.';
}

/* Of that kind, and with no blank before it. */
static inline bool token_is_attached(const Token *token, int kind) {
    return token->kind == kind && !(token->flags & TOKEN_SPACED);
}

static inline bool token_opens(const Token *token) {
    return token->kind == '(' || token->kind == '[';
}

static inline bool token_closes(const Token *token) {
    return token->kind == ')' || token->kind == ']';
}

/* Spells tokens out again, with a space where there were blanks. */
void tokens_spell(const Token *first, const Token *end, Buffer *buffer);

#endif
