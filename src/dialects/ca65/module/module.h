/* What assembling makes of a source, and the linker works on: a module's symbols and fragments. */
#ifndef TRIAS_DIALECTS_CA65_MODULE_H
#define TRIAS_DIALECTS_CA65_MODULE_H

#include "dialects/ca65/options/options.h"
#include "support/order.h"
#include "syntax/directives.h"
#include "syntax/input.h"
#include "syntax/instruction.h"

struct Module;

/* ---- tokens.c ---- */

/* What a TOKEN_OWN is; kept in its `radix`. */
typedef enum OwnToken {
    OWN_NONE,
    OWN_UNNAMED_LABEL, /* :+ or :-, with the distance as its number */
    OWN_ZERO_PAGE,     /* z: */
    OWN_ABSOLUTE,      /* a: */
    OWN_FAR,           /* f: */
    OWN_CONTINUATION,
    OWN_COMMENT,
    OWN_OPEN_COMMENT,  /* one that goes on in the next line */
    OWN_OUTPUT_NAME,   /* %O, in a configuration */
    OWN_START_ADDRESS, /* %S */
} OwnToken;

static inline OwnToken own_kind(const Token *token) {
    return token->kind == TOKEN_OWN ? (OwnToken)token->radix : OWN_NONE;
}

static inline void make_own(Token *token, OwnToken kind) {
    token->kind = TOKEN_OWN;
    token->radix = (uint8_t)kind;
}

static inline bool is_string_token(const Token *token) {
    return token->kind == TOKEN_STRING ||
           (token->kind == TOKEN_CHARACTER && token->string->text.size != 1);
}

static inline bool is_cheap_name(const Name *name) {
    return name->text[0] == '@' || name->text[0] == '?';
}

/* Makes a copy of `tokens`, which end in a TOKEN_END, the line at p->token. */
void ca65_replace_line(Parser *p, const TokenList *tokens);

/* In upper case if names are not case-sensitive. */
Name *ca65_intern(Parser *p, Text text);

/* Tokens that stand where `at` does. */
Token ca65_name_token(const Token *at, Name *name);
Token ca65_number_token(const Token *at, int64_t number);

/* NULL after an error; `what` completes "expected ...". */
const String *ca65_expect_string(Parser *p, const char *what);

/* Takes tokens up to `terminator` or the line's end, or those in a pair of braces. */
TokenRange ca65_take_token_list(Parser *p, int terminator);

/* Takes all tokens up to the line's end. */
TokenRange ca65_take_rest(Parser *p);

/* Leaves the rest of the present source unread. */
void ca65_end_module_here(Parser *p);

/* ---- folding.c ---- */

typedef enum AddressSize {
    ADDRESS_UNKNOWN,
    ADDRESS_ZERO_PAGE,
    ADDRESS_ABSOLUTE,
    ADDRESS_FAR,
    ADDRESS_LONG,
} AddressSize;

/* A multiple of an address that only the linker knows: a fragment's start or an import. */
typedef struct Term {
    const struct Term *next;
    const struct Fragment *fragment; /* one of these two is NULL */
    const Symbol *import;
    int64_t factor;
    AddressSize size;
} Term;

typedef struct Folded {
    int64_t value; /* if `is_linear`, the expression is this plus its terms */
    const Term *terms;
    const Expr *obstacle; /* if not, the part that is to blame */
    AddressSize size;
    bool is_linear;
    bool is_literal;   /* made of plain numbers, so that its value alone gives its size */
    bool has_far_part; /* such as a far `.proc`, though its segments are not far */
    bool is_open;      /* it rests on a symbol that is not defined yet */
} Folded;

static inline bool is_constant(const Folded *folded) {
    return folded->is_linear && !folded->terms;
}

static inline AddressSize size_of_value(int64_t value) {
    if (value < 0 || value > 0xFFFFFF) {
        return ADDRESS_LONG;
    }
    return value > 0xFFFF ? ADDRESS_FAR : value > 0xFF ? ADDRESS_ABSOLUTE : ADDRESS_ZERO_PAGE;
}

