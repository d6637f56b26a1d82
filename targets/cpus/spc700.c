/* The Sony SPC700 of the SNES sound unit. */
#include "targets.h"

// clang-format off
#define ARITHMETIC(name, base) \
    {name, "a,#imm",   (base) + 0x08, 2, 0}, \
    {name, "a,(x)",    (base) + 0x06, 3, 0}, \
    {name, "a,dp",     (base) + 0x04, 3, 0}, \
    {name, "a,dp+x",   (base) + 0x14, 4, 0}, \
    {name, "a,!abs",   (base) + 0x05, 4, 0}, \
    {name, "a,!abs+x", (base) + 0x15, 5, 0}, \
    {name, "a,!abs+y", (base) + 0x16, 5, 0}, \
    {name, "a,[dp+x]", (base) + 0x07, 6, 0}, \
    {name, "a,[dp]+y", (base) + 0x17, 6, 0}, \
    {name, "(x),(y)",  (base) + 0x19, 5, 0}, \
    {name, "dp,dp",    (base) + 0x09, 6, TRIAS_REVERSED}, \
    {name, "dp,#imm",  (base) + 0x18, 5, TRIAS_REVERSED}

#define MODIFY(name, base) \
    {name, "a",        (base) + 0x1C, 2, 0}, \
    {name, "dp",       (base) + 0x0B, 4, 0}, \
    {name, "dp+x",     (base) + 0x1B, 5, 0}, \
    {name, "!abs",     (base) + 0x0C, 5, 0}

#define SHIFT(name, base) \
    MODIFY(name, base), \
    {name, "",         (base) + 0x1C, 2, TRIAS_ALIAS}

#define CARRY_BIT(name, before, after, opcode, cycles) \
    {name, before "mem.bit" after, opcode, cycles, 0}, \
    {name, before "packed" after,  opcode, cycles, TRIAS_ALIAS}

