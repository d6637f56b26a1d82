/* The state of reading, and the steps that every statement's parser is made of.
 *
 * After an error in a line, `failed` is set and the cursor rests at the line's end, where every
 * further step fails without a message. So a handler just carries on, and checks `failed` only
 * before it does something lasting. */
#ifndef TRIAS_SYNTAX_PARSER_H
#define TRIAS_SYNTAX_PARSER_H

#include "syntax/dialect.h"

/* What a word means in any letter case. */
typedef struct Keyword {
    const Directive *directive;
    const Mnemonic *mnemonic; /* of the present CPU */
    const Function *function;
    const OperatorRule *prefix;
    const OperatorRule *infix;
    uint8_t register_number; /* from 1, on the present CPU */
} Keyword;

typedef struct Condition {
    Place place;
    bool is_active;
    bool was_taken; /* so no later branch can be */
    bool has_else;
    bool has_dot; /* in its directive's name */
} Condition;

/* A directive pair that is open, such as a scope or a timed block. */
typedef struct OpenBlock {
    const char *opener; /* as messages name them */
    const char *closer;
    Place place;
    void *data;
} OpenBlock;

struct Parser {
    Program *program;
    Log *log;
    const Dialect *dialect;
    void *state; /* the dialect's own; it outlives a run */
    Lexer lexer;
    OperandRules operands;
    const OperatorRule *prefix[TOKEN_KIND_COUNT];
    const OperatorRule *infix[TOKEN_KIND_COUNT];
    const InstructionSet *instructions;
    CpuState cpu;       /* what the source has said of it; see parser_set_cpu_state */
    uint16_t cpu_index; /* of that in Program.cpu_states */

    struct Frame *frame; /* what is being read */
    uint32_t origin;     /* the frame's */
    Token *token;        /* the next one */
    bool failed;
    Place command;           /* of the directive, mnemonic or macro name */
    const Token *label;      /* for a DIRECTIVE_TAKES_NAME; the dialect sets it */
    uint32_t statement_item; /* `*` is this item's address */

    uint32_t nesting; /* of the expression being parsed */
    uint32_t terms;
    const Token *parameters; /* of the function being defined: names, with commas between */
    uint32_t parameter_count;

    Scope *scope;
    bool skipping;
    VECTOR(Condition) conditions;
    VECTOR(OpenBlock) blocks;
    VECTOR(struct Macro *) macros;
    StringList directive_names;      /* for suggestions */
    struct CharacterMap *characters; /* NULL maps nothing */
    Gap patterns[2];                 /* by PatternKind, without a count */
    struct Frame *spare_frames;
    TokenList captured; /* the body being stored */
    Buffer scratch;     /* free for any handler that does not parse while it uses it */
};

void parser_init(Parser *p, Program *program, const Dialect *dialect);
void parser_begin_run(Parser *p, const TriasCpu *cpu);

/* Reports what is still open. The core calls it after read_program; a dialect may call it after
 * each module. */
void parser_end_program(Parser *p);

/* May be called while reading. */
void parser_set_operators(Parser *p, const OperatorRule *operators);
void parser_set_cpu(Parser *p, const TriasCpu *cpu);
void parser_set_cpu_state(Parser *p, CpuState state);

Name *intern(Parser *p, const char *text);
RARE Keyword *keyword_make(Parser *p, Name *name);

static inline Keyword *keyword_of(Parser *p, Name *name) {
    return name->keyword ? name->keyword : keyword_make(p, name);
}

/* The directive that a token names, or NULL. */
static inline const Directive *directive_of(Parser *p, const Token *token) {
    return token->kind == TOKEN_NAME ? keyword_of(p, token->name)->directive : NULL;
}

static inline Place token_place(const Parser *p, const Token *token) {
    return (Place){token->position, p->origin, token->span};
}

/* From `first` to the last token taken. */
static inline Place place_since(const Parser *p, const Token *first) {
    const Token *last = p->token > first ? p->token - 1 : first;
    return place_through(token_place(p, first), token_place(p, last));
}

static inline bool at_end(const Parser *p) {
    return p->token->kind == TOKEN_END;
}

/* Takes the next token; at the end it stays there. */
static inline Token *advance(Parser *p) {
    return at_end(p) ? p->token : p->token++;
}

static inline bool accept(Parser *p, int kind) {
    if (p->token->kind != kind) {
        return false;
    }
    advance(p);
    return true;
}

static inline bool token_is_word(const Token *token, const char *word) {
    return token->kind == TOKEN_NAME && text_equal_any_case(name_text(token->name), word);
}

/* Takes the name `word`, in any letter case, if it is next. */
bool accept_word(Parser *p, const char *word);

/* Reports an error unless the line has failed already, and fails it. */
RARE Message *report_line_error(Parser *p, Place place, const char *name, const char *format, ...)
    PRINTF_LIKE(4, 5);

/* "expected WHAT, found ..." at the next token. */
RARE Message *report_expected(Parser *p, const char *what);

/* Fails the line without a message. */
void abandon_line(Parser *p);

bool expect(Parser *p, char punctuation);
bool expect_end(Parser *p);

/* NULL after an error; `what` completes "expected ...". */
const Token *expect_name(Parser *p, const char *what);

/* Takes one of `words`, which ends with NULL, and returns its index; else -1 and an error. */
int expect_choice(Parser *p, const char *const *words, const char *what);

/* Runs the directive, macro call or instruction at p->token, if the line goes on at all. A macro
 * wins over an instruction of its name. */
void parse_command(Parser *p);

/* Whether parse_command would know this token. */
bool is_command(Parser *p, const Token *token);

/* The directive that the line has after any labels, or NULL. It moves nothing. */
Token *find_directive(Parser *p);

/* In a skipped block: runs the line's directive if it is a DIRECTIVE_CONDITION. */
void skip_line(Parser *p);

/* The scope that a name is defined in: an expansion's for a private name, else `usual`. */
static inline Scope *scope_for(const Parser *p, const Token *token, Scope *usual) {
    return token->owner ? p->program->symbols.scopes.at[token->owner] : usual;
}

/* Blocks nest. block_close returns the innermost, or NULL and an error if `closer` is not its. */
OpenBlock *block_open(Parser *p, const char *opener, const char *closer, void *data);
const OpenBlock *block_close(Parser *p, const char *opener, const char *closer);

#endif
