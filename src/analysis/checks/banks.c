/* Labels that an instruction cannot reach, because they lie in a bank that is not mapped with it,
 * and bank numbers that are not the board's. */
#include "analysis/checks/survey.h"

#include "program/addresses.h"

/* An instruction's use of a label. */
typedef struct LabelUse {
    const Survey *survey;
    const Reference *reference;
    const Symbol *symbol;
    Site user;
    Site label;
} LabelUse;

bool operand_is_at_label(const Survey *survey, Site user, unsigned operand, const Symbol *label) {
    const int64_t address = survey->program->items.at[label->item].address;
    const int64_t value = site_field(survey->program, user, operand);
    return value > address - PAGE_BYTES && value < address + 16 * PAGE_BYTES &&
           hardware_window_at(survey->hardware, value) ==
               hardware_window_at(survey->hardware, address);
}

bool label_has_copy_at(const Program *program, Site label, int64_t offset) {
    enum {
        MOST_COMPARED = 8
    };
    const Item *content = label_content(program, label);
    return offset == site_offset(program, label) ||
           (content && site_at_rom_offset(program, offset).item &&
            rom_bytes_are_equal(program, site_offset(program, label), offset,
                                smaller(content->size, MOST_COMPARED)));
}

static const char *verb_of(const LabelUse *use) {
    const ReferenceKind kind = use->reference->kind;
    return kind == REFERENCE_CALL ? "call" : kind == REFERENCE_JUMP ? "jump" : "read";
}

static void report_pattern_label(const LabelUse *use) {
    Log *log = use->survey->log;
    Message *message =
        report_warning(log, use->reference->place, "wrong-bank",
                       "'%s' lies in the pattern ROM, which only the picture chip can read",
                       use->symbol->name->text);
    note_label(log, message, use->symbol);
    add_help(log, message, "keep it in the program ROM, or read it through the picture chip");
}

/* Without a console, only the segments say what shares addresses. */
static void check_segments_of_use(const LabelUse *use) {
    const Segment *here = use->user.block->segment;
    const Segment *there = use->label.block->segment;
    const int64_t address = use->label.item->address;
    Log *log = use->survey->log;
    if (here != there && address >= here->start && address < here->start + here->size &&
        use->user.block->address == use->user.block->load &&
        !label_has_copy_at(use->survey->program, use->label,
                           here->offset + address - here->start)) {
        Message *message = report_warning(
            log, use->reference->place, "wrong-bank",
            "'%s' is in another bank at the same addresses, so this %s stays in its own",
            use->symbol->name->text, verb_of(use));
        note_label(log, message, use->symbol);
        add_help(log, message, "move one of the two, or go through code that switches banks");
    }
}

static void check_fixed_window(const LabelUse *use) {
    const Hardware *hardware = use->survey->hardware;
    const Program *program = use->survey->program;
    const int64_t address = use->label.item->address;
    const int64_t shown = hardware_fixed_offset(hardware, address);
    if (!label_has_copy_at(program, use->label, shown)) {
        Log *log = use->survey->log;
        Message *message =
            report_warning(log, use->reference->place, "wrong-bank",
                           "'%s' lies at ROM offset $%04" PRIX64
                           ", but on %s its address $%04" PRIX64 " always shows offset $%04" PRIX64,
                           use->symbol->name->text, site_offset(program, use->label),
                           hardware->board->name, address, shown);
        note_label(log, message, use->symbol);
        add_help(log, message, "move its bank in the file, or assemble it for another address");
    }
}

/* Code that switches its own window has a copy of itself in the bank that it goes on in. */
static void check_shared_window(const LabelUse *use) {
    const Hardware *hardware = use->survey->hardware;
    const Program *program = use->survey->program;
    const int64_t user = site_offset(program, use->user);
    const int64_t label = site_offset(program, use->label);
    const int64_t distance = (int64_t)use->label.item->address - use->user.item->address;
    const int64_t size = hardware->board->bank_size;
    if (use->user.block->segment->in_every_bank || use->label.block->segment->in_every_bank ||
        user / size == label / size || label_has_copy_at(program, use->label, user + distance) ||
        rom_bytes_are_equal(program, user, label - distance, use->user.item->size)) {
        return;
    }
    Log *log = use->survey->log;
    Message *message = report_warning(
        log, use->reference->place, "wrong-bank",
        "'%s' is in bank %" PRId64 ", which cannot be mapped while this %s in bank %" PRId64
        " runs: both are assembled for $%04" PRIX32,
        use->symbol->name->text, hardware_bank_number(hardware, label), verb_of(use),
        hardware_bank_number(hardware, user),
        hardware_window_at(hardware, use->user.item->address)->address);
    note_label(log, message, use->symbol);
    add_help(log, message, "put them in one bank, or go through code that switches banks");
}

