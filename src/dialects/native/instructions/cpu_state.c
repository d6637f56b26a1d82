/* What the source says of the direct page, the data bank and the registers' widths. It is followed
 * in the order of the lines; analysis/widths checks it along the paths that the code takes. */
#include "dialects/native/instructions/instructions.h"
#include "isa/effects.h"
#include "syntax/expression.h"

/* The directives' arguments, in the order of `attributes`. */
typedef enum EntryAttribute {
    ENTRY_A8,
    ENTRY_A16,
    ENTRY_I8,
    ENTRY_I16,
    ENTRY_NEAR,
    ENTRY_FAR,
} EntryAttribute;

static const char *const attributes[] = {"a8", "a16", "i8", "i16", "near", "far", NULL};

static bool is_for_this_cpu(Parser *p, Place place, bool is_supported, const char *word,
                            const char *reason) {
    if (!is_supported) {
        report_line_error(p, place, "unsupported", "'%s' is not for the %s, %s", word,
                          p->instructions->cpu->name, reason);
    }
    return is_supported;
}

static void directive_direct_page(Parser *p, const Directive *directive) {
    const TriasCpu *cpu = p->instructions->cpu;
    const bool takes_address = p->instructions->has_banks;
    CpuState state = p->cpu;
    int64_t number = 0;
    if (is_for_this_cpu(p, p->command, takes_address || cpu->direct_pages, directive->name,
                        "whose zero page cannot move") &&
        parse_number_now(p, "the direct page", 0, takes_address ? IN_BANK : cpu->direct_pages - 1,
                         &number)) {
        state.direct_page = (uint16_t)(takes_address ? number : cpu->direct_page + (number << 8));
        parser_set_cpu_state(p, state);
    }
}

static void directive_data_bank(Parser *p, const Directive *directive) {
    CpuState state = p->cpu;
    int64_t bank = 0;
    if (is_for_this_cpu(p, p->command, p->instructions->has_banks, directive->name,
                        "which has no data bank") &&
        parse_number_now(p, "the data bank", 0, UINT8_MAX, &bank)) {
        state.data_bank = (uint8_t)bank;
        parser_set_cpu_state(p, state);
    }
}

/* Wide registers show that the source is done with emulation mode. */
static void set_widths(Parser *p, Width accumulator, Width index) {
    CpuState state = p->cpu;
    state.accumulator = (uint8_t)(accumulator ? accumulator : state.accumulator);
    state.index = (uint8_t)(index ? index : state.index);
    if (accumulator == WIDTH_16 || index == WIDTH_16) {
        state.mode = MODE_NATIVE;
    }
    parser_set_cpu_state(p, state);
}

/* False if the statement has one of this kind already. */
static bool add_attribute(WidthStatement *statement, EntryAttribute attribute) {
    uint8_t *const kinds[] = {&statement->accumulator, &statement->index, &statement->reach};
    uint8_t *kind = kinds[attribute / 2];
    const bool is_first = *kind == 0;
    *kind = (uint8_t)(attribute % 2 + 1);
    return is_first;
}

static void add_statement(Parser *p, WidthStatement statement) {
    set_widths(p, statement.accumulator, statement.index);
    *VECTOR_PUSH(p->program->memory, p->program->width_statements) = statement;
}

static bool has_widths(Parser *p, Place place, const char *word) {
    return is_for_this_cpu(p, place, p->instructions->has_widths, word,
                           "whose registers have one width");
}

static void directive_width(Parser *p, const Directive *directive) {
    if (has_widths(p, p->command, directive->name)) {
        WidthStatement statement = {.item = program_add_mark(p->program, p->command)};
        add_attribute(&statement, (EntryAttribute)directive->argument);
        add_statement(p, statement);
    }
}

void native_parse_entry_state(Parser *p, Symbol *routine) {
    WidthStatement statement = {.routine = routine, .item = routine ? routine->item : 0};
    native_state(p)->saved_states.count = 0;
    native_state(p)->restored = (CpuState){0};
    if (p->token->kind != ',' || !p->instructions->has_widths) {
        return;
    }
    while (accept(p, ',')) {
        const Place place = token_place(p, p->token);
        const int attribute = expect_choice(p, attributes, "a routine's attribute");
        if (attribute >= 0 && !add_attribute(&statement, (EntryAttribute)attribute)) {
            report_line_error(p, place, "syntax", "only one of '%s' and '%s' can be given, once",
                              attributes[attribute & ~1], attributes[attribute | 1]);
        }
    }
    if (routine) {
        add_statement(p, statement);
    }
}

static void follow_mask(Parser *p, const Expr *operand, Width width) {
    const int64_t mask = number_now(p, operand).number;
    const Locations flags = status_flags(p->instructions->cpu, (uint8_t)mask);
    set_widths(p, flags & FLAG_SHORT_A ? width : WIDTH_UNKNOWN,
               flags & FLAG_SHORT_INDEX ? width : WIDTH_UNKNOWN);
}

/* Only `clc` or `sec` just before it says which mode it chooses. */
static void follow_mode_change(Parser *p, const OpcodeEffect *effects) {
    const Program *program = p->program;
    const bool has_before = program->items.count > program->block->first;
    const Item *before = has_before ? &VECTOR_LAST(program->items) : NULL;
    if (!before || !item_is_instruction(before)) {
        return;
    }
    const OpcodeEffect *effect = &effects[item_form(program, before)->row.opcode];
    CpuState state = p->cpu;
    if (effect->target.location == FLAG_CARRY && effect->operation == TRIAS_CLEAR) {
        state.mode = MODE_NATIVE;
    } else if (effect->target.location == FLAG_CARRY && effect->operation == TRIAS_SET) {
        state.mode = MODE_EMULATION;
        state.accumulator = state.index = WIDTH_8;
    }
    parser_set_cpu_state(p, state);
}

void native_follow_widths(Parser *p, const Instruction *instruction) {
    NativeState *state = native_state(p);
    const TriasOpcode *row = &instruction->form->row;
    const OpcodeEffect *effects = program_effects(p->program, p->instructions);
    const OpcodeEffect *effect = &effects[row->opcode];
    const Locations involved = effect->target.location | effect->source.location;
    if (!(involved & (FLAG_SHORT_A | FLAG_EMULATION)) ||
        row->traits & (TRIAS_CALL | TRIAS_RETURN)) {
        return;
    }
    if (effect->operation == TRIAS_SAVE) {
        *VECTOR_PUSH(p->program->memory, state->saved_states) = p->cpu;
    } else if (effect->operation == TRIAS_RESTORE) {
        if (state->saved_states.count > 0) {
            state->restored = state->saved_states.at[--state->saved_states.count];
        }
        set_widths(p, state->restored.accumulator, state->restored.index);
    } else if (effect->operation == TRIAS_SWAP) {
        follow_mode_change(p, effects);
    } else if (instruction->operand_count == 1) {
        follow_mask(p, instruction->operands[0],
                    effect->operation == TRIAS_SET ? WIDTH_8 : WIDTH_16);
    }
}

const Directive native_cpu_state_directives[] = {
    {".dp", directive_direct_page, 0, 0},
    {".databank", directive_data_bank, 0, 0},
    {".a8", directive_width, ENTRY_A8, 0},
    {".a16", directive_width, ENTRY_A16, 0},
    {".i8", directive_width, ENTRY_I8, 0},
    {".i16", directive_width, ENTRY_I16, 0},
    {0},
};
