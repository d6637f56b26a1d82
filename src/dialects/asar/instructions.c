#include "dialects/asar/instructions.h"

#include "dialects/asar/fields.h"
#include "dialects/asar/labels.h"
#include "dialects/asar/layout.h"
#include "dialects/asar/scan.h"
#include "syntax/directives.h"
#include "syntax/instruction.h"

enum {
    MOST_OPERANDS = 2,
    MOST_READINGS = 3,
    NO_BIT = -1,
};

typedef struct Span {
    Token *first;
    Token *end;
} Span;

/* One way to understand an operand. */
typedef struct Meant {
    uint8_t shape[6]; /* the elements of a Shape, ended by 0 */
    Span value;       /* NULL if it has none */
} Meant;

typedef struct Operand {
    Span span;
    Meant readings[MOST_READINGS]; /* the likeliest first */
    size_t count;
} Operand;

typedef struct Spelling {
    Instruction instruction;
    OperandSize suffix;
    Operand operands[MOST_OPERANDS];
    size_t count;
    int bit;
} Spelling;

/* The bit instructions. Each may carry its bit as the last digit of its name, or after a dot. */
typedef struct BitFamily {
    const char *stem;
    const char *mnemonic;
    bool is_also_plain; /* the stem is an instruction on bytes too */
} BitFamily;

static const BitFamily bit_families[] = {
    {"set", "set1", false}, {"clr", "clr1", false}, {"bbs", "bbs", false},
    {"bbc", "bbc", false},  {"not", "not1", false}, {"mov", "mov1", true},
    {"and", "and1", true},  {"or", "or1", true},    {"eor", "eor1", true},
};

static const Mnemonic *mnemonic_named(const Parser *p, const char *name) {
    return instruction_set_find(p->instructions, text_of(name));
}

static const BitFamily *bit_family(Text word, int *digit) {
    const char last = word.data[word.size - 1];
    *digit = last >= '0' && last <= '7' ? last - '0' : NO_BIT;
    word.size -= *digit != NO_BIT;
    for (size_t i = 0; word.size <= 3 && i < COUNT_OF(bit_families); i++) {
        if (text_equal_any_case(word, bit_families[i].stem)) {
            return &bit_families[i];
        }
    }
    return NULL;
}

static bool is_test_and_change(const Token *word) {
    return token_is_word(word, "tset") || token_is_word(word, "tclr");
}

bool asar_is_instruction(Parser *p, const Token *word) {
    int digit = NO_BIT;
    return word->kind == TOKEN_NAME &&
           (keyword_of(p, word->name)->mnemonic || bit_family(name_text(word->name), &digit) ||
            is_test_and_change(word));
}

static uint8_t register_at(Parser *p, const Token *token) {
    if (token->kind != TOKEN_NAME) {
        return 0;
    }
    return keyword_of(p, token_is_word(token, "p") ? intern(p, "psw") : token->name)
        ->register_number;
}

static bool is_word(Span span, const char *word) {
    return span.end - span.first == 1 && token_is_word(span.first, word);
}

static bool is_parenthesised(Span span) {
    int depth = 0;
    for (const Token *token = span.first; token < span.end; token++) {
        depth += (token->kind == '(') - (token->kind == ')');
        if (depth == 0) {
            return token > span.first && token == span.end - 1;
        }
    }
    return false;
}

static Span inside(Span span) {
    return (Span){span.first + 1, span.end - 1};
}

/* The register of a closing `+x` or `+y`, or 0. */
static uint8_t index_register(Parser *p, Span span) {
    const Token *last = span.end - 1;
    const bool is_indexed = span.end - span.first > 2 && last[-1].kind == '+' &&
                            (token_is_word(last, "x") || token_is_word(last, "y"));
    return is_indexed ? register_at(p, last) : 0;
}

static void add_reading(Operand *operand, Meant reading) {
    operand->readings[operand->count++] = reading;
}

