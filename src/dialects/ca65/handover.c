#include "dialects/ca65/handover.h"

#include "dialects/ca65/functions.h"
#include "dialects/ca65/state.h"

void ca65_note_wrapped(Parser *p, const Expr *expr) {
    *VECTOR_PUSH(p->program->memory, module_of(p)->wrapped) = expr;
}

static bool is_left_to_linker(Parser *p, const Expr *expr) {
    const Study study = ca65_study(p, expr);
    return !is_constant(&study);
}

/* A constant beside an address arrives as a signed 32-bit number. */
static const Expr *narrowed(Parser *p, const Expr *operation, const Expr *operand) {
    const Study study = ca65_study(p, operand);
    const int64_t low = study.value & UINT32_MAX;
    const int64_t value = low > INT32_MAX ? low - UINT32_MAX - 1 : low;
    if (!is_constant(&study) || value == study.value || !is_left_to_linker(p, operation)) {
        return operand;
    }
    return expr_number(p->program, expr_place(operand, 0), value);
}

/* True if it names a label, which spares a study of each part. */
static bool hand_over(Parser *p, const Expr *expr) {
    if (expr->kind == EXPR_UNARY || is_extreme(expr)) {
        return hand_over(p, expr->kind == EXPR_UNARY ? expr->left : expr->data);
    }
    if (expr->kind != EXPR_BINARY && expr->kind != EXPR_LIST) {
        return expr->kind == EXPR_SYMBOL && expr->symbol->kind == SYMBOL_LABEL;
    }
    const bool left_has_label = hand_over(p, expr->left);
    const bool right_has_label = expr->right && hand_over(p, expr->right);
    if (expr->kind == EXPR_BINARY) {
        Expr *operation = (Expr *)expr;
        operation->left = left_has_label ? expr->left : narrowed(p, expr, expr->left);
        operation->right = right_has_label ? expr->right : narrowed(p, expr, expr->right);
        if (expr->op == OP_SHIFT_RIGHT_UNSIGNED && is_left_to_linker(p, expr)) {
            operation->op = OP_SHIFT_RIGHT;
        }
    }
    return left_has_label || right_has_label;
}

/* An exported constant arrives as an unsigned 32-bit number. */
static void hand_over_export(Parser *p, Symbol *constant) {
    Symbol *shared = scope_find(p->program->symbols.root, constant->name);
    if (!shared || shared->kind != SYMBOL_ALIAS || shared->target != constant) {
        return;
    }
    const Study study = ca65_study(p, constant->expr);
    const int64_t value = study.value & UINT32_MAX;
    if (is_constant(&study) && value != study.value) {
        report_warning(p->log, constant->place, "truncated",
                       "'%s' is %lld, but other modules import it as %lld", constant->name->text,
                       (long long)study.value, (long long)value);
        shared->kind = SYMBOL_UNDEFINED;
        symbol_define_constant(p->program, shared, expr_number(p->program, constant->place, value),
                               constant->place);
    }
}

void ca65_hand_over_module(Parser *p) {
    const Module *module = module_of(p);
    ca65_of(p)->phase = CLOSING_MODULE;
    ca65_forget_open_studies(p);
    const uint32_t end = p->program->items.count;
    for (uint32_t i = module->first_item; i < end; i++) {
        const Item *item = &p->program->items.at[i];
        if ((item->kind == ITEM_INSTRUCTION || item->kind == ITEM_VALUE) && item->expr) {
            hand_over(p, item->expr);
        } else if (item->kind == ITEM_CONSTANT) {
            hand_over(p, item->symbol->expr);
            hand_over_export(p, item->symbol);
        }
    }
    for (uint32_t i = 0; i < module->wrapped.count; i++) {
        hand_over(p, module->wrapped.at[i]);
    }
}