static inline Folded ca65_folded_number(int64_t value) {
    return (Folded){
        .value = value, .size = size_of_value(value), .is_linear = true, .is_literal = true};
}

Folded ca65_fold(Parser *p, const Expr *expr);

/* What a symbol of a bound module stands for, short of another module's export. */
Symbol *ca65_within_module(Parser *p, Symbol *symbol);

/* Stands for an expression whose error has been reported. */
static inline const Expr *failed_expression(Parser *p) {
    return expr_new(p->program, EXPR_ERROR, NOWHERE);
}

/* ---- builtins.c ---- */

/* The `data` of these is a list of two: the arguments, or an expression and its AddressSize. */
Value ca65_minimum(Evaluator *evaluator, const Expr *call);
Value ca65_maximum(Evaluator *evaluator, const Expr *call);
Value ca65_evaluate_sized(Evaluator *evaluator, const Expr *call);

/* The `data` of these is the one argument. */
Value ca65_low_32_bits(Evaluator *evaluator, const Expr *call);
Value ca65_swapped_bytes(Evaluator *evaluator, const Expr *call);
Value ca65_near_address(Evaluator *evaluator, const Expr *call); /* without its bank */
Value ca65_signed_byte(Evaluator *evaluator, const Expr *call);
Value ca65_signed_word(Evaluator *evaluator, const Expr *call);

/* The one whose `data` is no expression, but a BankQuery. */
Value ca65_evaluate_bank(Evaluator *evaluator, const Expr *call);

/* `.bank(address)` */
const Expr *ca65_bank_query(Parser *p, const Expr *address, Place place);

/* `expr`, counted as having `size` and not as a literal. ADDRESS_UNKNOWN leaves it its own size. */
const Expr *ca65_sized(Parser *p, const Expr *expr, AddressSize size);

/* ---- constants.c ---- */

#define BYTE_RANGE ((Range){0, UINT8_MAX})

/* The value of an expression that must be constant now; else false and an error. While linking,
 * the labels of placed segments are constant too. */
bool ca65_constant(Parser *p, const Expr *expr, int64_t *value);

/* The same, with an error that calls it `what` if it lies outside `range`. */
bool ca65_constant_in(Parser *p, const Expr *expr, const char *what, Range range, int64_t *value);

/* The same for the expression at p->token. */
bool ca65_parse_constant(Parser *p, const char *what, Range range, int64_t *value);

/* ---- symbols.c ---- */

/* What is kept about a symbol besides the core's Symbol. A scope shares the Symbol of its name. */
typedef struct SymbolInfo {
    Folded folded;       /* of the definition, if `is_folded` */
    int64_t bytes;       /* for `.sizeof`: of the label, or UNSET */
    int64_t scope_bytes; /* of the scope, or UNSET */
    Place declared;      /* by `.import`, `.export` or `.global` */
    Place first_use;
    AddressSize size;
    AddressSize exported_as; /* if the export says */
    uint32_t folded_in;      /* the Ca65.fold_count for which even an open `folded` holds */
    bool is_folded;
    bool is_being_folded;
    bool is_mentioned; /* as a symbol: even that hides the outer ones from `.ifdef` */
    bool is_referenced;
    bool is_fixed; /* cheap or named with its scope, so no outer symbol can stand in */
    bool is_scope;
    bool is_record;
    bool is_variable;
    bool was_reassigned;
    bool is_predefined; /* by -D or the target: an `.import` replaces it */
    bool is_import;
    bool is_export;
    bool is_global; /* an export if the module defines it, else an import */
    bool is_label;  /* a constant that `:=` has made */
    bool was_warned_of;
    bool is_wanted;   /* of a shared symbol: something imports it */
    bool is_promised; /* of a shared symbol: something will export it */
} SymbolInfo;

