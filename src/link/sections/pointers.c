/* A pointer has no bank, and ties nothing. So sections that only pointers lead to are within reach
 * only where they happen to be mapped already. This finds those that are not. */
#include "link/sections/pointers.h"

#include "program/references.h"
#include "support/banks.h"

/* The same for all sections that share a bank by their ties. */
static uint32_t bundle_of(const Segment *segment) {
    const Section *section = segment->section;
    return section && section->leader ? section->leader->index : segment->index;
}

static bool calls_function(Program *program, uint32_t item) {
    const ReferenceSpan names = references_of_items(program, item, item + 1);
    for (const Reference *name = names.first; name != names.end; name++) {
        spend_work(program->log, name->place, 1);
        if (reference_symbol(program, name)->kind == SYMBOL_FUNCTION) {
            return true;
        }
    }
    return false;
}

/* What a datum or an immediate holds, else NULL. */
static const Expr *number_in(const Program *program, const Item *item) {
    if (item->kind != ITEM_INSTRUCTION) {
        return item->kind == ITEM_VALUE ? item->expr : NULL;
    }
    const Form *form = item_form(program, item);
    return form->field_count == 1 && !is_address_field(form->fields[0])
               ? item_operand(item, form, 0)
               : NULL;
}

static bool is_short_pointer(Program *program, const Item *item) {
    const Expr *number = number_in(program, item);
    return number && item->size == (item->kind == ITEM_VALUE ? 2 : 3) &&
           evaluate_number(program, number).item;
}

/* Whether it runs with a data bank that shows the variables beyond the first bank. */
static bool has_far_data_bank(const Program *program, const Item *item) {
    const int64_t start = (int64_t)item_state(program, item).data_bank << BANK_BITS;
    return item_is_instruction(item) &&
           hardware_range_at(&program->hardware, start + IN_BANK)->kind == BUS_RAM;
}

bool has_long_form(const Program *program, const Item *item) {
    const Form *form = item_form(program, item);
    while (item->flags & ITEM_FLEXIBLE && form->longer) {
        form = form->longer;
    }
    return form->operand_size == SIZE_LONG || form->row.traits & TRIAS_FAR;
}

Nearness nearness_of(Program *program, const Use *use) {
    const Item *item = &program->items.at[use->item];
    if (has_far_data_bank(program, item)) {
        return NEAR_NOT_NEEDED;
    }
    if (use->kind == USE_ACCESS) {
        return has_long_form(program, item) ? NEAR_NOT_NEEDED : NEAR_FOR_OPERAND;
    }
    return is_short_pointer(program, item) ? NEAR_FOR_POINTER : NEAR_NOT_NEEDED;
}

/* Where addresses have a bank, only a whole address cut to 16 bits is sure to lack it. */
static bool may_give_bank(Program *program, const Use *use, bool is_flat) {
    const Item *item = &program->items.at[use->item];
    const Expr *number = number_in(program, item);
    if (!is_flat) {
        return use->kind == USE_BANK || item_is_gap(item) ||
               (number && calls_function(program, use->item));
    }
    return use->kind == USE_BANK || !is_short_pointer(program, item);
}

static bool is_mapped_with(const Program *program, const Use *use, bool is_flat) {
    const Segment *user = program_block_of(program, use->item)->segment;
    const Segment *used = program_block_of(program, use->label->item)->segment;
    const RomView view = rom_view(&program->hardware);
    if (is_flat) {
        const int64_t bank = used->start >> BANK_BITS;
        return bank == user->start >> BANK_BITS || bank == view.fixed_address >> BANK_BITS;
    }
    const int64_t window = switched_window_at(&program->hardware, used->start);
    return window == UNSET || program->sections->rom_size <= view.bank_size ||
           (!user->in_every_bank && user->number == used->number &&
            window == switched_window_at(&program->hardware, user->start));
}

static void report_pointer(Program *program, const Use *use, const Segment *used, bool is_flat) {
    Message *message = report_warning(
        program->log, item_place(&program->items.at[use->item]), "wrong-bank",
        "'%s' lies in another bank, but the program has only its address within that bank",
        use->label->name->text);
    add_note(program->log, message, used->place, "trias chose the bank of section '%s'",
             used->name);
    add_help(program->log, message,
             "%s, give the section 'with=' the code that uses it, or make it 'fixed'",
             is_flat ? "use its bank() too" : "map its bank()");
}

void check_pointers(const Usages *usages) {
    Program *program = usages->program;
    if (!rom_is_packed(program) || program->log->error_count > 0) {
        return;
    }
    const bool is_flat = rom_view(&program->hardware).is_flat;
    const size_t count = program->segments.count;
    bool *is_settled = ARENA_ARRAY(usages->arena, bool, count);
    const Use **stray = ARENA_ARRAY(usages->arena, const Use *, count);
    for (uint32_t i = 0; i < usages->uses.count; i++) {
        const Use *use = &usages->uses.at[i];
        const CodeFragment *user = &usages->fragments.at[usages->arcs.at[i].from];
        const Segment *used = usages->fragments.at[usages->arcs.at[i].to].segment;
        const uint32_t bundle = bundle_of(used);
        if (!use->label || user->need != NEED_ALWAYS || !used->section || !used->section->leader ||
            is_settled[bundle] || bundle == bundle_of(user->segment)) {
            continue;
        }
        const bool is_far_call = user->segment->section && user->segment->section->has_trampolines;
        is_settled[bundle] = is_far_call || may_give_bank(program, use, is_flat);
        if (!stray[bundle] &&
            (use->kind >= USE_ACCESS || number_in(program, &program->items.at[use->item])) &&
            !is_mapped_with(program, use, is_flat)) {
            stray[bundle] = use;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (stray[i] && !is_settled[i]) {
            report_pointer(program, stray[i], fragment_at(usages, stray[i]->label->item)->segment,
                           is_flat);
        }
    }
}
