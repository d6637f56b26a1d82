/* SPC700 instructions: their values, and the size that follows from how those are written. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"
#include "syntax/instruction.h"

static Formula parse_span(Parser *p, Span span) {
    Token *resume = p->token;
    const uint8_t kind = span.end->kind;
    span.end->kind = TOKEN_END;
    p->token = p->failed ? span.end : span.first;
    const Formula formula = asar_parse_formula(p);
    expect_end(p);
    span.end->kind = kind;
    p->token = resume;
    return formula;
}

/* pc() in an operand is the address of the operand's own bytes, except in a branch target. */
static int64_t offset_of_field(const Form *form, uint32_t index) {
    if (form->fields[index] == FIELD_RELATIVE || form->fields[index] == FIELD_VECTOR) {
        return 0;
    }
    return form->row.traits & TRIAS_REVERSED && index == 0 ? 2 : 1;
}

/* Parses the next operand's value, whose width may settle the instruction's size. */
static const Expr *parse_value(Parser *p, Instruction *instruction, OperandSize suffix, Span span) {
    Asar *asar = asar_of(p);
    const Form *form = instruction->form;
    Field field = form->fields[instruction->operand_count];
    const bool chooses = form->other && suffix == SIZE_SHORTEST;
    asar->measures_labels = chooses || field == FIELD_RELATIVE;
    asar->operand_offset = offset_of_field(form, instruction->operand_count);
    const Formula formula = parse_span(p, span);
    asar->measures_labels = false;
    asar->operand_offset = 0;
    if (form->other) {
        const bool is_wide = chooses ? formula.terms.is_wide : suffix == SIZE_ABSOLUTE;
        instruction->size = is_wide ? SIZE_ABSOLUTE : SIZE_DIRECT;
        field = is_wide ? FIELD_ABSOLUTE : FIELD_DIRECT;
    }
    return asar_fit_operand(p, formula, form, field, suffix == SIZE_DIRECT);
}

static void add_values(Parser *p, Instruction *instruction, const WrittenInstruction *written) {
    for (size_t i = 0; i < written->operands.count; i++) {
        const Operand *operand = &written->operands.at[i];
        const Span value = operand->readings[operand->chosen].value;
        if (value.first) {
            instruction_add_operand(instruction,
                                    parse_value(p, instruction, written->suffix, value));
        }
        if (written->bit != NO_BIT && instruction->operand_count == 1) {
            instruction_add_operand(instruction, expr_number(p->program, p->command, written->bit));
        }
    }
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

/* The core lists the valid forms as Sony writes them. */
static void respell_help(Parser *p, Message *message) {
    static const char *const spellings[][2] = {{"!", ""},
                                               {"[", "("},
                                               {"]", ")"},
                                               {"/", "!"},
                                               {"(x)+", "(x+)"},
                                               {"psw", "p"},
                                               {"tset1 !abs", "tset abs,a"},
                                               {"tclr1 !abs", "tclr abs,a"}};
    Buffer help = {.memory = p->program->memory};
    for (Text rest = text_of(message->help); rest.size > 0;) {
        size_t i = 0;
        while (i < COUNT_OF(spellings) && !text_starts(rest, spellings[i][0])) {
            i++;
        }
        const bool differs = i < COUNT_OF(spellings);
        buffer_add(&help, differs ? spellings[i][1] : rest.data,
                   differs ? strlen(spellings[i][1]) : 1);
        rest = text_from(rest, differs ? strlen(spellings[i][0]) : 1);
    }
    message->help = help.data;
}

static void emit(Parser *p, Instruction *instruction) {
    const uint32_t count = p->log->messages.count;
    emit_instruction(p, instruction);
    if (!instruction->form && p->log->messages.count > count) {
        respell_help(p, VECTOR_LAST(p->log->messages));
    }
}

static void assemble(Parser *p, WrittenInstruction *written) {
    Instruction instruction = {.mnemonic = written->mnemonic,
                               .place = p->command,
                               .operand_place = written->operand_place};
    instruction.form = asar_match_operands(p, written->mnemonic, &written->operands);
    if (instruction.form) {
        add_values(p, &instruction, written);
    }
    instruction.shape = asar_shape_of(&written->operands);
    if (!p->failed) {
        emit(p, &instruction);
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
