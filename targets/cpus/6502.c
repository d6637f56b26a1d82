/* The MOS 6502, as in the NES: the 151 documented opcodes. */
#include "targets.h"

// clang-format off
#define READ(name, base) \
    {name, "#imm",   (base) + 0x09, 2, 0}, \
    {name, "zp",     (base) + 0x05, 3, 0}, \
    {name, "zp,x",   (base) + 0x15, 4, 0}, \
    {name, "abs",    (base) + 0x0D, 4, 0}, \
    {name, "abs,x",  (base) + 0x1D, 4, TRIAS_PAGE_PENALTY}, \
    {name, "abs,y",  (base) + 0x19, 4, TRIAS_PAGE_PENALTY}, \
    {name, "(zp,x)", (base) + 0x01, 6, 0}, \
    {name, "(zp),y", (base) + 0x11, 5, TRIAS_PAGE_PENALTY}

#define MODIFY(name, base) \
    {name, "zp",     (base) + 0x06, 5, 0}, \
    {name, "zp,x",   (base) + 0x16, 6, 0}, \
    {name, "abs",    (base) + 0x0E, 6, 0}, \
    {name, "abs,x",  (base) + 0x1E, 7, 0}

#define SHIFT(name, base) \
    {name, "a",      (base) + 0x0A, 2, 0}, \
    {name, "",       (base) + 0x0A, 2, TRIAS_ALIAS}, \
    MODIFY(name, base)

#define BRANCH(name, opcode) {name, "rel", opcode, 2, TRIAS_BRANCH | TRIAS_PAGE_PENALTY}

static const TriasOpcode opcodes[] = {
    /* Loads and stores */
    READ("lda", 0xA0),
    {"ldx", "#imm",   0xA2, 2, 0},
    {"ldx", "zp",     0xA6, 3, 0},
    {"ldx", "zp,y",   0xB6, 4, 0},
    {"ldx", "abs",    0xAE, 4, 0},
    {"ldx", "abs,y",  0xBE, 4, TRIAS_PAGE_PENALTY},
    {"ldy", "#imm",   0xA0, 2, 0},
    {"ldy", "zp",     0xA4, 3, 0},
    {"ldy", "zp,x",   0xB4, 4, 0},
    {"ldy", "abs",    0xAC, 4, 0},
    {"ldy", "abs,x",  0xBC, 4, TRIAS_PAGE_PENALTY},
    {"sta", "zp",     0x85, 3, 0},
    {"sta", "zp,x",   0x95, 4, 0},
    {"sta", "abs",    0x8D, 4, 0},
    {"sta", "abs,x",  0x9D, 5, 0},
    {"sta", "abs,y",  0x99, 5, 0},
    {"sta", "(zp,x)", 0x81, 6, 0},
    {"sta", "(zp),y", 0x91, 6, 0},
    {"stx", "zp",     0x86, 3, 0},
    {"stx", "zp,y",   0x96, 4, 0},
    {"stx", "abs",    0x8E, 4, 0},
    {"sty", "zp",     0x84, 3, 0},
    {"sty", "zp,x",   0x94, 4, 0},
    {"sty", "abs",    0x8C, 4, 0},

    /* Arithmetic, logic and comparison */
    READ("ora", 0x00),
    READ("and", 0x20),
    READ("eor", 0x40),
    READ("adc", 0x60),
    READ("cmp", 0xC0),
    READ("sbc", 0xE0),
    {"cpx", "#imm",   0xE0, 2, 0},
    {"cpx", "zp",     0xE4, 3, 0},
    {"cpx", "abs",    0xEC, 4, 0},
    {"cpy", "#imm",   0xC0, 2, 0},
    {"cpy", "zp",     0xC4, 3, 0},
    {"cpy", "abs",    0xCC, 4, 0},
    {"bit", "zp",     0x24, 3, 0},
    {"bit", "abs",    0x2C, 4, 0},

    /* Shifts and counting */
    SHIFT("asl", 0x00),
    SHIFT("rol", 0x20),
    SHIFT("lsr", 0x40),
    SHIFT("ror", 0x60),
    MODIFY("dec", 0xC0),
    MODIFY("inc", 0xE0),
    {"dex", "",       0xCA, 2, 0},
    {"dey", "",       0x88, 2, 0},
    {"inx", "",       0xE8, 2, 0},
    {"iny", "",       0xC8, 2, 0},

    /* Transfers and the stack */
    {"tax", "",       0xAA, 2, 0},
    {"tay", "",       0xA8, 2, 0},
    {"tsx", "",       0xBA, 2, 0},
    {"txa", "",       0x8A, 2, 0},
    {"txs", "",       0x9A, 2, TRIAS_PUSH | TRIAS_PULL},
    {"tya", "",       0x98, 2, 0},
    {"pha", "",       0x48, 3, TRIAS_PUSH},
    {"php", "",       0x08, 3, TRIAS_PUSH},
    {"pla", "",       0x68, 4, TRIAS_PULL},
    {"plp", "",       0x28, 4, TRIAS_PULL},

    /* Flags */
    {"clc", "",       0x18, 2, 0},
    {"cld", "",       0xD8, 2, 0},
    {"cli", "",       0x58, 2, 0},
    {"clv", "",       0xB8, 2, 0},
    {"sec", "",       0x38, 2, 0},
    {"sed", "",       0xF8, 2, 0},
    {"sei", "",       0x78, 2, 0},

    /* Control */
    BRANCH("bpl", 0x10),
    BRANCH("bmi", 0x30),
    BRANCH("bvc", 0x50),
    BRANCH("bvs", 0x70),
    BRANCH("bcc", 0x90),
    BRANCH("bcs", 0xB0),
    BRANCH("bne", 0xD0),
    BRANCH("beq", 0xF0),
    {"jmp", "abs",    0x4C, 3, TRIAS_JUMP},
    {"jmp", "(abs)",  0x6C, 5, TRIAS_JUMP | TRIAS_COMPUTED | TRIAS_PAGE_WRAP_BUG},
    {"jsr", "abs",    0x20, 6, TRIAS_CALL},
    {"rts", "",       0x60, 6, TRIAS_RETURN},
    {"rti", "",       0x40, 6, TRIAS_RETURN},
    {"brk", "",       0x00, 7, TRIAS_CALL | TRIAS_COMPUTED},
    {"nop", "",       0xEA, 2, 0},
    {0},
};

