#include "isa/effects.h"

/* A location's first name is the one that it is shown by. */
static const struct {
    const char *name;
    Locations location;
} names[] = {
    {"a", LOCATION_A},
    {"x", LOCATION_X},
    {"y", LOCATION_Y},
    {"ya", LOCATION_Y | LOCATION_A},
    {"sp", LOCATION_STACK_POINTER},
    {"s", LOCATION_STACK_POINTER},
    {"psw", LOCATION_STATUS},
    {"dp", LOCATION_DIRECT_PAGE},
    {"db", LOCATION_DATA_BANK},
    {"pb", LOCATION_PROGRAM_BANK},
    {"map", LOCATION_MAP},
    {"port", LOCATION_PORT},
    {"memory", LOCATION_MEMORY},
    {"N", FLAG_NEGATIVE},
    {"V", FLAG_OVERFLOW},
    {"Z", FLAG_ZERO},
    {"C", FLAG_CARRY},
    {"c", FLAG_CARRY},
    {"D", FLAG_DECIMAL},
    {"I", FLAG_INTERRUPT},
    {"H", FLAG_HALF_CARRY},
    {"P", FLAG_DIRECT_PAGE},
    {"T", FLAG_MEMORY_OPERATION},
    {"M", FLAG_SHORT_A},
    {"X", FLAG_SHORT_INDEX},
    {"E", FLAG_EMULATION},
};

static Locations location_named(Text word) {
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (word.data[0] == names[i].name[0] && text_equal(word, text_of(names[i].name))) {
            return names[i].location;
        }
    }
    return 0;
}

const char *location_name(Location location) {
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (names[i].location == (Locations)location) {
            return names[i].name;
        }
    }
    return "";
}

unsigned stack_bytes(const Form *form, const OpcodeEffect *effect, CpuState state) {
    const Locations moved = effect->source.location | effect->target.location;
    return moved & (LOCATION_DIRECT_PAGE | LOCATION_MEMORY | LOCATION_IMMEDIATE)
               ? 2
               : form_width(form, state);
}

Locations status_flag(const TriasCpu *cpu, unsigned bit) {
    const bool has_flags = cpu->status && strlen(cpu->status) == 8;
    return has_flags ? location_named((Text){cpu->status + 7 - bit, 1}) : 0;
}

Locations status_flags(const TriasCpu *cpu, uint8_t mask) {
    Locations flags = 0;
    for (unsigned bit = 0; mask >> bit; bit++) {
        flags |= mask >> bit & 1 ? status_flag(cpu, bit) : 0;
    }
    return flags;
}

/* The operands of a pattern, as far as it has been read. */
typedef struct Pattern {
    EffectOperand operands[MAX_OPERANDS + 1];
    unsigned count;
    uint8_t fields;
    bool has_comma; /* since the last word */
    bool has_hash;
    bool has_bracket;
} Pattern;

static void add_word(const InstructionSet *set, Pattern *pattern, Text word) {
    const bool names_register = instruction_set_register(set, word) != 0;
    const bool is_index = names_register && !set->indexes_with_plus;
    if (pattern->count == 0 || (pattern->has_comma && !is_index && pattern->count < MAX_OPERANDS)) {
        pattern->operands[pattern->count++] = (EffectOperand){.field = NO_FIELD};
    }
    EffectOperand *operand = &pattern->operands[pattern->count - 1];
    if (names_register && !operand->location && !pattern->has_bracket) {
        operand->location = location_named(word);
    } else if (names_register) {
        operand->location = LOCATION_MEMORY;
        operand->index |= (uint8_t)location_named(word);
    } else if (!operand->location) {
        operand->location = pattern->has_hash || text_equal(word, text_of("word"))
                                ? LOCATION_IMMEDIATE
                                : LOCATION_MEMORY;
        operand->field = pattern->fields;
        operand->is_indirect = pattern->has_bracket;
    }
    pattern->fields = (uint8_t)(pattern->fields + !names_register);
    pattern->has_comma = pattern->has_hash = pattern->has_bracket = false;
}

