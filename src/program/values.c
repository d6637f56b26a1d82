/* Making, comparing and spelling values. */
#include "program/values.h"

#include "program/program.h"
#include "support/limits.h"

#include <inttypes.h>

enum {
    WORK_PER_ELEMENT = 4,
    BYTES_PER_STEP = 16,
};

Symbol *value_label(const Program *program, Value address) {
    if (address.item == 0 || address.item > program->items.count) {
        return NULL;
    }
    const Item *item = &program->items.at[address.item - 1];
    return item->kind == ITEM_LABEL ? item->symbol : NULL;
}

const char *value_type_name(Value value) {
    static const char *const names[] = {[VALUE_NUMBER] = "a number",
                                        [VALUE_STRING] = "a string",
                                        [VALUE_FRACTION] = "a fraction",
                                        [VALUE_LIST] = "a list"};
    return names[value.type];
}

static bool lists_equal(Program *program, Place place, Value a, Value b) {
    const uint32_t count = a.list->count;
    if (a.list == b.list || count != b.list->count) {
        return a.list == b.list;
    }
    if (a.list->kind == LIST_BYTES && b.list->kind == LIST_BYTES) {
        spend_work(program->log, place, count / BYTES_PER_STEP);
        return count == 0 || memcmp(a.list->bytes, b.list->bytes, count) == 0;
    }
    spend_work(program->log, place, count);
    for (uint32_t i = 0; i < count; i++) {
        if (!values_equal(program, place, list_element(a, i), list_element(b, i))) {
            return false;
        }
    }
    return true;
}

bool values_equal(Program *program, Place place, Value a, Value b) {
    if (!value_known(a) || !value_known(b)) {
        return !value_known(a) && !value_known(b);
    }
    if (a.type == VALUE_LIST || b.type == VALUE_LIST) {
        return a.type == b.type && lists_equal(program, place, a, b);
    }
    if (a.type == VALUE_STRING || b.type == VALUE_STRING) {
        spend_work(program->log, place,
                   a.type == b.type ? a.string->text.size / BYTES_PER_STEP : 0);
        return a.type == b.type && text_equal(a.string->text, b.string->text);
    }
    return a.type == VALUE_NUMBER && b.type == VALUE_NUMBER
               ? a.number == b.number
               : value_as_double(a) == value_as_double(b);
}

