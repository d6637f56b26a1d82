/* Who uses whom, as the items and references tell before anything is placed. */
#ifndef TRIAS_LINK_SECTIONS_USAGE_H
#define TRIAS_LINK_SECTIONS_USAGE_H

#include "isa/effects.h"
#include "link/sections/graph.h"
#include "program/sections.h"

/* A routine, a local variable, or else what lies between two plain labels. */
typedef struct CodeFragment {
    Segment *segment;
    const Symbol *routine; /* or NULL */
    Need need;
    bool has_return;
    bool sets_stack;
    bool calls_unknown;      /* with a call, and not a jump */
    uint32_t unknown_target; /* 1 + an item that goes where nobody has said; else 0 */
} CodeFragment;

typedef enum UseKind {
    USE_MENTION,
    USE_BANK,    /* the argument of bank() */
    USE_ADDRESS, /* of code, which may then be called from anywhere */
    USE_ENTRY,
    USE_VECTOR, /* from here on, the target must be mapped when the user runs */
    USE_ACCESS, /* a read or a write */
    USE_FALL,   /* from here on, the target runs */
    USE_JUMP,
    USE_CALL,
} UseKind;

typedef struct Use {
    UseKind kind;
    uint32_t item;
    const Symbol *label; /* NULL for USE_FALL, and where a section just holds the fragment */
} Use;

typedef struct Usages {
    Program *program;
    Arena *arena; /* for all that placing needs only for a while */
    VECTOR(CodeFragment) fragments;
    uint32_t *fragment_of; /* by item */
    ArcList arcs;          /* between fragments; the tag is an index in `uses` */
    VECTOR(Use) uses;
} Usages;

/* usage.c: all but the needs. Every section must be in Program.segments. */
void usages_collect(Usages *usages);

/* The vector that a datum lies at, or NULL. */
const InterruptVector *vector_at(const Program *program, const Item *datum);

/* The label that an operand of an ITEM_INSTRUCTION lies by, or NULL. */
const Symbol *label_of_operand(Program *program, uint32_t index, unsigned field);

/* unused.c: works out the needs, takes what has none out of Program.segments, and gives what only
 * tests need sections of its own. */
void leave_out_unused(Usages *usages);

/* locals.c: gives the variables with this need their offsets. */
void overlay_locals(Usages *usages, Need need);

/* pointers.c: after placing, warns of sections that the program cannot map. */
void check_pointers(const Usages *usages);

static inline bool is_address_field(Field field) {
    return field_types[field].base != BASE_NUMBER && field_types[field].base != BASE_DATA;
}

static inline const CodeFragment *fragment_at(const Usages *usages, uint32_t item) {
    return &usages->fragments.at[usages->fragment_of[item]];
}

/* Its addresses are those of the console's second computer. */
static inline bool is_for_sound_unit(const Program *program, const Block *block) {
    const Console *unit = program->hardware.console->sound_unit;
    return unit && strcmp(block->instructions->cpu->name, unit->cpu) == 0;
}

#endif
