/* References: each use of a symbol's name, with its place, its item and what it is used for.
 *
 * A dialect adds one as it parses a name, before it may fold the name to a number. The next
 * instruction, datum or constant of that statement then binds those that are still loose, which
 * gives them their item and kind. So they are in the order of their items, and can be read before
 * layout. Nothing is kept unless a reader has called references_require. */
#ifndef TRIAS_PROGRAM_REFERENCES_H
#define TRIAS_PROGRAM_REFERENCES_H

#include "program/program.h"

typedef enum ReferenceKind {
    REFERENCE_MENTION,    /* in no item's value: a condition, a count, an assertion */
    REFERENCE_DEFINITION, /* no use, but a name to rename; only some languages add these */
    REFERENCE_SCOPE,      /* the `outer` of outer::inner */
    REFERENCE_ADDRESS,    /* only as a number: an immediate, a datum, a constant, a size */
    REFERENCE_TARGET,     /* of the next computed jump, call or return; may be a list */
    REFERENCE_READ,       /* also the pointer of an indirect operand */
    REFERENCE_WRITE,      /* also read and written back */
    REFERENCE_JUMP,       /* or branch */
    REFERENCE_CALL,
} ReferenceKind;

/* What more there is to say of a name that is used as a number. */
typedef enum ReferenceRole {
    ROLE_NONE,
    ROLE_BANK,     /* only for its bank */
    ROLE_ENTRY,    /* where the program starts */
    ROLE_FAR_CALL, /* the routine that a trampoline calls */
    ROLE_MESSAGE,  /* in an assertion or a message, so it has no bearing on the bytes */
} ReferenceRole;

typedef struct Reference {
    Symbol *symbol;       /* as named; see reference_symbol */
    const char *spelling; /* for reference_source_place; may be NULL */
    Place place;          /* of this one name; for a macro's argument, of the parameter */
    uint32_t item;        /* that it is part of; for a mention, the next one */
    uint32_t assignment;  /* of a variable: the item after the one that gave it its value; else 0 */
    uint8_t kind;         /* ReferenceKind */
    uint8_t operand;      /* of an instruction: which one, from 0 */
    uint8_t role;         /* ReferenceRole */
    bool is_bound;        /* so `item` has it in its value */
} Reference;

typedef struct ReferenceSpan {
    const Reference *first;
    const Reference *end;
} ReferenceSpan;

/* For readers. */

/* From now on, in later runs too. If names have gone by already, the source is read again. */
void references_require(Program *program);

ReferenceSpan references_of_items(const Program *program, uint32_t first, uint32_t end);

/* What the name stands for, past aliases and enclosing scopes; for a variable, its value then. */
Symbol *reference_symbol(Program *program, const Reference *reference);

/* The label that it leads to, also through constants such as `entry = table + 3`. NULL if there is
 * none, or several. */
Symbol *reference_label(Program *program, const Reference *reference);

/* The first use by an item that names a label at these low 16 bits of an address, or NULL. */
const Reference *use_of_label_at(Program *program, const Item *item, int64_t address);

/* The one label that an instruction's operand calls, jumps to, reads or writes; else NULL. The
 * operand's value may lie anywhere from it. */
Symbol *operand_label(Program *program, uint32_t item, unsigned operand);

/* Where the source spells the name: for a macro's argument, in the call. Its origin is 0. */
Place reference_source_place(const Program *program, const Reference *reference);

/* For parsers. Each may be called whether or not references are kept. */

void references_begin_run(Program *program);

/* Whatever is still loose stays a mention. */
static inline void references_begin_statement(Program *program) {
    program->references.first_loose = program->references.all.count;
}

void references_push(Program *program, Reference reference);

/* `kind` is REFERENCE_MENTION for one that is to be bound. */
static inline void reference_add_spelt(Program *program, Symbol *symbol, Place place,
                                       ReferenceKind kind, const char *spelling) {
    if (program->references.are_kept) {
        references_push(program, (Reference){.symbol = symbol,
                                             .spelling = spelling,
                                             .place = place,
                                             .kind = (uint8_t)kind});
    } else {
        program->references.has_skipped = true;
    }
}

static inline void reference_add(Program *program, Symbol *symbol, Place place) {
    reference_add_spelt(program, symbol, place, REFERENCE_MENTION, NULL);
}

/* Those from index `first` on are used as numbers, whatever instruction binds them. */
void references_take_as_numbers(Program *program, uint32_t first);

/* Those from index `first` on name where a computed jump may go. */
void references_take_as_targets(Program *program, uint32_t first);

void references_give_role(Program *program, uint32_t first, ReferenceRole role);

/* Binds the loose ones to the last item. `form` is NULL unless that is an instruction. */
void references_bind(Program *program, const Form *form, const Expr *const *operands);

static inline void references_bind_operands(Program *program, const Form *form,
                                            const Expr *const *operands) {
    if (program->references.first_loose < program->references.all.count) {
        references_bind(program, form, operands);
    }
}

static inline void references_bind_value(Program *program) {
    references_bind_operands(program, NULL, NULL);
}

#endif
