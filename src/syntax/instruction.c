/* From parsed operands to an item: the form, its size, and the bytes if they are known. */
#include "syntax/instruction.h"

#include "link/layout.h"
#include "link/ranges.h"
#include "program/references.h"
#include "syntax/operands.h"

/* NULL, after an error, if the instruction has no form of the size that it asks for. */
static INLINED const Form *requested_form(Parser *p, const Instruction *instruction) {
    static const char *const lacks[] = {[SIZE_DIRECT] = "has no short form for this operand",
                                        [SIZE_ABSOLUTE] = "has no absolute form for this operand",
                                        [SIZE_LONG] = "has no long form for this operand"};
    const Form *shortest = instruction->form;
    if (shortest->wide && instruction->size == SIZE_SHORTEST) {
        const Width width = instruction->width ? instruction->width : form_width(shortest, p->cpu);
        return width == WIDTH_16 ? shortest->wide : shortest;
    }
    if (instruction->size == SIZE_SHORTEST) {
        return shortest;
    }
    const Form *form = form_of_size(instruction->form, instruction->size);
    if (!form) {
        report_wrong_operands(p, instruction, lacks[instruction->size]);
    }
    return form;
}

static const Expr *operand_list(Program *program, const Instruction *instruction) {
    if (instruction->operand_count < 2) {
        return instruction->operand_count ? instruction->operands[0] : NULL;
    }
    const Expr *list = NULL;
    for (uint32_t i = instruction->operand_count; i-- > 0;) {
        list = expr_list(program, instruction->operands[i], list);
    }
    return list;
}

/* Debuggers want to know the constants that are addresses. */
static void note_address(const Expr *expr, bool is_direct) {
    while (expr->kind == EXPR_BINARY && (expr->op == OP_ADD || expr->op == OP_SUBTRACT)) {
        expr = expr->left;
    }
    if (expr->kind == EXPR_SYMBOL) {
        expr->symbol->flags |= is_direct ? SYMBOL_IS_ADDRESS | SYMBOL_IS_DIRECT : SYMBOL_IS_ADDRESS;
    }
}

/* Whether there is nothing for the last pass to say about this operand. */
static bool is_settled(const Program *program, const Item *item, const Form *form, unsigned index,
                       Value value) {
    const Field field = form->fields[index];
    return value.certainty == VALUE_FINAL && !field_is_relative(field) && field != FIELD_MASK &&
           !form->is_long_branch && (form->bank != BANK_PROGRAM || field != FIELD_ABSOLUTE) &&
           !(form->row.traits & TRIAS_PAGE_WRAP_BUG) &&
           operand_fits(program, item, form, index, value.number);
}

/* Fills in `values`, and returns the one that the size depends on. */
static Value estimate_operands(Program *program, const Instruction *instruction, Value *values) {
    const Form *form = instruction->form;
    Value sizing = value_of(0, VALUE_UNKNOWN);
    for (unsigned i = 0; i < form->field_count; i++) {
        const Field field = form->fields[i];
        const bool sizes = form->longer && i == form->sized_field;
        const Value value = sizes || !field_is_relative(field)
                                ? estimate_number(program, instruction->operands[i])
                                : value_of(0, VALUE_UNKNOWN);
        values[i] = value;
        sizing = sizes ? value : sizing;
        if (field == FIELD_DIRECT || field == FIELD_ABSOLUTE || field == FIELD_LONG ||
            field == FIELD_BIT_ADDRESS) {
            note_address(instruction->operands[i],
                         field == FIELD_DIRECT && instruction->size == SIZE_DIRECT);
        }
    }
    return sizing;
}

static bool encode_at_once(const Program *program, Item *item, const Form *form,
                           const Value *values) {
    int64_t numbers[MAX_OPERANDS];
    for (unsigned i = 0; i < form->field_count; i++) {
        if (!is_settled(program, item, form, i, values[i])) {
            return false;
        }
        numbers[i] = values[i].number;
    }
    item->kind = ITEM_ENCODED;
    form_encode(form, numbers, item->address, item->code);
    return true;
}