/* Always with a point or an exponent, and a point whatever the locale. */
static void spell_fraction(double fraction, Buffer *text) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.15g", fraction);
    digits[sizeof digits - 1] = '\0';
    char *comma = strchr(digits, ',');
    if (comma) {
        *comma = '.';
    }
    buffer_format(text, "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

void value_spell(Program *program, Place place, Value value, Buffer *text) {
    switch (value.type) {
    case VALUE_STRING:
        spend_work(program->log, place, value.string->text.size);
        buffer_add(text, value.string->text.data, value.string->text.size);
        break;
    case VALUE_FRACTION:
        spell_fraction(value.fraction, text);
        break;
    case VALUE_LIST:
        spend_work(program->log, place, (uint64_t)value.list->count * 4 * WORK_PER_ELEMENT);
        buffer_add_char(text, '[');
        for (uint32_t i = 0; i < value.list->count; i++) {
            buffer_add_string(text, i ? ", " : "");
            value_spell(program, place, list_element(value, i), text);
        }
        buffer_add_char(text, ']');
        break;
    default:
        buffer_format(text, "%" PRId64, value.number);
    }
}

static Value stored_value(Evaluator *evaluator, const Expr *call) {
    (void)evaluator;
    return *(const Value *)call->data;
}

Expr *expr_value(Program *program, Place place, Value value) {
    return expr_builtin(program, place, stored_value,
                        arena_copy(&program->arena, &value, sizeof value));
}

static List *list_of_kind(Program *program, Place place, ListKind kind, uint64_t count) {
    if (count > LIMIT_LIST_LENGTH) {
        report_fatal(program->log, place, "limit", "a list has more than %d elements",
                     LIMIT_LIST_LENGTH);
    }
    spend_work(program->log, place, 4 * WORK_PER_ELEMENT);
    List *list = ARENA_NEW(program->lasting, List);
    list->kind = kind;
    list->count = (uint32_t)count;
    return list;
}

List *list_new(Program *program, Place place, uint64_t capacity) {
    List *list = list_of_kind(program, place, LIST_VALUES, capacity);
    spend_work(program->log, place, capacity * WORK_PER_ELEMENT);
    list->values = ARENA_ARRAY(program->lasting, Value, list->count);
    list->count = 0;
    return list;
}

void list_add(Program *program, Place place, List *list, Value element) {
    list->values[list->count++] = element;
    list->certainty = least_certain(list->certainty, element.certainty);
    if (element.type != VALUE_LIST) {
        return;
    }
    list->certainty = least_certain(list->certainty, element.list->certainty);
    if (element.list->depth >= list->depth) {
        list->depth = element.list->depth + 1;
    }
    if (list->depth >= LIMIT_LIST_DEPTH) {
        report_fatal(program->log, place, "limit", "lists nest more than %d deep",
                     LIMIT_LIST_DEPTH);
    }
}

const List *list_of_bytes(Program *program, Place place, Text bytes) {
    List *list = list_of_kind(program, place, LIST_BYTES, bytes.size);
    list->bytes = (const uint8_t *)bytes.data;
    return list;
}

const List *list_of_range(Program *program, Place place, int64_t first, int64_t step,
                          uint64_t count) {
    List *list = list_of_kind(program, place, LIST_RANGE, count);
    list->first = first;
    list->step = step;
    return list;
}

static const List *join_bytes(Program *program, Place place, const List *left, const List *right) {
    List *list = list_of_kind(program, place, LIST_BYTES, (uint64_t)left->count + right->count);
    spend_work(program->log, place, list->count / 4);
    uint8_t *bytes = arena_allocate(program->lasting, list->count);
    memcpy(bytes, left->bytes, left->count);
    memcpy(bytes + left->count, right->bytes, right->count);
    list->bytes = bytes;
    return list;
}

static void add_all(Program *program, Place place, List *list, Value elements) {
    for (uint32_t i = 0; i < elements.list->count; i++) {
        list_add(program, place, list, list_element(elements, i));
    }
}

/* A list of the same elements with at least `more` places after them. It takes over the places that
 * the original has to spare, so a list that grows in a loop is copied only when it has doubled. */
static List *with_room(Program *program, Place place, Value original, uint32_t more) {
    const List *old = original.list;
    const uint64_t count = (uint64_t)old->count + more;
    uint32_t *spare = ARENA_NEW(program->lasting, uint32_t);
    List *list = NULL;
    if (old->kind == LIST_VALUES && old->spare && *old->spare >= more) {
        list = list_of_kind(program, place, LIST_VALUES, count);
        *list = *old;
        *spare = *old->spare - more;
        *old->spare = 0;
    } else {
        *spare = 2 * count <= LIMIT_LIST_LENGTH ? (uint32_t)count : 0;
        list = list_new(program, place, count + *spare);
        add_all(program, place, list, original);
    }
    list->spare = spare;
    return list;
}

const List *lists_join(Program *program, Place place, Value left, Value right) {
    if (left.list->count == 0 || right.list->count == 0) {
        return left.list->count ? left.list : right.list;
    }
    if (left.list->kind == LIST_BYTES && right.list->kind == LIST_BYTES) {
        return join_bytes(program, place, left.list, right.list);
    }
    List *list = with_room(program, place, left, right.list->count);
    add_all(program, place, list, right);
    return list;
}

Value list_value(const List *list, Certainty certainty) {
    const Certainty at_best = list->certainty == VALUE_FINAL ? VALUE_FINAL : VALUE_ESTIMATE;
    return (Value){
        .list = list, .certainty = least_certain(certainty, at_best), .type = VALUE_LIST};
}

Value list_element(Value list, uint32_t index) {
    const List *elements = list.list;
    switch (elements->kind) {
    case LIST_BYTES:
        return value_of(elements->bytes[index], list.certainty);
    case LIST_RANGE:
        return value_of((int64_t)((uint64_t)elements->first + (uint64_t)elements->step * index),
                        list.certainty);
    default:
        return no_surer_than(elements->values[index], list.certainty);
    }
}