/* These two return the register that the operand uses, or NULL. */
static const Token *read_indirect(Parser *p, Operand *operand) {
    const Span span = inside(operand->span);
    const uint8_t only = register_at(p, span.first);
    const uint8_t index = index_register(p, span);
    if (is_word(span, "x") || is_word(span, "y")) {
        add_reading(operand, (Meant){{'(', only, ')'}, {0}});
    } else if (is_word((Span){span.first, span.end - 1}, "x") && span.end[-1].kind == '+') {
        add_reading(operand, (Meant){{'(', only, '+', ')'}, {0}});
    } else if (index) {
        add_reading(operand,
                    (Meant){{'(', SHAPE_VALUE, '+', index, ')'}, {span.first, span.end - 2}});
        return span.end - 1;
    } else {
        return NULL;
    }
    return span.first;
}

static const Token *read_registers(Parser *p, Operand *operand) {
    const Span span = operand->span;
    const uint8_t only = span.end - span.first == 1 ? register_at(p, span.first) : 0;
    const uint8_t index = index_register(p, span);
    if (only) {
        add_reading(operand, (Meant){{only}, {0}});
    } else if (index) {
        const Span address = {span.first, span.end - 2};
        if (is_parenthesised(address)) {
            add_reading(operand, (Meant){{'(', SHAPE_VALUE, ')', '+', index}, inside(address)});
        }
        add_reading(operand, (Meant){{SHAPE_VALUE, '+', index}, address});
    } else {
        return is_parenthesised(span) ? read_indirect(p, operand) : NULL;
    }
    return span.end - 1;
}

/* Where no form has the register, its name is a label. For a, x and y that is so rare that the list
 * of valid forms helps more than an undefined label would. */
static bool may_be_label(Parser *p, const Spelling *spelling, const Token *name) {
    const unsigned flow = TRIAS_BRANCH | TRIAS_JUMP | TRIAS_CALL;
    return !(token_is_word(name, "a") || token_is_word(name, "x") || token_is_word(name, "y")) ||
           (spelling->count == 1 && spelling->instruction.mnemonic->forms->row.traits & flow) ||
           asar_label_exists(p, name->name);
}

static void read_operand(Parser *p, Operand *operand) {
    const Span span = operand->span;
    if (span.first < span.end && span.first->kind == '#') {
        add_reading(operand, (Meant){{'#', SHAPE_VALUE}, {span.first + 1, span.end}});
    } else if (!read_registers(p, operand)) {
        add_reading(operand, (Meant){{SHAPE_VALUE}, span});
    }
}

/* Adds the reading of a register's name as a label. */
static void read_as_label(Parser *p, const Spelling *spelling, Operand *operand) {
    const Token *name = read_registers(p, &(Operand){.span = operand->span});
    if (name && operand->span.first->kind != '#' && may_be_label(p, spelling, name)) {
        add_reading(operand, (Meant){{SHAPE_VALUE}, operand->span});
    }
}

/* Takes `.N` off an operand's end. */
static int take_bit(Parser *p, Span *span) {
    Token *last = span->end - 1;
    const Text text = token_text(last);
    if (span->first == span->end || text.size < 2 || text.data[text.size - 2] != '.' ||
        text.data[text.size - 1] < '0' || text.data[text.size - 1] > '7') {
        return NO_BIT;
    }
    if (last->kind == TOKEN_OWN) { /* the lexer took 18.3 for a fraction */
        last->kind = TOKEN_NUMBER;
        last->number = real_to_integer(real_parse(p->program->memory, text));
    } else if (text.size == 2 && last > span->first) {
        span->end--;
    } else {
        return NO_BIT;
    }
    return text.data[text.size - 1] - '0';
}

static void read_bit_address(Operand *operand) {
    const Span span = operand->span;
    if (span.first < span.end && span.first->kind == '!') {
        add_reading(operand,
                    (Meant){{'/', SHAPE_VALUE, '.', SHAPE_VALUE}, {span.first + 1, span.end}});
    } else {
        add_reading(operand, (Meant){{SHAPE_VALUE, '.', SHAPE_VALUE}, span});
    }
}

