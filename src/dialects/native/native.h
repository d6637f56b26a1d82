/* The native language: what its files share. */
#ifndef TRIAS_DIALECTS_NATIVE_NATIVE_H
#define TRIAS_DIALECTS_NATIVE_NATIVE_H

#include "program/values.h"
#include "syntax/instruction.h"
#include "syntax/macros.h"

/* In Symbol.dialect_flags. */
enum {
    NATIVE_PLAIN_SCOPE = 1 << 0,
    NATIVE_REOPENED = 1 << 1,
    NATIVE_RECORD = 1 << 2, /* a struct or union that is complete */
    NATIVE_FIELD = 1 << 3,
};

typedef enum GroupKind {
    GROUP_PROC,
    GROUP_SCOPE,
    GROUP_STRUCT,
    GROUP_ENUM,
    GROUP_UNION,
} GroupKind;

/* An open block that has members. Structs, unions and enums are records. */
typedef struct Group {
    GroupKind kind;
    Symbol *symbol; /* NULL if it has no name */
    Scope *outer_scope;
    struct Group *outer_record;
    const Expr *next;  /* the next field's offset or member's value */
    Symbol *field;     /* the last one, while it has no size */
    const Expr *start; /* the first field's offset */
    const Expr *size;  /* of a struct or union, so far */
} Group;

/* A register's name where the register makes no instruction, and no symbol has that name yet. */
typedef struct RegisterMention {
    const Scope *scope;
    const Name *name;
} RegisterMention;

/* Hung on a segment's or a section's name as Name.segment. */
typedef struct NamedSegment {
    uint32_t run;
    Segment *segment;
    const struct DeclaredSection *declared; /* NULL for a segment */
} NamedSegment;

typedef struct PushedSection {
    Segment *segment;
    Place place;
    Scope *scope;
    Symbol *last_label; /* of that scope, whose local labels go on afterwards */
    const InstructionSet *instructions;
    CpuState cpu;
} PushedSection;

typedef struct FarCall {
    const Expr *target;
    Symbol *stand_in; /* what the call goes to; defined after the source is read */
    Place place;
} FarCall;

typedef struct NativeState {
    VECTOR(SourceFile *) defines; /* a line of source for each -D */
    Group *record;                /* the struct or enum being read, or NULL */
    Place base;                   /* of the open `.base`, or NOWHERE */
    StringList allowed;           /* warnings, for the next statement */
    bool has_string_constants;
    bool has_lists;
    uint32_t late_data;            /* strings and lists that the last run took for one number */
    bool hid_used_builtin;         /* by a function of the source's own, further down */
    VECTOR(CpuState) saved_states; /* by each `php` that no `plp` has matched yet */
    CpuState restored; /* by the last `plp`, for a routine that has several; or all zeros */
    VECTOR(RegisterMention) register_mentions; /* of this run */
    VECTOR(const Name *) later_symbols; /* the names among them that turned out to be symbols */
    struct SoundUpload *upload;         /* the open one, or NULL */
    struct DeclaredSection *sections;   /* the last declared */
    VECTOR(PushedSection) pushed;
    VECTOR(FarCall) far_calls;
    Scope *vectors; /* has a constant for each that `.vectors` names; or NULL */
    Place vectors_place;
    struct LibraryFile *library; /* by built-in source; NULL until one is read */
    VECTOR(struct StoredTest) stored_tests;
    struct UnitTest *test; /* that is being read, or NULL */
} NativeState;

static inline NativeState *native_state(const Parser *p) {
    return p->state;
}

/* lines.c */
void native_parse_line(Parser *p);

/* Whether a statement that starts here gives its first token a value. */
bool native_is_assignment(const Token *name);

/* allowances.c */
void native_directive_allow(Parser *p, const Directive *directive);

/* Before a line is parsed, while a `.allow` waits for its statement. */
RARE void native_apply_allowances(Parser *p);

/* Whether 1.0 had the directive. A later one yields to a label or a macro of its name. */
bool native_is_reserved(const Directive *directive);

/* Whether the line's first word is a label, although it has no colon. */
bool native_is_bare_label(Parser *p, const Token *word);

/* names.c */
Symbol *native_parse_symbol(Parser *p);

/* parse_expression for an operand, with a short cut for a lone name or number. */
const Expr *native_parse_value(Parser *p);

/* The symbol that defining this name here would define. */
Symbol *native_symbol_to_define(Parser *p, const Token *name);
Symbol *native_define_label(Parser *p, const Token *name);
void native_define_constant(Parser *p, const Token *name, const Expr *value);

/* Gives the local labels that follow in `scope` an owner of their own, shown as `name`. */
void native_end_locals(Parser *p, Scope *scope, Name *name);

void native_directive_equ(Parser *p, const Directive *directive);
void native_directive_set(Parser *p, const Directive *directive);
void native_directive_label(Parser *p, const Directive *directive);
const Expr *native_parse_ident(Parser *p, const Function *function);

/* expressions.c */
extern const OperatorRule native_operators[];
const Expr *native_parse_term(Parser *p);
const char *native_lex_power(Lexer *lexer, const char *start, Token *token);

/* lists.c */
const Expr *native_parse_list(Parser *p);
const Expr *native_parse_range(Parser *p, const Function *function);
const Expr *native_parse_file(Parser *p, const Function *function);
Value native_length(Evaluator *evaluator, const Expr *call);
Value native_range(Evaluator *evaluator, const Expr *call);

