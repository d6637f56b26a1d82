/* The WDC 65816, as in the SNES. The rows give sizes and cycles for registers of 8 bits. */
#include "targets.h"

// clang-format off
/* What loads, stores and arithmetic on A share. They differ in the indexed modes that follow. */
#define ACCESS(name, base) \
    {name, "dp",       (base) + 0x05, 3, 0}, \
    {name, "dp,x",     (base) + 0x15, 4, 0}, \
    {name, "abs",      (base) + 0x0D, 4, 0}, \
    {name, "long",     (base) + 0x0F, 5, 0}, \
    {name, "long,x",   (base) + 0x1F, 5, 0}, \
    {name, "(dp)",     (base) + 0x12, 5, 0}, \
    {name, "(dp,x)",   (base) + 0x01, 6, 0}, \
    {name, "[dp]",     (base) + 0x07, 6, 0}, \
    {name, "[dp],y",   (base) + 0x17, 6, 0}, \
    {name, "sr,s",     (base) + 0x03, 4, 0}, \
    {name, "(sr,s),y", (base) + 0x13, 7, 0}

#define READ(name, base) \
    {name, "#imm",     (base) + 0x09, 2, 0}, \
    ACCESS(name, base), \
    {name, "abs,x",    (base) + 0x1D, 4, TRIAS_PAGE_PENALTY}, \
    {name, "abs,y",    (base) + 0x19, 4, TRIAS_PAGE_PENALTY}, \
    {name, "(dp),y",   (base) + 0x11, 5, TRIAS_PAGE_PENALTY}

#define MODIFY(name, base, on_a) \
    {name, "a",        on_a,          2, 0}, \
    {name, "",         on_a,          2, TRIAS_ALIAS}, \
    {name, "dp",       (base) + 0x06, 5, 0}, \
    {name, "dp,x",     (base) + 0x16, 6, 0}, \
    {name, "abs",      (base) + 0x0E, 6, 0}, \
    {name, "abs,x",    (base) + 0x1E, 7, 0}

#define BRANCH(name, opcode) {name, "rel", opcode, 2, TRIAS_BRANCH | TRIAS_PAGE_PENALTY}

#define COMPUTED_JUMP (TRIAS_JUMP | TRIAS_COMPUTED)
#define COMPUTED_CALL (TRIAS_CALL | TRIAS_COMPUTED)

