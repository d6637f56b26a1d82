#include "dialects/ca65/processors.h"

#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "syntax/conditions.h"
#include "syntax/directives.h"

enum {
    CPU_6502,
    CPU_6502X,
    CPU_65SC02,
    CPU_65C02,
    CPU_HUC6280,
    CPU_65816,
    CPU_4510,
};

#define SPLIT_BIT_FORMS " bbr bbs rmb smb "
#define BIT_FORMS "bbr# bbs# rmb# smb# "

/* Of the 65816 there is only what the 65C02 encodes alike, and `xce`, which tells the two apart. */
static const Processor processors[] = {
    [CPU_6502] = {"6502", "6502", 0x02, NULL},
    [CPU_6502X] = {"6502X", "6502x", 0x06, " asr isb sbx "},
    [CPU_65SC02] = {"65SC02", "65c02", 0x0A, SPLIT_BIT_FORMS BIT_FORMS "stp wai "},
    [CPU_65C02] = {"65C02", "65c02", 0x1A, SPLIT_BIT_FORMS},
    [CPU_HUC6280] = {"HuC6280", "huc6280", 0x9A, SPLIT_BIT_FORMS},
    [CPU_65816] = {"65816", "65c02", 0x3A, SPLIT_BIT_FORMS BIT_FORMS},
    [CPU_4510] = {"4510", NULL, 0, NULL},
    {"sweet16", NULL, 0, NULL},
    {"none", NULL, 0, NULL},
};

const Processor *ca65_find_processor(Parser *p, Text name, Place place) {
    const char *problem = "unknown";
    for (size_t i = 0; i < COUNT_OF(processors); i++) {
        if (text_equal_any_case(name, processors[i].name)) {
            if (processors[i].table) {
                return &processors[i];
            }
            problem = "not supported";
        }
    }
    add_help(p->log,
             report_error(p->log, place, "unsupported", "the CPU '%.*s' is %s", TEXT_ARGS(name),
                          problem),
             "the CPUs are 6502, 6502X, 65SC02, 65C02 and HuC6280");
    return NULL;
}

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
    return module_of(p)->processor == &processors[CPU_65816];
}

bool ca65_is_65816_mnemonic(const Name *name) {
    return lists_mnemonic(
        " brl cop cpa jml jsl mvn mvp pea pei per phb phd phk plb pld rep rtl sep swa"
        " tad tas tcd tcs tda tdc tsa tsc txy tyx wdm xba xce ",
        name);
}

/* A source for a CPU that is not supported would give an error on every other line. */
static void give_up_module(Parser *p) {
    p->program->is_incomplete = true;
    p->blocks.count = 0;
    ca65_end_module_here(p);
}

void ca65_refuse_65816(Parser *p, Place place, const char *what) {
    report_line_error(p, place, "unsupported", "'%s' is for the 65816, which is not supported",
                      what);
    if (ca65_is_for_65816(p)) {
        give_up_module(p);
    }
}

static void switch_processor(Parser *p, const Processor *processor) {
    if (!processor) {
        give_up_module(p);
    } else if (processor != module_of(p)->processor) {
        ca65_set_processor(p, processor);
        ca65_resume_piece(p);
    }
}

static void directive_processor(Parser *p, const Directive *directive) {
    const Text name = text_of(processors[directive->argument].name);
    switch_processor(p, ca65_find_processor(p, name, p->command));
}

static void directive_set_cpu(Parser *p, const Directive *directive) {
    (void)directive;
    const Place place = token_place(p, p->token);
    const String *name = ca65_expect_string(p, "a CPU's name in quotes");
    if (name) {
        switch_processor(p, ca65_find_processor(p, name->text, place));
    }
}

static void directive_push_cpu(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    *VECTOR_PUSH(p->program->memory, module->pushed_processors) = module->processor;
}

static void directive_pop_cpu(Parser *p, const Directive *directive) {
    (void)directive;
    Module *module = module_of(p);
    if (module->pushed_processors.count == 0) {
        report_line_error(p, p->command, "unmatched", "'.popcpu' without '.pushcpu'");
        return;
    }
    switch_processor(p, module->pushed_processors.at[--module->pushed_processors.count]);
}

static Truth test_processor(Parser *p, const Directive *directive) {
    return module_of(p)->processor == &processors[directive->argument] ? TRUTH_YES : TRUTH_NO;
}

static void directive_if_processor(Parser *p, const Directive *directive) {
    condition_if(p, directive, test_processor);
}

static void directive_register_width(Parser *p, const Directive *directive) {
    if (directive->argument != 8 || !ca65_is_for_65816(p)) {
        ca65_refuse_65816(p, p->command, directive->name);
    }
}

const Directive ca65_processor_directives[] = {
    {".setcpu", directive_set_cpu, 0, 0},
    {".pushcpu", directive_push_cpu, 0, 0},
    {".popcpu", directive_pop_cpu, 0, 0},
    {".p02", directive_processor, CPU_6502, 0},
    {".psc02", directive_processor, CPU_65SC02, 0},
    {".pc02", directive_processor, CPU_65C02, 0},
    {".p816", directive_processor, CPU_65816, 0},
    {".p4510", directive_processor, CPU_4510, 0},
    {".ifp02", directive_if_processor, CPU_6502, DIRECTIVE_CONDITION},
    {".ifpsc02", directive_if_processor, CPU_65SC02, DIRECTIVE_CONDITION},
    {".ifpc02", directive_if_processor, CPU_65C02, DIRECTIVE_CONDITION},
    {".ifp816", directive_if_processor, CPU_65816, DIRECTIVE_CONDITION},
    {".ifp4510", directive_if_processor, CPU_4510, DIRECTIVE_CONDITION},
    {".a8", directive_register_width, 8, 0},
    {".a16", directive_register_width, 16, 0},
    {".i8", directive_register_width, 8, 0},
    {".i16", directive_register_width, 16, 0},
    {".smart", directive_ignored, 0, 0},
    {0},
};
