/* Values other than plain numbers: strings, fractions and lists.
 *
 * A list is known as soon as its length is, and each element has a certainty of its own. So a table
 * of labels that are defined further down can be counted and written out in one reading. */
#ifndef TRIAS_PROGRAM_VALUES_H
#define TRIAS_PROGRAM_VALUES_H

#include "program/expr.h"

typedef enum ListKind {
    LIST_VALUES,
    LIST_BYTES,
    LIST_RANGE,
} ListKind;

/* It outlives the run. */
struct List {
    ListKind kind;
    Certainty certainty; /* of its least certain element */
    uint32_t count;
    uint32_t depth; /* of the lists within it */
    union {
        struct {
            Value *values;
            uint32_t
                *spare; /* places after the last, which the next list to be joined on may take */
        };
        const uint8_t *bytes;
        struct {
            int64_t first;
            int64_t step;
        };
    };
};

static inline Value fraction_value(double fraction, Certainty certainty) {
    return (Value){.fraction = fraction, .certainty = certainty, .type = VALUE_FRACTION};
}

/* Of a number or a fraction. */
static inline double value_as_double(Value value) {
    return value.type == VALUE_FRACTION ? value.fraction : (double)value.number;
}

/* The label that an address counts from, or NULL. */
Symbol *value_label(const Program *program, Value address);

/* "a list" and so on, for messages. */
const char *value_type_name(Value value);

/* Unknown elements equal one another. `place` is where the work is counted. */
bool values_equal(Program *program, Place place, Value a, Value b);

/* Numbers in decimal, a string as it is, a list in square brackets. */
void value_spell(Program *program, Place place, Value value, Buffer *text);

/* A node that has this value. */
Expr *expr_value(Program *program, Place place, Value value);

/* Room for `capacity` elements, which list_add fills. Passing a limit abandons the assembly. */
List *list_new(Program *program, Place place, uint64_t capacity);
void list_add(Program *program, Place place, List *list, Value element);

/* Does not copy: the bytes must outlive the run. */
const List *list_of_bytes(Program *program, Place place, Text bytes);
const List *list_of_range(Program *program, Place place, int64_t first, int64_t step,
                          uint64_t count);
const List *lists_join(Program *program, Place place, Value left, Value right);

/* `certainty` is that of its length. */
Value list_value(const List *list, Certainty certainty);
Value list_element(Value list, uint32_t index);

/* For builtins. They report at `expr`. */

/* A whole number, or else a failure. One character in quotes is a number. */
Value value_as_number(Evaluator *evaluator, const Expr *expr, Value value);

/* The same, and a fraction will do too. */
Value value_as_real(Evaluator *evaluator, const Expr *expr, Value value);

typedef Value (*ElementMap)(Evaluator *evaluator, const Expr *expr, Value element,
                            const void *data);

/* What `map` makes of a known value; of a list, the list of what it makes of each element. */
Value map_elements(Evaluator *evaluator, const Expr *expr, Value value, ElementMap map,
                   const void *data);

/* The operator of `expr`, on values of any type. A unary one ignores `right`. */
Value apply_to_values(Evaluator *evaluator, const Expr *expr, Value left, Value right);

/* The same for two whole numbers. */
Value apply_to_numbers(Evaluator *evaluator, const Expr *expr, Value left, Value right);

#endif
