/* The directives that choose a section, a bank, an address or a phase. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/program/program.h"

static bool may_move(Parser *p) {
    if (in_procedure(p) || layout_of(p)->phase.is_open) {
        report_line_error(p, p->command, "syntax", "the position cannot be changed inside a %s",
                          in_procedure(p) ? ".proc" : ".phase");
    } else if (section_is_initialised(layout_of(p)->section)) {
        report_line_error(p, p->command, "syntax", "the assembler places this section itself");
    }
    return !p->failed;
}

static void move_in_ram(Parser *p, int32_t address, Place place) {
    const PceasMachine *machine = pceas_of(p)->machine;
    BankLayout *layout = layout_of(p);
    const bool is_zero_page = layout->section == SECTION_ZP;
    const int32_t size = is_zero_page ? ZERO_PAGE_SIZE : machine->ram_size;
    const int32_t offset = is_zero_page && address < size ? address : address - machine->ram_start;
    if (offset < 0 || offset >= size) {
        report_line_error(p, place, "range", "this section lies from $%04X to $%04X",
                          (unsigned)machine->ram_start, (unsigned)(machine->ram_start + size - 1));
        return;
    }
    layout->at.offset = offset;
}

/* `.home` stays in its page. */
static void move_in_rom(BankLayout *layout, int32_t address) {
    if (layout->section != SECTION_HOME) {
        layout->at.page = address >> PAGE_SHIFT;
        layout->at.page_differs = false;
    }
    layout->at.offset = address % BANK_SIZE;
}

void pceas_parse_origin(Parser *p) {
    BankLayout *layout = layout_of(p);
    const Token *first = p->token;
    int32_t address = 0;
    if (may_move(p) &&
        pceas_parse_in_range(p, FORWARD_REFUSED, "an address", (Range){0, 0xFFFF}, &address)) {
        if (section_is_ram(layout->section)) {
            move_in_ram(p, address, place_since(p, first));
        } else {
            if (layout->at.offset == BANK_SIZE) {
                note_difference(p, DIFFERS_IN_BANK, p->command);
            }
            move_in_rom(layout, address);
        }
        layout->has_jumped = true;
    }
    pceas_define_label(p);
}

static void directive_org(Parser *p, const Directive *directive) {
    (void)directive;
    pceas_parse_origin(p);
}

static void directive_bank(Parser *p, const Directive *directive) {
    (void)directive;
    const Range banks = {0, pceas_of(p)->flags.medium.bank_count - 1};
    int32_t bank = 0;
    if (!may_move(p) || !pceas_parse_in_range(p, FORWARD_REFUSED, "a bank", banks, &bank)) {
        return;
    }
    if (accept(p, ',') && !accept(p, TOKEN_STRING)) {
        report_expected(p, "the bank's name in quotes");
    }
    pceas_select_bank(p, bank);
}

static void directive_page(Parser *p, const Directive *directive) {
    (void)directive;
    if (may_move(p)) {
        pceas_parse_in_range(p, FORWARD_IS_ZERO, "a page", (Range){0, PAGE_COUNT - 1},
                             &layout_of(p)->at.page);
    }
}

static void directive_align(Parser *p, const Directive *directive) {
    (void)directive;
    BankLayout *layout = layout_of(p);
    int32_t boundary = 1;
    pceas_parse_in_range(p, FORWARD_REFUSED, "a boundary", (Range){1, BANK_SIZE}, &boundary);
    if ((boundary & (boundary - 1)) != 0) {
        report_line_error(p, p->command, "range", "a boundary must be a power of two");
    } else if (layout->phase.is_open) {
        report_line_error(p, p->command, "syntax", "'.align' cannot be used inside a .phase");
    } else if (!section_is_initialised(layout->section) || may_move(p)) {
        pceas_align(p, boundary);
    }
    pceas_define_label(p);
}

static void choose_section(Parser *p, PceasSection section) {
    if (section_is_initialised(section)) {
        pceas_of(p)->initialised_place = (Place){p->command.position, 0, p->command.span};
        pceas_of(p)->must_reread = true;
    }
    pceas_select_section(p, section);
}

static void directive_section(Parser *p, const Directive *directive) {
    choose_section(p, (PceasSection)directive->argument);
}

static void directive_segment(Parser *p, const Directive *directive) {
    (void)directive;
    static const char *const names[] = {"zp",     "bss",   "code",  "home",  "data",
                                        "rodata", "xdata", "xinit", "xstrz", NULL};
    const int section = expect_choice(p, names, "a section");
    if (section >= 0) {
        choose_section(p, (PceasSection)section);
    }
}

static void directive_phase(Parser *p, const Directive *directive) {
    (void)directive;
    BankLayout *layout = layout_of(p);
    if (layout->phase.is_open) {
        report_line_error(p, p->command, "syntax", "a .phase cannot begin inside another");
        return;
    }
    if (section_is_initialised(layout->section) && !may_move(p)) {
        return;
    }
    int32_t address = 0;
    pceas_parse_in_range(p, FORWARD_NEXT_PASS, "an address", (Range){0, 0xFFFF}, &address);
    const int32_t bank = pceas_of(p)->now.mentions.bank;
    layout->phase = (PhaseBlock){true, layout->section, address - stored_address(&layout->at),
                                 bank == NO_BANK ? layout->at.bank : bank};
}

static void directive_dephase(Parser *p, const Directive *directive) {
    (void)directive;
    if (!layout_of(p)->phase.is_open) {
        report_line_error(p, p->command, "unmatched", "there is no .phase to end");
    }
    layout_of(p)->phase.is_open = false;
}

const Directive pceas_bank_directives[] = {
    {".org", directive_org, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".bank", directive_bank, 0, ROM_ONLY | ALSO_BARE},
    {".page", directive_page, 0, ROM_ONLY | ALSO_BARE},
    {".align", directive_align, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".zp", directive_section, SECTION_ZP, ALSO_BARE},
    {".zeropage", directive_section, SECTION_ZP, 0},
    {".bss", directive_section, SECTION_BSS, ALSO_BARE},
    {".code", directive_section, SECTION_CODE, ALSO_BARE},
    {".home", directive_section, SECTION_HOME, 0},
    {".data", directive_section, SECTION_DATA, ALSO_BARE},
    {".rodata", directive_section, SECTION_RODATA, 0},
    {".xdata", directive_section, SECTION_XDATA, 0},
    {".xinit", directive_section, SECTION_XINIT, 0},
    {".xstrz", directive_section, SECTION_XSTRZ, 0},
    {".segment", directive_segment, 0, 0},
    {".phase", directive_phase, 0, ROM_ONLY},
    {".dephase", directive_dephase, 0, ROM_ONLY},
    {0},
};
