#include "link/ranges.h"

#include <inttypes.h>

static const Range addresses = {0, 0xFFFF};
static const Range one_page = {0, 0xFF};

/* In decimal, and in hex too where that says more. */
static const char *show_number(Log *log, int64_t value) {
    return value > 9
               ? arena_format(log->arena, "%" PRId64 " ($%" PRIX64 ")", value, (uint64_t)value)
               : arena_format(log->arena, "%" PRId64, value);
}

static const char *show_address(Log *log, int64_t value) {
    return value >= 0 ? arena_format(log->arena, "$%04" PRIX64, (uint64_t)value)
                      : show_number(log, value);
}

bool check_range(Log *log, Place place, const char *what, int64_t value, Range range) {
    if (range_has(range, value)) {
        return true;
    }
    report_error(log, place, "range",
                 "%s %s is out of range (the range is %" PRId64 "..%" PRId64 ")", what,
                 show_number(log, value), range.least, range.most);
    return false;
}

bool check_data(Program *program, Place place, int64_t value, uint32_t size) {
    static const char *const units[] = {"a byte", "a word", "24 bits", "32 bits"};
    const Range range = program->rules.data[size - 1];
    if (range_has(range, value)) {
        return true;
    }
    Log *log = program->log;
    Message *message =
        report_error(log, place, "range",
                     "the value %s does not fit in %s (the range is %" PRId64 "..%" PRId64 ")",
                     show_number(log, value), units[size - 1], range.least, range.most);
    if (size == 1 && range_has(addresses, value) && program->rules.has_byte_operators) {
        add_help(log, message, "a '<' before it takes the low byte, and a '>' the high byte");
    }
    return false;
}

static int64_t field_base(const Program *program, const Item *item, const Form *form, Field field) {
    switch (field_types[field].base) {
    case BASE_DIRECT_PAGE:
        return item_state(program, item).direct_page;
    case BASE_BANK:
        return form_bank_start(form, item->address, item_state(program, item));
    case BASE_LAST_PAGE:
        return LAST_PAGE;
    case BASE_NEXT:
        return (int64_t)item->address + form->size;
    default:
        return 0;
    }
}

static Range field_range(const Program *program, const Item *item, const Form *form, Field field) {
    const FieldType *type = &field_types[field];
    if (type->base == BASE_DATA) {
        return program->rules.data[type->bytes - 1];
    }
    const int64_t base = field_base(program, item, form, field);
    return (Range){base + type->least, base + type->most};
}

/* The program counter wraps round within its 64 KiB, so a branch reaches over their ends. */
static bool reaches_round(const Item *item, Range reach, int64_t target) {
    return (target & ~(int64_t)IN_BANK) == (item->address & ~(uint32_t)IN_BANK) &&
           ((target - reach.least) & IN_BANK) <= reach.most - reach.least;
}

/* The address in `reach` with the same low 16 bits. */
static int64_t address_in(Range reach, int64_t value) {
    return (reach.least & ~(int64_t)IN_BANK) | (value & IN_BANK);
}

/* Only a console that the source declares has a say in its bytes. */
static bool reaches_mirror(const Program *program, const Form *form, Range reach, int64_t value) {
    return form->bank != BANK_NONE && program->hardware.is_declared &&
           range_has(reach, address_in(reach, value)) &&
           hardware_is_mirror(&program->hardware, address_in(reach, value), value);
}

bool index_outruns_mirror(const Program *program, const Item *item, const Form *form,
                          int64_t value) {
    if (form->bank == BANK_NONE || !shape_has_register(form->shape)) {
        return false;
    }
    const Range reach = field_range(program, item, form, form->fields[form->sized_field]);
    return (hardware_range_at(&program->hardware, address_in(reach, value))->last & IN_BANK) <
           (hardware_range_at(&program->hardware, value)->last & IN_BANK);
}

bool operand_fits(const Program *program, const Item *item, const Form *form, unsigned index,
                  int64_t value) {
    const Field field = form->fields[index];
    const Range range = field_range(program, item, form, field);
    switch (field_types[field].base) {
    case BASE_NEXT:
        return (range_has(range, value) && form->bank == BANK_NONE &&
                (value >= 0 || program->rules.branches_wrap)) ||
               reaches_round(item, range, value);
    case BASE_LAST_PAGE:
        return range_has(range, value) || range_has(one_page, value);
    case BASE_DIRECT_PAGE:
        return range_has(range, value) ||
               (item->flags & ITEM_LOW_PAGE && range_has(one_page, value)) ||
               reaches_mirror(program, form, range, value);
    case BASE_BANK:
        return range_has(range, value) ||
               (item->flags & ITEM_LOW_PAGE && range_has(addresses, value)) ||
               reaches_mirror(program, form, range, value);
    default:
        return range_has(range, value);
    }
}

