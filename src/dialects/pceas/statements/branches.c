/* Branches: the long ones of `.opt b+`, and those that leave their bank. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/program/program.h"

enum {
    JUMP_SIZE = 3,
    OPPOSITE_FLAG = 0x20, /* the opcode bit that reverses a condition */
    OPPOSITE_BIT = 0x80,  /* likewise for bbr and bbs */
};

static const Mnemonic *opposite_of(const Parser *p, const Form *form) {
    const int flip = form->field_count > 1 ? OPPOSITE_BIT : OPPOSITE_FLAG;
    const InstructionSet *set = p->instructions;
    for (uint32_t i = 0; i < set->mnemonic_count; i++) {
        const Form *other = mnemonic_form(&set->mnemonics[i], form->shape);
        if (other && !other->is_long_branch && other->row.opcode == (form->row.opcode ^ flip)) {
            return &set->mnemonics[i];
        }
    }
    return NULL;
}

/* A conditional branch becomes its opposite over a jump. */
static void emit_far_branch(Parser *p, Instruction *instruction, const Form *form, int32_t end) {
    const Expr **target = &instruction->operands[instruction->operand_count - 1];
    const Expr *destination = *target;
    if (form->row.traits & TRIAS_BRANCH) {
        instruction->mnemonic = opposite_of(p, form);
        *target = expr_number(p->program, instruction->place, end + JUMP_SIZE);
        emit_instruction(p, instruction);
    }
    emit_pattern(p, instruction->place, form->row.traits & TRIAS_CALL ? "jsr" : "jmp", "abs",
                 destination);
}

void pceas_emit_branch(Parser *p, Instruction *instruction, const PceasSymbol *target) {
    Pceas *state = pceas_of(p);
    const Form *form = mnemonic_form(instruction->mnemonic, instruction->shape);
    const bool may_grow = state->now.options.long_branches;
    const uint32_t index = state->branches.count;
    const BankedValue here = pceas_here(p);
    const int32_t end = here.number + form->size;
    *VECTOR_PUSH(p->program->memory, state->branches) =
        (PendingBranch){instruction->operand_place, target, end, here.bank, may_grow};
    if (may_grow && index < state->far_branches.count && state->far_branches.at[index]) {
        emit_far_branch(p, instruction, form, end);
    } else {
        emit_instruction(p, instruction);
    }
}

static bool is_out_of_reach(const PendingBranch *branch) {
    const int64_t distance = (int64_t)branch->target->value.number - branch->end;
    return branch->target->kind != ENTRY_UNDEFINED && (distance < INT8_MIN || distance > INT8_MAX);
}

bool pceas_grow_branches(Parser *p) {
    Pceas *state = pceas_of(p);
    bool any = false;
    for (uint32_t i = 0; i < state->branches.count; i++) {
        if (i == state->far_branches.count) {
            *VECTOR_PUSH(p->program->memory, state->far_branches) = false;
        }
        const PendingBranch *branch = &state->branches.at[i];
        if (branch->may_grow && !state->far_branches.at[i] && is_out_of_reach(branch)) {
            state->far_branches.at[i] = true;
            any = true;
        }
    }
    return any;
}

/* A branch into another page is taken on trust: the bank that it needs may be mapped there. */
void pceas_check_branch_banks(Parser *p) {
    const Pceas *state = pceas_of(p);
    for (uint32_t i = 0; i < state->branches.count; i++) {
        const PendingBranch *branch = &state->branches.at[i];
        const PceasSymbol *target = branch->target;
        if (target->kind == ENTRY_LABEL && target->value.bank != branch->bank && !target->named &&
            bank_is_rom(state, target->value.bank) && bank_is_rom(state, branch->bank) &&
            !is_out_of_reach(branch) &&
            target->value.number >> PAGE_SHIFT == (branch->end - 1) >> PAGE_SHIFT) {
            report_warning(p->log, branch->place, "branch-bank",
                           "'%s' is in bank %d, but this branch stays in bank %d",
                           target->symbol->name->text, target->value.bank, branch->bank);
        }
    }
}