static bool is_near_branch(const LabelUse *use) {
    const Form *form = site_form(use->survey->program, use->user);
    return field_is_relative(form->fields[use->reference->operand]) && !form->is_far;
}

static void check_use(const LabelUse *use) {
    const Program *program = use->survey->program;
    const Hardware *hardware = use->survey->hardware;
    const int64_t offset = site_offset(program, use->label);
    /* A near branch has a check of its own. */
    if (offset < 0 || site_offset(program, use->user) < 0 || is_near_branch(use) ||
        !operand_is_at_label(use->survey, use->user, use->reference->operand, use->symbol)) {
        return;
    }
    const RomWindow *window = hardware_window_at(hardware, use->label.item->address);
    const bool is_past_program = hardware->console && offset >= hardware->rom_size;
    if (use->label.block->segment->is_video ||
        (is_past_program && offset < hardware->rom_size + hardware->chr_size)) {
        report_pattern_label(use);
    } else if (!hardware->console) {
        if (!program->rules.places_own_blocks && warning_is_asked_for(program->log, "wrong-bank")) {
            check_segments_of_use(use);
        }
    } else if (!window || is_past_program || !block_is_for_console(use->survey, use->user.block)) {
        return;
    } else if (window->kind == WINDOW_FIXED) {
        check_fixed_window(use);
    } else if (window == hardware_window_at(hardware, use->user.item->address)) {
        check_shared_window(use);
    }
}

static void check_uses(const Survey *survey) {
    Program *program = survey->program;
    const ReferenceSpan all = references_of_items(program, 0, program->items.count);
    Block *const *block = program->blocks.at;
    for (const Reference *reference = all.first; reference != all.end; reference++) {
        if (reference->kind != REFERENCE_READ && reference->kind != REFERENCE_JUMP &&
            reference->kind != REFERENCE_CALL) {
            continue;
        }
        while ((*block)->end <= reference->item) {
            block++;
        }
        const Symbol *label = reference_label(program, reference);
        if (label && (label->item < (*block)->first || label->item >= (*block)->end)) {
            check_use(&(LabelUse){survey, reference, label,
                                  (Site){*block, &program->items.at[reference->item]},
                                  site_of_label(program, label)});
        }
    }
}

/* Where the CPU maps memory, the format compares them. */
static void check_declared_bank(const Survey *survey, const Segment *segment) {
    const Hardware *hardware = survey->hardware;
    if (segment->bank == UNSET || segment->is_placed || segment->is_ram || segment->size <= 0 ||
        segment->offset < 0 || hardware->board->switching == SWITCHING_BY_CPU) {
        return;
    }
    const RomWindow *window = hardware_window_at(hardware, segment->start);
    if (survey->program->rules.places_own_blocks && window && window->kind != WINDOW_SWITCHED) {
        return; /* no register ever takes its number */
    }
    const int64_t offset = segment->offset + hardware->image_offset;
    if (offset >= 0 && offset < hardware->rom_size + hardware->chr_size &&
        !hardware_agrees_on_bank(hardware, offset, segment->bank)) {
        Message *message = report_warning(survey->log, segment->place, "bank-number",
                                          "segment '%s' is declared as bank %" PRId64
                                          ", but on %s it lies in bank %" PRId64,
                                          segment->name, segment->bank, hardware->board->name,
                                          hardware_bank_number(hardware, offset));
        add_help(survey->log, message,
                 "banks lie in the file in the order in which they are declared");
    }
}

void check_banks(const Survey *survey) {
    const Program *program = survey->program;
    const Board *board = survey->hardware->board;
    if (warning_is_on(survey->log, "wrong-bank")) {
        check_uses(survey);
    }
    /* A linker's configuration may number banks for a purpose of its own. */
    if (board && board->windows &&
        (!program->rules.places_own_blocks || warning_is_asked_for(survey->log, "bank-number"))) {
        for (uint32_t i = 0; i < program->segments.count; i++) {
            check_declared_bank(survey, program->segments.at[i]);
        }
    }
}
