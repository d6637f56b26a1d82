/* Constants that are read as addresses, where a `#` was most likely meant.
 *
 * A small constant that names a variable is stored to somewhere, or indexed. One that never is,
 * is suspect if it is an immediate elsewhere, or if nothing stores to its address by any other
 * constant either. Names count, not symbols, since each module has its own copy of a header's. */
#include "analysis/checks/survey.h"

#include "program/addresses.h"

#include <stdlib.h>

enum {
    USED_AS_VARIABLE = INT32_MAX, /* in Name.scratch; else 1 + the index of a use as an immediate */
    NEIGHBOURS = 4,
    ARRAY_REACH = 32, /* how far an indexed store is taken to go */
};

typedef struct ConstantUses {
    Program *program;
    ReferenceSpan all;
    bool is_stored[PAGE_BYTES];
} ConstantUses;

/* None unless the reference is in an operand of an instruction that has bytes. */
static Site user_of(const Program *program, const Reference *reference) {
    if (reference->kind < REFERENCE_ADDRESS || reference->item >= program->items.count ||
        !item_is_instruction(&program->items.at[reference->item])) {
        return (Site){0};
    }
    const Site site = {program_block_of(program, reference->item),
                       &program->items.at[reference->item]};
    return !site.block->is_dropped && block_is_stored(program, site.block) ? site : (Site){0};
}

static bool is_variable(const Reference *reference) {
    return reference->symbol->name->scratch == USED_AS_VARIABLE;
}

static bool is_whole_operand(Program *program, Site user, const Reference *reference) {
    const Symbol *symbol = reference_symbol(program, reference);
    const ReferenceSpan uses = references_of_items(program, reference->item, reference->item + 1);
    for (const Reference *other = uses.first; other != uses.end; other++) {
        if (other != reference && other->kind >= REFERENCE_ADDRESS &&
            other->operand == reference->operand) {
            return false;
        }
    }
    const Value value = symbol->kind == SYMBOL_CONSTANT ? evaluate_number(program, symbol->expr)
                                                        : value_of(0, VALUE_UNKNOWN);
    return value_known(value) && value.number == site_field(program, user, reference->operand);
}

/* Whether the operand is a plain address that the instruction also takes with a `#`. */
static bool could_be_immediate(const Program *program, Site user, unsigned operand) {
    const Form *form = site_form(program, user);
    const Mnemonic *mnemonic =
        instruction_set_find(user.block->instructions, text_of(form->row.mnemonic));
    return operand + 1 == form->field_count && mnemonic && immediate_twin(mnemonic, form->shape);
}

static void note_use(ConstantUses *uses, const Reference *reference, Site user) {
    Program *program = uses->program;
    Name *name = reference->symbol->name;
    if (reference->kind == REFERENCE_ADDRESS) {
        if (!name->scratch && is_whole_operand(program, user, reference)) {
            name->scratch = (uint32_t)(reference - uses->all.first) + 1;
        }
    } else if (reference->kind == REFERENCE_WRITE ||
               !could_be_immediate(program, user, reference->operand)) {
        name->scratch = USED_AS_VARIABLE;
    }
}

static void note_store(ConstantUses *uses, Site site) {
    Program *program = uses->program;
    const OpcodeEffect *effect = site_effect(program, site);
    const unsigned field = effect->target.field;
    const uint32_t index = site_index(program, site);
    if (field == NO_FIELD || !effect_writes_field(effect, field)) {
        return;
    }
    const int64_t address = site_field(program, site, field);
    const bool is_clearing = effect->target.index && !site_first_use(program, site);
    if (address < PAGE_BYTES && !is_clearing && !operand_label(program, index, field)) {
        const int64_t count = effect->target.index ? ARRAY_REACH : 1;
        memset(uses->is_stored + address, true, (size_t)smaller(count, PAGE_BYTES - address));
    }
}

/* A member of an enumeration, unless that lays out variables. */
static bool is_enumerated(const Symbol *symbol) {
    enum {
        MOST_COMPARED = 64
    };
    const Symbol *owner = symbol->scope ? symbol->scope->owner : NULL;
    if (!owner || owner->kind != SYMBOL_SCOPE || symbol->end /* a field */) {
        return false;
    }
    const Symbol *member = symbol->scope->first;
    for (int i = 0; member && i < MOST_COMPARED; i++, member = member->next) {
        if (member->kind != SYMBOL_CONSTANT || member->name->scratch == USED_AS_VARIABLE) {
            return false;
        }
    }
    return true;
}