static const TriasOpcode opcodes[] = {
    /* Loads */
    {"mov",   "a,#imm",     0xE8, 2, 0},
    {"mov",   "a,(x)",      0xE6, 3, 0},
    {"mov",   "a,(x)+",     0xBF, 4, 0},
    {"mov",   "a,(x+)",     0xBF, 4, TRIAS_ALIAS},
    {"mov",   "a,dp",       0xE4, 3, 0},
    {"mov",   "a,dp+x",     0xF4, 4, 0},
    {"mov",   "a,!abs",     0xE5, 4, 0},
    {"mov",   "a,!abs+x",   0xF5, 5, 0},
    {"mov",   "a,!abs+y",   0xF6, 5, 0},
    {"mov",   "a,[dp+x]",   0xE7, 6, 0},
    {"mov",   "a,[dp]+y",   0xF7, 6, 0},
    {"mov",   "x,#imm",     0xCD, 2, 0},
    {"mov",   "x,dp",       0xF8, 3, 0},
    {"mov",   "x,dp+y",     0xF9, 4, 0},
    {"mov",   "x,!abs",     0xE9, 4, 0},
    {"mov",   "y,#imm",     0x8D, 2, 0},
    {"mov",   "y,dp",       0xEB, 3, 0},
    {"mov",   "y,dp+x",     0xFB, 4, 0},
    {"mov",   "y,!abs",     0xEC, 4, 0},

    /* Stores */
    {"mov",   "(x),a",      0xC6, 4, 0},
    {"mov",   "(x)+,a",     0xAF, 4, 0},
    {"mov",   "(x+),a",     0xAF, 4, TRIAS_ALIAS},
    {"mov",   "dp,a",       0xC4, 4, 0},
    {"mov",   "dp+x,a",     0xD4, 5, 0},
    {"mov",   "!abs,a",     0xC5, 5, 0},
    {"mov",   "!abs+x,a",   0xD5, 6, 0},
    {"mov",   "!abs+y,a",   0xD6, 6, 0},
    {"mov",   "[dp+x],a",   0xC7, 7, 0},
    {"mov",   "[dp]+y,a",   0xD7, 7, 0},
    {"mov",   "dp,x",       0xD8, 4, 0},
    {"mov",   "dp+y,x",     0xD9, 5, 0},
    {"mov",   "!abs,x",     0xC9, 5, 0},
    {"mov",   "dp,y",       0xCB, 4, 0},
    {"mov",   "dp+x,y",     0xDB, 5, 0},
    {"mov",   "!abs,y",     0xCC, 5, 0},

    /* Between registers, and within the direct page */
    {"mov",   "a,x",        0x7D, 2, 0},
    {"mov",   "a,y",        0xDD, 2, 0},
    {"mov",   "x,a",        0x5D, 2, 0},
    {"mov",   "y,a",        0xFD, 2, 0},
    {"mov",   "x,sp",       0x9D, 2, 0},
    {"mov",   "sp,x",       0xBD, 2, TRIAS_PUSH | TRIAS_PULL},
    {"mov",   "dp,dp",      0xFA, 5, TRIAS_REVERSED},
    {"mov",   "dp,#imm",    0x8F, 5, TRIAS_REVERSED},

    /* Arithmetic, logic and comparison */
    ARITHMETIC("or",  0x00),
    ARITHMETIC("and", 0x20),
    ARITHMETIC("eor", 0x40),
    ARITHMETIC("adc", 0x80),
    ARITHMETIC("sbc", 0xA0),
    ARITHMETIC("cmp", 0x60),
    {"cmp",   "x,#imm",     0xC8, 2, 0},
    {"cmp",   "x,dp",       0x3E, 3, 0},
    {"cmp",   "x,!abs",     0x1E, 4, 0},
    {"cmp",   "y,#imm",     0xAD, 2, 0},
    {"cmp",   "y,dp",       0x7E, 3, 0},
    {"cmp",   "y,!abs",     0x5E, 4, 0},
    {"mul",   "ya",         0xCF, 9, 0},
    {"div",   "ya,x",       0x9E, 12, 0},
    {"daa",   "a",          0xDF, 3, 0},
    {"das",   "a",          0xBE, 3, 0},

    /* Shifts and counting */
    SHIFT("asl", 0x00),
    SHIFT("rol", 0x20),
    SHIFT("lsr", 0x40),
    SHIFT("ror", 0x60),
    {"xcn",   "a",          0x9F, 5, 0},
    MODIFY("dec", 0x80),
    {"dec",   "x",          0x1D, 2, 0},
    {"dec",   "y",          0xDC, 2, 0},
    MODIFY("inc", 0xA0),
    {"inc",   "x",          0x3D, 2, 0},
    {"inc",   "y",          0xFC, 2, 0},

    /* Words */
    {"movw",  "ya,dp",      0xBA, 5, 0},
    {"movw",  "dp,ya",      0xDA, 5, 0},
    {"incw",  "dp",         0x3A, 6, 0},
    {"decw",  "dp",         0x1A, 6, 0},
    {"addw",  "ya,dp",      0x7A, 5, 0},
    {"subw",  "ya,dp",      0x9A, 5, 0},
    {"cmpw",  "ya,dp",      0x5A, 4, 0},

    /* Single bits */
    {"set1",  "dp.bit",     0x02, 4, 0},
    {"set#",  "dp",         0x02, 4, TRIAS_ALIAS},
    {"clr1",  "dp.bit",     0x12, 4, 0},
    {"clr#",  "dp",         0x12, 4, TRIAS_ALIAS},
    {"tset1", "!abs",       0x0E, 6, 0},
    {"tclr1", "!abs",       0x4E, 6, 0},
    CARRY_BIT("or1",  "c,",  "",   0x0A, 5),
    CARRY_BIT("or1",  "c,/", "",   0x2A, 5),
    CARRY_BIT("and1", "c,",  "",   0x4A, 4),
    CARRY_BIT("and1", "c,/", "",   0x6A, 4),
    CARRY_BIT("eor1", "c,",  "",   0x8A, 5),
    CARRY_BIT("mov1", "c,",  "",   0xAA, 4),
    CARRY_BIT("mov1", "",    ",c", 0xCA, 6),
    CARRY_BIT("not1", "",    "",   0xEA, 5),

    /* The stack */
    {"push",  "a",          0x2D, 4, TRIAS_PUSH},
    {"push",  "x",          0x4D, 4, TRIAS_PUSH},
    {"push",  "y",          0x6D, 4, TRIAS_PUSH},
    {"push",  "psw",        0x0D, 4, TRIAS_PUSH},
    {"pop",   "a",          0xAE, 4, TRIAS_PULL},
    {"pop",   "x",          0xCE, 4, TRIAS_PULL},
    {"pop",   "y",          0xEE, 4, TRIAS_PULL},
    {"pop",   "psw",        0x8E, 4, TRIAS_PULL},

    /* Flags */
    {"clrc",  "",           0x60, 2, 0},
    {"setc",  "",           0x80, 2, 0},
    {"notc",  "",           0xED, 3, 0},
    {"clrv",  "",           0xE0, 2, 0},
    {"clrp",  "",           0x20, 2, 0},
    {"setp",  "",           0x40, 2, 0},
    {"ei",    "",           0xA0, 3, 0},
    {"di",    "",           0xC0, 3, 0},

    /* Branches */
    {"bra",   "rel",        0x2F, 4, TRIAS_JUMP},
    {"bpl",   "rel",        0x10, 2, TRIAS_BRANCH},
    {"bmi",   "rel",        0x30, 2, TRIAS_BRANCH},
    {"bvc",   "rel",        0x50, 2, TRIAS_BRANCH},
    {"bvs",   "rel",        0x70, 2, TRIAS_BRANCH},
    {"bcc",   "rel",        0x90, 2, TRIAS_BRANCH},
    {"bcs",   "rel",        0xB0, 2, TRIAS_BRANCH},
    {"bne",   "rel",        0xD0, 2, TRIAS_BRANCH},
    {"beq",   "rel",        0xF0, 2, TRIAS_BRANCH},
    {"bbs",   "dp.bit,rel", 0x03, 5, TRIAS_BRANCH},
    {"bbs#",  "dp,rel",     0x03, 5, TRIAS_BRANCH | TRIAS_ALIAS},
    {"bbc",   "dp.bit,rel", 0x13, 5, TRIAS_BRANCH},
    {"bbc#",  "dp,rel",     0x13, 5, TRIAS_BRANCH | TRIAS_ALIAS},
    {"cbne",  "dp,rel",     0x2E, 5, TRIAS_BRANCH},
    {"cbne",  "dp+x,rel",   0xDE, 6, TRIAS_BRANCH},
    {"dbnz",  "dp,rel",     0x6E, 5, TRIAS_BRANCH},
    {"dbnz",  "y,rel",      0xFE, 4, TRIAS_BRANCH},

    /* Jumps, calls and the rest */
    {"jmp",   "!abs",       0x5F, 3, TRIAS_JUMP},
    {"jmp",   "[!abs+x]",   0x1F, 6, TRIAS_JUMP | TRIAS_COMPUTED},
    {"call",  "!abs",       0x3F, 8, TRIAS_CALL},
    {"pcall", "upage",      0x4F, 6, TRIAS_CALL},
    {"tcall", "vector",     0x01, 8, TRIAS_CALL | TRIAS_COMPUTED},
    {"brk",   "",           0x0F, 8, TRIAS_CALL | TRIAS_COMPUTED},
    {"ret",   "",           0x6F, 5, TRIAS_RETURN},
    {"reti",  "",           0x7F, 6, TRIAS_RETURN},
    {"ret1",  "",           0x7F, 6, TRIAS_RETURN | TRIAS_ALIAS},
    {"nop",   "",           0x00, 2, 0},
    {"sleep", "",           0xEF, 3, TRIAS_HALT},
    {"stop",  "",           0xFF, 3, TRIAS_HALT},
    {0},
};