/* assets/ */
Value native_rle(Evaluator *evaluator, const Expr *call);
Value native_lz4(Evaluator *evaluator, const Expr *call);
const Expr *native_parse_sample_rate(Parser *p, const Function *function);

/* fractions.c */
bool native_at_fraction(const Parser *p);
const Expr *native_parse_fraction(Parser *p);
Value native_round(Evaluator *evaluator, const Expr *call);
Value native_floor(Evaluator *evaluator, const Expr *call);
Value native_ceiling(Evaluator *evaluator, const Expr *call);
Value native_square_root(Evaluator *evaluator, const Expr *call);
Value native_logarithm(Evaluator *evaluator, const Expr *call);

/* functions.c */
extern const Function native_functions[];

/* Evaluates all the arguments, and says how certain they are together. */
Certainty native_numbers_of(Evaluator *evaluator, const Expr *call, int64_t *numbers);

/* map_elements on the first argument. */
Value native_map_argument(Evaluator *evaluator, const Expr *call, ElementMap map, const void *data);

/* For an argument that is taken while reading: an error if it names a function's parameter. */
bool native_has_no_parameter(Parser *p);

Value native_bank(Evaluator *evaluator, const Expr *call);

/* argument: 1 for "if defined", 0 for "if not". */
void native_directive_if_defined(Parser *p, const Directive *directive);
void native_directive_function(Parser *p, const Directive *directive);

/* operands.c */
void native_parse_operands(Parser *p, Instruction *instruction);
bool native_may_be_symbol(Parser *p, const Instruction *instruction, const Token *name);

/* After a run: whether an operand must be read again, since it names a symbol further on. */
bool native_finds_later_symbol(Parser *p);

/* Whether a form has this register, as its first operand or else further on. */
bool native_takes_register(const Mnemonic *mnemonic, int number, bool is_first);

/* upload.c */
extern const Directive native_upload_directives[];

/* `.org` and `.segment` while one is open. */
void native_upload_origin(Parser *p, const Expr *address);
void native_upload_segment(Parser *p, const Name *name, Place place);

/* cpu_state.c */
extern const Directive native_cpu_state_directives[];

/* Changes Parser.cpu as the instruction that is about to be added will. */
void native_follow_widths(Parser *p, const Instruction *instruction);

/* What follows a routine's name, such as `, a16, far`. `routine` may be NULL. */
void native_parse_entry_state(Parser *p, Symbol *routine);

/* addresses.c */
void native_choose_size(Parser *p, Instruction *instruction);

/* Each in the file of its name. */
extern const Directive native_asset_directives[];
extern const Directive native_message_directives[];
extern const Directive native_placement_directives[];
extern const Directive native_scope_directives[];
extern const Directive native_macro_directives[];
extern const Directive native_timing_directives[];

/* placement.c: false, with an error, between `.base` and `.endbase`. */
bool native_is_outside_base(Parser *p, const Directive *directive);

/* segments.c */
void native_directive_segment(Parser *p, const Directive *directive);
Name *native_parse_segment_name(Parser *p);
Segment *native_declare_segment(Parser *p, Name *name, Place place);
NamedSegment *native_name_segment(Parser *p, Name *name, Segment *segment);

/* NULL if this run has declared none of that name. */
const NamedSegment *native_segment_named(const Parser *p, const Name *name);

/* A Check; `data` is the segment. */
void native_check_ram_is_empty(Program *program, Place place, const void *data);
void native_parse_segment_attributes(Parser *p, Segment *segment);

/* sections.c */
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

/* banking.c */
void native_directive_vectors(Parser *p, const Directive *directive);
const Expr *native_parse_trampoline(Parser *p, const Function *function);
void native_add_vectors(Parser *p);
void native_add_trampolines(Parser *p);

/* library.c: these need `.console`, but for the first two. */
bool native_is_built_in(const Parser *p, Place place);

/* A built-in macro yields to the source's own, whichever comes first. */
bool native_may_define_macro(Parser *p, const Token *name);

/* Defines the macros of the built-in source that provides `name`, if there is one. */
void native_find_built_in(Parser *p, const Name *name, Place cause);

/* For an unknown command, with or without a console: says so if it is built in for some. */
RARE void native_explain_built_in(Parser *p, Message *message, const Name *name);
void native_expand_built_in(Parser *p, const char *macro, Scope *scope, Place cause);
Scope *native_library_scope(Parser *p, Place place);
void native_define_in(Parser *p, Scope *scope, const char *name, const Expr *value, Place place);

/* After the sources: reads all the built-in code that they call for. */
void native_read_library(Parser *p);

/* scopes.c: how a directive changes the depth of scopes. */
int native_scope_change(const Directive *directive);

/* macros.c: the labels that a body defines will be new each time that it is read. */
void native_make_labels_private(Parser *p, Body *body);

/* tests.c */
extern const Directive native_test_directives[];

/* After the whole program. */
void native_read_tests(Parser *p);

/* Goes on in a new segment that has no bytes in the image, and that no check looks at. */
Segment *native_open_unstored_segment(Parser *p, const Expr *origin, Place place);

/* imports.c: before files of tests for a project in another dialect. */
void native_import_subject(Parser *p);

/* records.c: a line between `.struct` or `.enum` and its end. */
void native_parse_record_line(Parser *p);

/* Gives the record's last field its size, and makes room for it. */
void native_add_field_size(Parser *p, Group *record, const Expr *size);
void native_directive_tag(Parser *p, const Directive *directive);

/* The label of this line, or of the lines just above; else NULL. */
Symbol *native_last_label(const Program *program);

#endif
