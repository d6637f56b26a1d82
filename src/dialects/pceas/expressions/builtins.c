/* The built-in functions, such as `bank` and `sizeof`. Each is a prefix operator. */
#include "dialects/pceas/expressions/expressions.h"

#include "dialects/pceas/program/program.h"
#include "syntax/expression.h"

/* A function of one symbol. */
typedef struct SymbolCall {
    BuiltinFunction function;
    const PceasSymbol *entry;
    const Expr *operand;
    const Pceas *state;
} SymbolCall;

static BuiltinFunction function_at(const Parser *p, const Token *token) {
    if (token->kind == TOKEN_NAME) {
        return pceas_function_named(p, token->name);
    }
    return token->kind == '^' ? FUNCTION_BANK : FUNCTION_COUNT;
}

bool pceas_is_builtin(const Parser *p, const Token *token) {
    return function_at(p, token) != FUNCTION_COUNT;
}

/* An offset from a label leads on into the banks and pages after it, but not in NESASM 3.1. */
static bool answer(const SymbolCall *query, int64_t address, int64_t *result) {
    const PceasSymbol *entry = query->entry;
    const Pceas *state = query->state;
    const int64_t steps =
        state->machine->is_version_3 ? 0 : address / BANK_SIZE - entry->value.number / BANK_SIZE;
    const int32_t bank = entry->value.bank >= BANK_UNPLACED ? 0 : entry->value.bank;
    switch (query->function) {
    case FUNCTION_BANK:
        *result = mapped_bank(state, bank) + steps;
        return bank != NO_BANK;
    case FUNCTION_PAGE:
        *result = (entry->value.page + steps) & (PAGE_COUNT - 1);
        return true;
    case FUNCTION_LINEAR:
        *result = (bank + steps) * BANK_SIZE + (address & (BANK_SIZE - 1));
        return bank_is_rom(state, bank);
    case FUNCTION_OVERLAY:
        *result = overlay_of_bank(state, bank);
        return true;
    default:
        *result = entry->attributes[query->function];
        return *result != NO_VALUE;
    }
}

static Value evaluate_query(Evaluator *evaluator, const Expr *call) {
    const SymbolCall *query = call->data;
    const Value operand = evaluate_number_part(evaluator, query->operand);
    int64_t result = 0;
    if (!value_known(operand)) {
        return operand;
    }
    if (query->entry->kind != ENTRY_UNDEFINED && answer(query, operand.number, &result)) {
        return value_of(result, operand.certainty);
    }
    if (!evaluator->reporting) {
        return value_of(0, VALUE_UNKNOWN);
    }
    return report_failure(evaluator, call, "type", "'%s' has no %s()",
                          query->entry->symbol->name->text, pceas_function_names[query->function]);
}

static const Expr *make_query(Parser *p, Place place, SymbolCall query) {
    Program *program = p->program;
    const Expr *call = expr_builtin(program, place, evaluate_query,
                                    arena_copy(&program->arena, &query, sizeof query));
    const Value value = evaluate_number(program, call);
    if (value_known(value)) {
        return expr_number(program, place, value.number);
    }
    return pceas_of(p)->now.mentions.assumes_zero ? pceas_assume_zero(p, place) : call;
}

/* `joined` is the symbol that is part of the function's own token, or NULL. */
static const Expr *parse_function(Parser *p, BuiltinFunction function, const Token *joined) {
    Mentions *mentions = &pceas_of(p)->now.mentions;
    const Token *name = advance(p);
    const Mentions before = *mentions;
    mentions->assumes_zero &= function != FUNCTION_DEFINED;
    const Expr *operand =
        joined ? pceas_symbol_term(p, joined) : parse_subexpression(p, RANK_FUNCTION);
    const Place place = place_since(p, name);
    mentions->assumes_zero = before.assumes_zero;
    if (function == FUNCTION_LOW || function == FUNCTION_HIGH) {
        return expr_unary(p->program, place, function == FUNCTION_LOW ? OP_LOW_BYTE : OP_HIGH_BYTE,
                          operand);
    }
    if (mentions->count != before.count + 1) {
        report_line_error(p, place, "arguments", "%s() takes exactly one symbol",
                          pceas_function_names[function]);
    }
    if (p->failed) {
        return expr_new(p->program, EXPR_ERROR, place);
    }
    mentions->count = before.count;
    if (function == FUNCTION_DEFINED) {
        return expr_number(p->program, place, pceas_is_defined(mentions->last));
    }
    const bool has_offset = p->token - name > 4; /* more than `bank(label)` */
    if (has_offset) {
        note_difference(p, DIFFERS_IN_OFFSET, place);
    }
    return make_query(p, place, (SymbolCall){function, mentions->last, operand, pceas_of(p)});
}

const Expr *pceas_parse_joined_builtin(Parser *p) {
    const char *text = p->token->name->text;
    const char *joint = strncmp(text, "___", 3) == 0 ? strchr(text + 3, '_') : NULL;
    if (!joint || joint == text + 3 || !joint[1]) {
        return NULL;
    }
    const BuiltinFunction function = pceas_function_named(
        p, name_intern(p->program->names, (Text){text + 3, (size_t)(joint - text - 3)}));
    Token symbol = *p->token;
    symbol.name = intern(p, joint + 1);
    return function == FUNCTION_COUNT ? NULL : parse_function(p, function, &symbol);
}

const Expr *pceas_parse_builtin(Parser *p) {
    const BuiltinFunction function = function_at(p, p->token);
    return function == FUNCTION_COUNT ? NULL : parse_function(p, function, NULL);
}
