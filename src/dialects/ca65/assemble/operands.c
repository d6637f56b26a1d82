/* Instructions: the prefixes `z:`, `a:` and `f:`, and ca65's choice of size. */
#include "dialects/ca65/assemble/assemble.h"

/* Leaves out the prefix at the head of an operand, and returns the size that it asks for. */
static OperandSize take_size_prefix(Parser *p, Operands *operands) {
    for (Operand *operand = operands->at; operand < operands->at + operands->count; operand++) {
        const OwnToken own = own_kind(operand->first);
        if (own == OWN_FAR && !ca65_is_for_65816(p)) {
            ca65_refuse_65816(p, token_place(p, operand->first), "f:");
        } else if (own == OWN_ZERO_PAGE || own == OWN_ABSOLUTE || own == OWN_FAR) {
            operand->first++;
            return own == OWN_ZERO_PAGE ? SIZE_DIRECT : own == OWN_FAR ? SIZE_LONG : SIZE_ABSOLUTE;
        }
    }
    return SIZE_SHORTEST;
}

static void refuse_stack_index(Parser *p, const Token *token) {
    for (; token->kind != TOKEN_END; token++) {
        if (token->kind == ',' && token_is_word(&token[1], "s")) {
            ca65_refuse_65816(p, token_place(p, &token[1]), ",s");
        }
    }
}

/* Of a block transfer or a branch on a bit, ca65 reads and emits one plain expression at a time. */
static bool is_emitted_in_steps(const Instruction *instruction) {
    const Form *form = instruction->mnemonic->forms;
    return form->field_count > 1 &&
           (form->fields[0] == FIELD_TRANSFER || form->fields[1] == FIELD_RELATIVE);
}

void ca65_parse_operands(Parser *p, Instruction *instruction) {
    const Token *first = p->token;
    Operands operands;
    OperandReading reading;
    if (ca65_is_block_move(instruction)) {
        ca65_parse_block_move(p, instruction);
        return;
    }
    split_operands(p, &operands);
    const OperandSize size = take_size_prefix(p, &operands);
    for (uint32_t i = 0; i < operands.count; i++) {
        operands.at[i].is_value = is_emitted_in_steps(instruction) ||
                                  instruction->mnemonic->forms->fields[0] == FIELD_RELATIVE_WORD;
    }
    if (ca65_is_for_65816(p)) {
        const OperandRules rules = p->operands;
        ca65_respell_65816(p, instruction, &operands);
        choose_reading(p, instruction, &operands, &reading);
        p->operands = rules;
    } else {
        choose_reading(p, instruction, &operands, &reading);
    }
    if (!instruction->form && !ca65_is_for_65816(p)) {
        refuse_stack_index(p, first);
    }
    module_of(p)->instruction = instruction;
    parse_values(p, instruction, &reading);
    if (first->kind == '(' && p->infix[p->token->kind]) {
        add_help(p->log, report_expected(p, "the end of the operand"),
                 "a leading parenthesis always means indirection; write '0+' before it");
    }
    module_of(p)->instruction = NULL;
    instruction->size = size;
}

static int64_t bytes_before_operand(const Instruction *instruction) {
    if (!instruction || !is_emitted_in_steps(instruction)) {
        return 0;
    }
    const int64_t each = instruction->mnemonic->forms->fields[0] == FIELD_TRANSFER ? 2 : 1;
    return 1 + each * instruction->operand_count;
}

const Expr *ca65_star(Parser *p, Place place) {
    const Expr *here = ca65_here(p, place);
    const int64_t emitted = bytes_before_operand(module_of(p)->instruction);
    return emitted ? expr_binary(p->program, OP_ADD, here, expr_number(p->program, place, emitted))
                   : here;
}

static OperandSize size_on_first_sight(Parser *p, const Expr *address) {
    const Folded folded = ca65_fold(p, address);
    /* ca65 has no long form to choose, and falls back on the shortest. */
    if (folded.size == ADDRESS_ZERO_PAGE || folded.size == ADDRESS_LONG) {
        return SIZE_DIRECT;
    }
    /* Where the zero page lies elsewhere, an address under 256 is not in it. */
    if (!folded.is_literal && p->instructions->cpu->direct_page == 0) {
        *VECTOR_PUSH(p->program->memory, modules_of(p)->wide_operands) =
            (WideOperand){address, p->program->items.count};
    }
    return SIZE_ABSOLUTE;
}

void ca65_choose_size(Parser *p, Instruction *instruction) {
    const Form *form = instruction->form;
    const bool is_65816 = ca65_is_for_65816(p);
    for (uint32_t i = 0; i < form->field_count; i++) {
        const Expr **operand = &instruction->operands[i];
        if (form->fields[i] == FIELD_IMMEDIATE) {
            *operand = ca65_force_range(p, *operand, form->wide ? form_width(form, p->cpu) : 1);
        } else if (form->fields[i] == FIELD_DIRECT && instruction->size == SIZE_SHORTEST &&
                   !is_65816) {
            instruction->size = form->longer ? size_on_first_sight(p, *operand) : SIZE_DIRECT;
        }
    }
    if (is_65816) {
        ca65_choose_65816_size(p, instruction);
    }
    if (is_65816 && has_feature(p, FEATURE_SMART)) {
        ca65_be_smart(p, instruction);
    }
}