/* Recognises a bit instruction, and reads the operand that has the bit. */
static void read_bit(Parser *p, Spelling *spelling, const Token *word) {
    int digit = NO_BIT;
    const BitFamily *family = bit_family(name_text(word->name), &digit);
    Operand *operands = spelling->operands;
    const bool carry_is_first = spelling->count == 2 && is_word(operands[0].span, "c");
    const bool has_carry =
        carry_is_first || (spelling->count == 2 && is_word(operands[1].span, "c"));
    if (!family || (family->is_also_plain && digit == NO_BIT && !has_carry)) {
        return;
    }
    if (carry_is_first && strcmp(family->stem, "not") == 0) {
        operands[0] = operands[--spelling->count];
    }
    Operand *address = &operands[carry_is_first ? spelling->count - 1 : 0];
    const int bit = spelling->count > 0 ? take_bit(p, &address->span) : NO_BIT;
    spelling->bit = bit == NO_BIT ? digit : bit;
    if (bit != NO_BIT && digit != NO_BIT && digit != 1) {
        report_line_error(p, spelling->instruction.place, "operands",
                          "the bit is given twice: in the mnemonic and after the dot");
    }
    if (spelling->bit != NO_BIT || !family->is_also_plain) {
        spelling->instruction.mnemonic = mnemonic_named(p, family->mnemonic);
    }
    if (spelling->bit != NO_BIT) {
        read_bit_address(address);
    } else if (!family->is_also_plain) {
        report_line_error(p, spelling->instruction.place, "operands",
                          "'%s' needs a bit: '%s3 $12' or '%s $12.3'", family->stem, family->stem,
                          family->stem);
    }
}

/* `tset ADDRESS,a` and a bare `xcn`. */
static void read_implied_a(Parser *p, Spelling *spelling, const Token *word) {
    if (is_test_and_change(word)) {
        spelling->instruction.mnemonic =
            mnemonic_named(p, token_is_word(word, "tset") ? "tset1" : "tclr1");
        spelling->count -= spelling->count == 2 && is_word(spelling->operands[1].span, "a");
    } else if (spelling->count == 0 && token_is_word(word, "xcn")) {
        const uint8_t a = keyword_of(p, intern(p, "a"))->register_number;
        add_reading(&spelling->operands[spelling->count++], (Meant){{a}, {0}});
    }
}

static void split_operands(Parser *p, Spelling *spelling) {
    const Token *first = p->token;
    for (bool more = !at_end(p); more; more = spelling->count < MOST_OPERANDS && accept(p, ',')) {
        Span *span = &spelling->operands[spelling->count++].span;
        span->first = p->token;
        for (int depth = 0; !at_end(p) && (depth > 0 || p->token->kind != ','); advance(p)) {
            depth += (p->token->kind == '(') - (p->token->kind == ')');
        }
        span->end = p->token;
    }
    spelling->instruction.operand_place =
        spelling->count > 0 ? place_since(p, first) : spelling->instruction.place;
    expect_end(p);
}

static Shape shape_of(const Spelling *spelling, const Meant *const *readings) {
    Shape shape = 0;
    for (size_t i = 0; i < spelling->count; i++) {
        shape = i > 0 ? shape_append(shape, ',') : shape;
        for (const uint8_t *element = readings[i]->shape; *element; element++) {
            shape = shape_append(shape, *element);
        }
    }
    return shape;
}