static const TriasOpcode opcodes[] = {
    /* Loads and stores */
    READ("lda", 0xA0),
    {"ldx", "#imm",        0xA2, 2, 0},
    {"ldx", "dp",          0xA6, 3, 0},
    {"ldx", "dp,y",        0xB6, 4, 0},
    {"ldx", "abs",         0xAE, 4, 0},
    {"ldx", "abs,y",       0xBE, 4, TRIAS_PAGE_PENALTY},
    {"ldy", "#imm",        0xA0, 2, 0},
    {"ldy", "dp",          0xA4, 3, 0},
    {"ldy", "dp,x",        0xB4, 4, 0},
    {"ldy", "abs",         0xAC, 4, 0},
    {"ldy", "abs,x",       0xBC, 4, TRIAS_PAGE_PENALTY},
    ACCESS("sta", 0x80),
    {"sta", "abs,x",       0x9D, 5, 0},
    {"sta", "abs,y",       0x99, 5, 0},
    {"sta", "(dp),y",      0x91, 6, 0},
    {"stx", "dp",          0x86, 3, 0},
    {"stx", "dp,y",        0x96, 4, 0},
    {"stx", "abs",         0x8E, 4, 0},
    {"sty", "dp",          0x84, 3, 0},
    {"sty", "dp,x",        0x94, 4, 0},
    {"sty", "abs",         0x8C, 4, 0},
    {"stz", "dp",          0x64, 3, 0},
    {"stz", "dp,x",        0x74, 4, 0},
    {"stz", "abs",         0x9C, 4, 0},
    {"stz", "abs,x",       0x9E, 5, 0},
    {"mvn", "#bank,#bank", 0x54, 7, TRIAS_REVERSED},
    {"mvn", "bank,bank",   0x54, 7, TRIAS_REVERSED | TRIAS_ALIAS},
    {"mvp", "#bank,#bank", 0x44, 7, TRIAS_REVERSED},
    {"mvp", "bank,bank",   0x44, 7, TRIAS_REVERSED | TRIAS_ALIAS},

    /* Arithmetic, logic and comparison */
    READ("ora", 0x00),
    READ("and", 0x20),
    READ("eor", 0x40),
    READ("adc", 0x60),
    READ("cmp", 0xC0),
    READ("sbc", 0xE0),
    {"cpx", "#imm",        0xE0, 2, 0},
    {"cpx", "dp",          0xE4, 3, 0},
    {"cpx", "abs",         0xEC, 4, 0},
    {"cpy", "#imm",        0xC0, 2, 0},
    {"cpy", "dp",          0xC4, 3, 0},
    {"cpy", "abs",         0xCC, 4, 0},
    {"bit", "#imm",        0x89, 2, 0},
    {"bit", "dp",          0x24, 3, 0},
    {"bit", "dp,x",        0x34, 4, 0},
    {"bit", "abs",         0x2C, 4, 0},
    {"bit", "abs,x",       0x3C, 4, TRIAS_PAGE_PENALTY},
    {"trb", "dp",          0x14, 5, 0},
    {"trb", "abs",         0x1C, 6, 0},
    {"tsb", "dp",          0x04, 5, 0},
    {"tsb", "abs",         0x0C, 6, 0},

    /* Shifts and counting */
    MODIFY("asl", 0x00, 0x0A),
    MODIFY("rol", 0x20, 0x2A),
    MODIFY("lsr", 0x40, 0x4A),
    MODIFY("ror", 0x60, 0x6A),
    MODIFY("dec", 0xC0, 0x3A),
    MODIFY("inc", 0xE0, 0x1A),
    {"dea", "",            0x3A, 2, TRIAS_ALIAS},
    {"ina", "",            0x1A, 2, TRIAS_ALIAS},
    {"dex", "",            0xCA, 2, 0},
    {"dey", "",            0x88, 2, 0},
    {"inx", "",            0xE8, 2, 0},
    {"iny", "",            0xC8, 2, 0},

    /* Transfers */
    {"tax", "",            0xAA, 2, 0},
    {"tay", "",            0xA8, 2, 0},
    {"tcd", "",            0x5B, 2, 0},
    {"tcs", "",            0x1B, 2, TRIAS_PUSH | TRIAS_PULL},
    {"tdc", "",            0x7B, 2, 0},
    {"tsc", "",            0x3B, 2, 0},
    {"tsx", "",            0xBA, 2, 0},
    {"txa", "",            0x8A, 2, 0},
    {"txs", "",            0x9A, 2, TRIAS_PUSH | TRIAS_PULL},
    {"txy", "",            0x9B, 2, 0},
    {"tya", "",            0x98, 2, 0},
    {"tyx", "",            0xBB, 2, 0},
    {"xba", "",            0xEB, 3, 0},

    /* The stack */
    {"pea", "word",        0xF4, 5, TRIAS_PUSH},
    {"pea", "#word",       0xF4, 5, TRIAS_PUSH | TRIAS_ALIAS},
    {"pei", "(dp)",        0xD4, 6, TRIAS_PUSH},
    {"per", "rel16",       0x62, 6, TRIAS_PUSH},
    {"pha", "",            0x48, 3, TRIAS_PUSH},
    {"phb", "",            0x8B, 3, TRIAS_PUSH},
    {"phd", "",            0x0B, 4, TRIAS_PUSH},
    {"phk", "",            0x4B, 3, TRIAS_PUSH},
    {"php", "",            0x08, 3, TRIAS_PUSH},
    {"phx", "",            0xDA, 3, TRIAS_PUSH},
    {"phy", "",            0x5A, 3, TRIAS_PUSH},
    {"pla", "",            0x68, 4, TRIAS_PULL},
    {"plb", "",            0xAB, 4, TRIAS_PULL},
    {"pld", "",            0x2B, 5, TRIAS_PULL},
    {"plp", "",            0x28, 4, TRIAS_PULL},
    {"plx", "",            0xFA, 4, TRIAS_PULL},
    {"ply", "",            0x7A, 4, TRIAS_PULL},

    /* Flags */
    {"clc", "",            0x18, 2, 0},
    {"cld", "",            0xD8, 2, 0},
    {"cli", "",            0x58, 2, 0},
    {"clv", "",            0xB8, 2, 0},
    {"sec", "",            0x38, 2, 0},
    {"sed", "",            0xF8, 2, 0},
    {"sei", "",            0x78, 2, 0},
    {"rep", "#imm",        0xC2, 3, 0},
    {"sep", "#imm",        0xE2, 3, 0},
    {"xce", "",            0xFB, 2, 0},

    /* Control */
    BRANCH("bpl", 0x10),
    BRANCH("bmi", 0x30),
    BRANCH("bvc", 0x50),
    BRANCH("bvs", 0x70),
    BRANCH("bcc", 0x90),
    BRANCH("bcs", 0xB0),
    BRANCH("bne", 0xD0),
    BRANCH("beq", 0xF0),
    {"bra", "rel",         0x80, 3, TRIAS_JUMP | TRIAS_PAGE_PENALTY},
    {"brl", "rel16",       0x82, 4, TRIAS_JUMP},
    {"jmp", "abs",         0x4C, 3, TRIAS_JUMP},
    {"jmp", "(abs)",       0x6C, 5, COMPUTED_JUMP},
    {"jmp", "(abs,x)",     0x7C, 6, COMPUTED_JUMP},
    {"jmp", "[abs]",       0xDC, 6, COMPUTED_JUMP | TRIAS_FAR | TRIAS_ALIAS},
    {"jml", "long",        0x5C, 4, TRIAS_JUMP | TRIAS_FAR},
    {"jml", "[abs]",       0xDC, 6, COMPUTED_JUMP | TRIAS_FAR},
    {"jsr", "abs",         0x20, 6, TRIAS_CALL},
    {"jsr", "(abs,x)",     0xFC, 8, COMPUTED_CALL},
    {"jsl", "long",        0x22, 8, TRIAS_CALL | TRIAS_FAR},
    {"rts", "",            0x60, 6, TRIAS_RETURN},
    {"rtl", "",            0x6B, 6, TRIAS_RETURN | TRIAS_FAR},
    {"rti", "",            0x40, 6, TRIAS_RETURN},
    {"brk", "sig",         0x00, 7, COMPUTED_CALL},
    {"brk", "#sig",        0x00, 7, COMPUTED_CALL | TRIAS_ALIAS},
    {"brk", "",            0x00, 7, COMPUTED_CALL | TRIAS_ALIAS},
    {"cop", "sig",         0x02, 7, COMPUTED_CALL},
    {"cop", "#sig",        0x02, 7, COMPUTED_CALL | TRIAS_ALIAS},
    {"wdm", "sig",         0x42, 2, 0},
    {"wdm", "#sig",        0x42, 2, TRIAS_ALIAS},
    {"nop", "",            0xEA, 2, 0},
    {"wai", "",            0xCB, 3, TRIAS_HALT},
    {"stp", "",            0xDB, 3, TRIAS_HALT},
    {0},
};

