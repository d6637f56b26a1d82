/* Compiling a CPU's table. The rows of its bases go in first, so that its own can replace them.
 * Then the forms that are written alike are linked into lists of sizes, and indexed by opcode. */
#include "isa/instruction_set.h"

enum {
    FAMILY_SIZE = 8, /* the digits that a `#` stands for */
    USUAL_ADDRESS_BITS = 16,
};

typedef struct TableCompiler {
    Arena *arena;
    InstructionSet *set;
    const char *problem; /* the first, or NULL */
} TableCompiler;

static void refuse_row(TableCompiler *c, const char *mnemonic, const char *operands,
                       const char *why) {
    if (!c->problem) {
        c->problem =
            arena_format(c->arena, "'%s%s%s' %s", mnemonic, *operands ? " " : "", operands, why);
    }
}

int instruction_set_register(const InstructionSet *set, Text word) {
    for (uint32_t i = 0; i < set->register_count; i++) {
        if (text_equal(word, set->registers[i])) {
            return (int)i + 1;
        }
    }
    return 0;
}

static void add_element(Form *form, int element) {
    form->shape = shape_append(form->shape, element);
    form->comma_shape = shape_append(form->comma_shape, element == '.' ? ',' : element);
}

static bool add_word(const InstructionSet *set, Form *form, Text word) {
    const int number = instruction_set_register(set, word);
    if (number) {
        add_element(form, number);
        return true;
    }
    const uint8_t *previous = form->field_count ? &form->fields[form->field_count - 1] : NULL;
    Field field = FIELD_IMMEDIATE;
    if (form->field_count == MAX_OPERANDS || !field_named(word, previous, &field)) {
        return false;
    }
    if (!form->is_direct) {
        form->sized_field = form->field_count;
        form->operand_size = field == FIELD_DIRECT ? SIZE_DIRECT
                             : field == FIELD_LONG ? SIZE_LONG
                                                   : SIZE_ABSOLUTE;
    }
    form->fields[form->field_count++] = (uint8_t)field;
    form->size = (uint8_t)(form->size + field_size(field));
    form->is_direct |= field == FIELD_DIRECT;
    form->is_absolute |= field == FIELD_ABSOLUTE || field == FIELD_TRANSFER;
    add_element(form, SHAPE_VALUE);
    return true;
}

static char rounded(char c) {
    return (char)(c == '[' ? '(' : c == ']' ? ')' : c);
}

static bool compile_pattern(const InstructionSet *set, Form *form, const char *pattern) {
    while (*pattern) {
        const size_t length = pattern_word_length(pattern);
        if (length && !add_word(set, form, (Text){pattern, length})) {
            return false;
        }
        if (!length && *pattern != '!') {
            add_element(form, set->brackets_differ ? *pattern : rounded(*pattern));
        }
        pattern += length ? length : 1;
    }
    return form->shape != SHAPE_TOO_LONG;
}

Shape instruction_set_shape(const InstructionSet *set, const char *pattern) {
    Form form = {0};
    return compile_pattern(set, &form, pattern) ? form.shape : SHAPE_TOO_LONG;
}

/* Newest first, since a table keeps the rows of a mnemonic together. */
static Mnemonic *find_mnemonic(const InstructionSet *set, Text name) {
    for (uint32_t i = set->mnemonic_count; i-- > 0;) {
        if (text_equal_any_case(name, set->mnemonics[i].name)) {
            return &set->mnemonics[i];
        }
    }
    return NULL;
}

const Mnemonic *instruction_set_find(const InstructionSet *set, Text name) {
    return find_mnemonic(set, name);
}

const Form *form_of_size(const Form *form, OperandSize size) {
    form = form->shortest;
    while (form && form->operand_size != size) {
        form = form->longer;
    }
    return form && (size != SIZE_ABSOLUTE || form->is_absolute || form != form->shortest) ? form
                                                                                          : NULL;
}