static Pattern split_pattern(const InstructionSet *set, const Form *form) {
    Pattern pattern = {0};
    for (const char *at = form->row.operands; *at;) {
        const size_t length = pattern_word_length(at);
        if (length) {
            add_word(set, &pattern, (Text){at, length});
        }
        pattern.has_comma |= *at == ',';
        pattern.has_hash |= *at == '#';
        pattern.has_bracket |= *at == '(' || *at == '[';
        at += length ? length : 1;
    }
    const EffectOperand *first = &pattern.operands[0];
    const bool only_goes_there =
        pattern.count == 1 && !first->is_indirect && (form->row.traits & (TRIAS_JUMP | TRIAS_CALL));
    return only_goes_there ? (Pattern){0} : pattern;
}

/* False if a word of the list is no location. */
static bool read_locations(const Pattern *pattern, const char *list, EffectOperand *operand) {
    *operand = (EffectOperand){.field = NO_FIELD};
    for (Text word; next_word(&list, &word);) {
        if (*word.data >= '1' && *word.data < '1' + MAX_OPERANDS) {
            const unsigned number = (unsigned)(*word.data - '1');
            *operand = number < pattern->count ? pattern->operands[number] : *operand;
        } else if (location_named(word)) {
            operand->location |= location_named(word);
        } else {
            return false;
        }
    }
    return true;
}

static bool reads_target(const OpcodeEffect *effect) {
    switch (effect->operation) {
    case TRIAS_COPY:
    case TRIAS_RESTORE:
        return false;
    case TRIAS_CLEAR:
    case TRIAS_SET:
        return effect->source.location != 0;
    default:
        return true;
    }
}

static Locations address_reads(EffectOperand operand) {
    return operand.index | (operand.is_indirect ? LOCATION_MEMORY : 0U);
}

static bool compile_effect(const InstructionSet *set, const Form *form, const TriasEffect *rule,
                           OpcodeEffect *effect) {
    const Pattern pattern = split_pattern(set, form);
    EffectOperand read;
    EffectOperand written;
    *effect = (OpcodeEffect){.operation = rule->operation, .is_described = true};
    if (!read_locations(&pattern, rule->target, &effect->target) ||
        !read_locations(&pattern, rule->source, &effect->source) ||
        !read_locations(&pattern, rule->also_reads, &read) ||
        !read_locations(&pattern, rule->also_writes, &written)) {
        return false;
    }
    const Locations target = effect->target.location;
    const Locations source = effect->source.location;
    effect->reads_target = target && reads_target(effect);
    effect->writes_target =
        target && rule->operation != TRIAS_USE && rule->operation != TRIAS_COMPARE;
    effect->reads = read.location | source | (effect->reads_target ? target : 0) |
                    address_reads(effect->target) | address_reads(effect->source);
    effect->reads &= LOCATION_ANY;
    effect->writes = written.location | (effect->writes_target ? target : 0) |
                     (rule->operation == TRIAS_SWAP ? source : 0);
    return true;
}

/* A word that ends in `#` matches any last character. */
static bool list_matches(const char *list, const char *word) {
    const size_t length = strlen(word);
    for (Text listed; next_word(&list, &listed);) {
        if (listed.size == length && length &&
            memcmp(listed.data, word, length - (listed.data[length - 1] == '#')) == 0) {
            return true;
        }
    }
    return !list;
}

static const TriasEffect *find_rule(const TriasCpu *cpu, const TriasOpcode *row) {
    const TriasEffect *found = NULL;
    for (; cpu && !found; cpu = cpu->effects_base ? cpu->effects_base : cpu->base) {
        for (const TriasEffect *rule = cpu->effects; rule && (rule->mnemonics || rule->operands);
             rule++) {
            if (list_matches(rule->mnemonics, row->mnemonic) &&
                list_matches(rule->operands, row->operands)) {
                found = rule;
            }
        }
    }
    return found;
}

const OpcodeEffect *effects_compile(Arena *arena, const InstructionSet *set) {
    OpcodeEffect *effects = ARENA_ARRAY(arena, OpcodeEffect, COUNT_OF(set->by_opcode));
    for (size_t opcode = 0; opcode < COUNT_OF(set->by_opcode); opcode++) {
        const Form *form = set->by_opcode[opcode];
        const TriasEffect *rule = form ? find_rule(set->cpu, &form->row) : NULL;
        effects[opcode] = (OpcodeEffect){.target.field = NO_FIELD,
                                         .source.field = NO_FIELD,
                                         .reads = LOCATION_ANY,
                                         .writes = LOCATION_ANY};
        if (rule && !compile_effect(set, form, rule, &effects[opcode])) {
            return NULL;
        }
    }
    return effects;
}
