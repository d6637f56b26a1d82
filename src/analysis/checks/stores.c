/* Stores to the ROM's addresses that no mapper takes, or that the ROM itself disturbs. */
#include "analysis/checks/survey.h"
#include "program/sections.h"

static const Symbol *label_stored_to(const Survey *survey, const DeviceStore *store) {
    Program *program = survey->program;
    const unsigned field = site_effect(program, store->site)->target.field;
    const Symbol *label = operand_label(program, site_index(program, store->site), field);
    return label && operand_is_at_label(survey, store->site, field, label) ? label : NULL;
}

/* A mapper takes any store, and a data bank may lead elsewhere: there only the label can show that
 * a variable was meant. */
static bool is_lost(const Survey *survey, const DeviceStore *store, const Symbol *label) {
    Program *program = survey->program;
    const BankSwitching switching = survey->hardware->board->switching;
    const OpcodeEffect *effect = site_effect(program, store->site);
    if (switching == SWITCHING_NONE && survey->hardware->board->windows) {
        return label || !effect->target.index || store->address < LAST_PAGE;
    }
    if (!label) {
        return false;
    }
    const Site site = site_of_label(program, label);
    const Item *content = label_content(program, site);
    if (!content || site_offset(program, site) < 0) {
        return false;
    }
    const bool counts =
        effect->operation == TRIAS_INCREMENT || effect->operation == TRIAS_DECREMENT;
    return switching == SWITCHING_NONE || switching == SWITCHING_BY_CPU ||
           content->kind == ITEM_RESERVE || (counts && switching != SWITCHING_SERIAL);
}

static void report_lost_store(const Survey *survey, const DeviceStore *store, const Symbol *label) {
    const Board *board = survey->hardware->board;
    const bool has_mapper =
        board->switching != SWITCHING_NONE && board->switching != SWITCHING_BY_CPU;
    Message *message =
        report_warning(survey->log, item_place(store->site.item), "rom-store",
                       "%s%s%s$%04" PRIX64 " is in ROM, so this store %s", label ? "'" : "",
                       label ? label->name->text : "", label ? "' at " : "", store->address,
                       has_mapper ? "goes to the mapper instead" : "does nothing");
    note_label(survey->log, message, label);
    if (label) {
        add_help(survey->log, message, "reserve a variable in RAM");
    } else {
        add_help(survey->log, message, "%s has no mapper; to switch banks, name one in the header",
                 board->name);
    }
}

/* The ROM drives the bus too, and its zeros win. */
static void check_bus_conflict(const Survey *survey, const DeviceStore *store) {
    Program *program = survey->program;
    const Hardware *hardware = survey->hardware;
    const int64_t value = constant_stored(program, store->site, NULL);
    const Item *item = store->site.item;
    int64_t offset = hardware_fixed_offset(hardware, store->address);
    if (offset < 0 && hardware_window_at(hardware, store->address) ==
                          hardware_window_at(hardware, item->address)) {
        offset = site_offset(program, store->site) + store->address - item->address;
    }
    const int byte = offset < 0 ? -1 : rom_byte(program, offset);
    if (value >= 0 && byte >= 0 && (value & byte) != value &&
        !site_effect(program, store->site)->target.index) {
        Message *message = report_warning(survey->log, item_place(item), "bus-conflict",
                                          "this stores $%02" PRIX64
                                          " over a ROM byte of $%02X, so %s may get $%02" PRIX64,
                                          value, byte, hardware->board->name, value & byte);
        add_help(survey->log, message, "store over an equal byte, as in 'tax' and 'sta numbers,x'");
    }
}

/* Where the CPU maps memory, the same format serves cards that are RAM. A source that cannot
 * declare its console shows that it is for one of them by changing its own code. */
static bool is_for_ram_card(const Survey *survey) {
    const Program *program = survey->program;
    for (uint32_t i = 0; i < survey->stores.count && program->rules.places_own_blocks; i++) {
        const DeviceStore *store = &survey->stores.at[i];
        const Symbol *label = store->kind == BUS_ROM ? label_stored_to(survey, store) : NULL;
        const Item *content = label ? label_content(program, site_of_label(program, label)) : NULL;
        if (content && item_is_instruction(content)) {
            return survey->hardware->board->switching == SWITCHING_BY_CPU;
        }
    }
    return false;
}

static bool has_far_calls(const Program *program) {
    for (uint32_t i = 0; program->sections && i < program->sections->all.count; i++) {
        const Section *section = program->sections->all.at[i];
        if (section->has_trampolines && section->need == NEED_ALWAYS) {
            return true;
        }
    }
    return false;
}

/* `before` is the store before it, or NULL. */
static bool switches_program_bank(const Survey *survey, const DeviceStore *store,
                                  const DeviceStore *before) {
    enum {
        SERIAL_PROGRAM_REGISTER = 0xE000,
        INDEXED_REGISTERS_END = 0xA000,
        INDEXED_PROGRAM_BITS = 6,
    };
    switch (survey->hardware->board->switching) {
    case SWITCHING_SERIAL:
        return store->address >= SERIAL_PROGRAM_REGISTER &&
               !(before && before->address == store->address &&
                 before->site.item + 2 >= store->site.item);
    case SWITCHING_INDEXED: {
        const int64_t chosen = before ? constant_stored(survey->program, before->site, NULL) : -1;
        return store->address < INDEXED_REGISTERS_END && store->address & 1 && chosen >= 0 &&
               (chosen & INDEXED_PROGRAM_BITS) == INDEXED_PROGRAM_BITS;
    }
    default:
        return survey->hardware->board->switching == SWITCHING_LATCH;
    }
}

/* A plain number is taken to be the board's first setting, since no bank of sections has one. */
static void check_own_switch(const Survey *survey, const DeviceStore *store,
                             const DeviceStore *before) {
    const Section *section = store->site.block->segment->section;
    Site loader = {0};
    if ((section && section->is_built_in) || !switches_program_bank(survey, store, before) ||
        (constant_stored(survey->program, store->site, &loader) >= 0 &&
         loader.item->kind == ITEM_ENCODED)) {
        return;
    }
    Message *message =
        report_warning(survey->log, item_place(store->site.item), "own-switch",
                       "'farcall' does not know of this switch, and will bring back an older bank");
    add_help(survey->log, message, "switch with 'setbank', which takes the bank in A");
}

void check_rom_stores(const Survey *survey) {
    const Hardware *hardware = survey->hardware;
    if (is_for_ram_card(survey)) {
        return;
    }
    const bool tracks_banks = has_far_calls(survey->program);
    for (uint32_t i = 0; i < survey->stores.count; i++) {
        const DeviceStore *store = &survey->stores.at[i];
        if (store->kind != BUS_ROM) {
            continue;
        }
        if (tracks_banks) {
            check_own_switch(survey, store, i > 0 ? store - 1 : NULL);
        }
        const Symbol *label = label_stored_to(survey, store);
        if (is_lost(survey, store, label)) {
            report_lost_store(survey, store, label);
        } else if (hardware->board->has_bus_conflicts && !hardware->has_battery &&
                   warning_is_asked_for(survey->log, "bus-conflict")) {
            check_bus_conflict(survey, store);
        }
    }
}
