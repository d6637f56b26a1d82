/* What a source language tells the shared parser: tables first, then hooks for the rest. */
#ifndef TRIAS_SYNTAX_DIALECT_H
#define TRIAS_SYNTAX_DIALECT_H

#include "program/program.h"
#include "syntax/lexer.h"

typedef struct Parser Parser;
typedef struct Instruction Instruction;
typedef struct Directive Directive;

typedef enum DirectiveFlag {
    DIRECTIVE_CONDITION = 1 << 0,  /* runs even in a skipped block */
    DIRECTIVE_TAKES_NAME = 1 << 1, /* what stands before it is its name, not a label */
    FIRST_OWN_DIRECTIVE_FLAG = 1 << 8,
} DirectiveFlag;

/* `parse` is called with the token after the name. The line must be used up when it returns. */
struct Directive {
    const char *name; /* in lower case, with its dot */
    void (*parse)(Parser *p, const Directive *directive);
    int argument; /* lets one handler serve several names */
    unsigned flags;
};

typedef enum OperatorPosition {
    OPERATOR_PREFIX,
    OPERATOR_INFIX,       /* groups to the left */
    OPERATOR_INFIX_RIGHT, /* groups to the right */
} OperatorPosition;

/* A prefix operator applies to everything after it that binds tighter than it does. */
typedef struct OperatorRule {
    const char *spelling; /* punctuation, or a word that starts with a dot */
    OperatorPosition position;
    uint8_t precedence; /* from 1; higher binds tighter */
    Operator op;
} OperatorRule;

/* A word that is followed by `(` or starts with a dot. It has either `evaluate`, which gets its
 * parsed arguments, or `parse`, which is called with the token after the name. */
typedef struct Function {
    const char *name; /* in lower case */
    uint8_t least_arguments;
    uint8_t most_arguments;
    Builtin evaluate;
    const Expr *(*parse)(Parser *p, const struct Function *function);
} Function;

typedef struct OperandRules {
    bool round_indirection;
    bool square_indirection;
    bool parenthesis_always_indirect; /* even in (1+2)*3 */
    bool parentheses_may_group;       /* round a whole address too, where no form is indirect */
    bool bit_marks;                   /* addr.3 and /addr.3, on a CPU that has them */
    bool short_mark;                  /* <addr */
    bool wide_mark;                   /* !addr, |addr */
    bool long_branches;               /* jeq and its kin are instructions */
    /* Whether a register's name may be a symbol where the register makes
     * no instruction; or NULL. */
    bool (*may_be_symbol)(Parser *p, const Instruction *instruction, const Token *name);
    /* Pairs of a piece of the table's patterns and the language's spelling,
     * ended by NULL; or NULL. */
    const char *const *spellings;
    /* The operators and functions that make a number of an address, ended by NULL; or NULL. */
    const char *const *number_words;
} OperandRules;

/* Where a condition may go on and end. One that a file opens must always end within its reading. */
typedef enum ConditionReach {
    REACHES_OWN_FRAME, /* the file or body that it began in */
    REACHES_BODIES,    /* a macro or repeat counts as part of the file that it is read in */
    REACHES_INCLUDES,  /* so does an included file, for the conditions that are open at its start */
} ConditionReach;

/* How lists of data and fills are read. */
typedef struct DataRules {
    /* Before a list's first entry, and after each: whether one follows. `begin` may be NULL. */
    bool (*begin)(Parser *p);
    bool (*next)(Parser *p);
    /* Whether this token is a whole entry of characters. */
    bool (*is_string)(const Token *token, uint32_t size);
    /* Parses any other entry, and cuts it to `size` bytes if the language does. */
    const Expr *(*parse_value)(Parser *p, uint32_t size);
} DataRules;

/* A line as it stands in its file. A '\n' follows the text. */
typedef struct Line {
    Text text;
    uint32_t position;
} Line;

/* Tables end with an all-zero entry, lists with NULL. Hooks may be NULL unless they say not. */
typedef struct Dialect {
    const char *name;
    const char *const *warnings; /* the names of its own warnings */
    const Rules *rules;
    const LexRules *lex;
    const OperatorRule *operators;
    const Function *functions;
    const Directive *const *directives; /* a list of tables */
    OperandRules operands;
    const DataRules *data; /* NULL: any value may be a string, and none is cut */
    ConditionReach condition_reach;

    /* Required. Once, first: reads job->options->arguments into the job and p->state. An error that
     * it reports makes the command line wrong. Returning false ends the job, as after --help. */
    bool (*read_arguments)(Parser *p);

    /* Required. Once a run: resets its own state, reads the sources with parse_source, and places
     * its blocks if it does that itself. */
    void (*read_program)(Parser *p);

    /* Gets each line of a file or text body unlexed, skipped ones too, and passes on what it makes
     * of it with lex_text and parse_tokens. */
    void (*read_line)(Parser *p, const Line *line);

    /* Required. A line's tokens, skipped ones too (see skip_line): takes the labels and leaves the
     * rest to parse_command. */
    void (*parse_line)(Parser *p);

    /* Gets first try at each term of an expression; NULL declines. */
    const Expr *(*parse_term)(Parser *p);

    /* Required unless parse_term takes all names. Consumes the name at p->token, with any
     * qualifiers, and returns its symbol. */
    Symbol *(*parse_symbol)(Parser *p);

    /* Replaces parse_operands. */
    void (*parse_operands)(Parser *p, Instruction *instruction);

    /* Once an instruction's forms are known: may set its size and replace its operands. */
    void (*choose_size)(Parser *p, Instruction *instruction);

    /* After layout: true asks for another reading, which sees this one's values. */
    bool (*wants_another_run)(Parser *p);

    /* The image is allocated and filled, and nothing is encoded yet. */
    void (*prepare_image)(Parser *p);

    /* Required. After a run without errors: adds the image's files to the job, and leaves
     * job->output, job->format and image.header_size true for the listing and symbol files. */
    void (*write_image)(Parser *p);
} Dialect;

#endif
