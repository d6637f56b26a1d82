#include "link/ranges.h"

#include <inttypes.h>

static const Range addresses = {0, 0xFFFF};
static const Range one_page = {0, 0xFF};
static const Range last_page = {0xFF00, 0xFFFF};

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

static Range field_range(const Program *program, const Item *item, const Form *form, Field field) {
    const int64_t next = (int64_t)item->address + form->size;
    switch (field) {
    case FIELD_IMMEDIATE:
    case FIELD_MASK:
        return program->rules.data[0];
    case FIELD_DIRECT:
        return (Range){item->direct_page, item->direct_page + one_page.most};
    case FIELD_RELATIVE:
        return (Range){next + INT8_MIN, next + INT8_MAX};
    case FIELD_LENGTH:
        return (Range){0, 0x10000};
    case FIELD_UPPER_PAGE:
        return last_page;
    case FIELD_BIT:
    case FIELD_ADDRESS_BIT:
        return (Range){0, 7};
    case FIELD_BIT_ADDRESS:
        return (Range){0, (1 << BIT_ADDRESS_BITS) - 1};
    case FIELD_VECTOR:
        return (Range){0, 15};
    default:
        return addresses;
    }
}

bool operand_fits(const Program *program, const Item *item, const Form *form, unsigned index,
                  int64_t value) {
    const Field field = form->fields[index];
    if (field == FIELD_RELATIVE && value < 0 && !program->rules.branches_wrap) {
        return false;
    }
    if (range_has(field_range(program, item, form, field), value)) {
        return true;
    }
    return range_has(one_page, value) &&
           (field == FIELD_UPPER_PAGE || (field == FIELD_DIRECT && item->flags & ITEM_LOW_PAGE));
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
                        excess, excess == 1 ? "" : "s", target - reach.least + INT8_MIN);
}

static Message *report_direct(Log *log, Place place, const Form *form, Range page, int64_t value) {
    Message *message =
        report_error(log, place, "range", "the address %s is not in the %s page (%s-%s)",
                     show_address(log, value), strstr(form->row.operands, "zp") ? "zero" : "direct",
                     show_address(log, page.least), show_address(log, page.most));
    if (!form->other) {
        add_help(log, message, "'%s %s' has no absolute form", form->row.mnemonic,
                 form->row.operands);
    }
    if (range_has(one_page, value)) {
        add_help(log, message, "byte $%02X of that page has the address %s", (unsigned)value,
                 show_address(log, page.least + value));
    }
    return message;
}

static void report_misfit(Program *program, const Block *block, const Item *item, unsigned index,
                          int64_t value) {
    Log *log = program->log;
    const Form *form = program->forms.at[item->form];
    const Field field = form->fields[index];
    const Expr *expr = item_operand(item, form, index);
    const Place place = expr_place(expr, item->origin);
    const Range range = field_range(program, item, form, field);
    if (field == FIELD_IMMEDIATE || field == FIELD_MASK) {
        check_data(program, place, value, 1);
    } else if (field == FIELD_LENGTH || field_size(field) == 0) {
        check_range(log, place,
                    field == FIELD_LENGTH   ? "the length"
                    : field == FIELD_VECTOR ? "the vector"
                                            : "the bit number",
                    value, range);
    } else if (field == FIELD_DIRECT) {
        point_at_symbol(program, report_direct(log, place, form, range, value), expr);
    } else if (field == FIELD_RELATIVE && value >= 0) {
        Message *message = report_branch(log, place, range, value);
        point_at_symbol(program, message, expr);
        suggest_reach(program, message, block, form, expr);
    } else {
        const Range shown = field == FIELD_RELATIVE ? addresses : range;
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
    const Form *form = program->forms.at[item->form];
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
    if (!operand_fits(program, item, program->forms.at[item->form], index, value)) {
        report_misfit(program, block, item, index, value);
        return false;
    }
    warn_of_pitfalls(program, block, item, index, value);
    return true;
}