static const TriasExtraCycles extra_cycles[] = {
    {TRIAS_WIDE_A,       1, "lda sta stz ora and eor adc sbc cmp bit pha pla", NULL},
    {TRIAS_WIDE_A,       2, "asl lsr rol ror dec inc trb tsb", "dp dp,x abs abs,x"},
    {TRIAS_WIDE_INDEX,   1, "ldx ldy stx sty cpx cpy phx phy plx ply", NULL},
    {TRIAS_UNALIGNED_DP, 1, NULL, "dp dp,x dp,y (dp) (dp,x) (dp),y [dp] [dp],y"},
    {TRIAS_NATIVE_MODE,  1, "brk cop rti", NULL},
    {0},
};

/* It has the 65C02's too. */
static const TriasEffect effects[] = {
    {"mvn mvp", NULL, TRIAS_COPY,    "db",  "2",      "a x y memory", "a x y memory"},
    {"tcd",     NULL, TRIAS_COPY,    "dp",  "a",      NULL, "N Z"},
    {"tcs",     NULL, TRIAS_COPY,    "sp",  "a",      NULL, NULL},
    {"tdc",     NULL, TRIAS_COPY,    "a",   "dp",     NULL, "N Z"},
    {"tsc",     NULL, TRIAS_USE,     NULL,  "sp",     NULL, "a N Z"},
    {"txy",     NULL, TRIAS_COPY,    "y",   "x",      NULL, "N Z"},
    {"tyx",     NULL, TRIAS_COPY,    "x",   "y",      NULL, "N Z"},
    {"xba",     NULL, TRIAS_COMPUTE, "a",   NULL,     NULL, "N Z"},
    {"pea",     NULL, TRIAS_SAVE,    NULL,  "1",      NULL, NULL},
    {"pei per", NULL, TRIAS_SAVE,    NULL,  "memory", NULL, NULL},
    {"phb",     NULL, TRIAS_SAVE,    NULL,  "db",     NULL, NULL},
    {"phd",     NULL, TRIAS_SAVE,    NULL,  "dp",     NULL, NULL},
    {"phk",     NULL, TRIAS_SAVE,    NULL,  "pb",     NULL, NULL},
    {"plb",     NULL, TRIAS_RESTORE, "db",  NULL,     NULL, "N Z"},
    {"pld",     NULL, TRIAS_RESTORE, "dp",  NULL,     NULL, "N Z"},
    {"rep",     NULL, TRIAS_CLEAR,   "psw", "1",      NULL, NULL},
    {"sep",     NULL, TRIAS_SET,     "psw", "1",      NULL, NULL},
    {"xce",     NULL, TRIAS_SWAP,    "C",   "E",      NULL, "M X"},
    {"jml jsl", NULL, TRIAS_USE,     NULL,  "1",      NULL, NULL},
    {"cop",     NULL, TRIAS_SAVE,    NULL,  "psw",    NULL, "I D"},
    {"stp",     NULL, TRIAS_USE,     NULL,  NULL,     NULL, "psw E"}, /* only a reset ends it */
    {"brl rtl wdm", NULL, TRIAS_USE, NULL,  NULL,     NULL, NULL},
    {0},
};
// clang-format on

const TriasCpu trias_65816 = {
    .name = "65816",
    .opcodes = opcodes,
    .long_branches = trias_flag_long_branches,
    .jump = "jmp",
    .registers = "a x y s",
    .taken_cycles = 1,
    .transfer_cycles = 7,
    .format = "sfc",
    .effects = effects,
    .status = "NVMXDIZC",
    .address_bits = 24,
    .extra_cycles = extra_cycles,
    .effects_base = &trias_cmos_6502,
};
