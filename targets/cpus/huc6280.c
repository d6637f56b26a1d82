/* The Hudson HuC6280 of the PC Engine: a 65C02 with its own timing and 24 more opcodes. */
#include "targets.h"

// clang-format off
static const TriasOpcode opcodes[] = {
    /* Registers */
    {"cla",  "",            0x62, 2, 0},
    {"clx",  "",            0x82, 2, 0},
    {"cly",  "",            0xC2, 2, 0},
    {"sax",  "",            0x22, 3, 0},
    {"say",  "",            0x42, 3, 0},
    {"sxy",  "",            0x02, 3, 0},

    /* The clock, the video controller and the memory mapping */
    {"csl",  "",            0x54, 3, 0},
    {"csh",  "",            0xD4, 3, 0},
    {"st0",  "#imm",        0x03, 4, 0},
    {"st1",  "#imm",        0x13, 4, 0},
    {"st2",  "#imm",        0x23, 4, 0},
    {"tam",  "#mask",       0x53, 5, 0},
    {"tam#", "",            0x53, 5, TRIAS_DIGIT_IS_MASK | TRIAS_ALIAS},
    {"tma",  "#mask",       0x43, 4, 0},
    {"tma#", "",            0x43, 4, TRIAS_DIGIT_IS_MASK | TRIAS_ALIAS},

    /* Block transfers */
    {"tii",  "src,dst,len", 0x73, 17, 0},
    {"tdd",  "src,dst,len", 0xC3, 17, 0},
    {"tin",  "src,dst,len", 0xD3, 17, 0},
    {"tia",  "src,dst,len", 0xE3, 17, 0},
    {"tai",  "src,dst,len", 0xF3, 17, 0},

    /* The rest */
    {"tst",  "#imm,zp",     0x83, 7, 0},
    {"tst",  "#imm,zp,x",   0xA3, 7, 0},
    {"tst",  "#imm,abs",    0x93, 8, 0},
    {"tst",  "#imm,abs,x",  0xB3, 8, 0},
    {"bsr",  "rel",         0x44, 8, TRIAS_CALL},
    {"set",  "",            0xF4, 2, TRIAS_PREFIX},
    {0},
};

#define MODIFYING "asl lsr rol ror inc dec trb tsb"

static const TriasRetiming retimings[] = {
    {NULL,                NULL,                    0, 0, TRIAS_PAGE_PENALTY},
    {NULL,                "zp zp,x zp,y",          4, 0, 0},
    {NULL,                "abs abs,x abs,y",       5, 0, 0},
    {NULL,                "(zp) (zp,x) (zp),y",    7, 0, 0},
    {MODIFYING,           "zp zp,x",               6, 0, 0},
    {MODIFYING,           "abs abs,x",             7, 0, 0},
    {"rmb# rmb smb# smb", NULL,                    7, 0, 0},
    {"bbr# bbr bbs# bbs", NULL,                    6, 0, 0},
    {"bra jmp",           NULL,                    4, 0, 0},
    {"jmp",               "(abs) (abs,x)",         7, 0, 0},
    {"jsr rts rti",       NULL,                    7, 0, 0},
    {"brk",               NULL,                    8, 0, 0},
    {"adc and eor ora",   NULL,                    0, TRIAS_PREFIXABLE, 0},
    {0},
};

static const TriasEffect effects[] = {
    {"cla",                 NULL, TRIAS_CLEAR,   "a",    NULL,  NULL, NULL},
    {"clx",                 NULL, TRIAS_CLEAR,   "x",    NULL,  NULL, NULL},
    {"cly",                 NULL, TRIAS_CLEAR,   "y",    NULL,  NULL, NULL},
    {"sax",                 NULL, TRIAS_SWAP,    "a",    "x",   NULL, NULL},
    {"say",                 NULL, TRIAS_SWAP,    "a",    "y",   NULL, NULL},
    {"sxy",                 NULL, TRIAS_SWAP,    "x",    "y",   NULL, NULL},
    {"csl csh bsr",         NULL, TRIAS_USE,     NULL,   NULL,  NULL, NULL},
    {"st0 st1 st2",         NULL, TRIAS_COPY,    "port", "1",   NULL, NULL},
    {"tam",                 NULL, TRIAS_COMPUTE, "map",  "a",   NULL, NULL},
    {"tma",                 NULL, TRIAS_COPY,    "a",    "map", NULL, NULL},
    {"tii tdd tin tia tai", NULL, TRIAS_COPY,    "2",    "1",   NULL, NULL},
    {"tst",                 NULL, TRIAS_USE,     "2",    "1",   NULL, "N V Z"},
    {"set",                 NULL, TRIAS_SET,     "T",    NULL,  NULL, NULL},
    {0},
};
// clang-format on

const TriasCpu trias_huc6280 = {
    .name = "huc6280",
    .base = &trias_cmos_6502,
    .opcodes = opcodes,
    .retimings = retimings,
    .jump = "jmp",
    .registers = "a x y",
    .direct_page = 0x2000,
    .bit_shift = 4,
    .taken_cycles = 2,
    .prefix_cycles = 3,
    .transfer_cycles = 6,
    .bank_size = 0x2000,
    .format = "pce",
    .effects = effects,
    .status = "NVT-DIZC",
    .decimal_cycles = 1,
    .port_cycles = 1,
};
