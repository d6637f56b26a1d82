/* Expression trees and their values. A tree needs no context: names are bound when it is parsed. */
#ifndef TRIAS_PROGRAM_EXPR_H
#define TRIAS_PROGRAM_EXPR_H

#include "support/diagnostics.h"

typedef struct Program Program;
typedef struct Symbol Symbol;
typedef struct Expr Expr;
typedef struct List List; /* see values.h */

typedef struct String {
    Text text;          /* a NUL follows it */
    int64_t character;  /* what it counts as where a number is needed, if `is_character` */
    bool is_character;  /* a literal of one character */
    bool joined_number; /* made by adding a number to a string */
} String;

/* Ordered, so that a result is as certain as its least certain part. */
typedef enum Certainty {
    VALUE_FINAL,    /* nothing still to be read or laid out can change it */
    VALUE_ESTIMATE, /* right for the layout as it stands, and so right in the last pass */
    VALUE_UNKNOWN,  /* rests on a symbol that is not defined yet */
    VALUE_FAILED,   /* wrong; the last pass says why */
} Certainty;

typedef enum ValueKind {
    VALUE_NUMBER, /* a whole one; also any value that is not known */
    VALUE_STRING,
    VALUE_FRACTION,
    VALUE_LIST,
} ValueKind;

enum {
    VALUE_ITEM_MASK = (1 << 30) - 1
};

typedef struct Value {
    union {
        int64_t number; /* 0 unless known */
        const String *string;
        double fraction;
        const List *list;
    };
    Certainty certainty;
    unsigned type : 2; /* ValueKind */
    /* Of an address: 1 + the item of the label or `*` that it counts from. Else 0. */
    unsigned item : 30;
} Value;

static inline Value value_of(int64_t number, Certainty certainty) {
    return (Value){.number = number, .certainty = certainty};
}

static inline Value address_value(int64_t address, uint32_t item, Certainty certainty) {
    return (Value){.number = address, .certainty = certainty, .item = (item + 1) & VALUE_ITEM_MASK};
}

static inline Value string_value(const String *string, Certainty certainty) {
    return (Value){.string = string, .certainty = certainty, .type = VALUE_STRING};
}

static inline bool value_known(Value value) {
    return value.certainty <= VALUE_ESTIMATE;
}

static inline Certainty least_certain(Certainty a, Certainty b) {
    return a > b ? a : b;
}

static inline Value no_surer_than(Value value, Certainty certainty) {
    value.certainty = least_certain(value.certainty, certainty);
    return value;
}

static inline bool value_is_number(Value value) {
    return value_known(value) && value.type == VALUE_NUMBER;
}

typedef enum Operator {
    OP_PLUS, /* unary */
    OP_NEGATE,
    OP_COMPLEMENT,
    OP_NOT,
    OP_LOW_BYTE,
    OP_HIGH_BYTE,
    OP_THIRD_BYTE,
    OP_ADD, /* binary */
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_POWER,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_SHIFT_RIGHT_UNSIGNED,
    OP_BIT_AND,
    OP_BIT_OR,
    OP_BIT_XOR,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_OR_EQUAL,
    OP_GREATER,
    OP_GREATER_OR_EQUAL,
    OP_AND,
    OP_OR,
    OP_XOR,
    OP_CHOOSE, /* left ? right->left : right->right */
    OP_INDEX,  /* left[right] */
} Operator;

typedef enum ExprKind {
    EXPR_ERROR, /* stands in after a reported error */
    EXPR_NUMBER,
    EXPR_STRING,
    EXPR_SYMBOL,
    EXPR_ADDRESS, /* of an item: what `*` becomes */
    EXPR_UNARY,
    EXPR_BINARY,
    EXPR_LIST,      /* `left`, then the list `right` or NULL */
    EXPR_BUILTIN,   /* `builtin` applied to `data`, by default a list of arguments */
    EXPR_CALL,      /* the function symbol `left` applied to the list `right` */
    EXPR_PARAMETER, /* argument `number` of the function being evaluated */
} ExprKind;

enum {
    MAX_FUNCTION_PARAMETERS = 16
};

/* One evaluation in progress. */
typedef struct Evaluator {
    Program *program;
    uint32_t origin;
    bool reporting; /* this is the last pass: failures get their message */
    uint32_t depth;
    uint32_t call_depth;
    const Value *arguments;
    Symbol *postponed; /* a constant too deep to evaluate from here */
} Evaluator;

typedef Value (*Builtin)(Evaluator *evaluator, const Expr *call);

struct Expr {
    uint8_t kind; /* ExprKind */
    uint8_t op;   /* Operator */
    uint16_t span;
    uint32_t position;
    union {
        struct {
            int64_t number;
            uint8_t radix; /* with `digits`, how a literal was written; else 0 */
            uint8_t digits;
        };
        const String *string;
        Symbol *symbol;
        uint32_t item;
        struct {
            const Expr *left;
            const Expr *right;
        };
        struct {
            Builtin builtin;
            const void *data;
        };
    };
};

/* The nodes live until the run ends. */
Expr *expr_new(Program *program, ExprKind kind, Place place);
Expr *expr_number(Program *program, Place place, int64_t number);
Expr *expr_string(Program *program, Place place, const String *string);
Expr *expr_symbol(Program *program, Place place, Symbol *symbol);
Expr *expr_unary(Program *program, Place place, Operator op, const Expr *operand);
Expr *expr_binary(Program *program, Operator op, const Expr *left, const Expr *right);
Expr *expr_list(Program *program, const Expr *first, const Expr *rest);
Expr *expr_builtin(Program *program, Place place, Builtin builtin, const void *data);

/* Copies `text`; the string outlives the run. */
String *string_new(Program *program, Text text);

static inline Place expr_place(const Expr *expr, uint32_t origin) {
    return (Place){expr->position, origin, expr->span};
}

/* An argument of a builtin whose `data` is a list. */
const Expr *expr_argument(const Expr *call, size_t index);

/* The value as things stand, without any message. */
Value evaluate(Program *program, const Expr *expr);

/* The same, and anything but a whole number or one character fails. */
Value evaluate_number(Program *program, const Expr *expr);

/* For when a poor estimate will do: a constant that was unknown may stay so until layout. */
Value estimate(Program *program, const Expr *expr);
Value estimate_number(Program *program, const Expr *expr);

/* For the last pass: the value, or a message and VALUE_FAILED. */
Value evaluate_or_report(Program *program, const Expr *expr, uint32_t origin);
Value evaluate_number_or_report(Program *program, const Expr *expr, uint32_t origin);

/* For builtins: a part of their expression. */
Value evaluate_part(Evaluator *evaluator, const Expr *expr);
Value evaluate_number_part(Evaluator *evaluator, const Expr *expr);

/* For builtins: yields VALUE_FAILED, with the message if this is the last pass. A builtin that
 * wants to warn checks `reporting` itself, and returns an estimate so as to be asked again. */
RARE Value report_failure(Evaluator *evaluator, const Expr *expr, const char *name,
                          const char *format, ...) PRINTF_LIKE(4, 5);

/* Applies an operator to numbers by the program's rules. Returns NULL, or why it cannot. */
const char *apply_operator(const Program *program, Operator op, int64_t left, int64_t right,
                           int64_t *result);

#endif
