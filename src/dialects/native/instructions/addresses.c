/* What the spelling of an address says about its size, and the spellings that are traps. */
#include "dialects/native/instructions/instructions.h"
#include "link/layout.h"

static bool is_hex(const Expr *expr) {
    return expr->kind == EXPR_NUMBER && expr->radix == 16;
}

static bool is_short_hex(const Expr *expr) {
    return is_hex(expr) && expr->digits <= 2;
}

static bool is_low_variable(const Program *program, const Symbol *label) {
    const Block *block = program_block_of(program, label->item);
    const Expr *origin = block->start ? block->start : block->segment->origin;
    return origin && (is_short_hex(origin) || (block->segment->is_ram && !is_hex(origin)));
}

/* Whether an address starts, through sums and constants, from what looks like the zero page. */
static bool looks_like_zero_page(Program *program, const Expr *expr) {
    enum {
        LONGEST_CHAIN = 64
    };
    for (int step = 0; step < LONGEST_CHAIN; step++) {
        const Symbol *symbol =
            expr->kind == EXPR_SYMBOL ? symbol_resolve(program, expr->symbol) : NULL;
        if (symbol && symbol->kind == SYMBOL_CONSTANT) {
            expr = symbol->expr;
        } else if (symbol && symbol->kind == SYMBOL_LABEL) {
            return is_low_variable(program, symbol);
        } else if (expr->kind == EXPR_BINARY && (expr->op == OP_ADD || expr->op == OP_SUBTRACT)) {
            expr = expr->left;
        }
    }
    return is_short_hex(expr);
}

static void check_low_address(Program *program, Place place, const void *data) {
    const Value address = evaluate_number(program, data);
    if (value_known(address) && address.number >= 0 && address.number < PAGE_BYTES &&
        looks_like_zero_page(program, data)) {
        Message *message = report_warning(program->log, place, "low-address",
                                          "this is the absolute address $%04X, not the zero page",
                                          (unsigned)address.number);
        add_help(program->log, message,
                 "mark the zero page with '<'; for the absolute address, write four digits");
    }
}

NOT_INLINED static bool packs_a_bit(const Expr *expr) {
    return expr->kind == EXPR_BINARY && (expr->op == OP_SHIFT_LEFT || expr->op == OP_MULTIPLY ||
                                         packs_a_bit(expr->left) || packs_a_bit(expr->right));
}

static void check_bit(Program *program, Place place, const void *data) {
    const Value word = evaluate_number(program, data);
    if (value_known(word) && word.number >= 0 && word.number >> BIT_ADDRESS_BITS == 0) {
        Message *message = report_warning(program->log, place, "missing-bit",
                                          "no bit is given, so this means bit 0");
        add_help(program->log, message, "write the bit after the address: mem.0");
    }
}

NOT_INLINED static void add_check(Parser *p, void (*run)(Program *, Place, const void *),
                                  const Expr *operand) {
    program_add_check(p->program, expr_place(operand, p->origin), run, operand);
}

/* Where the direct page is fixed at another address, $12 and $0012 are different bytes. */
static void watch_low_address(Parser *p, const Expr *operand) {
    if (p->instructions->cpu->direct_page != 0) {
        const Value address = estimate_number(p->program, operand);
        if (!value_known(address) || address.number < PAGE_BYTES) {
            add_check(p, check_low_address, operand);
        }
    }
}

static void check_index_wrap(Program *program, Place place, const void *data) {
    const Expr *difference = data;
    const Value table = evaluate_number(program, difference->left);
    const Value address = evaluate_number(program, difference);
    if (table.number / PAGE_BYTES == 1 && value_known(address) && address.number >= 0 &&
        address.number < PAGE_BYTES) {
        Message *message = report_warning(
            program->log, place, "index-wrap",
            "this takes the short form, whose index wraps round and never reaches $%04X",
            (unsigned)table.number);
        add_help(program->log, message, "a '!' before the address forces the absolute form");
    }
}

static bool is_indexed(const Parser *p, const Form *form) {
    return p->instructions->indexes_with_plus ? strchr(form->row.operands, '+') != NULL
                                              : shape_has_register(form->shape);
}

/* `table-1,x` lies in page 0 when the table starts page 1. */
static void watch_index_wrap(Parser *p, const Form *form, const Expr *address) {
    if (p->cpu.direct_page == 0 && address->kind == EXPR_BINARY && address->op == OP_SUBTRACT &&
        address->left->kind == EXPR_SYMBOL && address->right->kind == EXPR_NUMBER &&
        is_indexed(p, form)) {
        add_check(p, check_index_wrap, address);
    }
}

static void choose_by_spelling(Parser *p, Instruction *instruction, const Expr **operand) {
    const Expr *address = *operand;
    const int64_t fixed_page = p->instructions->cpu->direct_page;
    if (is_short_hex(address)) {
        if (p->cpu.direct_page != 0) {
            *operand = expr_number(p->program, expr_place(address, 0),
                                   address->number + p->cpu.direct_page);
        }
    } else if (instruction->size == SIZE_SHORTEST && instruction->form->longer) {
        if (!is_hex(address)) {
            watch_index_wrap(p, instruction->form, address);
            watch_low_address(p, address);
        } else if (fixed_page == 0 || address->number / PAGE_BYTES != fixed_page / PAGE_BYTES) {
            instruction->size = SIZE_ABSOLUTE;
        }
    }
}

/* With banks, a number means the address that it spells, in the shortest form that reaches. But two
 * digits are a byte of the direct page, leading zeros ask for a size, and a jump to four digits
 * stays in its bank. */
static OperandSize size_of_digits(const Form *form, const Expr *number) {
    const OperandSize written = number->digits <= 2   ? SIZE_DIRECT
                                : number->digits <= 4 ? SIZE_ABSOLUTE
                                                      : SIZE_LONG;
    const bool has_zeros = number->number >> (written - 1) * 8 == 0;
    if (written != SIZE_DIRECT && !has_zeros && form->bank != BANK_PROGRAM) {
        return SIZE_SHORTEST;
    }
    return form_of_size(form, written)                                   ? written
           : written == SIZE_DIRECT && form_of_size(form, SIZE_ABSOLUTE) ? SIZE_ABSOLUTE
                                                                         : SIZE_SHORTEST;
}

void native_choose_size(Parser *p, Instruction *instruction) {
    const Form *form = instruction->form;
    if (form->bank != BANK_NONE) {
        if (form->field_count == 1 && instruction->size == SIZE_SHORTEST &&
            is_hex(instruction->operands[0])) {
            instruction->size = size_of_digits(form, instruction->operands[0]);
        }
        native_follow_widths(p, instruction);
        return;
    }
    for (unsigned i = 0; i < form->field_count && instruction->size != SIZE_ABSOLUTE; i++) {
        const Expr *operand = instruction->operands[i];
        if (form->fields[i] == FIELD_DIRECT) {
            choose_by_spelling(p, instruction, &instruction->operands[i]);
        } else if (form->fields[i] == FIELD_ABSOLUTE && !form_goes_to_operand(form)) {
            watch_low_address(p, operand);
        } else if (form->fields[i] == FIELD_PACKED && !packs_a_bit(operand)) {
            add_check(p, check_bit, operand);
        }
    }
}
