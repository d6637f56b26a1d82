/* Symbols and scopes. Both outlive a run, so the next reading can start from the last one's
 * values; at its start every symbol is undefined again. */
#ifndef TRIAS_PROGRAM_SYMBOLS_H
#define TRIAS_PROGRAM_SYMBOLS_H

#include "program/expr.h"
#include "support/names.h"

typedef struct Scope Scope;

typedef enum SymbolKind {
    SYMBOL_UNDEFINED,
    SYMBOL_LABEL,    /* the address of `item` */
    SYMBOL_CONSTANT, /* `expr` */
    SYMBOL_VARIABLE, /* `target` is a nameless constant with its present value */
    SYMBOL_FUNCTION, /* `expr`, with value.number parameters */
    SYMBOL_SCOPE,    /* has members and no value; a record's size is `expr` */
    SYMBOL_ALIAS,    /* stands for `target` */
    SYMBOL_MEMBER,   /* stands for the member of this name in `target` */
    SYMBOL_SERIES,   /* anonymous labels of one name */
} SymbolKind;

typedef enum SymbolFlag {
    SYMBOL_INHERITS = 1 << 0,   /* if never defined, it means the one in an enclosing scope */
    SYMBOL_HAD_VALUE = 1 << 1,  /* the last run defined it, and `value` is from there till now */
    SYMBOL_EVALUATING = 1 << 2, /* to find cycles */
    SYMBOL_MINOR = 1 << 3,      /* a local, private or anonymous label */
    SYMBOL_HIDDEN = 1 << 4,     /* left out of symbol tables */
    SYMBOL_ROUTINE = 1 << 5,    /* a label that opens a procedure */
    SYMBOL_WEAK = 1 << 6,       /* an alias that a definition may replace */
    SYMBOL_AMBIGUOUS = 1 << 7,  /* a weak alias that was made twice */
    SYMBOL_MOVED = 1 << 8,      /* its value differs from the last run's */
    SYMBOL_IS_ADDRESS = 1 << 9, /* an instruction uses it as one */
    SYMBOL_IS_CALLED = 1 << 10, /* as a function */
    SYMBOL_TOOK_VARIABLE = 1 << 11, /* a use of it took an enclosing scope's variable */
    SYMBOL_IS_DIRECT = 1 << 12,     /* an instruction uses it where only the direct page will do */
    SYMBOL_PREDEFINED = 1 << 13, /* by no line of the source; reports show it only if it is used */
} SymbolFlag;

struct Symbol {
    Value value;           /* of a label; of a constant, as last evaluated */
    uint8_t kind;          /* SymbolKind */
    uint8_t dialect_flags; /* the dialect's own; cleared for each run */
    uint16_t flags;
    uint32_t epoch; /* when a constant's `value` was worked out */
    union {
        const Expr *expr;
        Symbol *target;
        struct LabelSeries *series;
    };
    uint32_t item; /* of the definition */
    Place place;   /* likewise */
    Name *name;
    Scope *scope;
    Symbol *next;   /* in its scope, in order of first mention */
    Scope *members; /* its local labels, or what its block defines; may be NULL */
    /* The item after a routine or scope, or the constant with a field's size; else 0. */
    uint32_t end;
    uint32_t index; /* in Symbols.all, for a dialect's side tables */
};

struct Scope {
    Scope *parent;
    Symbol *owner;      /* NULL if it has no name */
    Symbol *last_label; /* the plain one that local labels here belong to, or NULL */
    Symbol *first;
    Symbol *last;
    struct ScopeEntry *table; /* only once there are too many symbols to search in turn */
    VECTOR(Scope *) nameless; /* its nameless scopes, in the order in which a run opens them */
    uint32_t nameless_used;
    uint32_t count;
    uint32_t index; /* in Symbols.scopes; the outermost is 0 */
};

