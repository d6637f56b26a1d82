/* 65816 instructions. Asar does not follow `rep` and `sep`: an operand has as many bytes as its
 * suffix says, or else as its widest term, and a form that is too long for it is padded. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/common/common.h"
#include "dialects/asar/rom/rom.h"
#include "support/order.h"

enum {
    REPEAT_WORK = 10
};

/* An operand's value with the number of bytes that it is written as. */
typedef struct SizedValue {
    Formula formula;
    int width;
    bool is_forced; /* by a suffix */
} SizedValue;

static int parse_suffix(Parser *p) {
    const Token *suffix = p->token;
    if (suffix->kind != TOKEN_NAME || suffix->flags & TOKEN_SPACED) {
        return 0;
    }
    advance(p);
    const char letter = suffix->length == 2 ? ascii_lower(suffix->text[1]) : '\0';
    const int width = letter == 'b' ? 1 : letter == 'w' ? 2 : letter == 'l' ? 3 : 0;
    if (width == 0) {
        report_line_error(p, token_place(p, suffix), "operands",
                          "a 65816 instruction takes only the suffixes .b, .w and .l");
    }
    return width;
}

static int width_of_form(const Form *form) {
    return form->size - 1;
}

static const Form *next_size(const Form *form) {
    return form->wide ? form->wide : form->longer;
}

static bool is_address(Field field) {
    return field == FIELD_DIRECT || field == FIELD_ABSOLUTE || field == FIELD_LONG;
}

/* Widths outside the range would all come to the same form, or to none. */
static WidthRange widths_that_differ(const Form *form) {
    if (field_is_relative(form->fields[0])) {
        return (WidthRange){0, 0};
    }
    const Form *longest = form;
    while (next_size(longest)) {
        longest = next_size(longest);
    }
    const int most = form->wide ? 2 : (int)smaller(width_of_form(longest) + 1, 3);
    return (WidthRange){(uint8_t)width_of_form(form), (uint8_t)most};
}

/* `#NAME>>16`, with one label or number before the shift, is a bank and takes one byte. */
static bool takes_bank(const Token *first, const Token *end) {
    if (end - first < 3 || end[-2].kind != TOKEN_SHIFT_RIGHT ||
        !text_equal(token_text(end - 1), text_of("16"))) {
        return false;
    }
    const Token *term = first + (first->kind == '?');
    const bool is_name = term->kind == TOKEN_NAME;
    if (is_name && term[1].kind == '[') {
        term = closing_bracket((Token *)term + 1, (Token *)end);
    }
    return (is_name || term->kind == TOKEN_NUMBER) && term < end &&
           asar_skip_members(term + 1) == end - 2;
}

static SizedValue parse_value(Parser *p, const Form *form, const OperandValue *value, int suffix) {
    Asar *asar = asar_of(p);
    const bool is_bank = !value->is_address && takes_bank(value->first, value->end);
    if (!suffix && !is_bank) {
        asar->measured =
            (MeasuredOperand){widths_that_differ(form), form_goes_to_operand(form), value->end};
    }
    SizedValue sized = {asar_parse_formula(p), suffix, suffix != 0};
    asar->measured = (MeasuredOperand){0};
    if (!suffix) {
        sized.width = is_bank ? 1 : sized.formula.terms.width;
        asar_add_margin(p, sized.formula.terms);
    }
    return sized;
}

static void report_width(Parser *p, const Instruction *instruction, const SizedValue *value) {
    const Form *form = instruction->form;
    Message *message =
        report_line_error(p, instruction->operand_place, "operands",
                          "'%s' has no form for this operand with %d byte%s",
                          instruction->mnemonic->name, value->width, PLURAL(value->width));
    if (value->is_forced) {
        return;
    }
    const bool is_byte = width_of_form(form) == 1 && !next_size(form);
    const char *reason = value->formula.terms.has_label
                             ? "a label has two bytes in the assumed bank and three in any other; "
                             : "";
    if (form_goes_to_operand(form)) {
        add_help(p->log, message, "%s'%s' reaches any bank", reason,
                 far_twin(p->instructions, form)->row.mnemonic);
    } else {
        add_help(p->log, message, "%s'%s.%c' takes the low %s", reason, instruction->mnemonic->name,
                 is_byte ? 'b' : 'w', is_byte ? "byte" : "word");
    }
}

/* NULL after an error. A suffix may be too short only for `,y`,
 * which few have in the direct page. */
static const Form *choose_form(Parser *p, const Instruction *instruction, const SizedValue *value) {
    const Form *form = instruction->form;
    if (field_is_relative(form->fields[0])) {
        return form;
    }
    const int width = form->wide ? (int)smaller(value->width, 2) : value->width;
    while (form && width_of_form(form) < width) {
        form = next_size(form);
    }
    if (!form || (value->is_forced && width_of_form(form) > width &&
                  strcmp(form->row.operands, "abs,y") != 0)) {
        report_width(p, instruction, value);
        return NULL;
    }
    return form;
}

static void add_value(Parser *p, Instruction *instruction, const SizedValue *value) {
    const Form *form = p->failed ? NULL : choose_form(p, instruction, value);
    if (!form) {
        return;
    }
    instruction->size = is_address(form->fields[0]) ? form->operand_size : SIZE_SHORTEST;
    instruction->width = form == instruction->form ? WIDTH_8 : WIDTH_16;
    instruction_add_operand(instruction,
                            asar_fit_65816_operand(p, value->formula, form, value->is_forced));
}