/* Leaves the readings that have a form in `chosen`; else the likeliest. */
static const Form *find_form(const Spelling *spelling, const Meant **chosen) {
    const Operand *first = &spelling->operands[0];
    const Operand *second = &spelling->operands[1];
    for (size_t j = 0; j == 0 || j < second->count; j++) {
        for (size_t i = 0; i == 0 || i < first->count; i++) {
            const Meant *readings[] = {&first->readings[i], &second->readings[j]};
            const Form *form =
                mnemonic_form(spelling->instruction.mnemonic, shape_of(spelling, readings));
            if (form || i + j == 0) {
                memcpy(chosen, readings, sizeof readings);
            }
            if (form) {
                return form;
            }
        }
    }
    return NULL;
}

static const Form *match(Parser *p, Spelling *spelling, const Meant **chosen) {
    for (size_t i = 0; i < spelling->count; i++) {
        if (spelling->operands[i].count == 0) {
            read_operand(p, &spelling->operands[i]);
        }
    }
    const Form *form = find_form(spelling, chosen);
    for (size_t i = 0; !form && i < spelling->count; i++) {
        read_as_label(p, spelling, &spelling->operands[i]);
    }
    return form ? form : find_form(spelling, chosen);
}

static Formula parse_span(Parser *p, Span span) {
    Token *resume = p->token;
    const uint8_t kind = span.end->kind;
    span.end->kind = TOKEN_END;
    p->token = p->failed ? span.end : span.first;
    const Formula formula = asar_parse_formula(p);
    expect_end(p);
    span.end->kind = kind;
    p->token = resume;
    return formula;
}

/* pc() in an operand is the address of the operand's own bytes, except in a branch target. */
static int64_t offset_of_field(const Form *form, uint32_t index) {
    if (form->fields[index] == FIELD_RELATIVE || form->fields[index] == FIELD_VECTOR) {
        return 0;
    }
    return form->row.traits & TRIAS_REVERSED && index == 0 ? 2 : 1;
}

static void add_value(Parser *p, Spelling *spelling, const Form *form, Span span) {
    Asar *asar = asar_of(p);
    Instruction *instruction = &spelling->instruction;
    Field field = form->fields[instruction->operand_count];
    const bool chooses = form->other && spelling->suffix == SIZE_SHORTEST;
    asar->measures_labels = chooses || field == FIELD_RELATIVE;
    asar->operand_offset = offset_of_field(form, instruction->operand_count);
    const Formula formula = parse_span(p, span);
    asar->measures_labels = false;
    asar->operand_offset = 0;
    if (form->other) {
        const bool is_wide = chooses ? formula.terms.is_wide : spelling->suffix == SIZE_ABSOLUTE;
        instruction->size = is_wide ? SIZE_ABSOLUTE : SIZE_DIRECT;
        field = is_wide ? FIELD_ABSOLUTE : FIELD_DIRECT;
    }
    instruction_add_operand(
        instruction, asar_fit_operand(p, formula, form, field, spelling->suffix == SIZE_DIRECT));
    if (spelling->bit != NO_BIT && instruction->operand_count == 1) {
        instruction_add_operand(instruction,
                                expr_number(p->program, instruction->place, spelling->bit));
    }
}

static OperandSize parse_suffix(Parser *p) {
    const Token *suffix = p->token;
    if (suffix->kind != TOKEN_NAME || suffix->flags & TOKEN_SPACED) {
        return SIZE_SHORTEST;
    }
    advance(p);
    if (!token_is_word(suffix, ".b") && !token_is_word(suffix, ".w")) {
        report_line_error(p, token_place(p, suffix), "operands",
                          "an SPC700 instruction takes only the suffixes .b and .w");
    }
    return token_is_word(suffix, ".b") ? SIZE_DIRECT : SIZE_ABSOLUTE;
}

/* Every 65816 mnemonic has three letters. */
static bool refuse_other_cpu(Parser *p, const Token *word) {
    const Asar *asar = asar_of(p);
    const bool is_known = asar_is_instruction(p, word);
    const bool is_superfx = asar->architecture == ARCH_SUPERFX;
    if (asar->in_spcblock || asar->architecture >= ARCH_SPC700 || word->kind != TOKEN_NAME ||
        !(is_known || is_superfx || word->name->length == 3)) {
        return false;
    }
    Message *message = report_line_error(p, p->command, "unsupported",
                                         "%s instructions are not supported, so '%s' is refused",
                                         is_superfx ? "SuperFX" : "65816", word->name->text);
    if (is_known) {
        add_help(p->log, message, "SPC700 code needs 'arch spc700' before it, or an spcblock");
    }
    return true;
}

