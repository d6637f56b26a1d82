/* Operands in which a register has the name of a symbol. */
#include "syntax/operands.h"
#include "dialects/native/expressions/expressions.h"
#include "dialects/native/instructions/instructions.h"

static bool names_symbol(Parser *p, const Token *token) {
    return register_of(p, token) && scope_lookup(p->program, p->scope, token->name);
}

static bool is_later_symbol(const NativeState *state, const Name *name) {
    for (uint32_t i = 0; i < state->later_symbols.count; i++) {
        if (state->later_symbols.at[i] == name) {
            return true;
        }
    }
    return false;
}

/* A symbol may be named like a register wherever the register would make no instruction. Without
 * such a symbol, the list of valid forms helps more than "undefined" would. */
bool native_may_be_symbol(Parser *p, const Instruction *instruction, const Token *name) {
    NativeState *state = native_state(p);
    (void)instruction;
    if (names_symbol(p, name) || is_later_symbol(state, name->name)) {
        return true;
    }
    *VECTOR_PUSH(p->program->memory, state->register_mentions) =
        (RegisterMention){scope_for(p, name, p->scope), name->name};
    return false;
}

bool native_finds_later_symbol(Parser *p) {
    NativeState *state = native_state(p);
    const uint32_t known = state->later_symbols.count;
    while (state->register_mentions.count > 0) {
        const RegisterMention mention =
            state->register_mentions.at[--state->register_mentions.count];
        if (!is_later_symbol(state, mention.name) &&
            scope_lookup(p->program, mention.scope, mention.name)) {
            *VECTOR_PUSH(p->program->memory, state->later_symbols) = mention.name;
        }
    }
    return state->later_symbols.count > known;
}

/* Whether the instruction would exist with a value in the register's place too. */
static bool could_be_value(const Instruction *instruction, int number) {
    for (int shift = 0; shift < 64; shift += 8) {
        const Shape change = (Shape)(number ^ SHAPE_VALUE) << shift;
        if ((uint8_t)(instruction->shape >> shift) == number &&
            mnemonic_form(instruction->mnemonic, instruction->shape ^ change)) {
            return true;
        }
    }
    return false;
}

static void warn_if_ambiguous(Parser *p, const Instruction *instruction, const Token *operand) {
    if (operand[-1].kind != TOKEN_SCOPE && names_symbol(p, operand) &&
        could_be_value(instruction, register_of(p, operand))) {
        const char *name = operand->name->text;
        Message *message = report_warning(p->log, token_place(p, operand), "register-name",
                                          "'%s' is the register here, not the symbol", name);
        add_help(p->log, message, "for the symbol write '%s+0', or rename it", name);
    }
}

/* Returns whether every register's name was taken for that register. */
NOT_INLINED static bool parse_any_operands(Parser *p, Instruction *instruction) {
    Operands operands;
    OperandReading reading;
    split_operands(p, &operands);
    choose_reading(p, instruction, &operands, &reading);
    parse_values(p, instruction, &reading);
    return reading.is_likeliest;
}

/* For what is left of the line, as after `lda.w` or `lda a:`. */
RARE static void explain_size_marks(Parser *p, const Token *first) {
    const bool has_suffix =
        !(first->flags & TOKEN_SPACED) &&
        (token_is_word(first, ".b") || token_is_word(first, ".w") || token_is_word(first, ".l"));
    if (has_suffix && p->instructions->has_banks) {
        add_help(
            p->log, report_expected(p, "the end of the line"),
            "'<addr', '!addr' and '>addr' force a size; an immediate has its register's width");
    } else if (has_suffix || p->token->kind == ':') {
        add_help(p->log, report_expected(p, "the end of the line"),
                 "'<addr' forces the short form and '!addr' the absolute");
    }
}

void native_parse_operands(Parser *p, Instruction *instruction) {
    enum {
        MOST_CHECKED_TOKENS = 32
    };
    const Token *first = p->token;
    const bool is_likeliest = parse_usual_operands(p, instruction, native_parse_value) ||
                              parse_any_operands(p, instruction);
    if (!at_end(p)) {
        explain_size_marks(p, first);
    }
    if (p->failed || !instruction->form || !is_likeliest ||
        !shape_has_register(instruction->shape) || p->token - first > MOST_CHECKED_TOKENS) {
        return;
    }
    for (const Token *token = first; token < p->token; token++) {
        warn_if_ambiguous(p, instruction, token);
    }
}

bool native_takes_register(const Mnemonic *mnemonic, int number, bool is_first) {
    for (const Form *form = mnemonic->forms; form; form = form->next) {
        for (Shape rest = form->shape; rest; rest >>= 8) {
            if ((uint8_t)rest == number && (rest >> 8 == 0) == is_first) {
                return true;
            }
        }
    }
    return false;
}
