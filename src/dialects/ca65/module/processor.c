/* The module's CPU, and the mnemonics that it has. */
#include "dialects/ca65/module/module.h"

void ca65_set_processor(Parser *p, const Processor *processor) {
    module_of(p)->processor = processor;
    const TriasCpu *cpu = program_find_cpu(p->program, text_of(processor->table));
    if (p->program->block->end > p->program->block->first) {
        ca65_resume_fragment(p);
    }
    p->program->block->instructions = program_instruction_set(p->program, cpu);
    parser_set_cpu(p, cpu);
    ca65_set_widths(p, module_of(p)->has_wide_a, module_of(p)->has_wide_index);
}

void ca65_set_widths(Parser *p, bool has_wide_a, bool has_wide_index) {
    module_of(p)->has_wide_a = has_wide_a;
    module_of(p)->has_wide_index = has_wide_index;
    if (ca65_is_for_65816(p)) {
        CpuState state = p->cpu;
        state.accumulator = has_wide_a ? WIDTH_16 : WIDTH_8;
        state.index = has_wide_index ? WIDTH_16 : WIDTH_8;
        parser_set_cpu_state(p, state);
    }
}

/* Whether `list` has a mnemonic between spaces, with `#` for a digit in its fourth place. */
static bool lists_mnemonic(const char *list, const Name *name) {
    char word[] = "      ";
    if (name->length < 3 || name->length > 4) {
        return false;
    }
    for (uint32_t i = 0; i < name->length; i++) {
        word[i + 1] =
            (char)(i == 3 && ascii_is_digit(name->text[i]) ? '#' : ascii_lower(name->text[i]));
    }
    word[name->length + 2] = '\0';
    return strstr(list, word) != NULL;
}

/* The table's name for a 65816 mnemonic that has two, or NULL. */
static const char *usual_mnemonic(const Name *name) {
    static const char pairs[][2][4] = {{"cpa", "cmp"}, {"swa", "xba"}, {"tad", "tcd"},
                                       {"tas", "tcs"}, {"tda", "tdc"}, {"tsa", "tsc"}};
    for (size_t i = 0; name->length == 3 && i < COUNT_OF(pairs); i++) {
        if (text_equal_any_case(name_text(name), pairs[i][0])) {
            return pairs[i][1];
        }
    }
    return NULL;
}

const Mnemonic *ca65_mnemonic(Parser *p, const Token *token) {
    const Processor *processor = module_of(p)->processor;
    if (token->kind != TOKEN_NAME || processor == &ca65_processors[CPU_NONE]) {
        return NULL;
    }
    const Mnemonic *mnemonic = keyword_of(p, token->name)->mnemonic;
    if (!mnemonic && ca65_is_for_65816(p) && usual_mnemonic(token->name)) {
        return keyword_of(p, intern(p, usual_mnemonic(token->name)))->mnemonic;
    }
    return mnemonic && processor->lacks && lists_mnemonic(processor->lacks, token->name) ? NULL
                                                                                         : mnemonic;
}

bool ca65_is_for_65816(const Parser *p) {
    return module_of(p)->processor == &ca65_processors[CPU_65816];
}

bool ca65_is_65816_mnemonic(const Name *name) {
    return usual_mnemonic(name) ||
           lists_mnemonic(" brl cop jml jsl mvn mvp pea pei per phb phd phk plb pld rep rtl sep tcd"
                          " tcs tdc tsc txy tyx wdm xba xce ",
                          name);
}

void ca65_give_up_module(Parser *p) {
    p->program->is_incomplete = true;
    p->blocks.count = 0;
    ca65_end_module_here(p);
}

void ca65_refuse_65816(Parser *p, Place place, const char *what) {
    add_help(p->log,
             report_line_error(p, place, "unsupported",
                               "'%s' is for the 65816, but the CPU is '%s'", what,
                               module_of(p)->processor->name),
             "write '.p816' first, or give the option '--cpu 65816'");
}
