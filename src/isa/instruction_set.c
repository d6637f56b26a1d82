#include "isa/instruction_set.h"

enum {
    FAMILY_SIZE = 8, /* the digits that a `#` stands for */
    VECTOR_COUNT = 16,
};

bool field_named(Text word, const uint8_t *previous, Field *field) {
    static const struct {
        const char *name;
        Field field;
    } fields[] = {
        {"abs", FIELD_ABSOLUTE},    {"zp", FIELD_DIRECT},     {"dp", FIELD_DIRECT},
        {"imm", FIELD_IMMEDIATE},   {"rel", FIELD_RELATIVE},  {"bit", FIELD_BIT},
        {"mem", FIELD_BIT_ADDRESS}, {"mask", FIELD_MASK},     {"src", FIELD_TRANSFER},
        {"dst", FIELD_TRANSFER},    {"len", FIELD_LENGTH},    {"upage", FIELD_UPPER_PAGE},
        {"packed", FIELD_PACKED},   {"vector", FIELD_VECTOR},
    };
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (text_equal_any_case(word, fields[i].name)) {
            const bool follows_address = previous && *previous == FIELD_BIT_ADDRESS;
            *field = follows_address ? FIELD_ADDRESS_BIT : fields[i].field;
            return true;
        }
    }
    return false;
}

static int register_number(const InstructionSet *set, Text word) {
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
    const int number = register_number(set, word);
    if (number) {
        add_element(form, number);
        return true;
    }
    const uint8_t *previous = form->field_count ? &form->fields[form->field_count - 1] : NULL;
    Field field = FIELD_IMMEDIATE;
    if (form->field_count == MAX_OPERANDS || !field_named(word, previous, &field)) {
        return false;
    }
    form->fields[form->field_count++] = (uint8_t)field;
    form->size = (uint8_t)(form->size + field_size(field));
    form->is_direct |= field == FIELD_DIRECT;
    form->is_absolute |= field == FIELD_ABSOLUTE || field == FIELD_TRANSFER;
    add_element(form, SHAPE_VALUE);
    return true;
}

