#include "dialects/pceas/instructions.h"

#include "dialects/pceas/banks.h"
#include "dialects/pceas/branches.h"
#include "dialects/pceas/expressions.h"
#include "dialects/pceas/lexing.h"
#include "dialects/pceas/lines.h"
#include "dialects/pceas/stubs.h"

typedef enum Half {
    HALF_NONE,
    HALF_LOW,
    HALF_HIGH,
} Half;

/* An instruction, and what its spelling adds to it. */
typedef struct Statement {
    Instruction instruction;
    Half half;
    bool is_indirect;
    bool is_grouped; /* its address starts with a parenthesis that encloses all of it */
    bool looks_ahead;
    const Entry *lone_symbol; /* if the last operand is nothing more */
    const char *increment;    /* the instruction that `++` appends */
    const Expr *offset;       /* of `[pointer].offset` */
} Statement;

/* Their names are free in the original. */
void pceas_hide_instructions(Parser *p) {
    static const char *const unknown[] = {"ane", "asr", "dea", "ina", "isb", "jam",
                                          "las", "sbx", "sha", "shx", "shy", "tas"};
    for (size_t i = 0; i < COUNT_OF(unknown); i++) {
        keyword_of(p, intern(p, unknown[i]))->mnemonic = NULL;
    }
}

/* With other instructions, such as `bne.l`, the whole word is free to name a macro. */
static bool takes_suffix(const Mnemonic *mnemonic) {
    for (const Form *form = mnemonic->forms; form; form = form->next) {
        if (form->field_count == 1 &&
            (form->is_direct || form->is_absolute || form->fields[0] == FIELD_IMMEDIATE)) {
            return true;
        }
    }
    return false;
}

/* `*suffix` becomes the letter after a dot, if there is one. */
static const Mnemonic *find_mnemonic(Parser *p, Name *name, char *suffix) {
    const uint32_t length = name->length;
    *suffix =
        length > 4 && name->text[length - 2] == '.' ? ascii_lower(name->text[length - 1]) : '\0';
    if (!*suffix || !strchr("lhaz", *suffix)) {
        return keyword_of(p, name)->mnemonic;
    }
    const Mnemonic *mnemonic =
        keyword_of(p, name_intern(p->program->names, (Text){name->text, length - 2}))->mnemonic;
    return mnemonic && takes_suffix(mnemonic) ? mnemonic : NULL;
}

bool pceas_is_instruction(Parser *p, Name *name) {
    char suffix = '\0';
    return find_mnemonic(p, name, &suffix) != NULL;
}

static void add_element(Statement *statement, int element) {
    statement->instruction.shape = shape_append(statement->instruction.shape, element);
}

/* What a function's body starts with is never a mark of the addressing mode. */
static bool accept_mark(Parser *p, int kind) {
    return !(p->token->flags & TOKEN_ARGUMENT) && accept(p, kind);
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
    const Token *first = p->token;
    instruction_add_operand(&statement->instruction, pceas_parse_expression(p));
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
        if (!pceas_accept_comma(p)) {
            return;
        }
        add_element(statement, ',');
    }
}

/* A half of an address is the byte at it or after it; `++` has stepped there already. */
static void select_half(Parser *p, Statement *statement, const Form *form) {
    Instruction *instruction = &statement->instruction;
    const bool is_high = statement->half == HALF_HIGH;
    if (instruction->operand_count == 0 || statement->increment) {
        return;
    }
    const Expr *value = instruction->operands[0];
    const Place place = expr_place(value, p->origin);
    if (instruction->operand_count > 1 || statement->is_indirect ||
        form->fields[0] == FIELD_RELATIVE) {
        report_line_error(p, instruction->operand_place, "operands",
                          "this operand has no low or high half");
    } else if (!form->is_direct && !form->is_absolute) {
        instruction->operands[0] =
            expr_unary(p->program, place, is_high ? OP_HIGH_BYTE : OP_LOW_BYTE, value);
    } else if (is_high) {
        instruction->operands[0] =
            expr_binary(p->program, OP_ADD, value, expr_number(p->program, place, 1));
    }
}

static bool lies_in_zero_page(Parser *p, const Expr *address) {
    const Value value = evaluate_number(p->program, address);
    return value_known(value) && (value.number & ~0xFF) == pceas_of(p)->machine->ram_start;
}

/* With only two passes, a later symbol must get the size that the first pass assumed. */
static OperandSize unmarked_size(Parser *p, const Statement *statement, const Form *form) {
    const Pceas *state = pceas_of(p);
    const Instruction *instruction = &statement->instruction;
    if (statement->is_indirect || !form->is_direct) {
        return form->is_absolute ? SIZE_ABSOLUTE : SIZE_SHORTEST;
    }
    if (!state->now.options.detects_zero_page) {
        return SIZE_ABSOLUTE;
    }
    const bool is_known =
        !statement->looks_ahead || (state->needs_extra_pass && state->pass != PASS_FIRST);
    const Expr *address = instruction->operands[instruction->operand_count - 1];
    return !form->other || (is_known && lies_in_zero_page(p, address)) ? SIZE_DIRECT
                                                                       : SIZE_ABSOLUTE;
}

