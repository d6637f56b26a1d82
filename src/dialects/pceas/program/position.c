/* The present position, and how it moves on through banks as bytes are added. */
#include "dialects/pceas/program/program.h"

#include "support/order.h"

static bool is_phased(const BankLayout *layout) {
    return layout->phase.is_open && layout->phase.section == layout->section;
}

static int32_t running_address(const BankLayout *layout) {
    return (stored_address(&layout->at) + (is_phased(layout) ? layout->phase.shift : 0)) & 0xFFFF;
}

/* Banks of the SF2 mapper share the numbers that map them, so they keep their own. */
int64_t pceas_block_bank(const Pceas *state, int32_t bank) {
    return bank == NO_BANK ? UNSET : overlay_of_bank(state, bank) ? bank : mapped_bank(state, bank);
}

static void begin_rom_section(Parser *p, PceasSection section) {
    static const int32_t pages[SECTION_COUNT] = {
        [SECTION_CODE] = 7, [SECTION_HOME] = 5, [SECTION_DATA] = 3, [SECTION_RODATA] = 3};
    const Flags *flags = &pceas_of(p)->flags;
    const int32_t page = pages[is_nesasm3(p) ? SECTION_CODE : section];
    BankPosition *banks =
        ARENA_ARRAY(&p->program->arena, BankPosition, (size_t)flags->medium.bank_count);
    for (int32_t bank = 0; bank < flags->medium.bank_count; bank++) {
        const bool has_page = flags->is_newproc || (bank == 0 && section != SECTION_RODATA);
        banks[bank] = (BankPosition){.bank = bank, .page = has_page ? page : 0};
    }
    banks[0].page_differs = section == SECTION_DATA;
    layout_of(p)->banks[section] = banks;
    layout_of(p)->sections[section] = banks[0];
}

void pceas_begin_layout(Parser *p) {
    const Pceas *state = pceas_of(p);
    BankLayout *layout = layout_of(p);
    for (PceasSection section = SECTION_CODE; section < SECTION_XDATA; section++) {
        begin_rom_section(p, section);
    }
    pceas_begin_initialised(p);
    layout->extents =
        ARENA_ARRAY(&p->program->arena, int32_t, (size_t)state->flags.medium.bank_count);
    const PceasMachine *machine = state->machine;
    const int32_t ram_page = machine->ram_start >> PAGE_SHIFT;
    layout->sections[SECTION_ZP] = (BankPosition){.bank = machine->ram_bank, .page = ram_page};
    layout->sections[SECTION_BSS] =
        (BankPosition){.bank = machine->ram_bank, .page = ram_page, .offset = BSS_START};
    layout->section = SECTION_CODE;
    layout->at = layout->sections[SECTION_CODE];
    layout->bss_end = machine->ram_start + (machine->is_version_3 ? BSS_START : 0);
    layout->rom = p->program->block->segment;
    layout->rom->name = "ROM";
    layout->ram = program_add_segment(p->program, "RAM", NOWHERE);
    layout->ram->is_ram = true;
    program_open_pinned_block(p->program, layout->rom, stored_address(&layout->at), 0, NOWHERE)
        ->bank = pceas_block_bank(state, 0);
}

static void leave_position(Parser *p) {
    BankLayout *layout = layout_of(p);
    if (!section_is_initialised(layout->section) && bank_is_rom(pceas_of(p), layout->at.bank)) {
        layout->banks[layout->section][layout->at.bank] = layout->at;
    }
    layout->sections[layout->section] = layout->at;
    layout->has_jumped = true;
}

void pceas_select_section(Parser *p, PceasSection section) {
    BankLayout *layout = layout_of(p);
    if (section != layout->section) {
        leave_position(p);
        layout->section = section;
        layout->at = layout->sections[section];
    }
}

void pceas_select_bank(Parser *p, int32_t bank) {
    BankLayout *layout = layout_of(p);
    leave_position(p);
    layout->at = layout->banks[layout->section][bank];
    note_bank_used(pceas_of(p), bank);
}

void pceas_note_extent(Parser *p) {
    BankLayout *layout = layout_of(p);
    const BankPosition *at = &layout->at;
    if (!layout->has_jumped && bank_is_rom(pceas_of(p), at->bank) &&
        at->offset > layout->extents[at->bank]) {
        layout->extents[at->bank] = at->offset;
    }
    layout->has_jumped = false;
}

static bool can_change_bank(const Parser *p) {
    const BankLayout *layout = layout_of(p);
    return !section_is_ram(layout->section) && !in_procedure(p) && layout->at.bank < BANK_UNPLACED;
}

BankedValue pceas_here(const Parser *p) {
    const BankLayout *layout = layout_of(p);
    const BankPosition *at = &layout->at;
    const bool is_past_end = at->offset == BANK_SIZE && at->bank != NO_BANK &&
                             at->bank < BANK_UNPLACED && !in_procedure(p) && !is_nesasm3(p);
    return (BankedValue){.number = running_address(layout),
                         .bank = is_phased(layout) ? layout->phase.bank : at->bank + is_past_end,
                         .page = stored_address(at) >> PAGE_SHIFT,
                         .is_fixed = is_phased(layout),
                         .owner = in_procedure(p) ? pceas_of(p)->procedures.open : NULL};
}

bool pceas_label_wraps(const Parser *p) {
    return is_nesasm3(p) && layout_of(p)->at.offset == BANK_SIZE && can_change_bank(p);
}