static const TriasEffect effects[] = {
    {"lda",     NULL, TRIAS_COPY,         "a",   "1",   NULL,  "N Z"},
    {"ldx",     NULL, TRIAS_COPY,         "x",   "1",   NULL,  "N Z"},
    {"ldy",     NULL, TRIAS_COPY,         "y",   "1",   NULL,  "N Z"},
    {"sta",     NULL, TRIAS_COPY,         "1",   "a",   NULL,  NULL},
    {"stx",     NULL, TRIAS_COPY,         "1",   "x",   NULL,  NULL},
    {"sty",     NULL, TRIAS_COPY,         "1",   "y",   NULL,  NULL},
    {"ora",     NULL, TRIAS_OR,           "a",   "1",   NULL,  "N Z"},
    {"and",     NULL, TRIAS_AND,          "a",   "1",   NULL,  "N Z"},
    {"eor",     NULL, TRIAS_XOR,          "a",   "1",   NULL,  "N Z"},
    {"adc",     NULL, TRIAS_ADD,          "a",   "1",   "C D", "N V Z C"},
    {"sbc",     NULL, TRIAS_SUBTRACT,     "a",   "1",   "C D", "N V Z C"},
    {"cmp",     NULL, TRIAS_COMPARE,      "a",   "1",   NULL,  "N Z C"},
    {"cpx",     NULL, TRIAS_COMPARE,      "x",   "1",   NULL,  "N Z C"},
    {"cpy",     NULL, TRIAS_COMPARE,      "y",   "1",   NULL,  "N Z C"},
    {"bit",     NULL, TRIAS_USE,          "a",   "1",   NULL,  "N V Z"},
    {"asl",     NULL, TRIAS_SHIFT_LEFT,   "1",   NULL,  NULL,  "N Z C"},
    {"lsr",     NULL, TRIAS_SHIFT_RIGHT,  "1",   NULL,  NULL,  "N Z C"},
    {"rol",     NULL, TRIAS_ROTATE_LEFT,  "1",   NULL,  "C",   "N Z C"},
    {"ror",     NULL, TRIAS_ROTATE_RIGHT, "1",   NULL,  "C",   "N Z C"},
    {"dec",     NULL, TRIAS_DECREMENT,    "1",   NULL,  NULL,  "N Z"},
    {"dex",     NULL, TRIAS_DECREMENT,    "x",   NULL,  NULL,  "N Z"},
    {"dey",     NULL, TRIAS_DECREMENT,    "y",   NULL,  NULL,  "N Z"},
    {"inc",     NULL, TRIAS_INCREMENT,    "1",   NULL,  NULL,  "N Z"},
    {"inx",     NULL, TRIAS_INCREMENT,    "x",   NULL,  NULL,  "N Z"},
    {"iny",     NULL, TRIAS_INCREMENT,    "y",   NULL,  NULL,  "N Z"},
    {"tax",     NULL, TRIAS_COPY,         "x",   "a",   NULL,  "N Z"},
    {"tay",     NULL, TRIAS_COPY,         "y",   "a",   NULL,  "N Z"},
    {"tsx",     NULL, TRIAS_COPY,         "x",   "sp",  NULL,  "N Z"},
    {"txa",     NULL, TRIAS_COPY,         "a",   "x",   NULL,  "N Z"},
    {"txs",     NULL, TRIAS_COPY,         "sp",  "x",   NULL,  NULL},
    {"tya",     NULL, TRIAS_COPY,         "a",   "y",   NULL,  "N Z"},
    {"pha",     NULL, TRIAS_SAVE,         NULL,  "a",   NULL,  NULL},
    {"php",     NULL, TRIAS_SAVE,         NULL,  "psw", NULL,  NULL},
    {"pla",     NULL, TRIAS_RESTORE,      "a",   NULL,  NULL,  "N Z"},
    {"plp rti", NULL, TRIAS_RESTORE,      "psw", NULL,  NULL,  NULL},
    {"clc",     NULL, TRIAS_CLEAR,        "C",   NULL,  NULL,  NULL},
    {"cld",     NULL, TRIAS_CLEAR,        "D",   NULL,  NULL,  NULL},
    {"cli",     NULL, TRIAS_CLEAR,        "I",   NULL,  NULL,  NULL},
    {"clv",     NULL, TRIAS_CLEAR,        "V",   NULL,  NULL,  NULL},
    {"sec",     NULL, TRIAS_SET,          "C",   NULL,  NULL,  NULL},
    {"sed",     NULL, TRIAS_SET,          "D",   NULL,  NULL,  NULL},
    {"sei",     NULL, TRIAS_SET,          "I",   NULL,  NULL,  NULL},
    {"bpl",     NULL, TRIAS_IF_CLEAR,     NULL,  "N",   NULL,  NULL},
    {"bmi",     NULL, TRIAS_IF_SET,       NULL,  "N",   NULL,  NULL},
    {"bvc",     NULL, TRIAS_IF_CLEAR,     NULL,  "V",   NULL,  NULL},
    {"bvs",     NULL, TRIAS_IF_SET,       NULL,  "V",   NULL,  NULL},
    {"bcc",     NULL, TRIAS_IF_CLEAR,     NULL,  "C",   NULL,  NULL},
    {"bcs",     NULL, TRIAS_IF_SET,       NULL,  "C",   NULL,  NULL},
    {"bne",     NULL, TRIAS_IF_CLEAR,     NULL,  "Z",   NULL,  NULL},
    {"beq",     NULL, TRIAS_IF_SET,       NULL,  "Z",   NULL,  NULL},
    {"jmp jsr", NULL, TRIAS_USE,          NULL,  "1",   NULL,  NULL},
    {"rts nop", NULL, TRIAS_USE,          NULL,  NULL,  NULL,  NULL},
    {"brk",     NULL, TRIAS_SAVE,         NULL,  "psw", NULL,  "I"},
    {0},
};
// clang-format on

const TriasLongBranch trias_flag_long_branches[] = {
    {"jeq", "beq", "bne"}, {"jne", "bne", "beq"}, {"jcc", "bcc", "bcs"},
    {"jcs", "bcs", "bcc"}, {"jmi", "bmi", "bpl"}, {"jpl", "bpl", "bmi"},
    {"jvc", "bvc", "bvs"}, {"jvs", "bvs", "bvc"}, {0},
};

const TriasCpu trias_6502 = {
    .name = "6502",
    .opcodes = opcodes,
    .long_branches = trias_flag_long_branches,
    .jump = "jmp",
    .registers = "a x y",
    .taken_cycles = 1,
    .format = "nes",
    .effects = effects,
    .status = "NV--DIZC",
};