static bool compile_pattern(const InstructionSet *set, Form *form, const char *pattern) {
    while (*pattern) {
        size_t length = 0;
        while (pattern[length] >= 'a' && pattern[length] <= 'z') {
            length++;
        }
        if (length && !add_word(set, form, (Text){pattern, length})) {
            return false;
        }
        if (!length && *pattern != '!') {
            add_element(form, *pattern == '[' ? '(' : *pattern == ']' ? ')' : *pattern);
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

static void add_form(InstructionSet *set, const Form *form) {
    Mnemonic *mnemonic = find_mnemonic(set, text_of(form->row.mnemonic));
    if (!mnemonic) {
        mnemonic = &set->mnemonics[set->mnemonic_count++];
        mnemonic->name = form->row.mnemonic;
    }
    mnemonic->takes_brackets |= form->is_direct || strpbrk(form->row.operands, "([") ||
                                memchr(form->fields, FIELD_ABSOLUTE, form->field_count);
    Form **link = &mnemonic->forms;
    while (*link && ((*link)->shape != form->shape || (*link)->is_direct != form->is_direct)) {
        link = &(*link)->next;
    }
    Form *next = *link ? (*link)->next : NULL;
    if (!*link) {
        *link = &set->forms[set->form_count++];
    }
    **link = *form;
    (*link)->next = next;
}

static bool is_family(const TriasOpcode *row) {
    return strchr(row->mnemonic, '#') != NULL;
}

static void add_family(Arena *arena, InstructionSet *set, const Form *family) {
    const size_t length = strlen(family->row.mnemonic);
    for (int digit = 0; digit < FAMILY_SIZE; digit++) {
        char *name = arena_copy(arena, family->row.mnemonic, length);
        name[length - 1] = (char)('0' + digit);
        Form form = *family;
        form.row.mnemonic = name;
        if (form.row.traits & TRIAS_DIGIT_IS_MASK) {
            form.implied_mask = (uint8_t)(1 << digit);
            form.size++;
        } else {
            form.row.opcode = (uint8_t)(form.row.opcode + (digit << form.bit_shift));
        }
        add_form(set, &form);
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

static bool add_rows(Arena *arena, InstructionSet *set, const TriasCpu *owner) {
    if (owner->base && !add_rows(arena, set, owner->base)) {
        return false;
    }
    for (const TriasOpcode *row = owner->opcodes; row && row->mnemonic; row++) {
        Form form = {.row = *row, .size = 1, .bit_shift = set->cpu->bit_shift};
        if (!compile_pattern(set, &form, row->operands)) {
            return false;
        }
        retime(&form.row, set->cpu, owner);
        if (is_family(row)) {
            add_family(arena, set, &form);
        } else {
            add_form(set, &form);
        }
    }
    return true;
}

static const Form *form_with_only(const InstructionSet *set, const char *name, Field field) {
    const Mnemonic *mnemonic = name ? find_mnemonic(set, text_of(name)) : NULL;
    const Form *form = mnemonic ? mnemonic->forms : NULL;
    while (form && (form->shape != SHAPE_VALUE || form->fields[0] != field)) {
        form = form->next;
    }
    return form;
}

static bool add_long_branch(InstructionSet *set, const TriasLongBranch *row) {
    const Form *branch = form_with_only(set, row->branch, FIELD_RELATIVE);
    const Form *opposite = form_with_only(set, row->opposite, FIELD_RELATIVE);
    const Form *jump = form_with_only(set, set->cpu->jump, FIELD_ABSOLUTE);
    if (!branch || !opposite || !jump) {
        return false;
    }
    Form *distant = &set->forms[set->form_count++];
    Form close = *branch;
    close.row.mnemonic = row->mnemonic;
    close.is_long_branch = true;
    *distant = close;
    distant->next = NULL;
    distant->is_far = true;
    distant->row.opcode = opposite->row.opcode;
    distant->jump_opcode = jump->row.opcode;
    distant->size = (uint8_t)(opposite->size + jump->size);
    distant->fields[0] = FIELD_ABSOLUTE;
    close.other = distant;
    add_form(set, &close);
    distant->other = find_mnemonic(set, text_of(row->mnemonic))->forms;
    return true;
}

static void index_form(InstructionSet *set, const Form *form) {
    int count = 1;
    int shift = 0;
    if (memchr(form->fields, FIELD_BIT, form->field_count)) {
        count = FAMILY_SIZE;
        shift = form->bit_shift;
    } else if (memchr(form->fields, FIELD_VECTOR, form->field_count)) {
        count = VECTOR_COUNT;
        shift = VECTOR_SHIFT;
    }
    for (int i = 0; i < count; i++) {
        set->by_opcode[(uint8_t)(form->row.opcode + (i << shift))] = form;
    }
}

static void link_forms(InstructionSet *set) {
    for (Form *form = set->forms; form < set->forms + set->form_count; form++) {
        for (Form *later = form->next; later; later = later->next) {
            if (later->shape == form->shape) {
                form->other = later;
                later->other = form;
            }
        }
        if (!(form->row.traits & TRIAS_ALIAS)) {
            index_form(set, form);
        }
        set->indexes_with_plus |= strchr(form->row.operands, '+') != NULL;
    }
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
    while (list && *list && set->register_count < MAX_REGISTERS) {
        const size_t length = strcspn(list, " ");
        set->registers[set->register_count++] = (Text){list, length};
        list += length + (list[length] == ' ');
    }
}

InstructionSet *instruction_set_compile(Arena *arena, const TriasCpu *cpu) {
    const size_t count = count_forms(cpu);
    InstructionSet *set = ARENA_NEW(arena, InstructionSet);
    set->cpu = cpu;
    set->forms = ARENA_ARRAY(arena, Form, count);
    set->mnemonics = ARENA_ARRAY(arena, Mnemonic, count);
    split_registers(set, cpu->registers);
    if (!add_rows(arena, set, cpu)) {
        return NULL;
    }
    link_forms(set);
    for (const TriasCpu *owner = cpu; owner; owner = owner->base) {
        for (const TriasLongBranch *row = owner->long_branches; row && row->mnemonic; row++) {
            if (!add_long_branch(set, row)) {
                return NULL;
            }
        }
    }
    return set;
}
