/* The NMOS 6502 with its undocumented opcodes. */
#include "targets.h"

// clang-format off
#define COMBINED(name, base, traits) \
    {name, "zp",     (base) + 0x07, 5, traits}, \
    {name, "zp,x",   (base) + 0x17, 6, traits}, \
    {name, "abs",    (base) + 0x0F, 6, traits}, \
    {name, "abs,x",  (base) + 0x1F, 7, traits}, \
    {name, "abs,y",  (base) + 0x1B, 7, traits}, \
    {name, "(zp,x)", (base) + 0x03, 8, traits}, \
    {name, "(zp),y", (base) + 0x13, 8, traits}

static const TriasOpcode opcodes[] = {
    /* A change in memory, then an operation on A */
    COMBINED("slo", 0x00, 0),
    COMBINED("rla", 0x20, 0),
    COMBINED("sre", 0x40, 0),
    COMBINED("rra", 0x60, 0),
    COMBINED("dcp", 0xC0, 0),
    COMBINED("isc", 0xE0, 0),
    COMBINED("isb", 0xE0, TRIAS_ALIAS),

    /* A and X together */
    {"lax", "zp",     0xA7, 3, 0},
    {"lax", "zp,y",   0xB7, 4, 0},
    {"lax", "abs",    0xAF, 4, 0},
    {"lax", "abs,y",  0xBF, 4, TRIAS_PAGE_PENALTY},
    {"lax", "(zp,x)", 0xA3, 6, 0},
    {"lax", "(zp),y", 0xB3, 5, TRIAS_PAGE_PENALTY},
    {"sax", "zp",     0x87, 3, 0},
    {"sax", "zp,y",   0x97, 4, 0},
    {"sax", "abs",    0x8F, 4, 0},
    {"sax", "(zp,x)", 0x83, 6, 0},
    {"las", "abs,y",  0xBB, 4, TRIAS_PAGE_PENALTY | TRIAS_PUSH | TRIAS_PULL},

    /* Immediate */
    {"anc", "#imm",   0x0B, 2, 0},
    {"alr", "#imm",   0x4B, 2, 0},
    {"asr", "#imm",   0x4B, 2, TRIAS_ALIAS},
    {"arr", "#imm",   0x6B, 2, 0},
    {"axs", "#imm",   0xCB, 2, 0},
    {"sbx", "#imm",   0xCB, 2, TRIAS_ALIAS},

    /* Reads that do nothing, and the lock-up */
    {"nop", "#imm",   0x80, 2, 0},
    {"nop", "zp",     0x04, 3, 0},
    {"nop", "zp,x",   0x14, 4, 0},
    {"nop", "abs",    0x0C, 4, 0},
    {"nop", "abs,x",  0x1C, 4, TRIAS_PAGE_PENALTY},
    {"jam", "",       0x02, 2, TRIAS_HALT},

    /* Their results differ from chip to chip, but test ROMs are written with them */
    {"ane", "#imm",   0x8B, 2, 0},
    {"lax", "#imm",   0xAB, 2, 0},
    {"sha", "abs,y",  0x9F, 5, 0},
    {"sha", "(zp),y", 0x93, 6, 0},
    {"shx", "abs,y",  0x9E, 5, 0},
    {"shy", "abs,x",  0x9C, 5, 0},
    {"tas", "abs,y",  0x9B, 5, TRIAS_PUSH | TRIAS_PULL},
    {0},
};

static const TriasEffect effects[] = {
    {"slo sre", NULL,   TRIAS_COMPUTE, "1",  "a",  NULL,  "a N Z C"},
    {"rla",     NULL,   TRIAS_COMPUTE, "1",  "a",  "C",   "a N Z C"},
    {"rra isc", NULL,   TRIAS_COMPUTE, "1",  "a",  "C D", "a N V Z C"},
    {"dcp",     NULL,   TRIAS_COMPUTE, "1",  "a",  NULL,  "N Z C"},
    {"lax",     NULL,   TRIAS_COPY,    "a",  "1",  NULL,  "x N Z"},
    {"lax",     "#imm", TRIAS_COMPUTE, "a",  "1",  NULL,  "x N Z"},
    {"ane",     NULL,   TRIAS_COMPUTE, "a",  "1",  "x",   "N Z"},
    {"sax sha", NULL,   TRIAS_COPY,    "1",  NULL, "a x", NULL},
    {"shx",     NULL,   TRIAS_COPY,    "1",  NULL, "x",   NULL},
    {"shy",     NULL,   TRIAS_COPY,    "1",  NULL, "y",   NULL},
    {"tas",     NULL,   TRIAS_COPY,    "1",  NULL, "a x", "sp"},
    {"las",     NULL,   TRIAS_USE,     NULL, "1",  "sp",  "a x sp N Z"},
    {"anc alr", NULL,   TRIAS_COMPUTE, "a",  "1",  NULL,  "N Z C"},
    {"arr",     NULL,   TRIAS_COMPUTE, "a",  "1",  "C D", "N V Z C"},
    {"axs",     NULL,   TRIAS_COMPUTE, "x",  "1",  "a",   "N Z C"},
    {"nop",     NULL,   TRIAS_USE,     NULL, "1",  NULL,  NULL},
    {"jam",     NULL,   TRIAS_USE,     NULL, NULL, NULL,  NULL},
    {0},
};
// clang-format on

const TriasCpu trias_6502x = {
    .name = "6502x",
    .base = &trias_6502,
    .opcodes = opcodes,
    .jump = "jmp",
    .registers = "a x y",
    .taken_cycles = 1,
    .format = "nes",
    .effects = effects,
    .status = "NV--DIZC",
};