/* Whether a size that the source forces lets it leave out the page or the bank. */
static bool takes_offset(const Parser *p, OperandSize size) {
    const InstructionSet *set = p->instructions;
    return size != SIZE_SHORTEST &&
           (set->has_banks || (size == SIZE_DIRECT && p->cpu.direct_page == set->cpu->direct_page));
}

static void add_instruction(Parser *p, const Instruction *instruction, const Form *form) {
    Program *program = p->program;
    Value values[MAX_OPERANDS];
    const Value sizing = estimate_operands(program, instruction, values);
    const Place place = place_through(instruction->place, instruction->operand_place);
    Item *item = program_add_item(program, ITEM_INSTRUCTION, place, 0);
    item->state = p->cpu_index;
    if (takes_offset(p, instruction->size)) {
        item->flags |= ITEM_LOW_PAGE;
    }
    if (instruction->size == SIZE_SHORTEST && form->longer) {
        if (sizing.certainty != VALUE_FINAL || form->is_long_branch) {
            item->flags |= ITEM_FLEXIBLE;
            *VECTOR_PUSH(program->memory, program->flexible) = program->items.count - 1;
        }
        if (value_known(sizing)) {
            form = shortest_reaching(program, item, form, sizing.number);
        }
    }
    item->form = form->id;
    item->size = form->size;
    program->block->size += form->size;
    references_bind_operands(program, form, instruction->operands);
    if (!encode_at_once(program, item, form, values)) {
        item->expr = operand_list(program, instruction);
    }
}

static bool is_plain_value(const Token *first) {
    return first->kind == TOKEN_NAME ? first[1].kind != '(' : first->kind == TOKEN_NUMBER;
}

static INLINED void emit_matched(Parser *p, Instruction *instruction) {
    if (!instruction->form || instruction->form->field_count != instruction->operand_count) {
        report_wrong_operands(p, instruction,
                              instruction->shape ? "cannot take this operand" : "needs an operand");
        return;
    }
    if (instruction->last_value && !is_plain_value(instruction->last_value)) {
        watch_for_missing_hash(p, instruction);
    }
    if (p->dialect->choose_size) {
        p->dialect->choose_size(p, instruction);
    }
    const Form *form = p->failed ? NULL : requested_form(p, instruction);
    if (form) {
        add_instruction(p, instruction, form);
    }
}

void emit_instruction(Parser *p, Instruction *instruction) {
    instruction->form = mnemonic_form(instruction->mnemonic, instruction->shape);
    emit_matched(p, instruction);
}

void parse_instruction(Parser *p, const Mnemonic *mnemonic) {
    const Token *first = p->token;
    Instruction instruction = {.mnemonic = mnemonic, .place = p->command};
    (p->dialect->parse_operands ? p->dialect->parse_operands : parse_operands)(p, &instruction);
    instruction.operand_place = p->token > first ? place_since(p, first) : p->command;
    if (expect_end(p)) {
        emit_matched(p, &instruction);
    }
}

void emit_pattern(Parser *p, Place place, const char *mnemonic, const char *pattern,
                  const Expr *value) {
    const bool is_direct = strstr(pattern, "zp") || strstr(pattern, "dp");
    Instruction instruction = {.mnemonic = keyword_of(p, intern(p, mnemonic))->mnemonic,
                               .place = place,
                               .operand_place = place,
                               .shape = instruction_set_shape(p->instructions, pattern),
                               .operands = {value},
                               .operand_count = value != NULL,
                               .size = is_direct                ? SIZE_DIRECT
                                       : strstr(pattern, "abs") ? SIZE_ABSOLUTE
                                                                : SIZE_SHORTEST};
    instruction.form =
        instruction.mnemonic ? mnemonic_form(instruction.mnemonic, instruction.shape) : NULL;
    if (!instruction.form || instruction.form->field_count != instruction.operand_count) {
        report_line_error(p, place, "operands", "this needs '%s %s', which the %s does not have",
                          mnemonic, pattern, p->instructions->cpu->name);
        return;
    }
    const Form *form = requested_form(p, &instruction);
    if (form) {
        add_instruction(p, &instruction, form);
    }
}