static void check_bank(Parser *p, Place place) {
    const int32_t count = pceas_of(p)->flags.medium.bank_count;
    if (layout_of(p)->at.bank >= count) {
        report_fatal(p->log, place, "overflow", "this lies past the last bank, %d", count - 1);
    }
}

static void enter_next_bank(Parser *p, Place place, Content content) {
    Pceas *state = pceas_of(p);
    BankLayout *layout = layout_of(p);
    BankPosition *at = &layout->at;
    check_bank(p, place);
    if (content == CONTENT_CODE && is_nesasm3(p)) {
        report_error(p->log, place, "overflow", "this runs past the end of bank %d", at->bank);
    } else if (content == CONTENT_CODE && section_is_code(layout->section) &&
               at->page == PAGE_COUNT - 1) {
        report_error(p->log, place, "overflow", "code runs past $FFFF at the end of bank %d",
                     at->bank);
    }
    if (content != CONTENT_NONE) {
        layout->extents[at->bank] = BANK_SIZE;
        note_bank_used(state, at->bank + 1);
    }
    at->bank++;
    at->offset -= BANK_SIZE;
    at->page_differs = true;
    if (!is_nesasm3(p) &&
        (layout->section != SECTION_DATA || !state->now.options.data_keeps_page)) {
        at->page = (at->page + 1) % PAGE_COUNT;
    }
}

void pceas_leave_full_bank(Parser *p, Place place) {
    if (layout_of(p)->at.offset == BANK_SIZE && can_change_bank(p)) {
        enter_next_bank(p, place, CONTENT_NONE);
    }
}

static bool continues(const Block *block, int64_t bank, int64_t load, int64_t address,
                      int64_t offset) {
    return block->address + block->size == address && block->bank == bank &&
           block->load + block->size == load &&
           (offset == UNSET || block->offset + block->size == offset);
}

void pceas_open_position(Parser *p, Place place, Content content) {
    BankLayout *layout = layout_of(p);
    const BankPosition *at = &layout->at;
    const bool wraps = content == CONTENT_NONE && pceas_label_wraps(p);
    if (at->offset == BANK_SIZE && can_change_bank(p) && !wraps) {
        enter_next_bank(p, place, content);
    }
    const int64_t address = wraps ? at->page * BANK_SIZE : running_address(layout);
    const int64_t offset =
        bank_is_rom(pceas_of(p), at->bank) ? at->bank * BANK_SIZE + at->offset : UNSET;
    const int64_t bank = pceas_block_bank(pceas_of(p), at->bank);
    if (!continues(p->program->block, bank, stored_address(at), address, offset)) {
        Segment *segment = section_is_ram(layout->section) ? layout->ram : layout->rom;
        Block *block = program_open_pinned_block(p->program, segment, address, offset, place);
        block->load = stored_address(at);
        block->bank = bank;
        block->is_dropped = at->bank >= BANK_UNPLACED;
    }
}

static void check_ram(Parser *p, Place place) {
    BankLayout *layout = layout_of(p);
    const bool is_zero_page = layout->section == SECTION_ZP;
    const int32_t excess = layout->at.offset - (is_zero_page ? ZERO_PAGE_SIZE : BANK_SIZE);
    if (excess > 0) {
        report_error(p->log, place, "overflow", "the %s section overflows by %d",
                     is_zero_page ? ".zp" : ".bss", excess);
        layout->at.offset -= excess;
    }
}

void pceas_close_position(Parser *p, Place place, Content content) {
    BankLayout *layout = layout_of(p);
    BankPosition *at = &layout->at;
    const Block *block = p->program->block;
    const int32_t before = at->offset;
    at->offset = (int32_t)(block->load + block->size) - at->page * BANK_SIZE;
    if (section_is_ram(layout->section)) {
        check_ram(p, place);
    } else if (!can_change_bank(p) && at->offset > BANK_SIZE) {
        report_fatal(p->log, place, "overflow", "this %s does not fit into a bank",
                     in_procedure(p) ? "procedure" : "section");
    } else if (at->offset != before && can_change_bank(p)) {
        while (at->offset > BANK_SIZE) {
            enter_next_bank(p, place, content);
        }
        check_bank(p, place);
        layout->last_written = (int32_t)larger(layout->last_written, at->bank);
    }
}

static void store_in_parts(Parser *p, Place place, const char *bytes, size_t size,
                           const Expr *fill) {
    const BankLayout *layout = layout_of(p);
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
    const BankPosition *at = &layout_of(p)->at;
    store_in_parts(p, place, bytes, size, fill);
    if (can_change_bank(p) && bank_is_rom(pceas_of(p), at->bank) && at->offset > 0) {
        note_bank_used(pceas_of(p), at->bank);
    }
}

void pceas_note_bss_end(Parser *p) {
    BankLayout *layout = layout_of(p);
    if (layout->section == SECTION_BSS ||
        (layout->section == SECTION_XDATA && pceas_of(p)->pass == PASS_LAST)) {
        layout->bss_end = (int32_t)larger(layout->bss_end, stored_address(&layout->at));
    }
}

/* Zeros are added unless they would fill the bank: then it is left with its end unwritten. */
void pceas_align(Parser *p, int32_t boundary) {
    BankLayout *layout = layout_of(p);
    const int32_t size = (boundary - layout->at.offset % boundary) % boundary;
    if (size > 0 && layout->at.offset + size == BANK_SIZE && can_change_bank(p)) {
        layout->at.offset = BANK_SIZE;
        pceas_leave_full_bank(p, p->command);
    } else {
        store_in_parts(p, p->command, NULL, (size_t)size, expr_number(p->program, p->command, 0));
    }
}
