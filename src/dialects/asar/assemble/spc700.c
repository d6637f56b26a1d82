/* SPC700 instructions: their values, and the size that follows from how those are written. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"

/* The table is written as Sony does. */
const char *const asar_spc700_spellings[] = {
    "tset1 !abs", "tset abs,a", "tclr1 !abs", "tclr abs,a", "(x)+", "(x+)", "psw", "p", "!",
    "",           "[",          "(",          "]",          ")",    "/",    "!",   NULL};

/* pc() in an operand is the address of the operand's own bytes, except in a branch target. */
static int64_t offset_of_field(const Form *form, uint32_t index) {
    if (form->fields[index] == FIELD_RELATIVE || form->fields[index] == FIELD_VECTOR) {
        return 0;
    }
    return form->row.traits & TRIAS_REVERSED && index == 0 ? 2 : 1;
}

/* Parses the next operand's value, whose width may settle the instruction's size. */
static const Expr *parse_value(Parser *p, Instruction *instruction, OperandSize suffix) {
    Asar *asar = asar_of(p);
    const Form *form = instruction->form;
    Field field = form->fields[instruction->operand_count];
    const bool chooses = form->longer && suffix == SIZE_SHORTEST;
    if (chooses || field == FIELD_RELATIVE) {
        asar->measured.range = (WidthRange){1, 2};
    }
    asar->operand_offset = offset_of_field(form, instruction->operand_count);
    const Formula formula = asar_parse_formula(p);
    asar->measured = (MeasuredOperand){0};
    asar->operand_offset = 0;
    if (chooses) {
        asar_add_margin(p, formula.terms);
    }
    if (form->longer) {
        const bool is_wide = chooses ? formula.terms.width != 1 : suffix == SIZE_ABSOLUTE;
        instruction->size = is_wide ? SIZE_ABSOLUTE : SIZE_DIRECT;
        field = is_wide ? FIELD_ABSOLUTE : FIELD_DIRECT;
    }
    return asar_fit_operand(p, formula, form, field, suffix == SIZE_DIRECT);
}

static void assemble(Parser *p, WrittenInstruction *written) {
    Instruction instruction = {.mnemonic = written->mnemonic,
                               .place = p->command,
                               .operand_place = written->operand_place};
    OperandReading reading;
    choose_reading(p, &instruction, &written->operands, &reading);
    while (instruction.form && next_value(p, &instruction, &reading)) {
        instruction_add_operand(&instruction, parse_value(p, &instruction, written->suffix));
    }
    if (expect_end(p)) {
        emit_instruction(p, &instruction);
    }
}

void asar_parse_spc700(Parser *p) {
    WrittenInstruction written;
    asar_parse_written_instruction(p, &written);
    asar_begin_output(p);
    if (!p->failed) {
        assemble(p, &written);
    }
}
