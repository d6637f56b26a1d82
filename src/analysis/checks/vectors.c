/* The vectors: whether the console finds them at power-on, and whether they lead to code. */
#include "analysis/checks/survey.h"

#include "program/addresses.h"

/* One copy of a vector in the ROM. */
typedef struct VectorCopy {
    const Survey *survey;
    const InterruptVector *vector;
    bool is_reset;
    int64_t offset;
    int64_t target;
    Site site;           /* that wrote it; may be none */
    Place place;         /* for messages */
    const Symbol *label; /* that it names, or NULL */
} VectorCopy;

Site find_reset_vector(const Survey *survey) {
    const Program *program = survey->program;
    const InterruptVector *reset = survey->hardware->console->vectors;
    Site found = {0};
    for (uint32_t i = 0; reset && i < program->image.runs.count; i++) {
        const Run *run = &program->image.runs.at[i];
        if (reset->address >= run->load && reset->address < run->load + run->size) {
            const Item *item = run_item_at(program, run, run->offset + reset->address - run->load);
            found = item->kind == ITEM_FILL ? found : (Site){run->block, item};
        }
    }
    return found;
}

static int64_t rom_word(const Program *program, int64_t offset) {
    return larger(rom_byte(program, offset), 0) | larger(rom_byte(program, offset + 1), 0) << 8;
}

static VectorCopy read_vector(const Survey *survey, const InterruptVector *vector, int64_t offset,
                              Place fallback) {
    Program *program = survey->program;
    VectorCopy copy = {.survey = survey,
                       .vector = vector,
                       .is_reset = vector == survey->hardware->console->vectors,
                       .offset = offset,
                       .target = rom_word(program, offset),
                       .site = site_at_rom_offset(program, offset),
                       .place = fallback};
    if (!copy.site.item || copy.site.item->kind == ITEM_FILL) {
        copy.site = (Site){0};
        return copy;
    }
    const Reference *use = use_of_label_at(program, copy.site.item, copy.target);
    copy.label = use ? reference_label(program, use) : NULL;
    copy.place =
        use ? use->place
            : item_place_at(program, copy.site.item, offset - site_offset(program, copy.site));
    return copy;
}

static const char *warning_name(const VectorCopy *copy) {
    return copy->is_reset ? "reset-vector" : "interrupt-vector";
}

static bool is_asked_for(const VectorCopy *copy) {
    return warning_is_asked_for(copy->survey->log, warning_name(copy));
}

static Message *report_vector(const VectorCopy *copy, const char *problem) {
    Log *log = copy->survey->log;
    Message *message = report_warning(
        log, copy->place, copy->is_reset ? "reset-vector" : "interrupt-vector",
        "the %s vector leads to $%04" PRIX64 ", %s", copy->vector->name, copy->target, problem);
    note_label(log, message, copy->label);
    return message;
}

static bool all_maskable_are_blank(const VectorCopy *copy) {
    const Survey *survey = copy->survey;
    for (const InterruptVector *other = survey->hardware->console->vectors; other->name; other++) {
        const int64_t target =
            rom_word(survey->program, copy->offset + other->address - copy->vector->address);
        if (other->is_maskable && (other < copy->vector || (target != 0 && target != UINT16_MAX))) {
            return false;
        }
    }
    return true;
}

/* An instruction which shows that the program means the interrupt to happen. */
static Site find_enabling(const VectorCopy *copy) {
    const Survey *survey = copy->survey;
    const InterruptVector *vector = copy->vector;
    if (vector->is_maskable) {
        return is_asked_for(copy) && all_maskable_are_blank(copy) ? survey->unmasking : (Site){0};
    }
    for (uint32_t i = 0; vector->enabling_bit && i < survey->stores.count; i++) {
        const DeviceStore *store = &survey->stores.at[i];
        if (store->address == vector->enabling_register &&
            larger(constant_stored(survey->program, store->site, NULL), 0) & vector->enabling_bit) {
            return store->site;
        }
    }
    return (Site){0};
}

static void check_blank_vector(const VectorCopy *copy) {
    const Site enabling = copy->is_reset ? (Site){0} : find_enabling(copy);
    if (copy->is_reset || enabling.item) {
        Log *log = copy->survey->log;
        Message *message = report_vector(copy, "where there is no code");
        if (enabling.item) {
            add_note(log, message, item_place(enabling.item), "the interrupt is turned on here");
        }
        add_help(log, message, "give the word at $%04" PRIX32 " the address of its handler",
                 copy->vector->address);
    }
}

