#include "dialects/pceas/banks.h"

#include "dialects/pceas/expressions.h"
#include "dialects/pceas/symbols.h"

enum {
    ZERO_PAGE_SIZE = 0x100,
    BSS_START = 0x200,
};

static int32_t stored_address(const Cursor *at) {
    return at->page * BANK_SIZE + at->offset;
}

static bool is_phased(const Layout *layout) {
    return layout->phase.is_open && layout->phase.section == layout->section;
}

static bool in_procedure(const Parser *p) {
    return pceas_of(p)->procedures.open && layout_of(p)->section == SECTION_CODE;
}

void pceas_begin_layout(Parser *p) {
    static const int32_t pages[SECTION_COUNT] = {
        [SECTION_CODE] = 7, [SECTION_HOME] = 5, [SECTION_DATA] = 3, [SECTION_RODATA] = 3};
    const Pceas *state = pceas_of(p);
    Layout *layout = layout_of(p);
    for (Section section = SECTION_CODE; section < SECTION_COUNT; section++) {
        for (int32_t bank = 0; bank < BANK_COUNT; bank++) {
            const bool has_page =
                state->flags.new_stubs || (bank == 0 && section != SECTION_RODATA);
            layout->banks[section][bank] = (Cursor){bank, has_page ? pages[section] : 0, 0, NULL};
        }
        layout->sections[section] = layout->banks[section][0];
    }
    const Machine *machine = state->machine;
    const int32_t ram_page = machine->ram_start >> PAGE_SHIFT;
    layout->sections[SECTION_ZP] = (Cursor){machine->ram_bank, ram_page, 0, NULL};
    layout->sections[SECTION_BSS] = (Cursor){machine->ram_bank, ram_page, BSS_START, NULL};
    layout->section = SECTION_CODE;
    layout->at = layout->sections[SECTION_CODE];
    layout->bss_end = machine->ram_start;
    layout->rom = p->program->block->segment;
    layout->rom->name = "ROM";
    layout->ram = program_add_segment(p->program, "RAM", NOWHERE);
    layout->ram->is_ram = true;
    program_open_pinned_block(p->program, layout->rom, stored_address(&layout->at), 0, NOWHERE)
        ->bank = 0;
}

static void leave_position(Layout *layout) {
    if (!section_is_ram(layout->section) && bank_is_rom(layout->at.bank)) {
        layout->banks[layout->section][layout->at.bank] = layout->at;
    }
    layout->sections[layout->section] = layout->at;
    layout->has_jumped = true;
}

void pceas_select_section(Parser *p, Section section) {
    Layout *layout = layout_of(p);
    if (section != layout->section) {
        leave_position(layout);
        layout->section = section;
        layout->at = layout->sections[section];
    }
}

void pceas_note_extent(Parser *p) {
    Layout *layout = layout_of(p);
    const Cursor *at = &layout->at;
    if (!layout->has_jumped && bank_is_rom(at->bank) && at->offset > layout->extents[at->bank]) {
        layout->extents[at->bank] = at->offset;
    }
    layout->has_jumped = false;
}

void pceas_locate(Parser *p, Entry *entry) {
    const Layout *layout = layout_of(p);
    const Cursor *at = &layout->at;
    const int32_t stored = stored_address(at);
    const bool is_past_end = at->offset == BANK_SIZE && at->bank != NO_BANK && !in_procedure(p);
    entry->is_fixed = is_phased(layout);
    entry->value = (stored + (entry->is_fixed ? layout->phase.shift : 0)) & 0xFFFF;
    entry->bank = entry->is_fixed ? layout->phase.bank : at->bank + is_past_end;
    entry->page = stored >> PAGE_SHIFT;
    entry->owner = in_procedure(p) ? pceas_of(p)->procedures.open : NULL;
}

static void check_bank(Parser *p, Place place) {
    if (layout_of(p)->at.bank >= BANK_COUNT) {
        report_fatal(p->log, place, "overflow", "this lies past the last bank, %d", BANK_COUNT - 1);
    }
}

static void raise_to(int32_t *most, int32_t value) {
    *most = value > *most ? value : *most;
}