SymbolInfo *ca65_info(Parser *p, Symbol *symbol);
SymbolInfo *ca65_info_if_any(const Parser *p, const Symbol *symbol);

static inline bool is_defined(const Symbol *symbol, const SymbolInfo *info) {
    return symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT || info->is_predefined;
}

/* A name as written: `scope` is the one before its `::`, or NULL if it has none. */
typedef struct ScopedName {
    Scope *scope;
    Name *name; /* NULL after an error */
    Place place;
    const Token *token; /* of the last name, if it was parsed */
} ScopedName;

bool ca65_is_symbol_name(Parser *p, const Token *token);
ScopedName ca65_parse_scoped_name(Parser *p);

/* The path's own symbol, made if need be. NULL if the path is wrong. */
Symbol *ca65_mention(Parser *p, ScopedName path);

/* The nearest one that was mentioned so far, or NULL. */
Symbol *ca65_find_symbol(Parser *p, ScopedName path);

/* The nearest scope of that name, as its symbol, or NULL. */
Symbol *ca65_find_scope(Parser *p, ScopedName path);

/* The nearest definition or import so far in the scopes round an undefined symbol, or NULL. */
Symbol *ca65_outer_definition(const Parser *p, const Symbol *symbol);

/* The size that a symbol counts as having until it is defined. */
AddressSize ca65_assumed_size(const Parser *p, const Symbol *symbol);

/* A use of a symbol. One that stands for a plain number gives that number. */
const Expr *ca65_reference(Parser *p, Place place, Symbol *symbol);
const Expr *ca65_unnamed_reference(Parser *p, const Token *token);

void ca65_define_unnamed_label(Parser *p, Place place);

/* Takes `: SIZE` if it is next; else ADDRESS_UNKNOWN. */
AddressSize ca65_parse_address_size(Parser *p);

/* Makes the scope of this name, or a nameless one for NULL, the present one. Returns its symbol. */
Symbol *ca65_enter_scope(Parser *p, const Token *name);

/* Cheap labels defined so far go out of reach. */
void ca65_end_cheap_labels(Parser *p, Symbol *new_owner);

/* Each takes a name and says whether it is so at this point. */
bool ca65_test_defined(Parser *p);
bool ca65_test_referenced(Parser *p);

/* Exports live in the outermost scope, and each module in a nameless scope inside it. */
Symbol *ca65_shared_symbol(Parser *p, Name *name);

/* Those of the module that have a SymbolInfo. */
void ca65_visit_symbols(Parser *p, const struct Module *module,
                        void (*visit)(Parser *p, Symbol *symbol, SymbolInfo *info));

/* ---- definitions.c ---- */

bool ca65_define_label(Parser *p, Symbol *symbol, Place place);
void ca65_define_constant(Parser *p, Symbol *symbol, const Expr *expr, Place place);
void ca65_set_variable(Parser *p, Symbol *symbol, int64_t value, Place place);
void ca65_predefine(Parser *p, Name *name, int64_t value);

/* ---- linkage.c ---- */

enum {
    TABLE_TYPE_COUNT = 7, /* constructors, destructors, interruptors, and four without a name */
    LEAST_PRIORITY = 1,
    USUAL_PRIORITY = 7,
    MOST_PRIORITY = 32,
};

/* An export that `.condes` or its kin puts into one of the linker's tables. */
typedef struct TableEntry {
    Name *name;
    Place place;
    uint8_t type;
    uint8_t priority;
} TableEntry;

typedef struct Assertion {
    MessageKind kind;
    const Expr *condition;
    const Expr *text; /* a list, or NULL */
    uint32_t origin;
} Assertion;

/* Starts a module in CODE. `name` is that of its object, or NULL for the linker's own. */
void ca65_begin_module(Parser *p, const char *name, const char *library);

bool ca65_make_alias(Parser *p, Symbol *symbol, Symbol *target, Place place);
void ca65_import(Parser *p, Symbol *symbol, AddressSize size, Place place);