static void choose_size(Parser *p, Statement *statement, const Form *form) {
    Instruction *instruction = &statement->instruction;
    if (statement->is_indirect) {
        instruction->size = form->is_direct ? SIZE_DIRECT : SIZE_SHORTEST;
    } else if (instruction->size == SIZE_SHORTEST) {
        instruction->size = unmarked_size(p, statement, form);
    }
    if (instruction->size == SIZE_ABSOLUTE && form->is_direct && !form->other) {
        Message *message = report_line_error(p, instruction->operand_place, "operands",
                                             "'%s' takes this operand only in the zero page",
                                             instruction->mnemonic->name);
        add_help(p->log, message, "write '<' before the address");
    }
}

/* `lda (pointer),y` and `jmp (vector)` are indirect in every other assembler. */
static void check_grouping(Parser *p, const Statement *statement, const Form *form) {
    const Instruction *instruction = &statement->instruction;
    const bool is_jump = (form->row.traits & TRIAS_JUMP) && form->is_absolute;
    const bool is_indexed =
        instruction->shape == instruction_set_shape(p->instructions, "abs,y") &&
        mnemonic_form(instruction->mnemonic, instruction_set_shape(p->instructions, "(zp),y"));
    const Value address = evaluate_number(p->program, instruction->operands[0]);
    const bool is_pointer =
        value_known(address) && (address.number & ~0xFF & ~pceas_of(p)->machine->ram_start) == 0;
    if (is_jump || (is_indexed && is_pointer)) {
        Message *message =
            report_warning(p->log, instruction->operand_place, "not-indirect",
                           "parentheses only group here, so this is an absolute address");
        add_help(p->log, message, "write square brackets for indirection");
    }
}

static Value evaluate_mask(Evaluator *evaluator, const Expr *call) {
    const Value page = evaluate_number_part(evaluator, call->data);
    if (!value_known(page)) {
        return page;
    }
    if (page.number < 0 || page.number >= PAGE_COUNT) {
        return report_failure(evaluator, call, "range",
                              "this takes the number of a register, 0 to 7, not %d",
                              (int)page.number);
    }
    return value_of((int64_t)1 << page.number, page.certainty);
}

static void adjust_operands(Parser *p, Statement *statement, const Form *form) {
    Instruction *instruction = &statement->instruction;
    const Expr **first = &instruction->operands[0];
    if (statement->is_grouped && !statement->is_indirect) {
        check_grouping(p, statement, form);
    }
    if (form->fields[0] == FIELD_MASK) {
        *first = expr_builtin(p->program, expr_place(*first, p->origin), evaluate_mask, *first);
    } else if (pceas_of(p)->flags.new_stubs && form->is_absolute && !statement->is_indirect &&
               (form->row.traits & (TRIAS_JUMP | TRIAS_CALL))) {
        *first = pceas_transfer_target(p, *first, form->row.traits & TRIAS_JUMP);
    }
    choose_size(p, statement, form);
    if (statement->half != HALF_NONE) {
        select_half(p, statement, form);
    }
}

static void emit_statement(Parser *p, Statement *statement) {
    Instruction *instruction = &statement->instruction;
    const Form *form = mnemonic_form(instruction->mnemonic, instruction->shape);
    const bool has_value = form && form->field_count > 0;
    if (has_value) {
        adjust_operands(p, statement, form);
    }
    if (p->failed) {
        return;
    }
    if (statement->offset) {
        emit_pattern(p, instruction->place, "ldy", "#imm", statement->offset);
    }
    if (has_value && form->fields[form->field_count - 1] == FIELD_RELATIVE &&
        statement->lone_symbol) {
        pceas_emit_branch(p, instruction, statement->lone_symbol);
    } else {
        emit_instruction(p, instruction);
    }
    if (statement->increment) {
        emit_pattern(p, instruction->place, statement->increment, "", NULL);
    }
}

void pceas_parse_instruction(Parser *p) {
    const Token *name = advance(p);
    const Place place = token_place(p, name);
    char suffix = '\0';
    Statement statement = {
        .instruction = {.mnemonic = find_mnemonic(p, name->name, &suffix), .place = place}};
    statement.half = suffix == 'l' ? HALF_LOW : suffix == 'h' ? HALF_HIGH : HALF_NONE;
    statement.instruction.size = suffix == 'z'   ? SIZE_DIRECT
                                 : suffix == 'a' ? SIZE_ABSOLUTE
                                                 : SIZE_SHORTEST;
    p->command = place;
    pceas_open_position(p, place, CONTENT_CODE);
    const Place start = token_place(p, p->token);
    if (!at_end(p)) {
        parse_operand_list(p, &statement);
    }
    statement.instruction.operand_place = statement.instruction.shape && !p->failed
                                              ? place_through(start, token_place(p, p->token - 1))
                                              : place;
    if (expect_end(p)) {
        emit_statement(p, &statement);
    }
    pceas_close_position(p, place, CONTENT_CODE);
}

static void directive_call(Parser *p, const Directive *directive) {
    (void)directive;
    const Expr *target = pceas_transfer_target(p, pceas_parse_expression(p), false);
    pceas_open_position(p, p->command, CONTENT_CODE);
    if (!p->failed) {
        emit_pattern(p, p->command, "jsr", "abs", target);
    }
    pceas_close_position(p, p->command, CONTENT_CODE);
}

const Directive pceas_call_directives[] = {
    {"call", directive_call, 0, CODE_ONLY},
    {0},
};