const Form *far_twin(const InstructionSet *set, const Form *form) {
    const unsigned flow = TRIAS_JUMP | TRIAS_CALL | TRIAS_RETURN | TRIAS_COMPUTED | TRIAS_FAR;
    for (const Form *other = set->forms; other < set->forms + set->form_count; other++) {
        if (((other->row.traits ^ form->row.traits) & flow) == TRIAS_FAR &&
            other->shape == form->shape &&
            (other->field_count == 0 || !field_is_relative(other->fields[0]))) {
            return other;
        }
    }
    return NULL;
}

/* No source could choose between the two. */
static bool collide(const Form *a, const Form *b) {
    return a->shape == b->shape && a->operand_size == b->operand_size;
}

static bool encode_alike(const Form *a, const Form *b) {
    return a->row.opcode == b->row.opcode && a->size == b->size;
}

static void add_form(TableCompiler *c, const Form *form) {
    InstructionSet *set = c->set;
    Mnemonic *mnemonic = find_mnemonic(set, text_of(form->row.mnemonic));
    if (!mnemonic) {
        mnemonic = &set->mnemonics[set->mnemonic_count++];
        mnemonic->name = form->row.mnemonic;
    }
    mnemonic->takes_brackets |= form->is_direct || strpbrk(form->row.operands, "([") ||
                                memchr(form->fields, FIELD_ABSOLUTE, form->field_count);
    Form **link = &mnemonic->forms;
    while (*link && !collide(*link, form)) {
        link = &(*link)->next;
    }
    if (*link && (*link)->owner == form->owner && !encode_alike(*link, form)) {
        refuse_row(c, form->row.mnemonic, form->row.operands,
                   arena_format(c->arena, "for $%02X is written like the row for $%02X",
                                form->row.opcode, (*link)->row.opcode));
    }
    Form *next = *link ? (*link)->next : NULL;
    if (!*link) {
        *link = &set->forms[set->form_count++];
    }
    **link = *form;
    (*link)->next = next;
    (*link)->shortest = *link;
}

static bool is_family(const TriasOpcode *row) {
    return strchr(row->mnemonic, '#') != NULL;
}

static void add_family(TableCompiler *c, const Form *family) {
    const size_t length = strlen(family->row.mnemonic);
    for (int digit = 0; digit < FAMILY_SIZE; digit++) {
        char *name = arena_copy(c->arena, family->row.mnemonic, length);
        name[length - 1] = (char)('0' + digit);
        Form form = *family;
        form.row.mnemonic = name;
        if (form.row.traits & TRIAS_DIGIT_IS_MASK) {
            form.implied_mask = (uint8_t)(1 << digit);
            form.size++;
        } else {
            form.row.opcode = (uint8_t)(form.row.opcode + (digit << form.bit_shift));
        }
        add_form(c, &form);
    }
}

static bool list_has(const char *list, const char *word) {
    if (!list) {
        return true;
    }
    const size_t length = strlen(word);
    for (const char *at = length ? strstr(list, word) : NULL; at; at = strstr(at + 1, word)) {
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0')) {
            return true;
        }
    }
    return false;
}

/* Applies the rules of each CPU that derives from `owner`, up to `cpu`. */
static void retime(TriasOpcode *row, const TriasCpu *cpu, const TriasCpu *owner) {
    if (cpu == owner) {
        return;
    }
    retime(row, cpu->base, owner);
    for (const TriasRetiming *rule = cpu->retimings;
         rule && (rule->cycles || rule->added_traits || rule->removed_traits); rule++) {
        if (list_has(rule->mnemonics, row->mnemonic) && list_has(rule->operands, row->operands)) {
            row->cycles = rule->cycles ? rule->cycles : row->cycles;
            row->traits = (uint16_t)((row->traits | rule->added_traits) & ~rule->removed_traits);
        }
    }
}

static FormBank bank_of(const Form *form) {
    if (!(form->row.traits & (TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL))) {
        return form->is_direct ? BANK_ZERO : form->is_absolute ? BANK_DATA : BANK_PROGRAM;
    }
    const bool has_plain_pointer =
        form->row.traits & TRIAS_COMPUTED && !shape_has_register(form->shape);
    return has_plain_pointer ? BANK_ZERO : BANK_PROGRAM;
}

