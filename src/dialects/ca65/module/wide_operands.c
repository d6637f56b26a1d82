/* The warning for a zero-page address that ca65's rule makes absolute. */
#include "dialects/ca65/module/module.h"

/* The first symbol in an expression, or NULL. */
static Symbol *first_symbol(const Expr *expr) {
    while (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY) {
        const bool skips_left = expr->kind == EXPR_BINARY && expr->left->kind == EXPR_NUMBER;
        expr = skips_left ? expr->right : expr->left;
    }
    return expr->kind == EXPR_SYMBOL ? expr->symbol : NULL;
}

static const char *advice_for(const SymbolInfo *used, const Symbol *definition,
                              const Expr *address) {
    if (used && used->is_import) {
        return "declare it with '.importzp' or '.globalzp'";
    }
    if (definition && definition->place.position > address->position) {
        return "define it before its first use, or write 'z:' before the operand";
    }
    return "write 'z:' before the operand for the short form, or 'a:' to keep this one";
}

/* Once for each symbol: a variable that is used early is usually used often. */
static void warn_of_wide_operand(Parser *p, const WideOperand *operand, int64_t value) {
    Symbol *symbol = first_symbol(operand->address);
    Symbol *definition = symbol ? symbol_resolve(p->program, symbol) : NULL;
    SymbolInfo *info = ca65_info_if_any(p, definition);
    if (info && info->was_warned_of) {
        return;
    }
    const uint32_t origin = p->program->items.at[operand->item].origin;
    Message *message =
        report_warning(p->log, expr_place(operand->address, origin), "zero-page",
                       "$%02X is in the zero page but is addressed as absolute, which costs a byte",
                       (unsigned)value);
    if (info) {
        info->was_warned_of = true;
        add_note(p->log, message, definition->place, "'%s' is defined here", symbol->name->text);
    }
    add_help(p->log, message, "%s",
             advice_for(ca65_info_if_any(p, symbol), definition, operand->address));
}

static void check_wide_operands(Program *program, Place place, const void *data) {
    (void)place;
    Parser *p = *(Parser *const *)data;
    for (uint32_t i = 0; i < modules_of(p)->wide_operands.count; i++) {
        const WideOperand *operand = &modules_of(p)->wide_operands.at[i];
        const Value value = evaluate_number(program, operand->address);
        if (value_known(value) && value.number >= 0 && value.number <= UINT8_MAX) {
            warn_of_wide_operand(p, operand, value.number);
        }
    }
}

void ca65_check_wide_operands(Parser *p) {
    if (p->log->error_count == 0) {
        program_add_check(p->program, NOWHERE, check_wide_operands,
                          arena_copy(&p->program->arena, (const void *)&p, sizeof(Parser *)));
    }
}
