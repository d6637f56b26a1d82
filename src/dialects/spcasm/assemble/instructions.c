/* The spellings of operands that are spcasm's own, and its choice of the direct page. */
#include "dialects/spcasm/assemble/assemble.h"
#include "syntax/operands.h"

/* An alias is the table's mnemonic without its 1. */
static void parse_alias(Parser *p, const Directive *directive) {
    const char *name = arena_format(&p->program->arena, "%s1", directive->name);
    parse_instruction(p, instruction_set_find(p->instructions, text_of(name)));
}

const Directive spcasm_mnemonic_aliases[] = {
    {"set", parse_alias, 0, 0},
    {"clr", parse_alias, 0, 0},
    {"tset", parse_alias, 0, 0},
    {"tclr", parse_alias, 0, 0},
    {0},
};

static OperandSize parse_suffix(Parser *p) {
    static const char *const suffixes[] = {"b", "w", NULL};
    if (p->token->kind != '.' || (p->token->flags & TOKEN_SPACED)) {
        return SIZE_SHORTEST;
    }
    advance(p);
    return expect_choice(p, suffixes, "a size") == 0 ? SIZE_DIRECT : SIZE_ABSOLUTE;
}

static void respell_flags_register(Parser *p, Operands *operands) {
    if (operands->count == 1 && operand_is_word(&operands->at[0], "p") &&
        !(operands->at[0].first->flags & TOKEN_SYMBOLIC)) {
        operands->at[0] = register_operand(p, "psw");
    }
}

/* A `!` that is no part of a name negates a bit. */
static void respell_negation(Parser *p, const Mnemonic *mnemonic, Operands *operands) {
    if (operands->count < 2 || !operand_is_word(&operands->at[0], "c")) {
        return;
    }
    const Token *bit = operands->at[1].first;
    if (bit->kind == '!') {
        operands->at[1].first++;
        operands->at[1].is_negated = true;
    } else if (bit->kind == TOKEN_NAME && bit->text[0] == '!' &&
               mnemonic_form(mnemonic, instruction_set_shape(p->instructions, "c,/mem.bit")) &&
               !(bit->name->global && (bit->name->global->dialect_flags & SPCASM_DEFINE))) {
        Message *message =
            report_warning(p->log, token_place(p, bit), "not-negated",
                           "this '!' is part of the name, and does not negate the bit");
        add_help(p->log, message, "write '/%s' to negate it", bit->name->text);
    }
}

static bool takes_bit(const Mnemonic *mnemonic) {
    for (const Form *form = mnemonic->forms; form; form = form->next) {
        if (form->field_count > 1 &&
            (form->fields[1] == FIELD_BIT || form->fields[1] == FIELD_ADDRESS_BIT)) {
            return true;
        }
    }
    return false;
}

/* An address without a bit number means bit 1. */
static void supply_bit(Parser *p, const Instruction *instruction, Operands *operands) {
    for (uint32_t i = 0; operands->count <= 2 && i < operands->count; i++) {
        Operand *operand = &operands->at[i];
        if (operand->end != operand->first + 1 || !register_of(p, operand->first)) {
            operand->bit = expr_number(p->program, instruction->place, 1);
            return;
        }
    }
}

/* `tset1` and `tclr1` may name the accumulator that they use. */
static void drop_accumulator(const Mnemonic *mnemonic, Operands *operands) {
    if ((strcmp(mnemonic->name, "tset1") == 0 || strcmp(mnemonic->name, "tclr1") == 0) &&
        operands->count == 2 && operand_is_word(&operands->at[1], "a")) {
        operands->count--;
    }
}

void spcasm_parse_operands(Parser *p, Instruction *instruction) {
    spcasm_begin_bytes(p);
    const OperandSize size = parse_suffix(p);
    Operands operands;
    OperandReading reading;
    split_operands(p, &operands);
    respell_flags_register(p, &operands);
    respell_negation(p, instruction->mnemonic, &operands);
    drop_accumulator(instruction->mnemonic, &operands);
    if (takes_bit(instruction->mnemonic)) {
        supply_bit(p, instruction, &operands);
    }
    choose_reading(p, instruction, &operands, &reading);
    parse_values(p, instruction, &reading);
    instruction->size = size;
}

/* Where there is no room for a wide address, only `.b` or brackets cut it; else it is an error. */
static const Expr *fit_direct(Parser *p, const Instruction *instruction, const Expr *address) {
    const Form *form = instruction->form;
    if (form->longer && instruction->size != SIZE_DIRECT) {
        return instruction->size == SIZE_ABSOLUTE ? spcasm_cut_address(p, address, 16)
                                                  : spcasm_cut_flexible(p, address);
    }
    const bool is_cut = instruction->size == SIZE_DIRECT || strpbrk(form->row.operands, "([");
    return is_cut ? spcasm_cut_address(p, address, 8) : address;
}

static const Expr *fit_operand(Parser *p, const Instruction *instruction, uint32_t index) {
    const Expr *operand = instruction->operands[index];
    switch (instruction->form->fields[index]) {
    case FIELD_IMMEDIATE:
        return spcasm_cut_value(p, operand, 8);
    case FIELD_DIRECT:
        return fit_direct(p, instruction, operand);
    case FIELD_ABSOLUTE:
        return spcasm_cut_address(p, operand, 16);
    case FIELD_BIT_ADDRESS:
        return spcasm_cut_address(p, operand, 13);
    case FIELD_RELATIVE:
        return spcasm_wrap_branch(p, operand, instruction->form->size);
    default:
        return operand;
    }
}

void spcasm_choose_size(Parser *p, Instruction *instruction) {
    if (!instruction->form->is_direct && !instruction->form->is_absolute) {
        instruction->size = SIZE_SHORTEST;
    }
    for (uint32_t i = 0; i < instruction->operand_count; i++) {
        instruction->operands[i] = fit_operand(p, instruction, i);
    }
}
