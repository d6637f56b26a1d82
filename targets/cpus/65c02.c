/* The WDC 65C02. */
#include "targets.h"

// clang-format off
#define BIT_BRANCH (TRIAS_BRANCH | TRIAS_PAGE_PENALTY)

static const TriasOpcode cmos_opcodes[] = {
    /* New addressing for old instructions */
    {"ora",  "(zp)",        0x12, 5, 0},
    {"and",  "(zp)",        0x32, 5, 0},
    {"eor",  "(zp)",        0x52, 5, 0},
    {"adc",  "(zp)",        0x72, 5, 0},
    {"sta",  "(zp)",        0x92, 5, 0},
    {"lda",  "(zp)",        0xB2, 5, 0},
    {"cmp",  "(zp)",        0xD2, 5, 0},
    {"sbc",  "(zp)",        0xF2, 5, 0},
    {"bit",  "#imm",        0x89, 2, 0},
    {"bit",  "zp,x",        0x34, 4, 0},
    {"bit",  "abs,x",       0x3C, 4, TRIAS_PAGE_PENALTY},
    {"inc",  "a",           0x1A, 2, 0},
    {"inc",  "",            0x1A, 2, TRIAS_ALIAS},
    {"ina",  "",            0x1A, 2, TRIAS_ALIAS},
    {"dec",  "a",           0x3A, 2, 0},
    {"dec",  "",            0x3A, 2, TRIAS_ALIAS},
    {"dea",  "",            0x3A, 2, TRIAS_ALIAS},
    {"jmp",  "(abs)",       0x6C, 6, TRIAS_JUMP | TRIAS_COMPUTED},
    {"jmp",  "(abs,x)",     0x7C, 6, TRIAS_JUMP | TRIAS_COMPUTED},

    /* New instructions */
    {"bra",  "rel",         0x80, 3, TRIAS_JUMP | TRIAS_PAGE_PENALTY},
    {"phx",  "",            0xDA, 3, TRIAS_PUSH},
    {"phy",  "",            0x5A, 3, TRIAS_PUSH},
    {"plx",  "",            0xFA, 4, TRIAS_PULL},
    {"ply",  "",            0x7A, 4, TRIAS_PULL},
    {"stz",  "zp",          0x64, 3, 0},
    {"stz",  "zp,x",        0x74, 4, 0},
    {"stz",  "abs",         0x9C, 4, 0},
    {"stz",  "abs,x",       0x9E, 5, 0},
    {"trb",  "zp",          0x14, 5, 0},
    {"trb",  "abs",         0x1C, 6, 0},
    {"tsb",  "zp",          0x04, 5, 0},
    {"tsb",  "abs",         0x0C, 6, 0},

    /* Single bits */
    {"rmb#", "zp",          0x07, 5, 0},
    {"rmb",  "#bit,zp",     0x07, 5, TRIAS_ALIAS},
    {"smb#", "zp",          0x87, 5, 0},
    {"smb",  "#bit,zp",     0x87, 5, TRIAS_ALIAS},
    {"bbr#", "zp,rel",      0x0F, 5, BIT_BRANCH},
    {"bbr",  "#bit,zp,rel", 0x0F, 5, BIT_BRANCH | TRIAS_ALIAS},
    {"bbs#", "zp,rel",      0x8F, 5, BIT_BRANCH},
    {"bbs",  "#bit,zp,rel", 0x8F, 5, BIT_BRANCH | TRIAS_ALIAS},
    {0},
};

static const TriasOpcode wdc_opcodes[] = {
    {"wai",  "",            0xCB, 3, TRIAS_HALT},
    {"stp",  "",            0xDB, 3, TRIAS_HALT},
    {0},
};

static const TriasEffect cmos_effects[] = {
    {"bit",         "#imm", TRIAS_USE,     "a",  "1",   NULL, "Z"},
    {"bra wai stp", NULL,   TRIAS_USE,     NULL, NULL,  NULL, NULL},
    {"phx",         NULL,   TRIAS_SAVE,    NULL, "x",   NULL, NULL},
    {"phy",         NULL,   TRIAS_SAVE,    NULL, "y",   NULL, NULL},
    {"plx",         NULL,   TRIAS_RESTORE, "x",  NULL,  NULL, "N Z"},
    {"ply",         NULL,   TRIAS_RESTORE, "y",  NULL,  NULL, "N Z"},
    {"stz",         NULL,   TRIAS_CLEAR,   "1",  NULL,  NULL, NULL},
    {"trb tsb",     NULL,   TRIAS_COMPUTE, "1",  "a",   NULL, "Z"},
    {"rmb# smb#",   NULL,   TRIAS_COMPUTE, "1",  NULL,  NULL, NULL},
    {"bbr# bbs#",   NULL,   TRIAS_USE,     NULL, "1",   NULL, NULL},
    {"brk",         NULL,   TRIAS_SAVE,    NULL, "psw", NULL, "I D"},
    {0},
};
// clang-format on

static const TriasRetiming wdc_retimings[] = {
    {"asl lsr rol ror", "abs,x", 6, TRIAS_PAGE_PENALTY, 0},
    {0},
};

const TriasCpu trias_cmos_6502 = {
    .base = &trias_6502,
    .opcodes = cmos_opcodes,
    .effects = cmos_effects,
};

const TriasCpu trias_65c02 = {
    .name = "65c02",
    .base = &trias_cmos_6502,
    .opcodes = wdc_opcodes,
    .retimings = wdc_retimings,
    .jump = "jmp",
    .registers = "a x y",
    .bit_shift = 4,
    .taken_cycles = 1,
    .format = "nes",
    .status = "NV--DIZC",
    .decimal_cycles = 1,
};
