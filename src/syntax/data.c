#include "syntax/data.h"

#include "link/ranges.h"
#include "program/references.h"
#include "program/values.h"
#include "syntax/characters.h"
#include "syntax/expression.h"

static void emit_number(Parser *p, Place place, int64_t number, uint32_t size) {
    store_little_endian(program_append_bytes(p->program, place, size, p->statement_item), number,
                        size);
}

static bool fits(const Parser *p, int64_t number, uint32_t size) {
    return range_has(p->program->rules.data[size - 1], number);
}

static void emit_estimated(Parser *p, const Expr *expr, Value value, uint32_t size) {
    const Place place = expr_place(expr, p->origin);
    if (value.certainty == VALUE_FINAL && value.type == VALUE_NUMBER &&
        fits(p, value.number, size)) {
        emit_number(p, place, value.number, size);
    } else {
        program_add_item(p->program, ITEM_VALUE, place, size)->expr = expr;
    }
    references_bind_value(p->program);
}

void emit_value(Parser *p, const Expr *value, uint32_t size) {
    emit_estimated(p, value, estimate_number(p->program, value), size);
}

void emit_bytes(Parser *p, Place place, const void *bytes, size_t size) {
    if (size > 0) {
        spend_work(p->log, place, size / 16);
        memcpy(program_append_bytes(p->program, place, size, p->statement_item), bytes, size);
    }
}

void emit_string(Parser *p, Place place, Text text, uint32_t size) {
    if (!p->characters && size == 1) {
        emit_bytes(p, place, text.data, text.size);
        return;
    }
    spend_work(p->log, place, text.size);
    while (text.size > 0) {
        const int64_t code = character_expect(p, &text, place);
        if (!p->dialect->data) {
            check_data(p->program, place, code, size);
        }
        emit_number(p, place, code, size);
    }
}

static void emit_text(Parser *p, const Expr *expr, uint32_t size) {
    const Value value = value_now(p, expr);
    const Place place = expr_place(expr, p->origin);
    if (value.type != VALUE_STRING) {
        emit_value(p, expr, size);
    } else if (value.string->joined_number) {
        Message *message =
            report_error(p->log, place, "type", "adding a number to a string is ambiguous in data");
        add_help(p->log, message, "to change a character's code, write it in single quotes: 'A'+1");
    } else {
        emit_string(p, place, value.string->text, size);
    }
}

static void emit_elements(Parser *p, Place place, Value list, uint32_t size) {
    if (list.list->kind == LIST_BYTES && size == 1) {
        emit_bytes(p, place, list.list->bytes, list.list->count);
        return;
    }
    spend_work(p->log, place, list.list->count);
    for (uint32_t i = 0; i < list.list->count; i++) {
        const Value element = list_element(list, i);
        if (element.type == VALUE_NUMBER && fits(p, element.number, size)) {
            emit_number(p, place, element.number, size);
        } else {
            spend_work(p->log, place, 20);
            emit_datum(p, expr_value(p->program, place, element), size);
        }
    }
}

/* Addresses among the elements may still move. Bytes that do would change in number too. */
NOT_INLINED static void emit_list(Parser *p, const Expr *expr, Value list, uint32_t size) {
    const uint32_t items = p->program->items.count;
    if (list.certainty != VALUE_FINAL && list.list->kind == LIST_VALUES) {
        const uint32_t count = list_length_now(p, &expr);
        for (uint32_t i = 0; i < count; i++) {
            emit_datum(p, expr_element(p, expr, i), size);
        }
        return;
    }
    list = list.certainty == VALUE_FINAL ? list : value_now(p, expr);
    if (list.type == VALUE_LIST) {
        emit_elements(p, expr_place(expr, p->origin), list, size);
    }
    if (p->program->items.count > items) {
        references_bind_value(p->program);
    }
}

void emit_datum(Parser *p, const Expr *expr, uint32_t size) {
    const Value value = estimate(p->program, expr);
    if (value.type == VALUE_STRING) {
        emit_text(p, expr, size);
    } else if (value.type == VALUE_LIST) {
        emit_list(p, expr, value, size);
    } else {
        emit_estimated(p, expr, value, size);
    }
}

static bool is_plain_number(const Token *token, Range range) {
    return token->kind == TOKEN_NUMBER && (token[1].kind == ',' || token[1].kind == TOKEN_END) &&
           range_has(range, token->number);
}

/* Tables of plain numbers are most of many sources, and need no expressions. */
static void parse_plain_numbers(Parser *p, Range range, uint32_t size) {
    const Token *first = p->token;
    Token *last = p->token;
    while (last[1].kind == ',' && is_plain_number(last + 2, range)) {
        last += 2;
    }
    p->token = last + 1;
    const size_t count = (size_t)(last - first) / 2 + 1;
    uint8_t *bytes =
        program_append_bytes(p->program, place_since(p, first), count * size, p->statement_item);
    for (size_t i = 0; i < count; i++) {
        store_little_endian(bytes + i * size, first[2 * i].number, size);
    }
}

static void parse_datum(Parser *p, uint32_t size) {
    const DataRules *rules = p->dialect->data;
    const Range range = p->program->rules.data[size - 1];
    if (is_plain_number(p->token, range)) {
        parse_plain_numbers(p, range, size);
    } else if (!rules) {
        emit_datum(p, parse_expression(p), size);
    } else if (rules->is_string(p->token, size)) {
        const Token *string = advance(p);
        emit_string(p, token_place(p, string), string->string->text, size);
    } else {
        emit_value(p, rules->parse_value(p, size), size);
    }
}

void directive_data(Parser *p, const Directive *directive) {
    const DataRules *rules = p->dialect->data;
    for (bool has_more = !rules || !rules->begin || rules->begin(p); has_more;
         has_more = rules ? rules->next(p) : accept(p, ',')) {
        parse_datum(p, (uint32_t)directive->argument);
    }
}

void directive_byte_of(Parser *p, const Directive *directive) {
    do {
        const Expr *whole = parse_expression(p);
        emit_datum(
            p, expr_unary(p->program, expr_place(whole, 0), (Operator)directive->argument, whole),
            1);
    } while (accept(p, ','));
}

static void parse_pattern(Parser *p, PatternKind kind, uint32_t width) {
    p->patterns[kind] = (Gap){.byte = p->dialect->data->parse_value(p, width), .width = width};
}

void directive_fill_pattern(Parser *p, const Directive *directive) {
    parse_pattern(p, PATTERN_FILL, (uint32_t)directive->argument);
}

void directive_pad_pattern(Parser *p, const Directive *directive) {
    parse_pattern(p, PATTERN_PAD, (uint32_t)directive->argument);
}

void emit_fill(Parser *p, PatternKind kind, const Expr *count) {
    const Gap pattern = p->patterns[kind];
    program_add_fill(p->program, p->command,
                     pattern.byte ? (Gap){count, pattern.byte, pattern.width}
                                  : (Gap){count, expr_number(p->program, p->command, 0), 1});
}