static const Symbol *symbol_of(Program *program, const Expr *expr) {
    return expr->kind == EXPR_SYMBOL ? symbol_resolve(program, expr->symbol) : NULL;
}

static void point_at_symbol(Program *program, Message *message, const Expr *expr) {
    const Symbol *symbol = symbol_of(program, expr);
    if (symbol && symbol->place.position) {
        add_note(program->log, message, symbol->place, "'%s' is here", symbol->name->text);
    }
}

static const char *long_branch_for(const InstructionSet *set, const Form *branch) {
    for (const Form *form = set->forms; form < set->forms + set->form_count; form++) {
        if (form->is_long_branch && !form->is_far && form->row.opcode == branch->row.opcode) {
            return form->row.mnemonic;
        }
    }
    return NULL;
}

static void suggest_reach(Program *program, Message *message, const Block *block, const Form *form,
                          const Expr *target) {
    const InstructionSet *set = block->instructions;
    const Symbol *symbol = symbol_of(program, target);
    const char *instead = program->rules.has_long_branches ? long_branch_for(set, form) : NULL;
    if (form->row.traits & TRIAS_JUMP) {
        instead = set->cpu->jump;
    }
    if (instead) {
        add_help(program->log, message, "'%s%s%s' reaches any address", instead, symbol ? " " : "",
                 symbol ? symbol->name->text : "");
    } else if (form->row.traits & TRIAS_BRANCH) {
        add_help(program->log, message, "branch to a '%s' nearby instead", set->cpu->jump);
    }
}

static Message *report_branch(Log *log, Place place, Range reach, int64_t target) {
    const int64_t excess = target > reach.most ? target - reach.most : reach.least - target;
    return report_error(log, place, "branch-range",
                        "branch target is %" PRId64 " byte%s out of reach (offset %+" PRId64
                        "; the range is -128..127)",
                        excess, PLURAL(excess), target - reach.least + INT8_MIN);
}

static Message *report_direct(Log *log, Place place, const Form *form, Range page, int64_t value) {
    Message *message =
        report_error(log, place, "range", "the address %s is not in the %s page (%s-%s)",
                     show_address(log, value), strstr(form->row.operands, "zp") ? "zero" : "direct",
                     show_address(log, page.least), show_address(log, page.most));
    if (!form->longer) {
        add_help(log, message, "'%s %s' has no absolute form", form->row.mnemonic,
                 form->row.operands);
    }
    if (range_has(one_page, value)) {
        add_help(log, message, "byte $%02X of that page has the address %s", (unsigned)value,
                 show_address(log, page.least + value));
    }
    return message;
}

static void report_other_bank(Program *program, const Block *block, const Item *item,
                              const Expr *expr, int64_t value) {
    static const char *const banks[] = {[BANK_ZERO] = "this pointer must lie in",
                                        [BANK_DATA] = "the data bank is",
                                        [BANK_PROGRAM] = "this code runs in"};
    Log *log = program->log;
    if (log->has_lost_bytes && program->sections) {
        return; /* they may not have been placed */
    }
    const Form *form = item_form(program, item);
    const int64_t own = form_bank_start(form, item->address, item_state(program, item));
    const Form *far = form->is_absolute || form->row.traits & TRIAS_JUMP
                          ? far_twin(block->instructions, form)
                          : NULL;
    Message *message =
        report_error(log, expr_place(expr, item->origin), "other-bank",
                     "the address $%06X is in bank $%02X, but %s %s$%02X", (unsigned)value,
                     (unsigned)(value >> BANK_BITS), banks[form->bank],
                     form->bank == BANK_DATA ? "" : "bank ", (unsigned)(own >> BANK_BITS));
    point_at_symbol(program, message, expr);
    if (form->bank == BANK_DATA) {
        add_help(log, message, "%s; if the data bank is $%02X here, say so with '.databank'",
                 form->longer ? "without '!' it takes the long form"
                              : "this instruction has no long form",
                 (unsigned)(value >> BANK_BITS));
    } else if (far) {
        add_help(log, message, "'%s' reaches any bank%s", far->row.mnemonic,
                 form->row.traits & TRIAS_CALL ? "; the routine must then make a long return" : "");
    } else if (form->row.traits & TRIAS_BRANCH) {
        add_help(log, message, "branch to a long jump nearby instead");
    }
}

static bool is_in_other_bank(const Block *block, const Item *item, const Form *form, Field field,
                             int64_t value) {
    return form->bank != BANK_NONE && value >= 0 && value <= block->instructions->last_address &&
           (field == FIELD_ABSOLUTE ||
            (field_is_relative(field) && value >> BANK_BITS != item->address >> BANK_BITS));
}