/* Libraries are searched for a name that is wanted, unless it is promised. */
void ca65_want(Parser *p, Name *name);
void ca65_promise(Parser *p, Name *name);
bool ca65_is_wanted(const Parser *p, const Name *name);

/* In the last pass. */
void ca65_check_assertion(Parser *p, const Assertion *assertion);

/* Hands the finished module to the linker: its exports count, and its imports are wanted. */
void ca65_share_module(Parser *p);

/* ---- wide_operands.c ---- */

/* Has each operand that turns out to fit the zero page reported. */
void ca65_check_wide_operands(Parser *p);

/* ---- fragments.c ---- */

enum {
    STOCK_CODE,
    STOCK_RODATA,
    STOCK_BSS,
    STOCK_DATA,
    STOCK_ZEROPAGE,
    STOCK_NULL,
    STOCK_COUNT,
};

typedef struct Fragment {
    struct LinkSegment *segment;
    uint32_t number; /* in Module.fragments */
    Term start;
    int64_t size; /* without the block being added to */
    int64_t alignment;
    Place aligned_at;
    int64_t counter; /* for org_per_seg: where `.org` has got to, or UNSET */
    int64_t offset;  /* in the segment */
    int64_t padding; /* before it, for its alignment */
    int64_t address;
    bool is_placed;
} Fragment;

typedef struct LinkSegment {
    Name *name;
    Segment *core; /* NULL until a module switches to it */
    VECTOR(Fragment *) fragments;
    const Scope *last_module; /* that has a fragment of it */
    int64_t size;
    int64_t alignment;
    struct SegmentRule *rule; /* NULL if the configuration lacks it */
} LinkSegment;

typedef struct FragmentBlock {
    Block *block;
    Fragment *fragment;
    int64_t offset;
    bool is_absolute;
} FragmentBlock;

/* How far each of the module's fragments reached at some point. */
typedef struct FragmentSizes {
    const int64_t *sizes;
    uint32_t count;
    uint32_t present;
} FragmentSizes;

enum {
    MAX_ALIGNMENT = 0x10000
};

/* Gives the module the segments that all have, and starts it in CODE. */
void ca65_begin_fragments(Parser *p);

/* Counts the present block into its fragment; needed at a module's end. */
void ca65_close_block(Parser *p);

/* Closes it and starts one in `fragment`; `counter` is where `.org` has got to, or UNSET. */
void ca65_open_block(Parser *p, Fragment *fragment, int64_t counter);

/* Goes on with the present fragment in a new block. */
void ca65_resume_fragment(Parser *p);

Fragment *ca65_fragment(const Parser *p);
int64_t ca65_fragment_size(const Parser *p, const Fragment *fragment);
const FragmentBlock *ca65_block_of(const Parser *p, uint32_t item);

/* NULL if no module has it. */
LinkSegment *ca65_find_segment(const Parser *p, const Name *name);

/* The present address. */
Folded ca65_folded_here(const Parser *p);
const Expr *ca65_here(Parser *p, Place place);

FragmentSizes ca65_fragment_sizes(Parser *p);

/* The bytes added since to the fragment that was present,
 * or else to the first fragment that grew. */
int64_t ca65_bytes_since(const Parser *p, FragmentSizes earlier);

/* The module's fragment of a segment; a new one has labels of `size`. */
Fragment *ca65_fragment_named(Parser *p, Name *name, AddressSize size);
void ca65_switch_fragment(Parser *p, Fragment *fragment);

/* As `.org` does; UNSET as `.reloc` does. */
void ca65_move_counter(Parser *p, int64_t counter);

/* ---- processor.c ---- */

void ca65_set_processor(Parser *p, const Processor *processor);

/* The instruction that a token names on the present CPU, or NULL. */
const Mnemonic *ca65_mnemonic(Parser *p, const Token *token);