static bool block_stores_to(Program *program, const Block *block, int64_t address) {
    for (uint32_t i = block->first; i < block->end && block_is_stored(program, block); i++) {
        const Site site = {block, &program->items.at[i]};
        if (item_is_instruction(site.item) && !block->is_dropped) {
            const OpcodeEffect *effect = site_effect(program, site);
            const unsigned field = effect->target.field;
            if (field != NO_FIELD && effect_writes_field(effect, field) &&
                site_field(program, site, field) == address) {
                return true;
            }
        }
    }
    return false;
}

/* Whether any instruction stores there or names the label,
 * or any bytes are assembled to run there. */
static bool may_be_filled(const VectorCopy *copy) {
    Program *program = copy->survey->program;
    for (uint32_t i = 0; i < program->image.runs.count; i++) {
        const Block *block = program->image.runs.at[i].block;
        if (copy->target >= block->address && copy->target < block->address + block->size) {
            return true;
        }
    }
    const ReferenceSpan uses = references_of_items(program, 0, program->items.count);
    spend_work(program->log, copy->place, program->items.count / 4);
    for (const Reference *use = uses.first; use != uses.end; use++) {
        if (use->kind >= REFERENCE_ADDRESS && item_is_instruction(&program->items.at[use->item]) &&
            copy->label && reference_label(program, use) == copy->label) {
            return true;
        }
    }
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        if (block_stores_to(program, program->blocks.at[i], copy->target)) {
            return true;
        }
    }
    return false;
}

static void check_vector_into_ram(const VectorCopy *copy) {
    Log *log = copy->survey->log;
    if (!copy->label && copy->target < PAGE_BYTES && !is_asked_for(copy)) {
        return; /* a number that only holds the place */
    }
    if (copy->is_reset) {
        add_help(log, report_vector(copy, "which is RAM, and empty at power-on"),
                 "start in ROM; the code there can copy the rest");
    } else if ((copy->label || is_asked_for(copy)) && !may_be_filled(copy)) {
        add_help(log, report_vector(copy, "which is RAM that nothing fills"),
                 "store a jump there before interrupts begin, or name the handler itself");
    }
}

/* Bytes can be code all the same: a lone return, or a whole program from a file. */
static bool looks_like_code(const Program *program, Site site, int64_t offset) {
    enum {
        LEAST_INCLUDED_CODE = 64
    };
    const Form *form = site.block->instructions->by_opcode[rom_byte(program, offset)];
    if (item_is_instruction(site.item)) {
        return true;
    }
    return site.item->kind == ITEM_BYTES && form &&
           (site.item->size >= LEAST_INCLUDED_CODE ||
            form->row.traits & (TRIAS_JUMP | TRIAS_RETURN) ||
            (form->size == 1 && form->row.opcode != 0));
}

static void check_vector_into_data(const VectorCopy *copy, int64_t offset) {
    const Program *program = copy->survey->program;
    const Site site = site_at_rom_offset(program, offset);
    if (site.item && looks_like_code(program, site, offset)) {
        return;
    }
    if (!copy->label && !copy->is_reset) {
        check_blank_vector(copy);
    } else if ((copy->label && !copy->vector->is_maskable) || is_asked_for(copy)) {
        add_help(copy->survey->log,
                 report_vector(copy, site.item ? "where there is data, not code"
                                               : "where there is no code"),
                 "it must name the handler's first instruction");
    }
}

static bool is_in_every_bank(const VectorCopy *copy) {
    const Program *program = copy->survey->program;
    const Hardware *hardware = copy->survey->hardware;
    const int64_t size = hardware->board->bank_size;
    for (int64_t bank = 0; copy->label && bank < hardware->rom_size; bank += size) {
        if (!label_has_copy_at(program, site_of_label(program, copy->label),
                               bank + copy->target % size)) {
            return false;
        }
    }
    return copy->label != NULL;
}

/* A program with several windows may leave one alone for good; with one, it can hardly. */
static void check_vector_into_window(const VectorCopy *copy, const RomWindow *window) {
    const Hardware *hardware = copy->survey->hardware;
    const Board *board = hardware->board;
    bool is_wrong = copy->is_reset && (window->kind == WINDOW_SWITCHED || is_asked_for(copy));
    if (!copy->is_reset && window->kind == WINDOW_SWITCHED && copy->label &&
        board->switching != SWITCHING_BY_CPU && hardware->rom_size > MEMORY_SIZE / 2) {
        is_wrong = board->switching == SWITCHING_LATCH || is_asked_for(copy);
    }
    if (is_wrong && (board->switching == SWITCHING_BY_CPU || !is_in_every_bank(copy))) {
        Message *message = report_vector(copy, copy->is_reset ? "where no bank is sure at power-on"
                                                              : "where any bank may be mapped");
        add_help(copy->survey->log, message, "move the handler to $%04" PRIX32 "-$FFFF",
                 hardware_window_at(hardware, copy->vector->address)->address);
    }
}

