/* Which CPU an instruction is for. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/rom/rom.h"

bool asar_is_for_spc700(const Parser *p) {
    return asar_of(p)->in_spcblock || asar_of(p)->architecture >= ARCH_SPC700;
}

void asar_choose_cpu(Parser *p) {
    const Position position = asar_position(p);
    const Text name = text_of(asar_is_for_spc700(p) ? "spc700" : "65816");
    parser_set_cpu(p, program_find_cpu(p->program, name));
    p->operands.square_indirection = !asar_is_for_spc700(p);
    p->operands.spellings = asar_is_for_spc700(p) ? asar_spc700_spellings : NULL;
    asar_step_to(p, position);
}

bool asar_is_instruction(Parser *p, const Token *word) {
    return word->kind == TOKEN_NAME && (keyword_of(p, word->name)->mnemonic ||
                                        (asar_is_for_spc700(p) && asar_is_spc700_spelling(word)));
}

/* Where no form has the register, its name is a label. For the SPC700's a, x and y that is so rare
 * that the list of valid forms helps more than an undefined label would. */
bool asar_may_be_label(Parser *p, const Instruction *instruction, const Token *name) {
    const Form *form = instruction->mnemonic->forms;
    const bool is_target =
        form->row.traits & (TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL) && form->field_count == 1;
    return !(token_is_word(name, "a") || token_is_word(name, "x") || token_is_word(name, "y")) ||
           is_target || !asar_is_for_spc700(p) || asar_label_exists(p, name->name);
}

static bool is_spc700_word(Parser *p, const Token *word) {
    const TriasCpu *cpu = program_find_cpu(p->program, text_of("spc700"));
    return asar_is_spc700_spelling(word) ||
           instruction_set_find(program_instruction_set(p->program, cpu), name_text(word->name));
}

static void report_other_word(Parser *p) {
    const Token *word = p->token;
    if (asar_is_for_spc700(p) || word->kind != TOKEN_NAME || !is_spc700_word(p, word)) {
        parse_command(p); /* for its message */
        return;
    }
    Message *message = report_line_error(p, p->command, "unknown-command",
                                         "'%s' is no 65816 instruction", word->name->text);
    add_help(p->log, message, "SPC700 code needs 'arch spc700' before it, or an spcblock");
}

void asar_parse_instruction(Parser *p) {
    const Token *word = p->token;
    p->command = token_place(p, word);
    if (asar_of(p)->architecture == ARCH_SUPERFX && !asar_is_for_spc700(p) &&
        word->kind == TOKEN_NAME) {
        report_line_error(p, p->command, "unsupported",
                          "SuperFX instructions are not supported, so '%s' is refused",
                          word->name->text);
    } else if (!asar_is_instruction(p, word)) {
        report_other_word(p);
    } else if (asar_is_for_spc700(p)) {
        asar_parse_spc700(p);
    } else {
        asar_parse_65816(p, keyword_of(p, word->name)->mnemonic);
    }
}
