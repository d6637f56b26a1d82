/* Operands in which a register has the name of a symbol. */
#include "dialects/native/native.h"

static bool names_symbol(Parser *p, const Token *token) {
    return register_of(p, token) && scope_lookup(p->program, p->scope, token->name);
}

/* A symbol may be named like a register wherever the register would make no instruction. */
RARE static void retry_with_symbol(Parser *p, Instruction *instruction, Token *first) {
    Token *const end = p->token;
    for (Token *token = first; token < end; token++) {
        if (!names_symbol(p, token)) {
            continue;
        }
        Instruction retried = {.mnemonic = instruction->mnemonic, .place = instruction->place};
        token->flags |= TOKEN_SYMBOLIC;
        p->token = first;
        parse_operands(p, &retried);
        if (p->failed || mnemonic_form(retried.mnemonic, retried.shape)) {
            *instruction = retried;
            return;
        }
        token->flags &= (uint8_t)~TOKEN_SYMBOLIC;
    }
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

void native_parse_operands(Parser *p, Instruction *instruction) {
    enum {
        MOST_RETRIED_TOKENS = 32
    };
    Token *first = p->token;
    parse_operands(p, instruction);
    if (p->token->kind == ':') {
        add_help(p->log, report_expected(p, "the end of the line"),
                 "'<addr' forces the short form and '!addr' the absolute");
    }
    if (p->failed || !shape_has_register(instruction->shape) ||
        p->token - first > MOST_RETRIED_TOKENS) {
        return;
    }
    if (!mnemonic_form(instruction->mnemonic, instruction->shape)) {
        retry_with_symbol(p, instruction, first);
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
