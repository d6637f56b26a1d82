/* The sections of a C compiler's initialised variables: `.xdata` is their room in RAM, `.xinit`
 * their first values in ROM, and `.xstrz` marks the end of those.
 *
 * They follow `.bss` and `.rodata`, whose ends are known only after a pass. So until the last pass
 * each counts from a provisional start, and its labels are moved before that pass begins. */
#include "dialects/pceas/program/program.h"

#include "support/order.h"

/* Any page but that of RAM, whose start would count as the zero page. */
enum {
    PROVISIONAL_PAGE = 4
};

void pceas_begin_initialised(Parser *p) {
    const Pceas *state = pceas_of(p);
    BankPosition *sections = layout_of(p)->sections;
    for (PceasSection section = SECTION_XDATA; section < SECTION_COUNT; section++) {
        const int32_t bank = section == SECTION_XDATA ? state->machine->ram_bank : BANK_UNPLACED;
        sections[section] = state->pass == PASS_LAST
                                ? state->final_starts[section]
                                : (BankPosition){.bank = bank, .page = PROVISIONAL_PAGE};
    }
}

static BankPosition end_of(const BankLayout *layout, PceasSection section) {
    return section == layout->section ? layout->at : layout->sections[section];
}

static BankPosition moved_on(BankPosition at, int32_t size) {
    const int32_t banks = (at.offset + size) / BANK_SIZE;
    return (BankPosition){.bank = at.bank + banks,
                          .page = (at.page + banks) % PAGE_COUNT,
                          .offset = (at.offset + size) % BANK_SIZE};
}

/* So that no procedure is packed there. */
static void reserve_rom(Parser *p, BankPosition start, int32_t size) {
    Pceas *state = pceas_of(p);
    for (int32_t bank = start.bank, end = start.offset + size; size > 0 && end > 0; bank++) {
        if (!bank_is_rom(state, bank)) {
            report_fatal(p->log, state->initialised_place, "overflow",
                         "no bank has room for .xinit after .rodata");
        }
        int32_t *extent = &layout_of(p)->extents[bank];
        *extent = (int32_t)larger(*extent, smaller(end, BANK_SIZE));
        note_bank_used(state, bank);
        end -= BANK_SIZE;
    }
}

static void move_label(const Pceas *state, BankedValue *value) {
    const BankPosition start = state->final_starts[value->section];
    const int32_t offset = value->number - PROVISIONAL_PAGE * BANK_SIZE;
    const BankPosition at = moved_on(start, offset);
    *value = (BankedValue){.number = stored_address(&at),
                           .bank = start.bank == NO_BANK ? NO_BANK : at.bank,
                           .page = at.page};
}

void pceas_place_initialised(Parser *p) {
    Pceas *state = pceas_of(p);
    const BankLayout *layout = layout_of(p);
    const int32_t size = end_of(layout, SECTION_XDATA).offset;
    const int32_t values = end_of(layout, SECTION_XINIT).offset;
    if (size != values) {
        report_fatal(p->log, state->initialised_place, "range",
                     ".xdata has %d bytes and .xinit has %d; they must be equally long", size,
                     values);
    }
    BankPosition *starts = state->final_starts;
    starts[SECTION_XDATA] = (BankPosition){.bank = state->machine->ram_bank,
                                           .page = state->machine->ram_start >> PAGE_SHIFT,
                                           .offset = layout->bss_end - state->machine->ram_start};
    starts[SECTION_XINIT] = moved_on(end_of(layout, SECTION_RODATA), 0);
    starts[SECTION_XSTRZ] = moved_on(starts[SECTION_XINIT], size);
    reserve_rom(p, starts[SECTION_XINIT], size);
    pceas_predefine(p, "_bss_end", layout->bss_end + size);
    for (uint32_t i = 0; i < state->entries.count; i++) {
        PceasSymbol *entry = state->entries.at[i];
        if (entry && section_is_initialised(entry->value.section)) {
            move_label(state, &entry->value);
        }
    }
}
