/* The module's CPU, and the mnemonics that it has. */
#include "dialects/ca65/module/module.h"

void ca65_set_processor(Parser *p, const Processor *processor) {
    module_of(p)->processor = processor;
    parser_set_cpu(p, program_find_cpu(p->program, text_of(processor->table)));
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

const Mnemonic *ca65_mnemonic(Parser *p, const Token *token) {
    const Mnemonic *mnemonic =
        token->kind == TOKEN_NAME ? keyword_of(p, token->name)->mnemonic : NULL;
    const char *lacks = module_of(p)->processor->lacks;
    return mnemonic && lacks && lists_mnemonic(lacks, token->name) ? NULL : mnemonic;
}

bool ca65_is_for_65816(const Parser *p) {
    return module_of(p)->processor == &ca65_processors[CPU_65816];
}

bool ca65_is_65816_mnemonic(const Name *name) {
    return lists_mnemonic(
        " brl cop cpa jml jsl mvn mvp pea pei per phb phd phk plb pld rep rtl sep swa"
        " tad tas tcd tcs tda tdc tsa tsc txy tyx wdm xba xce ",
        name);
}

void ca65_give_up_module(Parser *p) {
    p->program->is_incomplete = true;
    p->blocks.count = 0;
    ca65_end_module_here(p);
}

void ca65_refuse_65816(Parser *p, Place place, const char *what) {
    report_line_error(p, place, "unsupported", "'%s' is for the 65816, which is not supported",
                      what);
    if (ca65_is_for_65816(p)) {
        ca65_give_up_module(p);
    }
}