static void enter_next_bank(Parser *p, Place place, Content content) {
    Pceas *state = pceas_of(p);
    Layout *layout = layout_of(p);
    Cursor *at = &layout->at;
    check_bank(p, place);
    if (content == CONTENT_CODE && section_is_code(layout->section) && at->page == PAGE_COUNT - 1) {
        report_error(p->log, place, "overflow", "code runs past $FFFF at the end of bank %d",
                     at->bank);
    }
    if (content != CONTENT_NONE) {
        layout->extents[at->bank] = BANK_SIZE;
        raise_to(&state->last_bank, at->bank + 1);
    }
    at->bank++;
    at->offset -= BANK_SIZE;
    if (layout->section != SECTION_DATA || !state->now.options.data_keeps_page) {
        at->page = (at->page + 1) % PAGE_COUNT;
    }
}

static bool can_change_bank(const Parser *p) {
    return !section_is_ram(layout_of(p)->section) && !in_procedure(p);
}

static bool continues(const Block *block, int64_t bank, int64_t load, int64_t address,
                      int64_t offset) {
    return block->address + block->size == address && block->bank == bank &&
           block->load + block->size == load &&
           (offset == UNSET || block->offset + block->size == offset);
}

void pceas_open_position(Parser *p, Place place, Content content) {
    Layout *layout = layout_of(p);
    const Cursor *at = &layout->at;
    if (at->offset == BANK_SIZE && can_change_bank(p)) {
        enter_next_bank(p, place, content);
    }
    const int64_t address =
        (stored_address(at) + (is_phased(layout) ? layout->phase.shift : 0)) & 0xFFFF;
    const int64_t offset = bank_is_rom(at->bank) ? at->bank * BANK_SIZE + at->offset : UNSET;
    const int64_t bank = at->bank == NO_BANK ? UNSET : at->bank;
    if (!continues(p->program->block, bank, stored_address(at), address, offset)) {
        Segment *segment = section_is_ram(layout->section) ? layout->ram : layout->rom;
        Block *block = program_open_pinned_block(p->program, segment, address, offset, place);
        block->load = stored_address(at);
        block->bank = bank;
        block->is_dropped = at->bank >= BANK_UNPLACED;
    }
}

static void check_ram(Parser *p, Place place) {
    Layout *layout = layout_of(p);
    const bool is_zero_page = layout->section == SECTION_ZP;
    const int32_t excess = layout->at.offset - (is_zero_page ? ZERO_PAGE_SIZE : BANK_SIZE);
    if (excess > 0) {
        report_error(p->log, place, "overflow", "the %s section overflows by %d",
                     is_zero_page ? ".zp" : ".bss", excess);
        layout->at.offset -= excess;
    }
}

void pceas_close_position(Parser *p, Place place, Content content) {
    Pceas *state = pceas_of(p);
    Cursor *at = &state->now.layout.at;
    const Block *block = p->program->block;
    const int32_t before = at->offset;
    at->offset = (int32_t)(block->load + block->size) - at->page * BANK_SIZE;
    if (section_is_ram(state->now.layout.section)) {
        check_ram(p, place);
    } else if (in_procedure(p) && at->offset > BANK_SIZE) {
        report_fatal(p->log, place, "overflow", "this procedure does not fit into a bank");
    } else if (at->offset != before && !in_procedure(p)) {
        while (at->offset > BANK_SIZE) {
            enter_next_bank(p, place, content);
        }
        check_bank(p, place);
        raise_to(&state->now.layout.last_written, at->bank);
    }
}

static void store_in_parts(Parser *p, Place place, const char *bytes, size_t size,
                           const Expr *fill) {
    const Layout *layout = layout_of(p);
    while (size > 0) {
        pceas_open_position(p, place, CONTENT_BYTES);
        const size_t room = can_change_bank(p) ? (size_t)(BANK_SIZE - layout->at.offset) : size;
        const size_t part = size < room ? size : room;
        if (bytes) {
            program_add_bytes(p->program, place, (Text){bytes, part});
            bytes += part;
        } else {
            program_add_gap(p->program, place, expr_number(p->program, place, (int64_t)part),
                            section_is_ram(layout->section) ? NULL : fill);
        }
        pceas_close_position(p, place, CONTENT_BYTES);
        size -= part;
    }
}

void pceas_store(Parser *p, Place place, const char *bytes, size_t size, const Expr *fill) {
    const Cursor *at = &layout_of(p)->at;
    store_in_parts(p, place, bytes, size, fill);
    if (can_change_bank(p) && bank_is_rom(at->bank) && at->offset > 0) {
        raise_to(&pceas_of(p)->last_bank, at->bank);
    }
}

void pceas_note_bss_end(Parser *p) {
    Layout *layout = layout_of(p);
    if (layout->section == SECTION_BSS) {
        raise_to(&layout->bss_end, stored_address(&layout->at));
    }
}

