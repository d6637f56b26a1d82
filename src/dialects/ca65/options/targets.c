/* The target systems of -t. */
#include "dialects/ca65/options/options.h"
#include "support/spelling.h"
#include "syntax/characters.h"

static void recode_pairs(Parser *p, const char *pairs) {
    for (; *pairs; pairs += 2) {
        character_map_set_byte(p, (uint8_t)pairs[0], (uint8_t)pairs[1]);
    }
}

static void recode_petscii(Parser *p) {
    for (int i = 0; i < 26; i++) {
        character_map_set_byte(p, (uint8_t)('A' + i), 0xC1 + i);
        character_map_set_byte(p, (uint8_t)('a' + i), 'A' + i);
    }
    for (int i = 0; i < 32; i++) {
        character_map_set_byte(p, (uint8_t)(0xC0 + i), 0x60 + i);
    }
    recode_pairs(p, "\b\x14\x14\b\n\r\r\n\v\x11\x11\v\f\x93\x93\f"
                    "\\\xBF_\xA4`\xAD{\xB3|\xDD}\xAB~\xB1\x7F\xDF");
}

static void recode_atascii(Parser *p) {
    recode_pairs(p, "\a\xFD\t\x7F\n\x9B\f\x7D");
}

static void recode_osi(Parser *p) {
    recode_pairs(p, "|}}|~\x7F\x7F~");
}

/* Those that cc65's run-time library expects. */
#define STOCK_TABLES                                                                               \
    "FEATURES {\n"                                                                                 \
    "    CONDES: type = constructor, segment = ONCE,\n"                                            \
    "        label = __CONSTRUCTOR_TABLE__, count = __CONSTRUCTOR_COUNT__;\n"                      \
    "    CONDES: type = destructor, segment = RODATA,\n"                                           \
    "        label = __DESTRUCTOR_TABLE__, count = __DESTRUCTOR_COUNT__;\n"                        \
    "    CONDES: type = interruptor, segment = RODATA, import = __CALLIRQ__,\n"                    \
    "        label = __INTERRUPTOR_TABLE__, count = __INTERRUPTOR_COUNT__;\n"                      \
    "}\n"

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
    "}\n" STOCK_TABLES;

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
    "}\n" STOCK_TABLES;

static const Target targets[] = {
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

const Target *ca65_find_target(Parser *p, const char *name) {
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        if (text_equal_any_case(text_of(name), targets[i].name)) {
            return &targets[i];
        }
    }
    add_suggestion(p->log,
                   report_error(p->log, NOWHERE, "command-line", "unknown target '%s'", name),
                   nearest_word(text_of(name), TABLE_WORDS(targets, COUNT_OF(targets), name)));
    return NULL;
}