/* As one of a list of variables that happens to be set only by clearing, or from outside. */
static bool lies_among_variables(Program *program, const Symbol *symbol, int64_t address) {
    const int64_t end = smaller((int64_t)symbol->item + NEIGHBOURS + 1, program->items.count);
    for (int64_t i = larger((int64_t)symbol->item - NEIGHBOURS, 0); i < end; i++) {
        const Item *item = &program->items.at[i];
        if (item->kind == ITEM_CONSTANT && item->symbol->kind == SYMBOL_CONSTANT &&
            item->symbol->name->scratch == USED_AS_VARIABLE &&
            llabs(evaluate_number(program, item->symbol->expr).number % PAGE_BYTES - address) <=
                2 * NEIGHBOURS) {
            return true;
        }
    }
    return false;
}

/* A direct page that moves may be any memory, and a register needs no store. */
static bool is_never_set(const ConstantUses *uses, const Symbol *symbol, Site user,
                         int64_t address) {
    Program *program = uses->program;
    const InstructionSet *set = user.block->instructions;
    const Hardware usual = {.console = console_of_format(set->cpu->format)};
    const Hardware *hardware = program->hardware.console ? &program->hardware : &usual;
    return !uses->is_stored[address] && !set->cpu->direct_pages && !set->has_banks &&
           hardware_range_at(hardware, address)->kind != BUS_REGISTERS &&
           !lies_among_variables(program, symbol, address);
}

static void check_read(const ConstantUses *uses, const Reference *reference, Site user) {
    Program *program = uses->program;
    const uint32_t immediate = reference->symbol->name->scratch;
    const int64_t address = site_field(program, user, reference->operand);
    /* Other languages choose the short form for the source. */
    const bool is_marked = user.item->flags & ITEM_LOW_PAGE && !program->rules.places_own_blocks;
    if (address >= PAGE_BYTES || is_marked || !is_whole_operand(program, user, reference) ||
        reference_label(program, reference)) {
        return;
    }
    const Symbol *symbol = reference_symbol(program, reference);
    if (immediate || is_enumerated(symbol) || is_never_set(uses, symbol, user, address)) {
        Message *message =
            report_warning(program->log, reference->place, "missing-hash",
                           "this reads memory at $%02" PRIX64 ", but nothing stores to '%s'",
                           address, symbol->name->text);
        if (immediate) {
            add_note(program->log, message, uses->all.first[immediate - 1].place,
                     "it is an immediate here");
        } else if (symbol->place.position) {
            add_note(program->log, message, symbol->place, "it is defined here");
        }
        add_help(program->log, message, "for the number itself, write '#' before it");
    }
}

static void note_stores(ConstantUses *uses) {
    const Program *program = uses->program;
    for (uint32_t i = 0; i < program->blocks.count; i++) {
        const Block *block = program->blocks.at[i];
        for (uint32_t at = block->first; at < block->end && !block->is_dropped; at++) {
            if (item_is_instruction(&program->items.at[at]) && block_is_stored(program, block)) {
                note_store(uses, (Site){block, &program->items.at[at]});
            }
        }
    }
}

void check_constants_read(const Survey *survey) {
    Program *program = survey->program;
    ConstantUses uses = {program, references_of_items(program, 0, program->items.count), {false}};
    VECTOR(const Reference *) noted = {0};
    for (const Reference *use = uses.all.first; use != uses.all.end; use++) {
        const bool is_open =
            reference_symbol(program, use)->kind == SYMBOL_CONSTANT && !is_variable(use);
        const Site user = is_open ? user_of(program, use) : (Site){0};
        if (user.item) {
            note_use(&uses, use, user);
            *VECTOR_PUSH(program->memory, noted) = use;
        }
    }
    note_stores(&uses);
    for (uint32_t i = 0; i < noted.count; i++) {
        if (noted.at[i]->kind == REFERENCE_READ && !is_variable(noted.at[i])) {
            check_read(&uses, noted.at[i], user_of(program, noted.at[i]));
        }
    }
    for (uint32_t i = 0; i < noted.count; i++) {
        noted.at[i]->symbol->name->scratch = 0;
    }
    memory_release(program->memory, (void *)noted.at);
}