static bool may_move(Parser *p) {
    if (in_procedure(p) || layout_of(p)->phase.is_open) {
        report_line_error(p, p->command, "syntax", "the position cannot be changed inside a %s",
                          in_procedure(p) ? ".proc" : ".phase");
    }
    return !p->failed;
}

static void move_in_ram(Parser *p, int32_t address, Place place) {
    const Machine *machine = pceas_of(p)->machine;
    Layout *layout = layout_of(p);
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

void pceas_directive_org(Parser *p, const Directive *directive) {
    (void)directive;
    Layout *layout = layout_of(p);
    const Token *first = p->token;
    int32_t address = 0;
    if (may_move(p) &&
        pceas_parse_in_range(p, FORWARD_REFUSED, "an address", (Range){0, 0xFFFF}, &address)) {
        if (section_is_ram(layout->section)) {
            move_in_ram(p, address, place_since(p, first));
        } else {
            layout->at.page = address >> PAGE_SHIFT;
            layout->at.offset = address % BANK_SIZE;
        }
        layout->has_jumped = true;
    }
    pceas_define_label(p);
}

static void directive_bank(Parser *p, const Directive *directive) {
    (void)directive;
    Pceas *state = pceas_of(p);
    Layout *layout = layout_of(p);
    int32_t bank = 0;
    if (!may_move(p) ||
        !pceas_parse_in_range(p, FORWARD_REFUSED, "a bank", (Range){0, BANK_COUNT - 1}, &bank)) {
        return;
    }
    if (accept(p, ',') && !accept(p, TOKEN_STRING)) {
        report_expected(p, "the bank's name in quotes");
    }
    leave_position(layout);
    layout->at = layout->banks[layout->section][bank];
    raise_to(&state->last_bank, bank);
}

static void directive_page(Parser *p, const Directive *directive) {
    (void)directive;
    if (may_move(p)) {
        pceas_parse_in_range(p, FORWARD_IS_ZERO, "a page", (Range){0, PAGE_COUNT - 1},
                             &layout_of(p)->at.page);
    }
}

/* Padding that would fill the bank is left unwritten. */
static void pad(Parser *p, int32_t size) {
    Layout *layout = layout_of(p);
    if (layout->at.offset + size == BANK_SIZE && can_change_bank(p)) {
        layout->at.offset = BANK_SIZE;
        enter_next_bank(p, p->command, CONTENT_NONE);
    } else {
        store_in_parts(p, p->command, NULL, (size_t)size, expr_number(p->program, p->command, 0));
    }
}

static void directive_align(Parser *p, const Directive *directive) {
    (void)directive;
    Layout *layout = layout_of(p);
    int32_t boundary = 1;
    pceas_parse_in_range(p, FORWARD_REFUSED, "a boundary", (Range){1, BANK_SIZE}, &boundary);
    if ((boundary & (boundary - 1)) != 0) {
        report_line_error(p, p->command, "range", "a boundary must be a power of two");
    } else if (layout->phase.is_open) {
        report_line_error(p, p->command, "syntax", "'.align' cannot be used inside a .phase");
    } else if (layout->at.offset % boundary != 0) {
        pad(p, boundary - layout->at.offset % boundary);
    }
    pceas_define_label(p);
}

static void directive_section(Parser *p, const Directive *directive) {
    pceas_select_section(p, (Section)directive->argument);
}

static void directive_segment(Parser *p, const Directive *directive) {
    (void)directive;
    static const char *const names[] = {"zp", "bss", "code", "home", "data", "rodata", NULL};
    const int section = expect_choice(p, names, "a section");
    if (section >= 0) {
        pceas_select_section(p, (Section)section);
    }
}

static void directive_phase(Parser *p, const Directive *directive) {
    (void)directive;
    Layout *layout = layout_of(p);
    if (layout->phase.is_open) {
        report_line_error(p, p->command, "syntax", "a .phase cannot begin inside another");
        return;
    }
    int32_t address = 0;
    pceas_parse_in_range(p, FORWARD_NEXT_PASS, "an address", (Range){0, 0xFFFF}, &address);
    const int32_t bank = pceas_of(p)->now.mentions.bank;
    layout->phase = (Phase){true, layout->section, address - stored_address(&layout->at),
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
    {".org", pceas_directive_org, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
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
    {".segment", directive_segment, 0, 0},
    {".phase", directive_phase, 0, ROM_ONLY},
    {".dephase", directive_dephase, 0, ROM_ONLY},
    {0},
};