#define STORES "(x),a dp,a dp+x,a !abs,a !abs+x,a !abs+y,a [dp+x],a [dp]+y,a dp,x dp+y,x " \
               "!abs,x dp,y dp+x,y !abs,y sp,x dp,dp dp,#imm"

static const TriasEffect effects[] = {
    {"mov movw",             NULL,     TRIAS_COPY,         "1",   "2",   NULL,  "N Z"},
    {"mov",                  STORES,   TRIAS_COPY,         "1",   "2",   NULL,  NULL},
    {"movw",                 "dp,ya",  TRIAS_COPY,         "1",   "2",   NULL,  NULL},
    {"mov",                  "a,(x)+", TRIAS_COPY,         "a",   "2",   NULL,  "x N Z"},
    {"mov",                  "(x)+,a", TRIAS_COPY,         "1",   "a",   NULL,  "x"},
    {"or",                   NULL,     TRIAS_OR,           "1",   "2",   NULL,  "N Z"},
    {"and",                  NULL,     TRIAS_AND,          "1",   "2",   NULL,  "N Z"},
    {"eor",                  NULL,     TRIAS_XOR,          "1",   "2",   NULL,  "N Z"},
    {"adc",                  NULL,     TRIAS_ADD,          "1",   "2",   "C",   "N V H Z C"},
    {"sbc",                  NULL,     TRIAS_SUBTRACT,     "1",   "2",   "C",   "N V H Z C"},
    {"cmp cmpw",             NULL,     TRIAS_COMPARE,      "1",   "2",   NULL,  "N Z C"},
    {"addw subw",            NULL,     TRIAS_COMPUTE,      "1",   "2",   NULL,  "N V H Z C"},
    {"mul xcn",              NULL,     TRIAS_COMPUTE,      "1",   NULL,  NULL,  "N Z"},
    {"div",                  NULL,     TRIAS_COMPUTE,      "1",   "2",   NULL,  "N V H Z"},
    {"daa das",              NULL,     TRIAS_COMPUTE,      "1",   NULL,  "H C", "N Z C"},
    {"asl",                  NULL,     TRIAS_SHIFT_LEFT,   "1",   NULL,  NULL,  "N Z C"},
    {"lsr",                  NULL,     TRIAS_SHIFT_RIGHT,  "1",   NULL,  NULL,  "N Z C"},
    {"rol",                  NULL,     TRIAS_ROTATE_LEFT,  "1",   NULL,  "C",   "N Z C"},
    {"ror",                  NULL,     TRIAS_ROTATE_RIGHT, "1",   NULL,  "C",   "N Z C"},
    {"dec decw",             NULL,     TRIAS_DECREMENT,    "1",   NULL,  NULL,  "N Z"},
    {"inc incw",             NULL,     TRIAS_INCREMENT,    "1",   NULL,  NULL,  "N Z"},
    {"set1 clr1 not1",       NULL,     TRIAS_COMPUTE,      "1",   NULL,  NULL,  NULL},
    {"tset1 tclr1",          NULL,     TRIAS_COMPUTE,      "1",   "a",   NULL,  "N Z"},
    {"or1 and1 eor1",        NULL,     TRIAS_COMPUTE,      "1",   "2",   NULL,  NULL},
    {"mov1",                 NULL,     TRIAS_COPY,         "1",   "2",   NULL,  NULL},
    {"push",                 NULL,     TRIAS_SAVE,         NULL,  "1",   NULL,  NULL},
    {"pop",                  NULL,     TRIAS_RESTORE,      "1",   NULL,  NULL,  NULL},
    {"clrc",                 NULL,     TRIAS_CLEAR,        "C",   NULL,  NULL,  NULL},
    {"setc",                 NULL,     TRIAS_SET,          "C",   NULL,  NULL,  NULL},
    {"notc",                 NULL,     TRIAS_COMPUTE,      "C",   NULL,  NULL,  NULL},
    {"clrv",                 NULL,     TRIAS_CLEAR,        "V H", NULL,  NULL,  NULL},
    {"clrp",                 NULL,     TRIAS_CLEAR,        "P",   NULL,  NULL,  NULL},
    {"setp",                 NULL,     TRIAS_SET,          "P",   NULL,  NULL,  NULL},
    {"ei",                   NULL,     TRIAS_SET,          "I",   NULL,  NULL,  NULL},
    {"di",                   NULL,     TRIAS_CLEAR,        "I",   NULL,  NULL,  NULL},
    {"bpl",                  NULL,     TRIAS_IF_CLEAR,     NULL,  "N",   NULL,  NULL},
    {"bmi",                  NULL,     TRIAS_IF_SET,       NULL,  "N",   NULL,  NULL},
    {"bvc",                  NULL,     TRIAS_IF_CLEAR,     NULL,  "V",   NULL,  NULL},
    {"bvs",                  NULL,     TRIAS_IF_SET,       NULL,  "V",   NULL,  NULL},
    {"bcc",                  NULL,     TRIAS_IF_CLEAR,     NULL,  "C",   NULL,  NULL},
    {"bcs",                  NULL,     TRIAS_IF_SET,       NULL,  "C",   NULL,  NULL},
    {"bne",                  NULL,     TRIAS_IF_CLEAR,     NULL,  "Z",   NULL,  NULL},
    {"beq",                  NULL,     TRIAS_IF_SET,       NULL,  "Z",   NULL,  NULL},
    {"bbs bbc jmp",          NULL,     TRIAS_USE,          NULL,  "1",   NULL,  NULL},
    {"cbne",                 NULL,     TRIAS_USE,          "a",   "1",   NULL,  NULL},
    {"dbnz",                 NULL,     TRIAS_DECREMENT,    "1",   NULL,  NULL,  NULL},
    {"bra call pcall tcall", NULL,     TRIAS_USE,          NULL,  NULL,  NULL,  NULL},
    {"ret nop sleep stop",   NULL,     TRIAS_USE,          NULL,  NULL,  NULL,  NULL},
    {"brk",                  NULL,     TRIAS_SAVE,         NULL,  "psw", NULL,  "I"},
    {"reti",                 NULL,     TRIAS_RESTORE,      "psw", NULL,  NULL,  NULL},
    {0},
};
// clang-format on

const TriasCpu trias_spc700 = {
    .name = "spc700",
    .opcodes = opcodes,
    .long_branches = trias_flag_long_branches,
    .jump = "jmp",
    .registers = "a x y ya sp psw c",
    .direct_pages = 2,
    .bit_shift = 5,
    .taken_cycles = 2,
    .format = "spc",
    .effects = effects,
    .status = "NVP-HIZC",
};