/* Of the 65816's registers. They outlast a change of CPU. */
void ca65_set_widths(Parser *p, bool has_wide_a, bool has_wide_index);

bool ca65_is_for_65816(const Parser *p);
bool ca65_is_65816_mnemonic(const Name *name);

/* For a source that is for another CPU. */
void ca65_refuse_65816(Parser *p, Place place, const char *what);

/* For a source whose CPU is not supported, which would give an error on every other line. */
void ca65_give_up_module(Parser *p);

/* ---- the state ---- */

/* A use of `.bank`, which the linker answers. */
typedef struct BankQuery {
    const Expr *address;
    Place place;
    const struct SegmentRule *rule; /* of the address; NULL after an error */
    Value bank;
} BankQuery;

/* An absolute operand whose instruction has a zero-page form too. */
typedef struct WideOperand {
    const Expr *address;
    uint32_t item;
} WideOperand;

/* Where a module starts in the lists that all of them add to. */
typedef struct ModuleStart {
    uint32_t item;         /* in Program.items */
    uint32_t line;         /* in Program.lines */
    uint32_t reference;    /* in References.all */
    uint32_t origin;       /* in Log.origins */
    uint32_t check;        /* in Program.checks */
    uint32_t block;        /* in Modules.blocks */
    uint32_t wide_operand; /* in Modules.wide_operands */
} ModuleStart;

/* What starts afresh with each source or object. */
typedef struct Module {
    const char *name;    /* as the map has it; NULL for the linker's own */
    const char *library; /* that it came from, or NULL */
    Scope *scope;
    ModuleStart start;
    VECTOR(Symbol *) symbols; /* that have a SymbolInfo, in order of first mention */
    VECTOR(Symbol *) exports;
    VECTOR(TableEntry) table_entries;

    const SourceSettings *settings; /* NULL for an object */
    int64_t listed_bytes;
    unsigned features; /* Feature */
    const Processor *processor;
    bool has_wide_a;
    bool has_wide_index;
    bool is_in_far_scope;
    Symbol *cheap_owner;            /* the symbol that cheap labels belong to, or NULL */
    Scope *cheap_scope;             /* made when first needed */
    const Instruction *instruction; /* whose operands are being parsed, or NULL */
    struct Record *record;          /* the innermost open struct, union or enum */

    VECTOR(const Processor *) pushed_processors;
    VECTOR(struct CharacterMap *) pushed_characters;
    VECTOR(Fragment *) pushed_fragments;
    VECTOR(Fragment *) fragments;
    VECTOR(Assertion) assertions;
    VECTOR(Check) suspects; /* operands that may lack a `#`, which only the linker can tell */
} Module;

/* All that have been read. */
typedef struct Modules {
    Module present;
    VECTOR(Module) shared;         /* by ca65_share_module, in the order of linking */
    VECTOR(SymbolInfo *) info;     /* by Symbol.index */
    VECTOR(Symbol *) being_folded; /* the constants being folded, outermost first */
    uint32_t fold_count;           /* moves on whenever open constants must be folded afresh */
    uint32_t fold_epoch;           /* the Symbols.epoch of the last folded */
    VECTOR(LinkSegment *) segments;
    VECTOR(FragmentBlock) blocks; /* in reading order; the last is being added to */
    VECTOR(BankQuery *) bank_queries;
    VECTOR(WideOperand) wide_operands;
    Name *unnamed; /* of the `:` labels */
} Modules;

static inline Modules *modules_of(const Parser *p) {
    return ca65_of(p)->modules;
}

static inline Module *module_of(const Parser *p) {
    return &modules_of(p)->present;
}

/* For a change, other than a definition, that may alter what an open constant rests on. */
static inline void ca65_forget_open_folds(Parser *p) {
    modules_of(p)->fold_count++;
}

static inline bool has_feature(const Parser *p, unsigned features) {
    return (module_of(p)->features & features) != 0;
}

#endif
