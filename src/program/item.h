/* Items: what reading turns each statement into. */
#ifndef TRIAS_PROGRAM_ITEM_H
#define TRIAS_PROGRAM_ITEM_H

#include "isa/instruction_set.h"
#include "program/expr.h"

typedef enum ItemKind {
    ITEM_MARK,        /* only an address to refer to */
    ITEM_LABEL,       /* symbol */
    ITEM_CONSTANT,    /* symbol */
    ITEM_ENCODED,     /* form, code: an instruction that needed nothing still to come */
    ITEM_INSTRUCTION, /* form, expr: NULL, its one operand or a list of them */
    ITEM_BYTES,       /* bytes */
    ITEM_VALUE,       /* expr, in `size` bytes, low byte first */
    ITEM_FILL,        /* gap */
    ITEM_RESERVE,     /* gap; writes nothing */
} ItemKind;

typedef enum ItemFlag {
    ITEM_FLEXIBLE = 1 << 0,  /* layout chooses among the form's list of sizes */
    ITEM_SHRUNK = 1 << 1,    /* it went back to the short form once, and will not again */
    ITEM_LOW_PAGE = 1 << 2,  /* its operand may also be written as an offset in its page or bank */
    ITEM_ALIGNMENT = 1 << 3, /* the gap's count is the boundary to reach */
    ITEM_TABLE = 1 << 4,     /* its bytes may be from several lines; see item_place_at */
} ItemFlag;

typedef struct Gap {
    const Expr *count;
    const Expr *byte; /* of an ITEM_FILL */
    uint32_t width;   /* of `byte`, 1 to 4; the last copy may be cut short */
} Gap;

typedef struct Item {
    uint8_t kind; /* ItemKind */
    uint8_t flags;
    uint16_t span; /* these three are its Place */
    uint32_t position;
    uint32_t origin;
    uint32_t address; /* where it runs */
    uint32_t size;
    uint16_t form;
    uint16_t state; /* of an instruction: index in Program.cpu_states */
    union {
        Symbol *symbol;
        const Expr *expr;
        const uint8_t *bytes;
        const Gap *gap;
        uint8_t code[MAX_INSTRUCTION_SIZE];
    };
} Item;

typedef enum CallReach {
    REACH_UNSTATED,
    REACH_NEAR,
    REACH_FAR,
} CallReach;

/* The source's word on the registers' widths at an item, or on how a routine is entered. */
typedef struct WidthStatement {
    const Symbol *routine; /* or NULL */
    uint32_t item;
    uint8_t accumulator; /* Width; WIDTH_UNKNOWN where it says nothing */
    uint8_t index;
    uint8_t reach; /* CallReach */
} WidthStatement;

static inline Place item_place(const Item *item) {
    return (Place){item->position, item->origin, item->span};
}

static inline bool item_is_instruction(const Item *item) {
    return item->kind == ITEM_ENCODED || item->kind == ITEM_INSTRUCTION;
}

/* Of an ITEM_INSTRUCTION. */
static inline const Expr *item_operand(const Item *item, const Form *form, unsigned index) {
    const Expr *list = item->expr;
    for (; index > 0; index--) {
        list = list->right;
    }
    return form->field_count > 1 ? list->left : list;
}

static inline bool item_is_gap(const Item *item) {
    return item->kind == ITEM_FILL || item->kind == ITEM_RESERVE;
}

static inline bool item_writes(const Item *item) {
    return item->size > 0 && item->kind != ITEM_RESERVE;
}

#endif
