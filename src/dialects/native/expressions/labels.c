/* `sizeof` and `bank`: what layout knows of a label. */
#include "dialects/native/expressions/expressions.h"
#include "program/hardware.h"
#include "support/limits.h"

/* The label whose very address this is, or NULL. */
static const Symbol *label_at(const Program *program, Value address) {
    const Symbol *label = value_label(program, address);
    return label && label->value.number == address.number ? label : NULL;
}

Value native_size_of(Evaluator *evaluator, const Expr *call) {
    Program *program = evaluator->program;
    Value result;
    const Symbol *symbol = evaluate_symbol(evaluator, expr_argument(call, 0), &result);
    if (!symbol) {
        return result;
    }
    const bool is_field = symbol->kind == SYMBOL_CONSTANT && symbol->end;
    if (is_field || (symbol->kind == SYMBOL_SCOPE && symbol->expr)) {
        const Expr field_size = {.kind = EXPR_SYMBOL,
                                 .symbol = program->items.at[symbol->end].symbol};
        result = evaluate_number_part(evaluator, is_field ? &field_size : symbol->expr);
        const bool is_sure = symbol == expr_argument(call, 0)->symbol;
        return value_of(result.number,
                        least_certain(result.certainty, is_sure ? VALUE_FINAL : VALUE_ESTIMATE));
    }
    if (symbol->kind == SYMBOL_CONSTANT) {
        result = evaluate_part(evaluator, expr_argument(call, 0));
        if (!value_known(result)) {
            return result;
        }
        if (result.type == VALUE_LIST) {
            return report_failure(evaluator, call, "type",
                                  "'%s' is a list; 'len' counts its elements", symbol->name->text);
        }
        symbol = label_at(program, result) ? label_at(program, result) : symbol;
    }
    if (symbol->dialect_flags & NATIVE_REOPENED) {
        return report_failure(evaluator, call, "type",
                              "'%s' is opened more than once, so it has no size",
                              symbol->name->text);
    }
    const int64_t size = symbol_size(program, symbol);
    if (size < 0 && (symbol->kind != SYMBOL_SCOPE || program->symbols.is_linked)) {
        return report_failure(evaluator, expr_argument(call, 0), "type",
                              "'%s' has no size; labels, procs, scopes, structs and fields have",
                              symbol->name->text);
    }
    return size < 0 ? value_of(0, VALUE_UNKNOWN) : value_of(size, VALUE_ESTIMATE);
}

static Value bank_of(Evaluator *evaluator, const Expr *call, Value address, const void *unused) {
    (void)unused;
    Program *program = evaluator->program;
    const Expr *argument = expr_argument(call, 0);
    if (address.item == 0 || address.item > program->items.count) {
        return argument->kind == EXPR_SYMBOL
                   ? report_failure(evaluator, argument, "type",
                                    "'%s' is not a label, so it has no bank",
                                    argument->symbol->name->text)
                   : report_failure(evaluator, argument, "type",
                                    "only a label or '*', plus or minus a number, has a bank");
    }
    const Item *item = &program->items.at[address.item - 1];
    const Block *block = program_block_of(program, address.item - 1U);
    const int64_t distance = address.number - (int64_t)item->address;
    const int64_t offset = item_offset(block, item);
    const bool is_near = offset >= 0 && distance >= -offset && distance <= LIMIT_OUTPUT_SIZE;
    const int64_t meant = is_near ? offset + distance : offset;
    if (evaluator->reporting) {
        check_bank_number(program, expr_place(call, evaluator->origin), block, meant);
    }
    return value_of(block_bank(program, block, meant), VALUE_ESTIMATE);
}

Value native_bank(Evaluator *evaluator, const Expr *call) {
    return native_map_argument(evaluator, call, bank_of, NULL);
}
