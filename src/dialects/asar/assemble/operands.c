/* The operands of an instruction. A register's name may be a label and parentheses may be
 * arithmetic, so each operand has up to three readings, and the instruction's forms choose. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/expressions/expressions.h"
#include "syntax/instruction.h"

void asar_split_operands(Parser *p, Operands *operands) {
    for (bool more = !at_end(p); more; more = operands->count < MOST_OPERANDS && accept(p, ',')) {
        Span *span = &operands->at[operands->count++].span;
        span->first = p->token;
        for (int depth = 0; !at_end(p) && (depth > 0 || p->token->kind != ','); advance(p)) {
            depth += (p->token->kind == '(') - (p->token->kind == ')');
        }
        span->end = p->token;
    }
}

static uint8_t register_at(Parser *p, const Token *token) {
    if (token->kind != TOKEN_NAME) {
        return 0;
    }
    return keyword_of(p, token_is_word(token, "p") ? intern(p, "psw") : token->name)
        ->register_number;
}

static bool is_parenthesised(Span span) {
    int depth = 0;
    for (const Token *token = span.first; token < span.end; token++) {
        depth += (token->kind == '(') - (token->kind == ')');
        if (depth == 0) {
            return token > span.first && token == span.end - 1;
        }
    }
    return false;
}

static Span inside(Span span) {
    return (Span){span.first + 1, span.end - 1};
}

/* The register of a closing `+x` or `+y`, or 0. */
static uint8_t index_register(Parser *p, Span span) {
    const Token *last = span.end - 1;
    const bool is_indexed = span.end - span.first > 2 && last[-1].kind == '+' &&
                            (token_is_word(last, "x") || token_is_word(last, "y"));
    return is_indexed ? register_at(p, last) : 0;
}

static void add_reading(Operand *operand, Reading reading) {
    operand->readings[operand->count++] = reading;
}

/* These two return the register that the operand uses, or NULL. */
static const Token *read_indirect(Parser *p, Operand *operand) {
    const Span span = inside(operand->span);
    const uint8_t only = register_at(p, span.first);
    const uint8_t index = index_register(p, span);
    if (span_is_word(span, "x") || span_is_word(span, "y")) {
        add_reading(operand, (Reading){{'(', only, ')'}, {0}});
    } else if (span_is_word((Span){span.first, span.end - 1}, "x") && span.end[-1].kind == '+') {
        add_reading(operand, (Reading){{'(', only, '+', ')'}, {0}});
    } else if (index) {
        add_reading(operand,
                    (Reading){{'(', SHAPE_VALUE, '+', index, ')'}, {span.first, span.end - 2}});
        return span.end - 1;
    } else {
        return NULL;
    }
    return span.first;
}

static const Token *read_registers(Parser *p, Operand *operand) {
    const Span span = operand->span;
    const uint8_t only = span.end - span.first == 1 ? register_at(p, span.first) : 0;
    const uint8_t index = index_register(p, span);
    if (only) {
        add_reading(operand, (Reading){{only}, {0}});
    } else if (index) {
        const Span address = {span.first, span.end - 2};
        if (is_parenthesised(address)) {
            add_reading(operand, (Reading){{'(', SHAPE_VALUE, ')', '+', index}, inside(address)});
        }
        add_reading(operand, (Reading){{SHAPE_VALUE, '+', index}, address});
    } else {
        return is_parenthesised(span) ? read_indirect(p, operand) : NULL;
    }
    return span.end - 1;
}

/* Where no form has the register, its name is a label. For a, x and y that is so rare that the list
 * of valid forms helps more than an undefined label would. */
static bool may_be_label(Parser *p, const Token *name, bool is_target) {
    return !(token_is_word(name, "a") || token_is_word(name, "x") || token_is_word(name, "y")) ||
           is_target || asar_label_exists(p, name->name);
}

