/* Asar's SPC700 mnemonics, of which some differ from the shared table's or carry a bit. */
#include "dialects/asar/assemble/assemble.h"

enum {
    NO_BIT = -1
};

/* The bit instructions. Each may carry its bit as the last digit of its name, or after a dot. */
typedef struct BitFamily {
    const char *stem;
    const char *mnemonic;
    bool is_also_plain; /* the stem is an instruction on bytes too; on bits it uses the carry */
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

bool asar_is_spc700_spelling(const Token *word) {
    int digit = NO_BIT;
    return bit_family(name_text(word->name), &digit) || is_test_and_change(word);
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

static bool is_carry(const Operands *operands, size_t index) {
    return operands->count == 2 && operand_is_word(&operands->at[index], "c");
}

static bool may_have_bit(const BitFamily *family, const Operands *operands) {
    return !family->is_also_plain || operands->count == 1 || is_carry(operands, 0) ||
           is_carry(operands, 1);
}

/* The operand that has the bit. Drops the `c` of `not1 c,ADDRESS`, which means nothing. */
static Operand *find_bit_address(Operands *operands, const BitFamily *family) {
    if (is_carry(operands, 0) && strcmp(family->stem, "not") == 0) {
        operands->at[0] = operands->at[--operands->count];
    }
    return &operands->at[is_carry(operands, 0)];
}

/* Takes `.N` off an operand's end; else NO_BIT. */
static int take_bit(Parser *p, Operand *operand) {
    Token *last = operand->end - 1;
    const Text text = token_text(last);
    if (operand->first == operand->end || text.size < 2 || text.data[text.size - 2] != '.' ||
        text.data[text.size - 1] < '0' || text.data[text.size - 1] > '7') {
        return NO_BIT;
    }
    if (last->kind == TOKEN_OWN) { /* the lexer took 18.3 for a fraction */
        last->kind = TOKEN_NUMBER;
        last->number = real_to_integer(real_parse(p->program->memory, text));
    } else if (text.size == 2 && last > operand->first) {
        operand->end--;
    } else {
        return NO_BIT;
    }
    return text.data[text.size - 1] - '0';
}

/* As the first of at most two. */
static void imply_register(Parser *p, Operands *operands, const char *name) {
    operands->at[1] = operands->at[0];
    operands->at[0] = register_operand(p, name);
    operands->count++;
}

static void give_bit(Parser *p, Operand *address, int bit) {
    address->bit = expr_number(p->program, p->command, bit);
    address->is_negated = address->first->kind == '!';
    address->first += address->is_negated;
}

/* `digit` is the mnemonic's last, or NO_BIT. A 1 gives way to a bit after a dot. */
static void read_bit(Parser *p, WrittenInstruction *written, const BitFamily *family, int digit) {
    Operand *address = find_bit_address(&written->operands, family);
    const int bit = written->operands.count > 0 ? take_bit(p, address) : NO_BIT;
    if (bit != NO_BIT && digit != NO_BIT && digit != 1) {
        report_line_error(p, p->command, "operands",
                          "the bit is given twice: in the mnemonic and after the dot");
    }
    if (bit != NO_BIT || digit != NO_BIT) {
        written->mnemonic = mnemonic_named(p, family->mnemonic);
        if (written->operands.count > 0) {
            give_bit(p, address, bit == NO_BIT ? digit : bit);
        }
        if (family->is_also_plain && written->operands.count == 1) {
            imply_register(p, &written->operands, "c");
        }
    } else if (!family->is_also_plain) {
        report_line_error(p, p->command, "operands", "'%s' needs a bit: '%s3 $12' or '%s $12.3'",
                          family->stem, family->stem, family->stem);
    }
}

static void read_mnemonic(Parser *p, WrittenInstruction *written, const Token *word) {
    Operands *operands = &written->operands;
    int digit = NO_BIT;
    const BitFamily *family = bit_family(name_text(word->name), &digit);
    written->mnemonic = keyword_of(p, word->name)->mnemonic;
    if (family && (digit != NO_BIT || may_have_bit(family, operands))) {
        read_bit(p, written, family, digit);
    } else if (is_test_and_change(word)) {
        written->mnemonic = mnemonic_named(p, token_is_word(word, "tset") ? "tset1" : "tclr1");
        operands->count -= operands->count == 2 && operand_is_word(&operands->at[1], "a");
    } else if (operands->count == 0 && token_is_word(word, "xcn")) {
        imply_register(p, operands, "a");
    } else if (operands->count == 1 && operand_is_word(&operands->at[0], "p") &&
               (token_is_word(word, "push") || token_is_word(word, "pop"))) {
        operands->at[0] = register_operand(p, "psw");
    }
}

void asar_parse_written_instruction(Parser *p, WrittenInstruction *written) {
    const Token *word = advance(p);
    *written = (WrittenInstruction){.suffix = parse_suffix(p)};
    const Token *first = p->token;
    split_operands(p, &written->operands);
    if (written->operands.count > 2) {
        p->token = written->operands.at[1].end;
        expect_end(p);
    }
    written->operand_place = written->operands.count > 0 ? place_since(p, first) : p->command;
    read_mnemonic(p, written, word);
}
