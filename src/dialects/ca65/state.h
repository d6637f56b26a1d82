/* What the ca65 dialect keeps while it reads. docs/moving/ca65.md describes the language.
 *
 * ca65 reads each source once and fixes every size on first sight; ld65 then places the pieces of
 * the segments. Both happen here in one run: dialect.c reads the configuration, then each module,
 * and then links. */
#ifndef TRIAS_DIALECTS_CA65_STATE_H
#define TRIAS_DIALECTS_CA65_STATE_H

#include "dialects/ca65/arguments.h"
#include "dialects/ca65/config.h"
#include "dialects/ca65/features.h"
#include "dialects/ca65/files.h"
#include "dialects/ca65/records.h"
#include "dialects/ca65/scopes.h"
#include "dialects/ca65/segments.h"
#include "dialects/ca65/wide_operands.h"

/* What starts afresh with each source. */
typedef struct Module {
    Scope *scope;
    uint32_t first_symbol; /* in Symbols.all */
    uint32_t first_item;   /* in Program.items */
    uint32_t first_macro;  /* in Parser.macros */
    uint32_t local_count;  /* of the `.local` names made so far */
    unsigned features;     /* Feature */
    const Processor *processor;
    Symbol *cheap_owner; /* the symbol that cheap labels belong to, or NULL */
    Scope *cheap_scope;  /* made when first needed */
    Record *record;      /* the innermost open struct, union or enum */

    uint8_t characters[256];
    VECTOR(const Processor *) pushed_processors;
    VECTOR(const uint8_t *) pushed_characters;
    VECTOR(Piece *) pushed_pieces;
    VECTOR(Piece *) pieces;
    VECTOR(Name *) defines;
    VECTOR(WaitingInclude) waiting_includes;
    VECTOR(const Expr *) wrapped; /* see ca65_note_wrapped */
} Module;

typedef enum Phase {
    READING_CONFIG,
    READING_MODULE,
    CLOSING_MODULE, /* names left undefined in a scope now mean the outer ones */
    LINKING,        /* imports now mean the exports, too */
} Phase;

typedef struct Ca65 {
    Phase phase;
    Settings settings;
    Config config;
    Module module;
    VECTOR(Traits *) traits;   /* by Symbol.index */
    VECTOR(Symbol *) studying; /* the constants being studied, outermost first */
    uint32_t study_count;      /* moves on whenever open constants must be studied afresh */
    uint32_t study_epoch;      /* the Symbols.epoch of the last study */
    VECTOR(LinkSegment *) segments;
    VECTOR(Stretch) stretches; /* in reading order; the last is being added to */
    VECTOR(struct BankQuery *) bank_queries;
    VECTOR(WideOperand) wide_operands;
    struct Layout *layout;
    const Instruction *instruction; /* whose operands are being parsed, or NULL */
    Name *unnamed;                  /* of the `:` labels */
    bool line_is_unexpanded;        /* it began in a skipped block */
    bool rewriting_stopped;         /* short of the line's end */
    TokenList pending;              /* these four are scratch space */
    TokenList rewritten;
    TokenList captured;
    StringList search_folders;
} Ca65;

static inline Ca65 *ca65_of(const Parser *p) {
    return p->state;
}

static inline Module *module_of(const Parser *p) {
    return &ca65_of(p)->module;
}

static inline bool has_feature(const Parser *p, unsigned features) {
    return (module_of(p)->features & features) != 0;
}

#endif
