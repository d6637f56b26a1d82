/* The CPUs under the names that ca65 has for them. */
#include "dialects/ca65/options/options.h"

#define SPLIT_BIT_FORMS " bbr bbs rmb smb "
#define BIT_FORMS "bbr# bbs# rmb# smb# "

const Processor ca65_processors[] = {
    [CPU_6502] = {"6502", "6502", 0x02, NULL},
    [CPU_6502X] = {"6502X", "6502x", 0x06, " asr isb sbx "},
    [CPU_65SC02] = {"65SC02", "65c02", 0x0A, SPLIT_BIT_FORMS BIT_FORMS "stp wai "},
    [CPU_65C02] = {"65C02", "65c02", 0x1A, SPLIT_BIT_FORMS},
    [CPU_HUC6280] = {"HuC6280", "huc6280", 0x9A, SPLIT_BIT_FORMS},
    [CPU_65816] = {"65816", "65816", 0x3A, NULL},
    [CPU_4510] = {"4510", NULL, 0, NULL},
    [CPU_NONE] = {"none", "6502", 0x01, NULL}, /* which gives only the registers' names */
    {"sweet16", NULL, 0, NULL},
};

const Processor *ca65_find_processor(Parser *p, Text name, Place place) {
    const char *problem = "unknown";
    for (size_t i = 0; i < COUNT_OF(ca65_processors); i++) {
        if (text_equal_any_case(name, ca65_processors[i].name)) {
            if (ca65_processors[i].table) {
                return &ca65_processors[i];
            }
            problem = "not supported";
        }
    }
    add_help(p->log,
             report_error(p->log, place, "unsupported", "the CPU '%.*s' is %s", TEXT_ARGS(name),
                          problem),
             "the CPUs are 6502, 6502X, 65SC02, 65C02, HuC6280, 65816 and none");
    return NULL;
}
