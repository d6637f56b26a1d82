/* The built-in functions, such as `bank` and `sizeof`. Each is a prefix operator. */
#include "dialects/pceas/expressions/expressions.h"

#include "dialects/pceas/program/program.h"
#include "syntax/expression.h"

/* A function of one symbol. */
typedef struct SymbolCall {
    BuiltinFunction function;
    const PceasSymbol *entry;
    const Expr *operand;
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

/* An offset from a label leads on into the banks and pages after it. */
static bool answer(const SymbolCall *query, int64_t address, int64_t *result) {
    const PceasSymbol *entry = query->entry;
    const int64_t steps = address / BANK_SIZE - entry->value.number / BANK_SIZE;
    const int32_t bank = entry->value.bank >= BANK_UNPLACED ? 0 : entry->value.bank;
    switch (query->function) {
    case FUNCTION_BANK:
        *result = bank + steps;
        return bank != NO_BANK;
    case FUNCTION_PAGE:
        *result = (entry->value.page + steps) & (PAGE_COUNT - 1);
        return true;
    case FUNCTION_LINEAR:
        *result = (bank + steps) * BANK_SIZE + (address & (BANK_SIZE - 1));
        return bank_is_rom(bank);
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

static const Expr *parse_function(Parser *p, BuiltinFunction function) {
    Mentions *mentions = &pceas_of(p)->now.mentions;
    const Token *name = advance(p);
    const Mentions before = *mentions;
    mentions->assumes_zero &= function != FUNCTION_DEFINED;
    const Expr *operand = parse_subexpression(p, RANK_FUNCTION);
    const Place place = place_since(p, name);
    mentions->assumes_zero = before.assumes_zero;
    if (function == FUNCTION_LOW || function == FUNCTION_HIGH) {
        return expr_unary(p->program, place, function == FUNCTION_LOW ? OP_LOW_BYTE : OP_HIGH_BYTE,
                          operand);
    }
    if (function == FUNCTION_OVERLAY) {
        report_line_error(p, place, "unsupported", "overlay() of the SF2 mapper is not supported");
    } else if (mentions->count != before.count + 1) {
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
    return make_query(p, place, (SymbolCall){function, mentions->last, operand});
}

const Expr *pceas_parse_builtin(Parser *p) {
    const BuiltinFunction function = function_at(p, p->token);
    return function == FUNCTION_COUNT ? NULL : parse_function(p, function);
}
