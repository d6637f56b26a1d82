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

static const Expr *builtin_relocation(Parser *p, const Expr *call, bool *has_label) {
    if (call->builtin == ca65_evaluate_bank) {
        return call;
    }
    const Expr *argument = relocation_of(p, call->data, has_label);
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

/* An exported constant arrives as an unsigned 32-bit number. */
static void narrow_export(Parser *p, Symbol *constant) {
    Symbol *shared = scope_find(p->program->symbols.root, constant->name);
    if (!shared || shared->kind != SYMBOL_ALIAS || shared->target != constant) {
        return;
    }
    const Folded folded = ca65_fold(p, constant->expr);
    const int64_t value = folded.value & UINT32_MAX;
    if (is_constant(&folded) && value != folded.value) {
        report_warning(p->log, constant->place, "truncated",
                       "'%s' is %lld, but other modules import it as %lld", constant->name->text,
                       (long long)folded.value, (long long)value);
        shared->kind = SYMBOL_UNDEFINED;
        symbol_define_constant(p->program, shared, expr_number(p->program, constant->place, value),
                               constant->place);
    }
}

void ca65_make_relocations(Parser *p) {
    const Module *module = module_of(p);
    ca65_of(p)->phase = CLOSING_MODULE;
    ca65_forget_open_folds(p);
    const uint32_t end = p->program->items.count;
    for (uint32_t i = module->first_item; i < end; i++) {
        Item *item = &p->program->items.at[i];
        if ((item->kind == ITEM_INSTRUCTION || item->kind == ITEM_VALUE) && item->expr) {
            item->expr = relocation(p, item->expr);
        } else if (item->kind == ITEM_CONSTANT) {
            item->symbol->expr = relocation(p, item->symbol->expr);
            narrow_export(p, item->symbol);
        }
    }
    for (uint32_t i = 0; i < module->assertions.count; i++) {
        const Assertion *assertion = &module->assertions.at[i];
        p->origin = assertion->origin;
        add_source_message(p, assertion->kind, relocation(p, assertion->condition),
                           assertion->text);
    }
    p->origin = 0;
}
