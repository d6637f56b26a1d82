/* SPC700 instructions: their values, and the size that follows from how those are written. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"

/* The table is written as Sony does. */
const char *const asar_operand_spellings[] = {
    "tset1 !abs", "tset abs,a", "tclr1 !abs", "tclr abs,a", "(x)+", "(x+)", "psw", "p", "!",
    "",           "[",          "(",          "]",          ")",    "/",    "!",   NULL};

/* Where no form has the register, its name is a label. For a, x and y that is so rare that the list
 * of valid forms helps more than an undefined label would. */
bool asar_may_be_label(Parser *p, const Instruction *instruction, const Token *name) {
    const Form *form = instruction->mnemonic->forms;
    const bool is_target =
        form->row.traits & (TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL) && form->field_count == 1;
    return !(token_is_word(name, "a") || token_is_word(name, "x") || token_is_word(name, "y")) ||
           is_target || asar_label_exists(p, name->name);
}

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
    asar->measures_labels = chooses || field == FIELD_RELATIVE;
    asar->operand_offset = offset_of_field(form, instruction->operand_count);
    const Formula formula = asar_parse_formula(p);
    asar->measures_labels = false;
    asar->operand_offset = 0;
    if (form->longer) {
        const bool is_wide = chooses ? formula.terms.is_wide : suffix == SIZE_ABSOLUTE;
        instruction->size = is_wide ? SIZE_ABSOLUTE : SIZE_DIRECT;
        field = is_wide ? FIELD_ABSOLUTE : FIELD_DIRECT;
    }
    return asar_fit_operand(p, formula, form, field, suffix == SIZE_DIRECT);
}

/* Every 65816 mnemonic has three letters. */
static bool refuse_other_cpu(Parser *p, const Token *word) {
    const Asar *asar = asar_of(p);
    const bool is_known = asar_is_instruction(p, word);
    const bool is_superfx = asar->architecture == ARCH_SUPERFX;
    if (asar->in_spcblock || asar->architecture >= ARCH_SPC700 || word->kind != TOKEN_NAME ||
        !(is_known || is_superfx || word->name->length == 3)) {
        return false;
    }
    Message *message = report_line_error(p, p->command, "unsupported",
                                         "%s instructions are not supported, so '%s' is refused",
                                         is_superfx ? "SuperFX" : "65816", word->name->text);
    if (is_known) {
        add_help(p->log, message, "SPC700 code needs 'arch spc700' before it, or an spcblock");
    }
    return true;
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

void asar_parse_instruction(Parser *p) {
    p->command = token_place(p, p->token);
    if (refuse_other_cpu(p, p->token)) {
        return;
    }
    if (!asar_is_instruction(p, p->token)) {
        parse_command(p); /* for its message */
        return;
    }
    WrittenInstruction written;
    asar_parse_written_instruction(p, &written);
    asar_begin_output(p);
    if (!p->failed) {
        assemble(p, &written);
    }
}
