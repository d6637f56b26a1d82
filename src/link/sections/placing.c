#include "link/sections/placing.h"

#include "link/layout.h"
#include "link/sections/space.h"
#include "support/limits.h"
#include "support/order.h"

/* What lies in another section may come to lie anywhere, so a long branch to it is always long. */
static void settle_flexible_items(const Usages *usages) {
    Program *program = usages->program;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < program->flexible.count; i++) {
        const uint32_t index = program->flexible.at[i];
        Item *item = &program->items.at[index];
        const Form *form = item_form(program, item);
        const CodeFragment *fragment = fragment_at(usages, index);
        const Symbol *target = form->is_long_branch ? label_of_operand(program, index, 0) : NULL;
        const Segment *other =
            target ? fragment_at(usages, target->item)->segment : fragment->segment;
        if (fragment->need == NEED_NONE) {
            continue;
        }
        if (other != fragment->segment && (other->section || fragment->segment->section)) {
            form = form->shortest->longer;
            item->form = form->id;
            item->size = form->size;
            item->flags &= (uint8_t)~ITEM_FLEXIBLE;
        } else {
            program->flexible.at[kept++] = index;
        }
    }
    program->flexible.count = kept;
}

static void move_locals(const Program *program) {
    for (uint32_t i = 0; i < program->sections->locals.count; i++) {
        const LocalVariable *local = &program->sections->locals.at[i];
        Block *block = local->block;
        block->address = block->load = block->segment->section->start->number + local->offset;
    }
}

static bool lay_out(Program *program) {
    move_locals(program);
    return layout_program(program);
}

static uint64_t stir(uint64_t hash, int64_t number) {
    return name_fold(name_stir(hash + (uint64_t)number + 1));
}

/* Of all that placing goes by: sizes, and where segments and the ranges within pages lie. */
static uint64_t fingerprint(const Program *program) {
    uint64_t hash = 0;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        const Section *section = segment->section;
        hash = stir(hash, section ? larger(segment->size, section->room) : segment->size);
        for (const Block *block = segment->first; block && !section; block = block->next) {
            hash = stir(stir(hash, block->load), block->size);
        }
        for (const PageRange *range = section ? section->page_ranges : NULL; range;
             range = range->next) {
            if (range->first < range->end && !program_block_of(program, range->first)->is_dropped) {
                const int64_t start = program->items.at[range->first].address;
                hash = stir(
                    stir(hash, start - program_block_of(program, range->first)->segment->start),
                    program->items.at[range->end - 1].address - start);
            }
        }
    }
    return hash;
}

/* From the third round on a section keeps the most room that it has needed, so this ends. */
static bool place_until_settled(Usages *usages, Need need) {
    Program *program = usages->program;
    Arena *lasting = usages->arena;
    uint64_t before = fingerprint(program);
    for (int round = 1; round < LIMIT_LAYOUT_ROUNDS; round++) {
        Arena arena = {.memory = program->memory};
        usages->arena = &arena;
        const bool fits_ram = place_in_ram(usages, need);
        const bool fits = place_in_rom(usages, need) && fits_ram;
        usages->arena = lasting;
        arena_release(&arena);
        for (uint32_t i = 0; i < program->sections->all.count && round > 1; i++) {
            Section *section = program->sections->all.at[i];
            section->room = larger(section->room, section->segment->size);
        }
        if (!lay_out(program)) {
            return false;
        }
        const uint64_t after = fingerprint(program);
        if (!fits || after == before) {
            return true;
        }
        before = after;
    }
    report_error(program->log, NOWHERE, "unsettled",
                 "the layout never settles: the sections keep changing");
    return false;
}

static bool has_need(const Sections *sections, Need need) {
    for (uint32_t i = 0; i < sections->all.count; i++) {
        if (sections->all.at[i]->need == need) {
            return true;
        }
    }
    return false;
}

