/* Switches to a constant bank that is not the one that the next instructions need.
 *
 * A switch is an immediate, then either the board's own stores or a call of a routine that makes
 * just those. Where the stores alone do not say which window gets the bank, the immediate must be
 * a label's bank, and that label's window is taken. */
#include "analysis/checks/survey.h"
#include "support/order.h"

enum {
    LONGEST_LOOK_AHEAD = 24,
    CHANGES_FLOW = TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL | TRIAS_RETURN,
};

/* A switch to a constant bank. */
typedef struct BankSwitch {
    const Survey *survey;
    Site site;
    int64_t number;  /* as stored */
    int64_t offset;  /* of the bank */
    uint32_t places; /* a bit for each bank-sized part of the address space that gets it */
} BankSwitch;

static int stores_per_switch(const Board *board) {
    enum {
        SERIAL_BITS = 5
    };
    return board->switching == SWITCHING_SERIAL    ? SERIAL_BITS
           : board->switching == SWITCHING_INDEXED ? 2
                                                   : 1;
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
        if (site_form(program, site)->row.traits & CHANGES_FLOW) {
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

/* The first of the survey's stores at or after an item that may switch banks, or NULL. */
static const DeviceStore *next_switching_store(const Survey *survey, const Item *item) {
    uint32_t i = 0;
    BISECT(i, survey->stores.count, survey->stores.at[i].site.item < item);
    for (; i < survey->stores.count && survey->stores.at[i].site.item - item <= LONGEST_LOOK_AHEAD;
         i++) {
        if (survey->stores.at[i].kind != BUS_REGISTERS) {
            return &survey->stores.at[i];
        }
    }
    return NULL;
}

static void check_switch(BankSwitch *change, Site loader) {
    const Survey *survey = change->survey;
    const Board *board = survey->hardware->board;
    const Item *end = survey->program->items.at + change->site.block->end;
    const DeviceStore *next = next_switching_store(survey, change->site.item + 1);
    change->offset = hardware_bank_offset(survey->hardware,
                                          change->number >> board->bank_shift & board->bank_mask);
    if (!(change->places & place_of(survey->hardware, change->site.item->address)) &&
        check_label_loaded(change, loader)) {
        check_code_after(change, next && next->site.item < end ? next->site.item : end);
    }
}

/* The window of the label whose bank an instruction loads, as a set of places; else 0. */
static uint32_t places_of_label_loaded(const Survey *survey, Site loader, int64_t number) {
    Program *program = survey->program;
    const Reference *use = site_first_use(program, loader);
    const Symbol *label = use ? reference_label(program, use) : NULL;
    if (!label) {
        return 0;
    }
    const Site site = site_of_label(program, label);
    const int64_t offset = site_offset(program, site);
    const RomWindow *window = hardware_window_at(survey->hardware, site.item->address);
    const bool is_its_bank = offset >= 0 && offset < survey->hardware->rom_size &&
                             hardware_bank_number(survey->hardware, offset) == number;
    return is_its_bank && window && window->kind == WINDOW_SWITCHED
               ? place_of(survey->hardware, window->address)
               : 0;
}

static uint32_t places_mapped(const Survey *survey, const DeviceStore *store) {
    const uint8_t implied = site_form(survey->program, store->site)->implied_mask;
    return implied ? implied : (uint32_t)site_field(survey->program, store->site, 0);
}

static void check_own_stores(const Survey *survey, const DeviceStore *store) {
    const Board *board = survey->hardware->board;
    Site loader = {0};
    BankSwitch change = {survey, store->site,
                         .number = constant_stored(survey->program, store->site, &loader)};
    if (change.number < 0) {
        return;
    }
    if (store->kind == BUS_NOTHING) {
        change.places = change.number <= board->bank_mask ? places_mapped(survey, store) : 0;
    } else if (board->switching == SWITCHING_LATCH && board->windows->kind == WINDOW_SWITCHED) {
        change.places = place_of(survey->hardware, board->windows->address);
    } else if (board->switching == SWITCHING_INDEXED || board->switching == SWITCHING_SERIAL) {
        change.places = places_of_label_loaded(survey, loader, change.number);
    }
    for (int i = 1; board->switching == SWITCHING_SERIAL && store && i < stores_per_switch(board);
         i++) {
        store = next_switching_store(survey, store->site.item + 1);
    }
    if (change.places && store && store->site.block == change.site.block) {
        change.site = store->site;
        check_switch(&change, loader);
    }
}

/* The last store of a routine that is straight code with one switch, or NULL. */
static const DeviceStore *routine_switch(const Survey *survey, const Symbol *routine) {
    const Program *program = survey->program;
    const Site start = site_of_label(program, routine);
    const Item *end = start.item;
    for (; end < program->items.at + start.block->end && end - start.item < LONGEST_LOOK_AHEAD;
         end++) {
        if (end->size > 0 &&
            (!item_is_instruction(end) || item_form(program, end)->row.traits & CHANGES_FLOW)) {
            break;
        }
    }
    if (end == program->items.at + start.block->end || !item_is_instruction(end) ||
        !(item_form(program, end)->row.traits & TRIAS_RETURN)) {
        return NULL;
    }
    const DeviceStore *last = NULL;
    int count = 0;
    for (const DeviceStore *store = next_switching_store(survey, start.item);
         store && store->site.item < end;
         store = next_switching_store(survey, store->site.item + 1)) {
        last = store;
        count++;
    }
    return count == stores_per_switch(survey->hardware->board) ? last : NULL;
}

/* As in `lda #bank(label)` and `jsr switch_bank`. */
static void check_called_switch(const Survey *survey, const Reference *call) {
    Program *program = survey->program;
    const Block *block = program_block_of(program, call->item);
    const Site loader = {block, &program->items.at[call->item - 1]};
    if (call->item == block->first || !item_is_instruction(loader.item) ||
        site_offset(program, loader) < 0) {
        return;
    }
    BankSwitch change = {
        survey, {block, loader.item + 1}, .number = constant_loaded(program, loader)};
    change.places = change.number < 0 ? 0 : places_of_label_loaded(survey, loader, change.number);
    const Symbol *routine = change.places ? reference_label(program, call) : NULL;
    const DeviceStore *store = routine ? routine_switch(survey, routine) : NULL;
    if (store) {
        change.places = store->kind == BUS_NOTHING ? places_mapped(survey, store) : change.places;
        check_switch(&change, loader);
    }
}

void check_bank_switches(const Survey *survey) {
    const Board *board = survey->hardware->board;
    if (survey->stores.count == 0 || !board->windows || !board->bank_mask) {
        return;
    }
    for (uint32_t i = 0; i < survey->stores.count; i++) {
        if (survey->stores.at[i].kind != BUS_REGISTERS) {
            check_own_stores(survey, &survey->stores.at[i]);
        }
    }
    const ReferenceSpan all = references_of_items(survey->program, 0, survey->program->items.count);
    for (const Reference *use = all.first; use != all.end; use++) {
        if (use->kind == REFERENCE_CALL && use != all.first && use[-1].kind == REFERENCE_ADDRESS &&
            use[-1].item + 1 == use->item) {
            check_called_switch(survey, use);
        }
    }
}
