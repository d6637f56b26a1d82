/* Parsing an instruction's operands: their marks, brackets and indexes. They cannot be split first,
 * as syntax/operands.h does: a `\` brings in the next line while a value is being parsed. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/preprocess/preprocess.h"
#include "syntax/operands.h"

static void add_element(Statement *statement, int element) {
    statement->instruction.shape = shape_append(statement->instruction.shape, element);
}

/* What a function's body starts with is never a mark of the addressing mode. In `<<`, `<>` and
 * `>>`, an operator is left. */
static bool accept_mark(Parser *p, char mark) {
    Token *token = p->token;
    if (token->flags & TOKEN_ARGUMENT) {
        return false;
    }
    const bool is_pair = token->kind == TOKEN_SHIFT_LEFT || token->kind == TOKEN_SHIFT_RIGHT ||
                         token->kind == TOKEN_LESS_GREATER;
    if (is_pair && token->text[0] == mark) {
        token->kind = (uint8_t) * ++token->text;
        token->length = 1;
        return true;
    }
    return accept(p, mark);
}

static bool encloses(const Token *first, const Token *end) {
    int depth = 0;
    const Token *token = first;
    do {
        depth += (token->kind == '(') - (token->kind == ')');
    } while (++token < end && depth > 0);
    return first->kind == '(' && !(first->flags & TOKEN_ARGUMENT) && token == end;
}

static void parse_value(Parser *p, Statement *statement) {
    const Mentions *mentions = &pceas_of(p)->now.mentions;
    pceas_follow_backslash(p);
    const Token *first = p->token;
    const Expr *value = pceas_parse_expression(p);
    if (statement->instruction.operand_count < MAX_OPERANDS) {
        instruction_add_operand(&statement->instruction, value);
    }
    add_element(statement, SHAPE_VALUE);
    statement->instruction.last_value = first;
    statement->lone_symbol = p->token == first + 1 && first->kind != '*' ? mentions->last : NULL;
    statement->looks_ahead |= mentions->looks_ahead;
    statement->is_grouped = first->kind == '(' && !p->failed && encloses(first, p->token);
}

static bool parse_register(Parser *p, Statement *statement) {
    const int number = register_of(p, p->token);
    if (number == 0) {
        return false;
    }
    const Token *name = advance(p);
    add_element(statement, number);
    if (!token_is_word(name, "a") && p->token[0].kind == '+' && p->token[1].kind == '+') {
        p->token += 2;
        statement->increment = token_is_word(name, "x") ? "inx" : "iny";
    }
    return true;
}

static void parse_indirect(Parser *p, Statement *statement, char closer) {
    statement->is_indirect = true;
    add_element(statement, '(');
    accept_mark(p, '<');
    parse_value(p, statement);
    if (accept(p, ',')) {
        add_element(statement, ',');
        const int number = register_of(p, p->token);
        add_element(statement, number);
        if (number == 0) {
            report_expected(p, "an index register");
        }
        advance(p);
    }
    const Token *bracket = p->token;
    add_element(statement, ')');
    if (expect(p, closer) && bracket_has_dot(bracket)) {
        statement->offset = pceas_parse_expression(p);
        statement->instruction.shape = instruction_set_shape(p->instructions, "(zp),y");
    }
}

/* A branch target or a block transfer's operand takes no marks: `<` is an operator there. */
static bool takes_marks(const Instruction *instruction) {
    const Form *form = instruction->mnemonic->forms;
    const uint32_t index = instruction->operand_count;
    if (form->field_count > 0 && form->fields[0] == FIELD_TRANSFER) {
        return false;
    }
    return index >= form->field_count || form->fields[index] != FIELD_RELATIVE;
}

static bool is_indexed_in_parentheses(Parser *p) {
    const Token *token = p->token;
    if (token->kind != '(') {
        return false;
    }
    while (token->kind != TOKEN_END && token->kind != ',') {
        token++;
    }
    return token->kind == ',' && register_of(p, token + 1) && token[2].kind == ')';
}

static void parse_marked_operand(Parser *p, Statement *statement) {
    if (accept_mark(p, '[')) {
        parse_indirect(p, statement, ']');
    } else if (pceas_of(p)->now.options.round_indirection && accept_mark(p, '(')) {
        parse_indirect(p, statement, ')');
    } else if (is_indexed_in_parentheses(p)) {
        report_line_error(p, token_place(p, p->token), "syntax",
                          "indirection takes square brackets, unless '.opt i+' is on");
    } else {
        if (accept_mark(p, '#')) {
            add_element(statement, '#');
        } else if (accept_mark(p, '<')) {
            statement->instruction.size = SIZE_DIRECT;
        } else if (accept_mark(p, '>')) {
            statement->instruction.size = SIZE_ABSOLUTE;
        }
        parse_value(p, statement);
    }
}

static void parse_operand_list(Parser *p, Statement *statement) {
    const bool is_high = token_is_word(p->token, "high_byte");
    if (is_high || token_is_word(p->token, "low_byte")) {
        advance(p);
        statement->half = is_high ? HALF_HIGH : HALF_LOW;
        statement->instruction.size = SIZE_SHORTEST; /* the word replaces any suffix */
    }
    for (;;) {
        if (!takes_marks(&statement->instruction)) {
            parse_value(p, statement);
        } else if (!parse_register(p, statement)) {
            parse_marked_operand(p, statement);
        }
        if (!accept(p, ',')) {
            return;
        }
        add_element(statement, ',');
    }
}

void pceas_parse_operands(Parser *p, Statement *statement) {
    Instruction *instruction = &statement->instruction;
    const Place start = token_place(p, p->token);
    if (!at_end(p)) {
        parse_operand_list(p, statement);
    }
    instruction->operand_place = instruction->shape && !p->failed
                                     ? place_through(start, token_place(p, p->token - 1))
                                     : instruction->place;
}
