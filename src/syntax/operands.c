/* Reading an instruction's operands into a shape and a list of values. */
#include "syntax/expression.h"
#include "syntax/instruction.h"

int register_of(Parser *p, const Token *token) {
    enum {
        LONGEST_REGISTER = 4
    };
    if (token->kind != TOKEN_NAME || token->name->length > LONGEST_REGISTER ||
        token->flags & TOKEN_SYMBOLIC) {
        return 0;
    }
    return keyword_of(p, token->name)->register_number;
}

static bool ends_operand(const Token *token) {
    return token->kind == TOKEN_END || token->kind == ',' ||
           (token_closes(token) && !(token->flags & TOKEN_GROUPING));
}

static bool is_index(Parser *p, const Token *plus) {
    return plus->kind == '+' && register_of(p, plus + 1) && ends_operand(plus + 2);
}

bool at_index(Parser *p) {
    return is_index(p, p->token);
}

static bool is_increment(const Token *plus) {
    return plus->kind == '+' && ends_operand(plus + 1);
}

static void add_element(Instruction *instruction, int element) {
    instruction->shape = shape_append(instruction->shape, element);
}

void instruction_add_operand(Instruction *instruction, const Expr *value) {
    if (instruction->operand_count == MAX_OPERANDS) {
        instruction->shape = SHAPE_TOO_LONG;
        return;
    }
    instruction->operands[instruction->operand_count++] = value;
    add_element(instruction, SHAPE_VALUE);
}

static OperandSize size_mark(const Parser *p, const Token *token) {
    if (token->kind == '<' && p->operands.short_mark) {
        return SIZE_DIRECT;
    }
    return (token->kind == '!' || token->kind == '|') && p->operands.wide_mark ? SIZE_ABSOLUTE
                                                                               : SIZE_SHORTEST;
}

static void parse_size_mark(Parser *p, Instruction *instruction) {
    Token *mark = p->token;
    /* The mark on a macro's argument is the operand's, so it steps out of the added parentheses. */
    while (mark->kind == '(' && mark->flags & TOKEN_GROUPING) {
        mark++;
    }
    const OperandSize size = size_mark(p, mark);
    if (size == SIZE_SHORTEST) {
        return;
    }
    if (instruction->size != SIZE_SHORTEST && instruction->size != size) {
        report_line_error(p, token_place(p, mark), "operands",
                          "the size marks contradict each other");
        return;
    }
    *mark = *p->token++;
    instruction->size = size;
}

/* `.3`, or a `.name` with no space before it. */
static void parse_bit(Parser *p, Instruction *instruction) {
    Token *token = p->token;
    if (token->kind == TOKEN_NAME && token->name->text[0] == '.' &&
        !(token->flags & TOKEN_SPACED)) {
        token->name = intern(p, token->name->text + 1);
    } else if (!accept(p, '.')) {
        return;
    }
    add_element(instruction, '.');
    instruction_add_operand(instruction, parse_expression(p));
}

static void parse_suffix(Parser *p, Instruction *instruction) {
    if (p->token->kind != '+' || !p->instructions->indexes_with_plus) {
        return;
    }
    if (at_index(p)) {
        add_element(instruction, advance(p)->kind);
        add_element(instruction, register_of(p, advance(p)));
    } else if (is_increment(p->token)) {
        add_element(instruction, advance(p)->kind);
    }
}

static void parse_register_or_address(Parser *p, Instruction *instruction) {
    const int number = register_of(p, p->token);
    if (number && (ends_operand(p->token + 1) || is_increment(p->token + 1))) {
        advance(p);
        add_element(instruction, number);
    } else {
        parse_size_mark(p, instruction);
        p->stops_at_index = p->instructions->indexes_with_plus;
        instruction_add_operand(instruction, parse_expression(p));
        p->stops_at_index = false;
        parse_bit(p, instruction);
    }
    parse_suffix(p, instruction);
}

/* Parentheses are indirection only if they enclose the whole address. */
static bool at_indirection(Parser *p, const Instruction *instruction) {
    const Token *token = p->token;
    if (token->kind == '[') {
        return p->operands.square_indirection;
    }
    if (token->kind != '(' || token->flags & TOKEN_GROUPING || !p->operands.round_indirection) {
        return false;
    }
    if (p->operands.parenthesis_always_indirect) {
        return true;
    }
    for (int depth = 1; depth > 0 && token->kind != TOKEN_END;) {
        token++;
        depth += token_opens(token) - token_closes(token);
    }
    if (token->kind == TOKEN_END) {
        return true;
    }
    return instruction->mnemonic->takes_brackets &&
           (ends_operand(token + 1) || is_index(p, token + 1) || is_increment(token + 1));
}

APART static void parse_indirection(Parser *p, Instruction *instruction) {
    const char closer = advance(p)->kind == '(' ? ')' : ']';
    add_element(instruction, '(');
    parse_register_or_address(p, instruction);
    if (accept(p, ',')) {
        add_element(instruction, ',');
        parse_register_or_address(p, instruction);
    }
    expect(p, closer);
    add_element(instruction, ')');
    parse_suffix(p, instruction);
}

static INLINED void parse_operand(Parser *p, Instruction *instruction) {
    if (accept(p, '#')) {
        add_element(instruction, '#');
        instruction_add_operand(instruction, parse_expression(p));
        return;
    }
    if (accept(p, '/')) {
        add_element(instruction, '/');
    }
    if (at_indirection(p, instruction)) {
        parse_indirection(p, instruction);
    } else {
        parse_register_or_address(p, instruction);
    }
}

void parse_operands(Parser *p, Instruction *instruction) {
    if (at_end(p)) {
        return;
    }
    parse_operand(p, instruction);
    while (accept(p, ',')) {
        add_element(instruction, ',');
        parse_operand(p, instruction);
    }
}
