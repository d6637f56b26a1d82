/* Stores to the ROM's addresses: those that no mapper takes, and those that switch to a constant
 * bank which is not the one that the next instructions need. */
#include "analysis/checks/survey.h"

enum {
    LONGEST_LOOK_AHEAD = 24,
    LAST_PAGE = 0xFF00,
};

/* A switch to a constant bank. */
typedef struct BankSwitch {
    const Survey *survey;
    Site site;
    int64_t number;  /* as stored */
    int64_t offset;  /* of the bank */
    uint32_t places; /* a bit for each bank-sized part of the address space that gets it */
} BankSwitch;

static const Symbol *label_stored_to(const Survey *survey, const DeviceStore *store) {
    Program *program = survey->program;
    const unsigned field = site_effect(program, store->site)->target.field;
    const Symbol *label = operand_label(program, site_index(program, store->site), field);
    return label && operand_is_at_label(survey, store->site, field, label) ? label : NULL;
}

/* A mapper takes any store, so there only the label can show that a variable was meant. */
static bool is_lost(const Survey *survey, const DeviceStore *store, const Symbol *label) {
    Program *program = survey->program;
    const BankSwitching switching = survey->hardware->board->switching;
    const OpcodeEffect *effect = site_effect(program, store->site);
    if (switching == SWITCHING_NONE) {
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
    return switching == SWITCHING_BY_CPU || content->kind == ITEM_RESERVE ||
           (effect->reads_target && switching != SWITCHING_SERIAL);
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

void check_rom_stores(const Survey *survey) {
    const Hardware *hardware = survey->hardware;
    if (is_for_ram_card(survey)) {
        return;
    }
    for (uint32_t i = 0; i < survey->stores.count; i++) {
        const DeviceStore *store = &survey->stores.at[i];
        if (store->kind != BUS_ROM) {
            continue;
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

static uint32_t place_of(const Hardware *hardware, int64_t address) {
    return address < MEMORY_SIZE ? 1U << address / hardware->board->bank_size : 0;
}

static bool is_in_switched_bank(const BankSwitch *change, Site site) {
    const int64_t offset = site_offset(change->survey->program, site) - change->offset;
    return offset >= 0 && offset < change->survey->hardware->board->bank_size;
}

static void report_other_window(const BankSwitch *change, const Symbol *label) {
    const Survey *survey = change->survey;
    const int64_t size = survey->hardware->board->bank_size;
    const int64_t address = survey->program->items.at[label->item].address;
    int64_t mapped = 0;
    while (!(change->places >> mapped & 1)) {
        mapped++;
    }
    Message *message = report_warning(survey->log, item_place(change->site.item), "wrong-bank",
                                      "this maps bank %" PRId64 " at $%04" PRIX64
                                      ", but its code '%s' is assembled for $%04" PRIX64,
                                      change->number, mapped * size, label->name->text, address);
    note_label(survey->log, message, label);
    add_help(survey->log, message, "map it to page %" PRId64 ", which is the mask $%02" PRIX32,
             address / size, place_of(survey->hardware, address));
}

/* False after a warning. */
static bool check_window_of_code(const BankSwitch *change, const Symbol *label) {
    const Survey *survey = change->survey;
    const Site site = site_of_label(survey->program, label);
    const Item *content = label_content(survey->program, site);
    const RomWindow *window = hardware_window_at(survey->hardware, site.item->address);
    if (content && item_is_instruction(content) && window && window->kind == WINDOW_SWITCHED &&
        is_in_switched_bank(change, site) && !is_in_switched_bank(change, change->site) &&
        !(change->places & place_of(survey->hardware, site.item->address))) {
        report_other_window(change, label);
        return false;
    }
    return true;
}

static void check_use_after(const BankSwitch *change, Site user, const Reference *reference) {
    const Survey *survey = change->survey;
    Program *program = survey->program;
    const Symbol *label = reference_label(program, reference);
    if (!label || reference->kind == REFERENCE_WRITE || reference->kind < REFERENCE_READ ||
        !operand_is_at_label(survey, user, reference->operand, label) ||
        (reference->kind != REFERENCE_READ && !check_window_of_code(change, label))) {
        return;
    }
    const Site site = site_of_label(program, label);
    const int64_t offset = site_offset(program, site);
    const int64_t shown = change->offset + site.item->address % survey->hardware->board->bank_size;
    if (offset >= 0 && change->places & place_of(survey->hardware, site.item->address) &&
        !is_in_switched_bank(change, site) && !label_has_copy_at(program, site, shown)) {
        Message *message = report_warning(
            survey->log, reference->place, "wrong-bank",
            "'%s' is in bank %" PRId64 ", but bank %" PRId64 " has just been mapped there",
            label->name->text, hardware_bank_number(survey->hardware, offset), change->number);
        add_note(survey->log, message, item_place(change->site.item), "it is mapped here");
        note_label(survey->log, message, label);
        add_help(survey->log, message, "take the number from the label, with bank()");
    }
}

/* Follows the straight code after it, up to `end`, where the next switch may be. */
static void check_code_after(const BankSwitch *change, const Item *end) {
    Program *program = change->survey->program;
    Site site = change->site;
    for (int step = 0; step < LONGEST_LOOK_AHEAD && ++site.item < end; step++) {
        if (site.item->size == 0) {
            continue;
        }
        if (!item_is_instruction(site.item)) {
            return;
        }
        const uint32_t index = site_index(program, site);
        const ReferenceSpan uses = references_of_items(program, index, index + 1);
        for (const Reference *use = uses.first; use != uses.end; use++) {
            check_use_after(change, site, use);
        }
        if (site_form(program, site)->row.traits &
            (TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL | TRIAS_RETURN)) {
            return;
        }
    }
}

/* As in `lda #bank(code)`. False after a warning. */
static bool check_label_loaded(const BankSwitch *change, Site loader) {
    Program *program = change->survey->program;
    const Reference *use = site_first_use(program, loader);
    const Symbol *label = use ? reference_label(program, use) : NULL;
    return !label || check_window_of_code(change, label);
}

static uint32_t places_switched(const Survey *survey, const DeviceStore *store) {
    const Hardware *hardware = survey->hardware;
    if (store->kind == BUS_NOTHING) {
        const uint8_t implied = site_form(survey->program, store->site)->implied_mask;
        return implied ? implied : (uint32_t)site_field(survey->program, store->site, 0);
    }
    const RomWindow *window = hardware->board->windows;
    return store->kind == BUS_ROM && hardware->board->switching == SWITCHING_LATCH &&
                   window->kind == WINDOW_SWITCHED
               ? place_of(hardware, window->address)
               : 0;
}

static const Item *next_switch(const Survey *survey, const DeviceStore *store) {
    const Item *end = survey->program->items.at + store->site.block->end;
    const DeviceStore *last = survey->stores.at + survey->stores.count;
    for (const DeviceStore *next = store + 1; next < last && next - store <= LONGEST_LOOK_AHEAD;
         next++) {
        if (next->kind != BUS_REGISTERS) {
            return next->site.item < end ? next->site.item : end;
        }
    }
    return end;
}

void check_bank_switches(const Survey *survey) {
    const Hardware *hardware = survey->hardware;
    for (uint32_t i = 0; i < survey->stores.count; i++) {
        const DeviceStore *store = &survey->stores.at[i];
        BankSwitch change = {survey, store->site, .places = places_switched(survey, store)};
        Site loader = {0};
        if (!change.places || change.places & place_of(hardware, store->site.item->address)) {
            continue;
        }
        change.number = constant_stored(survey->program, store->site, &loader);
        const int64_t bank =
            change.number >> hardware->board->bank_shift & hardware->board->bank_mask;
        if (change.number < 0 || (store->kind == BUS_NOTHING && bank != change.number)) {
            continue;
        }
        change.offset = hardware_bank_offset(hardware, bank);
        if (check_label_loaded(&change, loader)) {
            check_code_after(&change, next_switch(survey, store));
        }
    }
}
