/* What only the 65816 has: the widths of its registers, far addresses, and ca65's own spellings. */
#include "dialects/ca65/assemble/assemble.h"
#include "syntax/expression.h"

enum {
    STATUS_SHORT_INDEX = 0x10,
    STATUS_SHORT_ACCUMULATOR = 0x20,
};

static bool is_mnemonic(const Instruction *instruction, const char *name) {
    return strcmp(instruction->mnemonic->name, name) == 0;
}

static void change_brackets(Operand *operand, char open, char close) {
    Token *closer = closing_bracket(operand->first, operand->end);
    operand->first->kind = (uint8_t)open;
    if (closer < operand->end) {
        closer->kind = (uint8_t)close;
    }
}

void ca65_respell_65816(Parser *p, const Instruction *instruction, Operands *operands) {
    Operand *first = operands->at;
    p->operands.square_indirection = true;
    if (operands->count == 0 || first->first == first->end) {
        return;
    }
    if (is_mnemonic(instruction, "jml")) {
        if (first->first->kind == '(' && p->operands.round_indirection) {
            change_brackets(first, '[', ']');
        }
    } else if (has_feature(p, FEATURE_BRACKETS) && first->first->kind == '[') {
        change_brackets(first, '(', ')');
        p->operands.round_indirection = true;
    }
}

bool ca65_is_block_move(const Instruction *instruction) {
    return instruction->mnemonic->forms->fields[0] == FIELD_BANK;
}

static const Expr *parse_bank(Parser *p) {
    if (accept(p, '#')) {
        return parse_expression(p);
    }
    const Expr *address = parse_expression(p);
    const Place place = expr_place(address, p->origin);
    const Folded folded = ca65_fold(p, address);
    if (folded.is_literal && folded.value > 0 && folded.value <= UINT8_MAX) {
        Message *message =
            report_warning(p->log, place, "truncated",
                           "this is taken as an address, so its bank is $00 and not $%02X",
                           (unsigned)folded.value);
        add_help(p->log, message, "write '#' before the number of a bank");
    }
    return expr_unary(p->program, place, OP_THIRD_BYTE, address);
}

void ca65_parse_block_move(Parser *p, Instruction *instruction) {
    instruction->form = instruction->mnemonic->forms;
    instruction->shape = instruction->form->shape;
    instruction_add_operand(instruction, parse_bank(p));
    expect(p, ',');
    instruction_add_operand(instruction, parse_bank(p));
}

static void follow_status(Parser *p, const Instruction *instruction) {
    const Folded mask = ca65_fold(p, instruction->operands[0]);
    Module *module = module_of(p);
    if (!is_constant(&mask)) {
        Message *message =
            report_warning(p->log, instruction->operand_place, "smart-width",
                           "'.smart' cannot follow this '%s': its operand is not constant here",
                           instruction->mnemonic->name);
        add_help(p->log, message, "define it earlier, or name an outer one as '::NAME'");
        return;
    }
    const bool widens = is_mnemonic(instruction, "rep");
    ca65_set_widths(p, mask.value & STATUS_SHORT_ACCUMULATOR ? widens : module->has_wide_a,
                    mask.value & STATUS_SHORT_INDEX ? widens : module->has_wide_index);
}

void ca65_be_smart(Parser *p, Instruction *instruction) {
    if (is_mnemonic(instruction, "rep") || is_mnemonic(instruction, "sep")) {
        follow_status(p, instruction);
    } else if (is_mnemonic(instruction, "rts") && module_of(p)->is_in_far_scope) {
        instruction->form = far_twin(p->instructions, instruction->form);
    }
}

static bool is_indirect(const Form *form) {
    return form->row.operands[0] == '(' || form->row.operands[0] == '[';
}

static OperandSize size_for(Parser *p, const Form *form, const Expr *address) {
    const Folded folded = ca65_fold(p, address);
    if (is_indirect(form) || (form->operand_size == SIZE_DIRECT && !form->longer)) {
        return form->operand_size;
    }
    if (folded.size == ADDRESS_FAR || folded.has_far_part) {
        return SIZE_LONG;
    }
    /* Beyond 24 bits no form is left to choose, and ca65 falls back on the shortest. */
    return folded.size == ADDRESS_ZERO_PAGE || folded.size == ADDRESS_LONG ? form->operand_size
                                                                           : SIZE_ABSOLUTE;
}

static const Expr *near_address(Parser *p, const Expr *address) {
    if (address->kind == EXPR_NUMBER && address->number >= 0 && address->number <= UINT16_MAX) {
        return address;
    }
    return expr_builtin(p->program, expr_place(address, p->origin), ca65_near_address, address);
}

void ca65_choose_65816_size(Parser *p, Instruction *instruction) {
    const Form *form = instruction->form;
    const Expr **address = &instruction->operands[0];
    if (form->field_count != 1) {
        return;
    }
    if (form->fields[0] == FIELD_WORD && form->row.operands[0] != '#') {
        *address = near_address(p, *address);
        instruction->size = instruction->size == SIZE_ABSOLUTE ? SIZE_SHORTEST : instruction->size;
    }
    if (form->fields[0] != FIELD_DIRECT && form->fields[0] != FIELD_ABSOLUTE) {
        return;
    }
    if (instruction->size == SIZE_SHORTEST) {
        instruction->size = size_for(p, form, *address);
    }
    if (instruction->size == SIZE_ABSOLUTE && !is_indirect(form)) {
        *address = near_address(p, *address);
    } else if (instruction->size == SIZE_LONG && form->bank == BANK_PROGRAM && !is_indirect(form)) {
        instruction->form = far_twin(p->instructions, form);
    }
}