/* Asar stores the banks as they are written, so the destination is first; it also takes them as
 * one word. The table has the source first. */
static void parse_block_move(Parser *p, Instruction *instruction) {
    Asar *asar = asar_of(p);
    asar->operand_offset = 1;
    Formula destination = asar_parse_formula(p);
    Formula source = destination;
    if (accept(p, ',')) {
        asar->operand_offset = 2;
        source = asar_parse_formula(p);
    } else {
        source.calculation.tree = expr_binary(p->program, OP_SHIFT_RIGHT, source.calculation.tree,
                                              expr_number(p->program, p->command, 8));
    }
    asar->operand_offset = 0;
    const bool is_word = source.calculation.tree->kind == EXPR_BINARY &&
                         source.calculation.tree->left == destination.calculation.tree;
    instruction->form = instruction->mnemonic->forms;
    instruction->shape = instruction->form->shape;
    instruction_add_operand(instruction, asar_fit_bank(p, source, is_word));
    instruction_add_operand(instruction, asar_fit_bank(p, destination, is_word));
}

/* `nop #3` and its kin. */
static bool is_repeat(const Parser *p, const Mnemonic *mnemonic) {
    static const char names[][4] = {"asl", "lsr", "rol", "ror", "inc", "dec",
                                    "inx", "iny", "dex", "dey", "nop"};
    for (size_t i = 0; p->token->kind == '#' && i < COUNT_OF(names); i++) {
        if (memcmp(names[i], mnemonic->name, sizeof *names) == 0) {
            return true;
        }
    }
    return false;
}

static void parse_repeat(Parser *p, Instruction *instruction) {
    const Token *first = advance(p);
    const int64_t count = asar_parse_constant(p);
    if (count < 0 || count > BANK_SIZE) {
        report_line_error(p, place_since(p, first), "range",
                          "an instruction can be repeated 0 to 65536 times, not %lld",
                          (long long)count);
    }
    for (int64_t i = 0; i < count && expect_end(p); i++) {
        spend_work(p->log, p->command, REPEAT_WORK);
        emit_instruction(p, instruction);
        asar_check_bank(p);
    }
}

/* `brk`, `cop` and `wdm` always get their second byte. */
static void add_signature(Parser *p, Instruction *instruction) {
    const Form *form = instruction->mnemonic->forms;
    if (form->field_count == 1 && strcmp(form->row.operands, "sig") == 0) {
        instruction->shape = form->shape;
        instruction_add_operand(instruction, expr_number(p->program, p->command, 0));
    }
}

/* Parentheses round a whole address are indirection, except before `,x` and `,s`. */
static void check_parentheses(Parser *p, Instruction *instruction, const Operands *operands) {
    const Operand *address = &operands->at[0];
    if (address->first->kind != '(' ||
        closing_bracket(address->first, address->end) != address->end - 1 ||
        strchr(instruction->form->row.operands, '(')) {
        return;
    }
    if (operands->count == 1 || operand_is_word(&operands->at[1], "y")) {
        report_wrong_operands(p, instruction, "has no such indirect form");
    } else if (operand_is_word(&operands->at[1], "x")) {
        asar_warn(p, WARNING_NOT_INDIRECT, instruction->operand_place,
                  "there is no form '(address),x', so the parentheses only group");
    }
}

static void parse_operand(Parser *p, Instruction *instruction, int suffix) {
    Operands operands;
    OperandReading reading;
    split_operands(p, &operands);
    operands.at[0].is_value = suffix && operand_is_word(&operands.at[0], "a");
    choose_reading(p, instruction, &operands, &reading);
    if (instruction->form) {
        check_parentheses(p, instruction, &operands);
    }
    for (const OperandValue *value;
         instruction->form && (value = next_value(p, instruction, &reading)) != NULL;) {
        const SizedValue sized = parse_value(p, instruction->form, value, suffix);
        add_value(p, instruction, &sized);
    }
}

void asar_parse_65816(Parser *p, const Mnemonic *mnemonic) {
    Instruction instruction = {.mnemonic = mnemonic, .place = p->command};
    advance(p);
    const int suffix = parse_suffix(p);
    const Token *last = &VECTOR_LAST(p->frame->line) - 1;
    instruction.operand_place =
        at_end(p) ? p->command : place_through(token_place(p, p->token), token_place(p, last));
    if (is_repeat(p, mnemonic)) {
        asar_begin_output(p);
        parse_repeat(p, &instruction);
        return;
    }
    asar_begin_output(p);
    const TreeMark mark = asar_mark_trees(p);
    if (at_end(p)) {
        add_signature(p, &instruction);
    } else if (mnemonic->forms->field_count == 2) {
        parse_block_move(p, &instruction);
    } else {
        parse_operand(p, &instruction, suffix);
    }
    if (expect_end(p)) {
        emit_instruction(p, &instruction);
    }
    if (!p->failed && VECTOR_LAST(p->program->items).kind == ITEM_ENCODED) {
        asar_drop_trees(p, &mark);
    }
}