/* What depends on the CPU's state. An immediate that takes longer when it is wide is longer too. */
static void add_state_rules(InstructionSet *set, Form *form) {
    form->bank = (uint8_t)(set->has_banks ? bank_of(form) : BANK_NONE);
    for (const TriasExtraCycles *rule = set->cpu->extra_cycles; rule && rule->cycles; rule++) {
        if (list_has(rule->mnemonics, form->row.mnemonic) &&
            list_has(rule->operands, form->row.operands)) {
            form->extra_cycles[rule->condition % CONDITION_COUNT] = rule->cycles;
        }
    }
    if (form->field_count == 1 && form->fields[0] == FIELD_IMMEDIATE &&
        (form->extra_cycles[TRIAS_WIDE_A] || form->extra_cycles[TRIAS_WIDE_INDEX])) {
        Form *wide = &set->forms[set->form_count++];
        *wide = *form;
        wide->next = NULL;
        wide->shortest = wide;
        wide->fields[0] = FIELD_WORD;
        wide->size++;
        form->wide = wide;
    }
}

static void add_rows(TableCompiler *c, const TriasCpu *owner) {
    if (owner->base) {
        add_rows(c, owner->base);
    }
    for (const TriasOpcode *row = owner->opcodes; row && row->mnemonic; row++) {
        Form form = {.row = *row, .owner = owner, .size = 1, .bit_shift = c->set->cpu->bit_shift};
        retime(&form.row, c->set->cpu, owner);
        if (!compile_pattern(c->set, &form, row->operands)) {
            refuse_row(c, row->mnemonic, row->operands, "has an unknown word, or too many");
        } else if (is_family(row)) {
            add_family(c, &form);
        } else {
            add_form(c, &form);
        }
    }
}

static const Form *form_with_only(const InstructionSet *set, const char *name, Field field) {
    const Mnemonic *mnemonic = name ? find_mnemonic(set, text_of(name)) : NULL;
    const Form *form = mnemonic ? mnemonic->forms : NULL;
    while (form && (form->shape != SHAPE_VALUE || form->fields[0] != field)) {
        form = form->next;
    }
    return form;
}

static void add_long_branch(TableCompiler *c, const TriasLongBranch *row) {
    InstructionSet *set = c->set;
    const Form *branch = form_with_only(set, row->branch, FIELD_RELATIVE);
    const Form *opposite = form_with_only(set, row->opposite, FIELD_RELATIVE);
    const Form *jump = form_with_only(set, set->cpu->jump, FIELD_ABSOLUTE);
    if (!branch || !opposite || !jump) {
        refuse_row(c, row->mnemonic, "", "needs both of its branches and the CPU's jump");
        return;
    }
    Form *distant = &set->forms[set->form_count++];
    Form close = *branch;
    close.row.mnemonic = row->mnemonic;
    close.is_long_branch = true;
    close.owner = NULL;
    *distant = close;
    distant->next = NULL;
    distant->is_far = true;
    distant->row.opcode = opposite->row.opcode;
    distant->jump_opcode = jump->row.opcode;
    distant->size = (uint8_t)(opposite->size + jump->size);
    distant->fields[0] = FIELD_ABSOLUTE;
    close.longer = distant;
    add_form(c, &close);
    distant->shortest = mnemonic_form(find_mnemonic(set, text_of(row->mnemonic)), close.shape);
}

static void index_form(InstructionSet *set, const Form *form) {
    int count = 1;
    int shift = 0;
    for (unsigned i = 0; i < form->field_count; i++) {
        if (form->fields[i] == FIELD_BIT || form->fields[i] == FIELD_VECTOR) {
            count = field_types[form->fields[i]].most + 1;
            shift = form->fields[i] == FIELD_BIT ? form->bit_shift : VECTOR_SHIFT;
        }
    }
    for (int i = 0; i < count; i++) {
        set->by_opcode[(uint8_t)(form->row.opcode + (i << shift))] = form;
    }
}

/* `a` and `b` are written alike. */
static void order_sizes(Form *a, Form *b) {
    Form *shorter = a->operand_size < b->operand_size ? a : b;
    Form *longer = shorter == a ? b : a;
    if (!shorter->longer || longer->operand_size < shorter->longer->operand_size) {
        shorter->longer = longer;
    }
    if (shorter->operand_size < longer->shortest->operand_size) {
        longer->shortest = shorter;
    }
}