static void check_target(const VectorCopy *copy) {
    const Hardware *hardware = copy->survey->hardware;
    const BusKind kind = hardware_range_at(hardware, copy->target)->kind;
    const RomWindow *window = hardware_window_at(hardware, copy->target);
    const int64_t meant =
        copy->label ? copy->survey->program->items.at[copy->label->item].address : copy->target;
    if (!hardware_is_mirror(hardware, meant, copy->target)) {
        add_help(copy->survey->log,
                 report_vector(copy, "in bank 0, but its label lies in another bank"),
                 "put a long jump to the handler into bank 0");
    } else if ((copy->target == 0 && !copy->label) || copy->target == UINT16_MAX ||
               kind == BUS_NOTHING || kind == BUS_REGISTERS) {
        check_blank_vector(copy);
    } else if (kind != BUS_ROM) {
        check_vector_into_ram(copy);
    } else if (window && window->kind == WINDOW_SWITCHED &&
               window == hardware_window_at(hardware, copy->vector->address)) {
        check_vector_into_data(copy, copy->offset + copy->target - copy->vector->address);
    } else if (window && window->kind != WINDOW_FIXED &&
               window != hardware_window_at(hardware, copy->vector->address)) {
        check_vector_into_window(copy, window);
    } else {
        check_vector_into_data(copy, hardware_fixed_offset(hardware, copy->target));
    }
}

static void report_misplaced_vectors(const Survey *survey, Site written, int64_t offset,
                                     bool starts_anywhere) {
    const Hardware *hardware = survey->hardware;
    Message *message =
        report_warning(survey->log, item_place(written.item), "reset-vector",
                       "these vectors lie at ROM offset $%04" PRIX64
                       ", but %s %s them at $%04" PRIX64 ", in bank %" PRId64,
                       site_offset(survey->program, written), hardware->board->name,
                       starts_anywhere ? "may start with any bank, and look for" : "looks for",
                       offset, hardware_bank_number(hardware, offset));
    add_help(survey->log, message, "%s",
             starts_anywhere ? "end every bank with the vectors and code that switches banks"
             : offset < hardware->board->bank_size ? "put them at the end of the first bank"
                                                   : "make theirs the last bank");
}

/* A native format says so itself. A dialect's output may be only a part of a ROM. */
static void report_no_vectors(const Survey *survey) {
    const Hardware *hardware = survey->hardware;
    if (survey->program->rules.places_own_blocks && hardware->board->windows &&
        warning_is_asked_for(survey->log, "reset-vector")) {
        Message *message = report_warning(survey->log, hardware->place, "reset-vector",
                                          "the ROM has no reset vector, so its code never runs");
        add_help(survey->log, message, "store the address to start at in the word at $%04" PRIX32,
                 hardware->console->vectors->address);
    }
}

/* `offset` is where the console looks for the reset vector. False if it is not there. */
static bool check_copy(const Survey *survey, Site written, int64_t offset, bool starts_anywhere) {
    const InterruptVector *reset = survey->hardware->console->vectors;
    const VectorCopy first = read_vector(survey, reset, offset, NOWHERE);
    if (written.item && survey->hardware->board->windows && first.site.item != written.item &&
        !first.label &&
        (!first.site.item || first.site.block->load + first.site.block->size <= reset->address) &&
        !rom_bytes_are_equal(
            survey->program, offset,
            site_offset(survey->program, written) + reset->address - written.item->address, 2)) {
        report_misplaced_vectors(survey, written, offset, starts_anywhere);
        return false;
    }
    for (const InterruptVector *vector = reset; first.site.item && vector->name; vector++) {
        const VectorCopy copy =
            read_vector(survey, vector, offset + vector->address - reset->address, first.place);
        if (copy.label || written.item) {
            check_target(&copy);
        }
    }
    return true;
}

bool check_vectors(const Survey *survey) {
    const Hardware *hardware = survey->hardware;
    const InterruptVector *reset = hardware->console->vectors;
    if (!reset || !survey->has_code || hardware->rom_size <= 0) {
        return true;
    }
    const Site written = find_reset_vector(survey);
    const int64_t fixed = hardware_fixed_offset(hardware, reset->address);
    if (!written.item && fixed >= 0 && !site_at_rom_offset(survey->program, fixed).item) {
        report_no_vectors(survey);
        return true;
    }
    if (fixed >= 0) {
        return check_copy(survey, written, fixed, false);
    }
    const int64_t size = hardware->board->bank_size;
    for (int64_t offset = reset->address % size;
         offset < hardware->rom_size && check_copy(survey, written, offset, true);) {
        offset += size;
    }
    return true;
}