static void check_something_is_left(Program *program) {
    const Section *first = NULL;
    for (uint32_t i = 0; i < program->sections->all.count && !first; i++) {
        const Section *section = program->sections->all.at[i];
        first = section_is_ram(section) || section->is_built_in ? NULL : section;
    }
    for (uint32_t i = 0; i < program->segments.count && first; i++) {
        const Segment *segment = program->segments.at[i];
        first = segment->is_ram || segment->is_video || (segment->size == 0 && !segment->section)
                    ? first
                    : NULL;
    }
    if (first && !first->segment->is_video) {
        Message *message =
            report_error(program->log, first->segment->place, "section",
                         "nothing leads to section '%s' or any other, so all are left out",
                         first->segment->name);
        add_help(program->log, message,
                 "say where the program starts with %s, or give a section the option 'keep'",
                 program->hardware.console->vectors ? "'.vectors reset=LABEL'" : "'.entry'");
    }
}

static bool place_all(Usages *usages) {
    Program *program = usages->program;
    usages_collect(usages);
    leave_out_unused(usages);
    check_something_is_left(program);
    settle_flexible_items(usages);
    for (Need need = NEED_ALWAYS; need > NEED_NONE; need--) {
        if (!has_need(program->sections, need)) {
            continue;
        }
        overlay_locals(usages, need);
        if (!lay_out(program) || !place_until_settled(usages, need)) {
            return false;
        }
    }
    check_pointers(usages);
    return true;
}

bool layout_sections(Program *program) {
    Sections *sections = program->sections;
    for (uint32_t i = 0; i < sections->all.count; i++) {
        Segment *segment = sections->all.at[i]->segment;
        segment->index = program->segments.count;
        *VECTOR_PUSH(program->memory, program->segments) = segment;
    }
    if (!layout_program(program)) {
        return false;
    }
    /* Either the source is read again, or it has failed already. */
    if (program->references.has_skipped || !sections->can_be_placed || program->items.count == 0) {
        return true;
    }
    Arena arena = {.memory = program->memory};
    Usages usages = {program, &arena, .fragment_of = NULL};
    const bool settles = place_all(&usages);
    memory_release(program->memory, usages.fragments.at);
    memory_release(program->memory, usages.arcs.at);
    memory_release(program->memory, usages.uses.at);
    arena_release(&arena);
    return settles;
}

static void check_unused_item(Program *program, const Item *item) {
    if (item->kind == ITEM_INSTRUCTION) {
        const Form *form = item_form(program, item);
        for (unsigned i = 0; i < form->field_count; i++) {
            evaluate_number_or_report(program, item_operand(item, form, i), item->origin);
        }
    } else if (item->kind == ITEM_VALUE || item_is_gap(item)) {
        evaluate_or_report(program, item_is_gap(item) ? item->gap->count : item->expr,
                           item->origin);
    } else if (item->kind == ITEM_CONSTANT) {
        evaluate_or_report(program, &(Expr){.kind = EXPR_SYMBOL, .symbol = item->symbol}, 0);
    }
}

static void copy_to_every_bank(Program *program, const Segment *segment) {
    const int64_t bank_size = program->hardware.board->bank_size;
    uint8_t *bytes = program->image.bytes;
    for (int64_t at = segment->offset % bank_size; at < program->sections->rom_size;
         at += bank_size) {
        memmove(bytes + at, bytes + segment->offset, (size_t)segment->size);
    }
}

void finish_sections(Program *program) {
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        for (uint32_t item = block->first;
             item < block->end && block->is_dropped && !block->segment->is_test; item++) {
            check_unused_item(program, &program->items.at[item]);
        }
    }
    for (uint32_t i = 0; i < program->segments.count && program->log->error_count == 0; i++) {
        if (program->segments.at[i]->in_every_bank && program->segments.at[i]->offset != UNSET) {
            copy_to_every_bank(program, program->segments.at[i]);
        }
    }
}