static void report_narrow_register(Program *program, Place place, const Form *form, int64_t value) {
    const bool is_accumulator = form->extra_cycles[TRIAS_WIDE_A];
    Message *message = report_error(program->log, place, "range",
                                    "the value %s does not fit in a byte, and %s 8 bits wide here",
                                    show_number(program->log, value),
                                    is_accumulator ? "the accumulator is" : "X and Y are");
    add_help(program->log, message,
             "for 16 bits write 'rep #$%s', or '.%c16' if the code has done so elsewhere",
             is_accumulator ? "20" : "10", is_accumulator ? 'a' : 'i');
}

static void report_misfit(Program *program, const Block *block, const Item *item, unsigned index,
                          int64_t value) {
    Log *log = program->log;
    const Form *form = item_form(program, item);
    const Field field = form->fields[index];
    const Expr *expr = item_operand(item, form, index);
    const Place place = expr_place(expr, item->origin);
    const Range range = field_range(program, item, form, field);
    const FieldType *type = &field_types[field];
    if (form->wide && range_has(program->rules.data[1], value)) {
        report_narrow_register(program, place, form, value);
    } else if (type->base == BASE_DATA) {
        check_data(program, place, value, type->bytes);
    } else if (type->base == BASE_NUMBER) {
        check_range(log, place, type->noun, value, range);
    } else if (is_in_other_bank(block, item, form, field, value)) {
        report_other_bank(program, block, item, expr, value);
    } else if (field == FIELD_DIRECT) {
        Message *message = report_direct(log, place, form, range, value);
        const Mnemonic *mnemonic =
            instruction_set_find(block->instructions, text_of(form->row.mnemonic));
        if (program->rules.has_byte_operators && form->longer && mnemonic &&
            immediate_twin(mnemonic, form->shape)) {
            add_help(log, message, "for the low byte of the address itself, write '#<'");
        }
        point_at_symbol(program, message, expr);
    } else if (field == FIELD_RELATIVE && value >= 0) {
        Message *message = report_branch(log, place, range, value);
        point_at_symbol(program, message, expr);
        suggest_reach(program, message, block, form, expr);
    } else {
        const Range shown = field_is_relative(field) || field == FIELD_ABSOLUTE
                                ? (Range){0, block->instructions->last_address}
                                : range;
        report_error(log, place, "range", "the address %s is out of range (the range is %s-%s)",
                     show_address(log, value), show_address(log, shown.least),
                     show_address(log, shown.most));
    }
}

/* Banks share addresses, so a label can be near in address and yet far in the file. */
static void warn_of_other_bank(Program *program, const Block *block, const Item *item,
                               const Expr *target) {
    const Symbol *label = symbol_of(program, target);
    if (!label || label->kind != SYMBOL_LABEL || program->rules.places_own_blocks ||
        (label->item >= block->first && label->item < block->end)) {
        return;
    }
    const Block *other = program_block_of(program, label->item);
    const Segment *here = block->segment;
    const Segment *there = other->segment;
    if (here != there && !here->is_ram && !there->is_ram &&
        here->start < there->start + there->size && there->start < here->start + here->size) {
        Message *message = report_warning(
            program->log, expr_place(target, item->origin), "branch-bank",
            "'%s' is in another segment at the same addresses, so this branch does not get there",
            label->name->text);
        point_at_symbol(program, message, target);
    }
}

static void warn_of_pitfalls(Program *program, const Block *block, const Item *item, unsigned index,
                             int64_t value) {
    const Form *form = item_form(program, item);
    const Field field = form->fields[index];
    const Expr *expr = item_operand(item, form, index);
    const Place place = expr_place(expr, item->origin);
    const unsigned low_byte = (unsigned)(value & 0xFF);
    Log *log = program->log;
    if (field == FIELD_RELATIVE) {
        warn_of_other_bank(program, block, item, expr);
    } else if (field == FIELD_MASK && (low_byte == 0 || low_byte & (low_byte - 1))) {
        Message *message = report_warning(
            log, place, "mask", "the mask $%02X does not have exactly one bit set", low_byte);
        if (low_byte < 8) {
            add_help(log, message, "for register %u write '%s%u'", low_byte, form->row.mnemonic,
                     low_byte);
        }
    } else if (form->row.traits & TRIAS_PAGE_WRAP_BUG && low_byte == 0xFF) {
        report_warning(
            log, place, "page-wrap",
            "this CPU has a page-wrap bug: it reads the pointer's high byte from %s, not %s",
            show_address(log, value - 0xFF), show_address(log, value + 1));
    }
}

bool check_operand(Program *program, const Block *block, const Item *item, unsigned index,
                   int64_t value) {
    if (!operand_fits(program, item, item_form(program, item), index, value)) {
        report_misfit(program, block, item, index, value);
        return false;
    }
    warn_of_pitfalls(program, block, item, index, value);
    return true;
}