static void read_operand(Parser *p, Operand *operand) {
    const Span span = operand->span;
    if (span.first < span.end && span.first->kind == '#') {
        add_reading(operand, (Reading){{'#', SHAPE_VALUE}, {span.first + 1, span.end}});
    } else if (!read_registers(p, operand)) {
        add_reading(operand, (Reading){{SHAPE_VALUE}, span});
    }
}

/* Adds the reading of a register's name as a label. */
static void read_as_label(Parser *p, Operand *operand, bool is_target) {
    const Token *name = read_registers(p, &(Operand){.span = operand->span});
    if (name && operand->span.first->kind != '#' && may_be_label(p, name, is_target)) {
        add_reading(operand, (Reading){{SHAPE_VALUE}, operand->span});
    }
}

int asar_take_bit(Parser *p, Operand *operand) {
    Span *span = &operand->span;
    Token *last = span->end - 1;
    const Text text = token_text(last);
    if (span->first == span->end || text.size < 2 || text.data[text.size - 2] != '.' ||
        text.data[text.size - 1] < '0' || text.data[text.size - 1] > '7') {
        return NO_BIT;
    }
    if (last->kind == TOKEN_OWN) { /* the lexer took 18.3 for a fraction */
        last->kind = TOKEN_NUMBER;
        last->number = real_to_integer(real_parse(p->program->memory, text));
    } else if (text.size == 2 && last > span->first) {
        span->end--;
    } else {
        return NO_BIT;
    }
    return text.data[text.size - 1] - '0';
}

void asar_read_bit_address(Operand *operand) {
    const Span span = operand->span;
    if (span.first < span.end && span.first->kind == '!') {
        add_reading(operand,
                    (Reading){{'/', SHAPE_VALUE, '.', SHAPE_VALUE}, {span.first + 1, span.end}});
    } else {
        add_reading(operand, (Reading){{SHAPE_VALUE, '.', SHAPE_VALUE}, span});
    }
}

void asar_imply_register(Parser *p, Operands *operands, const char *name) {
    operands->at[1] = operands->at[0];
    operands->at[0] = (Operand){0};
    operands->count++;
    add_reading(&operands->at[0],
                (Reading){{keyword_of(p, intern(p, name))->register_number}, {0}});
}

Shape asar_shape_of(const Operands *operands) {
    Shape shape = 0;
    for (size_t i = 0; i < operands->count; i++) {
        const Operand *operand = &operands->at[i];
        shape = i > 0 ? shape_append(shape, ',') : shape;
        for (const uint8_t *element = operand->readings[operand->chosen].shape; *element;
             element++) {
            shape = shape_append(shape, *element);
        }
    }
    return shape;
}

/* Steps to the next pairing of readings. After the last it is back at the first, and gives false.
 */
static bool choose_next(Operands *operands) {
    for (size_t i = 0; i < operands->count; i++) {
        Operand *operand = &operands->at[i];
        if (++operand->chosen < operand->count) {
            return true;
        }
        operand->chosen = 0;
    }
    return false;
}

static const Form *find_form(const Mnemonic *mnemonic, Operands *operands) {
    const Form *form = NULL;
    do {
        form = mnemonic_form(mnemonic, asar_shape_of(operands));
    } while (!form && choose_next(operands));
    return form;
}

const Form *asar_match_operands(Parser *p, const Mnemonic *mnemonic, Operands *operands) {
    for (size_t i = 0; i < operands->count; i++) {
        if (operands->at[i].count == 0) {
            read_operand(p, &operands->at[i]);
        }
    }
    const Form *form = find_form(mnemonic, operands);
    if (form) {
        return form;
    }
    const unsigned flow = TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL;
    const bool is_target = operands->count == 1 && mnemonic->forms->row.traits & flow;
    for (size_t i = 0; i < operands->count; i++) {
        read_as_label(p, &operands->at[i], is_target);
    }
    return find_form(mnemonic, operands);
}