/* The core lists the valid forms as Sony writes them. */
static void respell_help(Parser *p, Message *message) {
    static const char *const spellings[][2] = {{"!", ""},
                                               {"[", "("},
                                               {"]", ")"},
                                               {"/", "!"},
                                               {"(x)+", "(x+)"},
                                               {"psw", "p"},
                                               {"tset1 !abs", "tset abs,a"},
                                               {"tclr1 !abs", "tclr abs,a"}};
    Buffer help = {.memory = p->program->memory};
    for (Text rest = text_of(message->help); rest.size > 0;) {
        size_t i = 0;
        while (i < COUNT_OF(spellings) && !text_starts(rest, spellings[i][0])) {
            i++;
        }
        const bool differs = i < COUNT_OF(spellings);
        buffer_add(&help, differs ? spellings[i][1] : rest.data,
                   differs ? strlen(spellings[i][1]) : 1);
        rest = text_from(rest, differs ? strlen(spellings[i][0]) : 1);
    }
    message->help = help.data;
}

static void emit(Parser *p, Instruction *instruction) {
    const uint32_t count = p->log->messages.count;
    emit_instruction(p, instruction);
    if (!instruction->form && p->log->messages.count > count) {
        respell_help(p, VECTOR_LAST(p->log->messages));
    }
}

void asar_parse_instruction(Parser *p) {
    const Token *word = p->token;
    p->command = token_place(p, word);
    if (refuse_other_cpu(p, word)) {
        return;
    }
    if (!asar_is_instruction(p, word)) {
        parse_command(p); /* for its message */
        return;
    }
    Spelling spelling = {.bit = NO_BIT};
    const Meant *chosen[MOST_OPERANDS];
    spelling.instruction.mnemonic = keyword_of(p, advance(p)->name)->mnemonic;
    spelling.instruction.place = p->command;
    spelling.suffix = parse_suffix(p);
    split_operands(p, &spelling);
    read_bit(p, &spelling, word);
    read_implied_a(p, &spelling, word);
    asar_begin_output(p);
    const Form *form = match(p, &spelling, chosen);
    for (size_t i = 0; form && i < spelling.count; i++) {
        if (chosen[i]->value.first) {
            add_value(p, &spelling, form, chosen[i]->value);
        }
    }
    spelling.instruction.shape = shape_of(&spelling, chosen);
    if (!p->failed) {
        emit(p, &spelling.instruction);
    }
}

static void directive_optimize(Parser *p, const Directive *directive) {
    static const char *const subjects[] = {"dp", "address", NULL};
    static const char *const levels[] = {"none", "ram", "always", NULL};
    if (expect_choice(p, subjects, "what to optimize") != 0) {
        directive_ignored(p, directive); /* it chooses between 65816 forms */
        return;
    }
    const int level = expect_choice(p, levels, "a setting");
    asar_of(p)->direct_pages = level < 0 ? DIRECT_NONE : (DirectPages)level;
}

static void directive_dpbase(Parser *p, const Directive *directive) {
    (void)directive;
    const int64_t base = asar_parse_address(p, "the direct page", UINT16_MAX);
    if (base % 0x100 != 0) {
        report_line_error(p, p->command, "range", "the direct page starts at a multiple of $100");
    }
    asar_of(p)->direct_base = base;
}

const Directive asar_size_directives[] = {
    {"optimize", directive_optimize, 0, 0},
    {"dpbase", directive_dpbase, 0, 0},
    {"bank", directive_ignored, 0, 0},
    {0},
};
