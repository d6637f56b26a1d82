/* What the stages of the native language share. Each may call those after it in this list:
 * tests, statements, assets, layout, instructions, expressions. */
#ifndef TRIAS_DIALECTS_NATIVE_STATE_H
#define TRIAS_DIALECTS_NATIVE_STATE_H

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

#endif