typedef struct Symbols {
    Arena arena; /* of symbols alone, so that a pass through the program reads memory in order */
    Scope *root;
    VECTOR(Symbol *) all;
    VECTOR(Scope *) scopes;
    VECTOR(Symbol *) evaluating; /* the constants being evaluated, outermost first */
    uint32_t epoch;              /* moves on whenever constants must be evaluated afresh */
    bool is_linked;              /* reading is over */
    bool is_stale;               /* something awaited has been defined in this epoch */
    VECTOR(int64_t) remembered;  /* by index: the values that the last run ended with */
} Symbols;

/* Returns the epoch, which is a new one if something awaited has been defined. */
static inline uint32_t symbols_refresh(Symbols *symbols) {
    symbols->epoch += symbols->is_stale;
    symbols->is_stale = false;
    return symbols->epoch;
}

void symbols_init(Program *program);
void symbols_begin_run(Program *program);

/* After reading: binds each name left undefined in a scope to the enclosing scope's. */
void symbols_link(Program *program);

/* After a run that will be repeated: keeps each symbol's value as the next run's estimate. */
void symbols_remember(Program *program);

Scope *scope_nameless(Program *program, Scope *parent);
Scope *scope_of_members(Program *program, Symbol *owner);

/* In this scope only, defined or just mentioned. NULL if it was never mentioned there. */
Symbol *scope_find(const Scope *scope, const Name *name);

/* In this scope only; made if need be. */
Symbol *scope_symbol(Program *program, Scope *scope, Name *name);

/* A use of a name: the scope's own symbol, even one defined later, else an enclosing scope's. */
Symbol *scope_reference(Program *program, Scope *scope, Name *name);

/* The innermost one defined so far, or NULL. */
Symbol *scope_lookup(Program *program, const Scope *scope, const Name *name);

/* So far, here or where it would be inherited from. */
bool symbol_is_defined(Program *program, Symbol *symbol);

/* owner::name, where neither need be defined yet. */
Symbol *symbol_member(Program *program, Symbol *owner, Name *name);

/* One that outlives the run but that its scope does not list. */
Symbol *symbol_new(Program *program, Scope *scope, Name *name);

/* A hidden symbol that no scope lists. It lasts for this run, and its `index` means nothing. */
Symbol *symbol_nameless(Program *program, Name *shown_as);

/* What a symbol stands for as things are: itself, unless it is an alias, a member or inherited. */
Symbol *symbol_resolve(Program *program, Symbol *symbol);

/* Gives an undefined symbol its kind and place, or reports the redefinition and returns false. */
bool symbol_claim(Program *program, Symbol *symbol, SymbolKind kind, Place place);

/* These add the symbol's item at the present address, and fail as symbol_claim does. */
bool symbol_define_label(Program *program, Symbol *symbol, Place place);
bool symbol_define_constant(Program *program, Symbol *symbol, const Expr *expr, Place place);
bool symbol_assign(Program *program, Symbol *symbol, const Expr *expr, Place place);

/* The same value, worked out once for any number of uses. It adds no item. */
const Expr *expr_shared(Program *program, Name *shown_as, const Expr *expr, Place place);

/* An anonymous label. `distance` 1 is the next to be defined, 2 the one after it, -1 the last one
 * defined and so on. One that never comes to exist stays undefined. */
Symbol *series_label(Program *program, Scope *scope, Name *name, int distance);
Symbol *series_define(Program *program, Scope *scope, Name *name, Place place);

/* The name with those of its scopes before it, joined by `separator`. */
void symbol_full_name(const Symbol *symbol, const char *separator, Buffer *buffer);

/* For builtins: the defined symbol that an EXPR_SYMBOL stands for. Else NULL, and `*failure` is
 * what the builtin should return. */
Symbol *evaluate_symbol(Evaluator *evaluator, const Expr *expr, Value *failure);

/* The bytes that a label, routine or scope covers as things stand; -1 if it has no size. A plain
 * label covers the data, or else the code, that follows it up to the next plain label. */
int64_t symbol_size(Program *program, const Symbol *symbol);

/* The bank that a label lies in as things stand. */
int64_t symbol_bank(const Program *program, const Symbol *symbol);

#endif
