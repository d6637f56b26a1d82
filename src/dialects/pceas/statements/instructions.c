/* Instructions: their suffixes, their sizes and the code that a spelling adds. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/program/program.h"
#include "syntax/data.h"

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

bool pceas_is_instruction(Parser *p, const Token *word) {
    char suffix = '\0';
    return word->kind == TOKEN_NAME && find_mnemonic(p, word->name, &suffix) != NULL;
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
    return !form->longer || (is_known && lies_in_zero_page(p, address)) ? SIZE_DIRECT
                                                                        : SIZE_ABSOLUTE;
}

static void choose_size(Parser *p, Statement *statement, const Form *form) {
    Instruction *instruction = &statement->instruction;
    if (statement->is_indirect) {
        instruction->size = form->is_direct ? SIZE_DIRECT : SIZE_SHORTEST;
    } else if (instruction->size == SIZE_SHORTEST) {
        instruction->size = unmarked_size(p, statement, form);
    }
    if (instruction->size == SIZE_ABSOLUTE && form->is_direct && !form->longer) {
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
    } else if (pceas_of(p)->flags.is_newproc && form->is_absolute && !statement->is_indirect &&
               (form->row.traits & (TRIAS_JUMP | TRIAS_CALL))) {
        *first = pceas_transfer_target(p, *first, form->row.traits & TRIAS_JUMP);
    }
    choose_size(p, statement, form);
    if (statement->half != HALF_NONE) {
        select_half(p, statement, form);
    }
}

/* NESASM 3.1 was made from the PC Engine's assembler, and kept six of the HuC6280's opcodes. */
static bool emit_leftover(Parser *p, const Statement *statement) {
    static const struct {
        const char *mnemonic;
        const char *pattern;
        uint8_t opcode;
        uint8_t operand_size;
    } leftovers[] = {{"inc", "a", 0x1A, 0},     {"dec", "a", 0x3A, 0},
                     {"bit", "#imm", 0x89, 1},  {"bit", "zp,x", 0x34, 1},
                     {"bit", "abs,x", 0x3C, 2}, {"jmp", "(abs,x)", 0x7C, 2}};
    const Instruction *instruction = &statement->instruction;
    for (size_t i = 0; i < COUNT_OF(leftovers); i++) {
        const bool is_direct = leftovers[i].pattern[0] == 'z';
        if (strcmp(instruction->mnemonic->name, leftovers[i].mnemonic) != 0 ||
            instruction->shape != instruction_set_shape(p->instructions, leftovers[i].pattern) ||
            is_direct != (instruction->size == SIZE_DIRECT) || statement->half != HALF_NONE ||
            statement->increment) {
            continue;
        }
        report_warning(p->log, instruction->place, "not-on-nes",
                       "the NES has no '%s %s': NESASM 3.1 writes the HuC6280's opcode, $%02X",
                       leftovers[i].mnemonic, leftovers[i].pattern, leftovers[i].opcode);
        emit_value(p, expr_number(p->program, instruction->place, leftovers[i].opcode), 1);
        if (leftovers[i].operand_size > 0) {
            emit_value(p, instruction->operands[0], leftovers[i].operand_size);
        }
        return true;
    }
    return false;
}

/* A C function leaves by a jump, which maps its caller's bank back in. */
static void check_c_return(Parser *p, const Instruction *instruction) {
    if (pceas_of(p)->procedures.open && strcmp(instruction->mnemonic->name, "rts") == 0) {
        Message *message = report_line_error(p, instruction->place, "operands",
                                             "a C function cannot be left by 'rts'");
        add_help(p->log, message, "write 'jmp leave_proc'");
    }
}

static void emit_statement(Parser *p, Statement *statement) {
    Instruction *instruction = &statement->instruction;
    const Form *form = mnemonic_form(instruction->mnemonic, instruction->shape);
    const bool has_value = form && form->field_count > 0;
    if (has_value) {
        adjust_operands(p, statement, form);
    }
    if (pceas_of(p)->now.options.is_hucc) {
        check_c_return(p, instruction);
    }
    if (p->failed || (!form && is_nesasm3(p) && emit_leftover(p, statement))) {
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

static Statement parse_mnemonic(Parser *p) {
    const Token *name = advance(p);
    char suffix = '\0';
    Statement statement = {.instruction = {.mnemonic = find_mnemonic(p, name->name, &suffix),
                                           .place = token_place(p, name)}};
    if (suffix == 'l' || suffix == 'h') {
        statement.half = suffix == 'l' ? HALF_LOW : HALF_HIGH;
    } else if (suffix == 'z' || suffix == 'a') {
        statement.instruction.size = suffix == 'z' ? SIZE_DIRECT : SIZE_ABSOLUTE;
    }
    return statement;
}

void pceas_parse_instruction(Parser *p) {
    Statement statement = parse_mnemonic(p);
    const Place place = statement.instruction.place;
    p->command = place;
    pceas_open_position(p, place, CONTENT_CODE);
    pceas_parse_operands(p, &statement);
    if (expect_end(p)) {
        emit_statement(p, &statement);
    }
    pceas_close_position(p, place, CONTENT_CODE);
}
