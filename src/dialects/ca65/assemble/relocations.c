/* Relocations: the expressions that ca65 leaves to ld65. In those, `>>` keeps the sign, and numbers
 * pass through the 32 bits of an object file. */
#include "dialects/ca65/assemble/assemble.h"

static bool is_left_to_linker(Parser *p, const Expr *expr) {
    const Folded folded = ca65_fold(p, expr);
    return !is_constant(&folded);
}

/* A constant beside an address arrives as a signed 32-bit number. */
static const Expr *narrowed(Parser *p, const Expr *operation, const Expr *operand) {
    const Folded folded = ca65_fold(p, operand);
    const int64_t low = folded.value & UINT32_MAX;
    const int64_t value = low > INT32_MAX ? low - UINT32_MAX - 1 : low;
    if (!is_constant(&folded) || value == folded.value || !is_left_to_linker(p, operation)) {
        return operand;
    }
    return expr_number(p->program, expr_place(operand, 0), value);
}

static const Expr *with_parts(Parser *p, const Expr *expr, const Expr *left, const Expr *right) {
    if (left == expr->left && right == expr->right) {
        return expr;
    }
    Expr *copy = arena_copy(&p->program->arena, expr, sizeof *expr);
    copy->left = left;
    copy->right = right;
    return copy;
}

static const Expr *relocation_of(Parser *p, const Expr *expr, bool *has_label);

/* An operand that names a label is not constant, which spares folding it. */
static const Expr *binary_relocation(Parser *p, const Expr *expr, bool *has_label) {
    bool left_has_label = false;
    bool right_has_label = false;
    const Expr *left = relocation_of(p, expr->left, &left_has_label);
    const Expr *right = relocation_of(p, expr->right, &right_has_label);
    *has_label |= left_has_label || right_has_label;
    expr = with_parts(p, expr, left, right);
    expr = with_parts(p, expr, left_has_label ? left : narrowed(p, expr, left),
                      right_has_label ? right : narrowed(p, expr, right));
    if (expr->op != OP_SHIFT_RIGHT_UNSIGNED || !is_left_to_linker(p, expr)) {
        return expr;
    }
    Expr *copy = arena_copy(&p->program->arena, expr, sizeof *expr);
    copy->op = OP_SHIFT_RIGHT;
    return copy;
}

/* The first symbol of a sum that is declared far, or NULL. */
static const Symbol *far_symbol(Parser *p, const Expr *expr) {
    if (expr->kind == EXPR_BINARY && (expr->op == OP_ADD || expr->op == OP_SUBTRACT)) {
        const Symbol *left = far_symbol(p, expr->left);
        return left || expr->op == OP_SUBTRACT ? left : far_symbol(p, expr->right);
    }
    const Symbol *symbol = expr->kind == EXPR_SYMBOL ? ca65_within_module(p, expr->symbol) : NULL;
    const SymbolInfo *info = ca65_info_if_any(p, symbol);
    return info && info->size == ADDRESS_FAR ? symbol : NULL;
}

/* The linker drops the bank of an absolute operand, but only of one that is not known to be far. */
static const Expr *near_relocation(Parser *p, const Expr *call, const Expr *address) {
    const Place place = expr_place(call, p->origin);
    const Folded folded = ca65_fold(p, address);
    const bool is_number = is_constant(&folded);
    if (is_number && folded.value >= 0 && folded.value <= UINT16_MAX) {
        return address;
    }
    const Symbol *far = far_symbol(p, address);
    if (!is_number && (!far || (folded.is_linear && folded.terms->next))) {
        return address == call->data ? call
                                     : expr_builtin(p->program, place, call->builtin, address);
    }
    Message *message =
        is_number
            ? report_error(p->log, place, "range", "the address $%06llX needs more than 16 bits",
                           (unsigned long long)folded.value & UINT32_MAX)
            : report_error(p->log, place, "range", "'%s' is far, but this operand has 16 bits",
                           far->name->text);
    if (far) {
        add_note(p->log, message, far->place, "'%s' is defined here", far->name->text);
    }
    add_help(p->log, message,
             "write 'f:' before it for the long form, or '.loword(...)' to leave out the bank");
    return failed_expression(p);
}

static const Expr *builtin_relocation(Parser *p, const Expr *call, bool *has_label) {
    if (call->builtin == ca65_evaluate_bank) {
        return call;
    }
    const Expr *argument = relocation_of(p, call->data, has_label);
    if (call->builtin == ca65_near_address) {
        return near_relocation(p, call, argument);
    }
    return argument == call->data
               ? call
               : expr_builtin(p->program, expr_place(call, 0), call->builtin, argument);
}

/* The tree as the linker gets it; what does not change is shared. */
static const Expr *relocation_of(Parser *p, const Expr *expr, bool *has_label) {
    switch (expr->kind) {
    case EXPR_BINARY:
        return binary_relocation(p, expr, has_label);
    case EXPR_BUILTIN:
        return builtin_relocation(p, expr, has_label);
    case EXPR_UNARY:
    case EXPR_LIST:
        return with_parts(p, expr, relocation_of(p, expr->left, has_label),
                          expr->right ? relocation_of(p, expr->right, has_label) : NULL);
    default:
        *has_label |= expr->kind == EXPR_SYMBOL && expr->symbol->kind == SYMBOL_LABEL;
        return expr;
    }
}

static const Expr *relocation(Parser *p, const Expr *expr) {
    bool has_label = false;
    return relocation_of(p, expr, &has_label);
}

/* Other modules get an exported constant as an unsigned 32-bit number. */
static void check_export(Parser *p, Symbol *symbol) {
    const Folded folded =
        symbol->kind == SYMBOL_CONSTANT ? ca65_fold(p, symbol->expr) : (Folded){0};
    const int64_t value = folded.value & UINT32_MAX;
    if (is_constant(&folded) && value != folded.value) {
        report_warning(p->log, symbol->place, "truncated",
                       "'%s' is %lld, but other modules import it as %lld", symbol->name->text,
                       (long long)folded.value, (long long)value);
        symbol->expr = expr_number(p->program, symbol->place, folded.value);
    }
}

void ca65_make_relocations(Parser *p) {
    const Module *module = module_of(p);
    ca65_of(p)->phase = CLOSING_MODULE;
    ca65_forget_open_folds(p);
    for (uint32_t i = module->start.item; i < p->program->items.count; i++) {
        Item *item = &p->program->items.at[i];
        p->origin = item->origin;
        if ((item->kind == ITEM_INSTRUCTION || item->kind == ITEM_VALUE) && item->expr) {
            item->expr = relocation(p, item->expr);
        } else if (item->kind == ITEM_CONSTANT) {
            item->symbol->expr = relocation(p, item->symbol->expr);
        }
    }
    for (uint32_t i = 0; i < module->assertions.count; i++) {
        module->assertions.at[i].condition = relocation(p, module->assertions.at[i].condition);
    }
    for (uint32_t i = 0; i < module->exports.count; i++) {
        check_export(p, module->exports.at[i]);
    }
    p->origin = 0;
}
