#include "dialects/ca65/machines.h"

#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "support/spelling.h"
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

static void recode_pairs(uint8_t characters[256], const char *pairs) {
    for (; *pairs; pairs += 2) {
        characters[(uint8_t)pairs[0]] = (uint8_t)pairs[1];
    }
}

static void recode_petscii(uint8_t characters[256]) {
    for (int i = 0; i < 26; i++) {
        characters['A' + i] = (uint8_t)(0xC1 + i);
        characters['a' + i] = (uint8_t)('A' + i);
    }
    for (int i = 0; i < 32; i++) {
        characters[0xC0 + i] = (uint8_t)(0x60 + i);
    }
    recode_pairs(characters, "\b\x14\x14\b\n\r\r\n\v\x11\x11\v\f\x93\x93\f"
                             "\\\xBF_\xA4`\xAD{\xB3|\xDD}\xAB~\xB1\x7F\xDF");
}

static void recode_atascii(uint8_t characters[256]) {
    recode_pairs(characters, "\a\xFD\t\x7F\n\x9B\f\x7D");
}

static void recode_osi(uint8_t characters[256]) {
    recode_pairs(characters, "|}}|~\x7F\x7F~");
}

static const char plain_layout[] =
    "FEATURES { STARTADDRESS: default = $1000; }\n"
    "SYMBOLS {\n"
    "    __ZPSTART__: type = weak, value = $80;\n"
    "    __STACKSTART__: type = weak, value = $8000;\n"
    "    __STACKSIZE__: type = weak, value = $800;\n"
    "}\n"
    "MEMORY {\n"
    "    ZP: start = __ZPSTART__, size = 31, file = \"\", define = yes;\n"
    "    MAIN: start = %S, size = __STACKSTART__ - __STACKSIZE__ - %S;\n"
    "}\n"
    "SEGMENTS {\n"
    "    ZEROPAGE: load = ZP, type = zp;\n"
    "    STARTUP: load = MAIN, optional = yes;\n"
    "    LOWCODE: load = MAIN, optional = yes;\n"
    "    ONCE: load = MAIN, optional = yes;\n"
    "    CODE: load = MAIN;\n"
    "    RODATA: load = MAIN;\n"
    "    DATA: load = MAIN, type = rw;\n"
    "    BSS: load = MAIN, type = bss, define = yes;\n"
    "}\n";

static const char nes_layout[] =
    "SYMBOLS { __STACKSIZE__: type = weak, value = $300; }\n"
    "MEMORY {\n"
    "    ZP: start = 2, size = 26, file = \"\", define = yes;\n"
    "    HEADER: start = 0, size = 16, fill = yes;\n"
    "    ROM0: start = $8000, size = $7FFA, fill = yes, define = yes;\n"
    "    ROMV: start = $FFFA, size = 6, fill = yes;\n"
    "    ROM2: start = 0, size = $2000, fill = yes;\n"
    "    SRAM: start = $500, size = __STACKSIZE__, file = \"\", define = yes;\n"
    "    RAM: start = $6000, size = $2000, file = \"\", define = yes;\n"
    "}\n"
    "SEGMENTS {\n"
    "    ZEROPAGE: load = ZP, type = zp;\n"
    "    HEADER: load = HEADER;\n"
    "    STARTUP: load = ROM0, define = yes, optional = yes;\n"
    "    LOWCODE: load = ROM0, optional = yes;\n"
    "    ONCE: load = ROM0, optional = yes;\n"
    "    CODE: load = ROM0, define = yes;\n"
    "    RODATA: load = ROM0, define = yes;\n"
    "    DATA: load = ROM0, run = RAM, type = rw, define = yes;\n"
    "    VECTORS: load = ROMV;\n"
    "    CHARS: load = ROM2;\n"
    "    BSS: load = RAM, type = bss, define = yes;\n"
    "}\n";

static const Machine machines[] = {
    {"none", "6502", "", NULL, plain_layout},
    {"nes", "6502", "NES", NULL, nes_layout},
    {"apple2", "6502", "APPLE2", NULL, NULL},
    {"apple2enh", "65C02", "APPLE2 APPLE2ENH", NULL, NULL},
    {"atari", "6502", "ATARI", recode_atascii, NULL},
    {"atari2600", "6502", "ATARI2600", NULL, NULL},
    {"atari5200", "6502", "ATARI5200", recode_atascii, NULL},
    {"atarixl", "6502", "ATARI ATARIXL", recode_atascii, NULL},
    {"atmos", "6502", "ATMOS", NULL, NULL},
    {"bbc", "6502", "BBC", NULL, NULL},
    {"c128", "6502", "CBM C128", recode_petscii, NULL},
    {"c16", "6502", "CBM C16", recode_petscii, NULL},
    {"c64", "6502", "CBM C64", recode_petscii, NULL},
    {"cbm510", "6502", "CBM CBM510", recode_petscii, NULL},
    {"cbm610", "6502", "CBM CBM610", recode_petscii, NULL},
    {"creativision", "6502", "CREATIVISION", NULL, NULL},
    {"cx16", "65C02", "CBM CX16", recode_petscii, NULL},
    {"gamate", "6502", "GAMATE", NULL, NULL},
    {"geos-apple", "65C02", "GEOS GEOS_APPLE", NULL, NULL},
    {"geos-cbm", "6502", "GEOS GEOS_CBM", NULL, NULL},
    {"lunix", "6502", "LUNIX", NULL, NULL},
    {"lynx", "65SC02", "LYNX", NULL, NULL},
    {"osic1p", "6502", "OSIC1P", recode_osi, NULL},
    {"pce", "HuC6280", "PCE", NULL, NULL},
    {"pet", "6502", "CBM PET", recode_petscii, NULL},
    {"plus4", "6502", "CBM C16 PLUS4", recode_petscii, NULL},
    {"sim6502", "6502", "SIM6502", NULL, NULL},
    {"sim65c02", "65C02", "SIM65C02", NULL, NULL},
    {"supervision", "65SC02", "SUPERVISION", NULL, NULL},
    {"telestrat", "6502", "TELESTRAT", NULL, NULL},
    {"vic20", "6502", "CBM VIC20", recode_petscii, NULL},
};

const Machine *ca65_find_machine(Parser *p, const char *name) {
    Suggestion suggestion = suggestion_for(text_of(name));
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        if (text_equal_any_case(text_of(name), machines[i].name)) {
            return &machines[i];
        }
        suggestion_consider(&suggestion, machines[i].name);
    }
    add_suggestion(p->log,
                   report_error(p->log, NOWHERE, "command-line", "unknown target '%s'", name),
                   suggestion.best);
    return NULL;
}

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
