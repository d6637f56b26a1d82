/* The language of spcasm 2.0. docs/moving/spcasm.md says where it differs from the original. */
#ifndef TRIAS_DIALECTS_SPCASM_SPCASM_H
#define TRIAS_DIALECTS_SPCASM_SPCASM_H

#include "syntax/instruction.h"
#include "syntax/macros.h"

extern const Dialect spcasm_dialect;

/* Symbol.dialect_flags */
typedef enum SpcasmSymbolFlag {
    SPCASM_USED = 1 << 0,
    SPCASM_DEFINE = 1 << 1, /* assigned as `!name` */
    SPCASM_PSEUDO = 1 << 2, /* `global_local`, standing for a local label */
} SpcasmSymbolFlag;

typedef enum SpcasmFormat {
    SPCASM_ELF,
    SPCASM_PLAIN,
    SPCASM_HEX_DUMP,
} SpcasmFormat;

typedef struct SpcasmOptions {
    SpcasmFormat format;
    bool dumps_references;
    uint32_t macro_depth; /* the most allowed */
    StringList ignored;   /* names of warnings */
    StringList promoted;
} SpcasmOptions;

/* A label that has been read. It marks the next byte, and waits for that. */
typedef struct SpcasmLabel {
    Symbol *symbol; /* NULL for a `+` or `-` */
    Name *name;
    Place place;
} SpcasmLabel;

/* A label that local labels can lie under. */
typedef struct SpcasmParent {
    Symbol *symbol;
    uint32_t dots;
} SpcasmParent;

typedef struct SpcasmPattern {
    const Expr *value; /* NULL until one is set */
    uint32_t size;
} SpcasmPattern;

/* What each run starts without. */
typedef struct SpcasmRun {
    VECTOR(SpcasmLabel) waiting_labels;

    VECTOR(SpcasmParent) parents;
    uint32_t references; /* uses of symbols so far */

    VECTOR(Segment *) pushed_segments;
    bool in_segment;
    Place startpos;
    bool has_ended;
    SpcasmPattern patterns[2]; /* for `fill`, for `pad` */

    const struct SpcasmCall *call;
    const int64_t *repeat_count;
    VECTOR(struct SpcasmEarlyCall) early_calls;

    uint32_t sample_count;
    bool has_sample_table;
} SpcasmRun;

typedef struct Spcasm {
    SpcasmOptions options;
    SpcasmRun run;
    StringList macro_names;
    uint32_t table_size; /* the last run's sample_count */
} Spcasm;

static inline SpcasmRun *spcasm_run(const Parser *p) {
    return &((Spcasm *)p->state)->run;
}

/* arguments.c */
extern const char *const spcasm_warnings[];
bool spcasm_read_arguments(Parser *p);

/* Makes errors of the warnings that -W names. */
void spcasm_promote_warnings(Log *log, const SpcasmOptions *options);

/* statements.c */
const char *spcasm_lex_special(Lexer *lexer, const char *start, Token *token);
void spcasm_read_line(Parser *p, Line line);
void spcasm_parse_statement(Parser *p);

/* Moves p->token to the next statement, unparsed. False at the end of the file or body. */
bool spcasm_next_statement(Parser *p);

/* The directive or mnemonic of a statement that is not being assembled, or else its end. */
Token *spcasm_find_command(Parser *p);

/* labels.c */
bool spcasm_parse_label(Parser *p);
bool spcasm_parse_assignment(Parser *p);
void spcasm_place_labels(Parser *p);
Symbol *spcasm_parse_symbol(Parser *p);
const Expr *spcasm_parse_reference(Parser *p);
void spcasm_resolve_pseudo_names(Parser *p);

/* values.c */

/* An operand or datum that loses its upper bits, with a warning, if it does not fit. */
const Expr *spcasm_cut_value(Parser *p, const Expr *value, uint32_t bits);
const Expr *spcasm_cut_address(Parser *p, const Expr *address, uint32_t bits);

/* The same for an address that also chooses between two encodings. */
const Expr *spcasm_cut_flexible(Parser *p, const Expr *address);

/* The target that a branch of `size` bytes reaches once its offset is cut to a byte. */
const Expr *spcasm_wrap_branch(Parser *p, const Expr *target, uint32_t size);

/* Like parse_number_now, for the places where spcasm allows no symbol. */
bool spcasm_parse_fixed(Parser *p, const char *what, int64_t most, int64_t *number);

/* instructions.c */
extern const Directive spcasm_mnemonic_aliases[];
void spcasm_parse_operands(Parser *p, Instruction *instruction);
void spcasm_choose_size(Parser *p, Instruction *instruction);

/* bodies.c */
extern const Directive spcasm_body_directives[];

/* Stores the statements up to the end of the block that `opener` began. The core's body_capture
 * goes by lines, and here a line may hold a whole block. */
bool spcasm_capture_body(Parser *p, const Directive *opener, TokenList *body);

/* macros.c */
void spcasm_define_macro(Parser *p, const Directive *directive);
void spcasm_parse_call(Parser *p);

/* `<argument>` or `repeatcount`, if it is next. */
const Expr *spcasm_parse_expansion_value(Parser *p);

/* The scope of the label `\@`. */
Scope *spcasm_call_scope(Parser *p, const Token *label);

/* Whether a macro that was called before its definition turned out otherwise than assumed. */
bool spcasm_macros_changed(Parser *p);

/* segments.c */
extern const Directive spcasm_segment_directives[];
bool spcasm_expect_segment(Parser *p);

/* The same, for a statement that adds bytes: the waiting labels mark the first. */
bool spcasm_begin_bytes(Parser *p);

/* Takes note of a statement after `endasm`, which is not assembled. */
void spcasm_skip_after_end(Parser *p);

/* After layout: sizes and checks each segment. */
void spcasm_close_segments(Parser *p);

/* data.c */
extern const Directive spcasm_data_directives[];

/* Parses `[, START[, LENGTH]]` or `[: START[-END]]` and narrows `*start` and `*count` to it. */
bool spcasm_parse_range(Parser *p, size_t *start, size_t *count);

/* samples.c */
void spcasm_brr(Parser *p, const Directive *directive);
void spcasm_sample_table(Parser *p, const Directive *directive);

/* references.c */
void spcasm_print_references(Program *program);

/* image.c */
void spcasm_write_image(Parser *p);

#endif