static void note_spellings(InstructionSet *set, const Form *form) {
    const char *plus = strchr(form->row.operands, '+');
    if (plus) {
        set->indexes_with_plus = true;
        set->plus_registers |= (uint16_t)(1U << instruction_set_register(
                                              set, (Text){plus + 1, strcspn(plus + 1, ",)]")}));
    }
    set->has_bit_operands |= form->shape != form->comma_shape;
}

static void link_forms(InstructionSet *set) {
    for (Form *form = set->forms; form < set->forms + set->form_count; form++) {
        for (Form *later = form->next; later; later = later->next) {
            if (later->shape == form->shape) {
                order_sizes(form, later);
            }
        }
        if (!(form->row.traits & TRIAS_ALIAS)) {
            index_form(set, form);
        }
        note_spellings(set, form);
    }
}

static bool differ_only_in_brackets(const TriasOpcode *a, const TriasOpcode *b) {
    size_t same = 0;
    while (a->operands[same] && rounded(a->operands[same]) == rounded(b->operands[same])) {
        same++;
    }
    return a->operands[same] == b->operands[same] && strcmp(a->operands, b->operands) != 0 &&
           a->opcode != b->opcode && strcmp(a->mnemonic, b->mnemonic) == 0;
}

static bool tells_brackets_apart(const TriasCpu *cpu) {
    for (const TriasOpcode *square = cpu->opcodes; square && square->mnemonic; square++) {
        const TriasOpcode *row = strchr(square->operands, '[') ? cpu->opcodes : NULL;
        for (; row && row->mnemonic; row++) {
            if (row->mnemonic[0] == square->mnemonic[0] && differ_only_in_brackets(row, square)) {
                return true;
            }
        }
    }
    return cpu->base && tells_brackets_apart(cpu->base);
}

static size_t count_forms(const TriasCpu *cpu) {
    size_t count = 0;
    for (; cpu; cpu = cpu->base) {
        for (const TriasOpcode *row = cpu->opcodes; row && row->mnemonic; row++) {
            count += is_family(row) ? FAMILY_SIZE : 1;
        }
        for (const TriasLongBranch *row = cpu->long_branches; row && row->mnemonic; row++) {
            count += 2;
        }
    }
    return count;
}

static void split_registers(InstructionSet *set, const char *list) {
    for (Text word; set->register_count < MAX_REGISTERS && next_word(&list, &word);) {
        set->registers[set->register_count++] = word;
    }
}

InstructionSet *instruction_set_compile(Arena *arena, const TriasCpu *cpu, const char **problem) {
    const size_t count = count_forms(cpu) * (cpu->extra_cycles ? 2 : 1);
    InstructionSet *set = ARENA_NEW(arena, InstructionSet);
    set->cpu = cpu;
    set->forms = ARENA_ARRAY(arena, Form, count);
    set->mnemonics = ARENA_ARRAY(arena, Mnemonic, count);
    set->last_address =
        ((int64_t)1 << (cpu->address_bits ? cpu->address_bits : USUAL_ADDRESS_BITS)) - 1;
    set->has_banks = cpu->address_bits > USUAL_ADDRESS_BITS;
    set->has_widths = cpu->extra_cycles != NULL;
    set->brackets_differ = tells_brackets_apart(cpu);
    split_registers(set, cpu->registers);
    TableCompiler c = {.arena = arena, .set = set};
    add_rows(&c, cpu);
    link_forms(set);
    for (uint32_t i = 0, rows = set->form_count; i < rows && (set->has_banks || set->has_widths);
         i++) {
        add_state_rules(set, &set->forms[i]);
    }
    for (const TriasCpu *owner = cpu; owner; owner = owner->base) {
        for (const TriasLongBranch *row = owner->long_branches; row && row->mnemonic; row++) {
            add_long_branch(&c, row);
        }
    }
    *problem = c.problem;
    return c.problem ? NULL : set;
}
