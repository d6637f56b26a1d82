/* What a module can finish alone. An operand that folds to a number, or a branch within its
 * fragment, is checked and encoded now: the error comes with its source, and the object holds bytes
 * in place of an expression. Of the rest, the mistakes that no address can mend are reported. */
#include "dialects/ca65/object/object.h"
#include "link/ranges.h"
#include "program/undefined.h"

static void report_undefined_names(Parser *p, const Expr *expr, uint32_t origin) {
    if (expr->kind == EXPR_SYMBOL) {
        Symbol *symbol = ca65_within_module(p, expr->symbol);
        const SymbolInfo *info = ca65_info_if_any(p, symbol);
        if (symbol->kind == SYMBOL_UNDEFINED) {
            symbol->flags |= info && !info->is_fixed ? SYMBOL_INHERITS : 0; /* for suggestions */
            report_undefined(p->program, expr_place(expr, origin), symbol);
        }
    } else if (expr->kind == EXPR_BUILTIN) {
        const BankQuery *query = expr->builtin == ca65_evaluate_bank ? expr->data : NULL;
        report_undefined_names(p, query ? query->address : expr->data, origin);
    } else if (expr->kind == EXPR_UNARY || expr->kind == EXPR_BINARY || expr->kind == EXPR_LIST) {
        report_undefined_names(p, expr->left, origin);
        if (expr->right) {
            report_undefined_names(p, expr->right, origin);
        }
    }
}

static bool folds_to_number(Parser *p, const Expr *expr) {
    const Folded folded = ca65_fold(p, expr);
    return is_constant(&folded);
}

/* Such as a division by zero, or a constant that rests on itself. */
static bool fails_by_itself(Parser *p, const Expr *obstacle) {
    if (obstacle->kind == EXPR_SYMBOL) {
        return ca65_within_module(p, obstacle->symbol)->kind == SYMBOL_CONSTANT;
    }
    return obstacle->kind == EXPR_BINARY && folds_to_number(p, obstacle->left) &&
           folds_to_number(p, obstacle->right);
}

static Folded fold_or_report(Parser *p, const Expr *expr, uint32_t origin) {
    const Folded folded = ca65_fold(p, expr);
    if (!folded.is_linear) {
        report_undefined_names(p, expr, origin);
    }
    if (!folded.is_linear && folded.obstacle && fails_by_itself(p, folded.obstacle)) {
        evaluate_number_or_report(p->program, folded.obstacle, origin);
    }
    return folded;
}

/* Whether the distance to it is known. Offsets must pass for addresses in one bank. */
static bool is_nearby(const Folded *target, const FragmentBlock *part) {
    const Term *term = target->terms;
    if (part->is_absolute) {
        return is_constant(target);
    }
    return target->is_linear && term && !term->next && term->fragment == part->fragment &&
           term->factor == 1 && target->value >= 0 && part->fragment->size <= MEMORY_SIZE;
}

static void settle_instruction(Parser *p, const FragmentBlock *part, Item *item) {
    const Form *form = item_form(p->program, item);
    int64_t values[MAX_OPERANDS] = {0};
    bool is_known = true;
    for (unsigned i = 0; i < form->field_count; i++) {
        const Folded folded = fold_or_report(p, item_operand(item, form, i), item->origin);
        is_known &=
            field_is_relative(form->fields[i]) ? is_nearby(&folded, part) : is_constant(&folded);
        values[i] = folded.value;
    }
    if (!is_known) {
        return;
    }
    for (unsigned i = 0; i < form->field_count; i++) {
        values[i] = check_operand(p->program, part->block, item, i, values[i]) ? values[i] : 0;
    }
    item->kind = ITEM_ENCODED;
    form_encode(form, values, item->address, item->code);
}

static void settle_value(Parser *p, Item *item) {
    const Folded folded = fold_or_report(p, item->expr, item->origin);
    if (is_constant(&folded)) {
        uint8_t *bytes = arena_allocate(&p->program->arena, item->size);
        check_data(p->program, expr_place(item->expr, item->origin), folded.value, item->size);
        store_little_endian(bytes, folded.value, item->size);
        item->kind = ITEM_BYTES;
        item->bytes = bytes;
    }
}

static void settle_constant(Parser *p, Symbol *constant) {
    if (constant->expr->kind == EXPR_NUMBER) {
        return;
    }
    const Folded folded = fold_or_report(p, constant->expr, constant->place.origin);
    if (is_constant(&folded)) {
        constant->expr = expr_number(p->program, expr_place(constant->expr, 0), folded.value);
    }
}

static void settle_block(Parser *p, const FragmentBlock *part) {
    for (uint32_t i = part->block->first; i < part->block->end; i++) {
        Item *item = &p->program->items.at[i];
        if (item->kind == ITEM_INSTRUCTION) {
            settle_instruction(p, part, item);
        } else if (item->kind == ITEM_VALUE) {
            settle_value(p, item);
        } else if (item->kind == ITEM_CONSTANT) {
            settle_constant(p, item->symbol);
        }
    }
}

static void settle_assertions(Parser *p, Module *module) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < module->assertions.count; i++) {
        Assertion assertion = module->assertions.at[i];
        const Folded folded = fold_or_report(p, assertion.condition, assertion.origin);
        if (is_constant(&folded)) {
            assertion.condition =
                expr_number(p->program, expr_place(assertion.condition, 0), folded.value);
            ca65_check_assertion(p, &assertion);
        } else {
            module->assertions.at[kept++] = assertion;
        }
    }
    module->assertions.count = kept;
}

static void defer_suspects(Parser *p, Module *module) {
    Program *program = p->program;
    uint32_t kept = module->start.check;
    for (uint32_t i = kept; i < program->checks.count; i++) {
        const Check check = program->checks.at[i];
        if (check.run == check_missing_hash &&
            !folds_to_number(p, ((const SuspectOperand *)check.data)->value)) {
            *VECTOR_PUSH(program->memory, module->suspects) = check;
        } else {
            program->checks.at[kept++] = check;
        }
    }
    program->checks.count = kept;
}

void ca65_settle_module(Parser *p) {
    const Modules *modules = modules_of(p);
    for (uint32_t i = modules->present.start.block; i < modules->blocks.count; i++) {
        settle_block(p, &modules->blocks.at[i]);
    }
    settle_assertions(p, module_of(p));
    defer_suspects(p, module_of(p));
}
