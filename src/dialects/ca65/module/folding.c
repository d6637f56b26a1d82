/* Constant folding: what ca65 knows about an expression on first sight.
 *
 * An expression folds to a number plus multiples of addresses that only the linker knows, so the
 * difference of two labels in one fragment is constant. Its address size, which decides between
 * zero page and absolute, comes from its parts and not from its final value. Each constant's
 * result is remembered, until a name that it waits for is defined. */
#include "dialects/ca65/module/module.h"

enum {
    FOLD_WORK = 4, /* for each node, in the steps of spend_work */
    /* Deeper constants are folded from the top instead, so no chain can exhaust the stack. */
    POSTPONING_DEPTH = 200,
};

typedef struct Folding {
    Parser *p;
    uint32_t depth;
    bool has_postponed; /* until that constant is done, no result counts */
} Folding;

static Folded fold_part(Folding *folding, const Expr *expr);

static AddressSize wider(AddressSize a, AddressSize b) {
    if (a == ADDRESS_UNKNOWN || b == ADDRESS_UNKNOWN) {
        return ADDRESS_UNKNOWN;
    }
    return a > b ? a : b;
}

static Folded obstructed(Folded folded, const Expr *obstacle) {
    return (Folded){.obstacle = folded.obstacle ? folded.obstacle : obstacle,
                    .size = folded.size,
                    .is_open = folded.is_open};
}

/* `terms` plus `factor` times `added`. */
static const Term *add_term(Folding *folding, const Term *terms, const Term *added,
                            uint64_t factor) {
    Arena *arena = &folding->p->program->arena;
    const Term *result = NULL;
    Term sum = *added;
    sum.factor = (int64_t)((uint64_t)added->factor * factor);
    for (const Term *term = terms; term; term = term->next) {
        spend_work(folding->p->log, folding->p->command, 1);
        if (term->fragment == added->fragment && term->import == added->import) {
            sum.factor = (int64_t)((uint64_t)sum.factor + (uint64_t)term->factor);
        } else {
            Term *copy = arena_copy(arena, term, sizeof *term);
            copy->next = result;
            result = copy;
        }
    }
    sum.next = result;
    return sum.factor == 0 ? result : arena_copy(arena, &sum, sizeof sum);
}

/* Adds `factor` times `added` to `folded`; both are linear. */
static void add_multiple(Folding *folding, Folded *folded, const Folded *added, int64_t factor) {
    folded->value = (int64_t)((uint64_t)folded->value + (uint64_t)added->value * (uint64_t)factor);
    if (!folded->terms && factor == 1) {
        folded->terms = added->terms;
        return;
    }
    for (const Term *term = added->terms; term; term = term->next) {
        folded->terms = add_term(folding, folded->terms, term, (uint64_t)factor);
    }
}

static Folded fold_item(Folding *folding, uint32_t item) {
    const FragmentBlock *part = ca65_block_of(folding->p, item);
    const int64_t address = folding->p->program->items.at[item].address;
    const Fragment *fragment = part->fragment;
    if (part->is_absolute || fragment->is_placed) {
        Folded folded = ca65_folded_number(address + (part->is_absolute ? 0 : fragment->address));
        folded.is_literal = false;
        return folded;
    }
    return (Folded){.value = address,
                    .terms = &fragment->start,
                    .size = fragment->start.size,
                    .is_linear = true};
}

/* Folds the last constant of Modules.being_folded and takes it off, unless it has to wait. */
static void finish_constant(Folding *folding) {
    Modules *modules = modules_of(folding->p);
    Symbol *constant = VECTOR_LAST(modules->being_folded);
    const Folded folded = fold_part(folding, constant->expr);
    if (!folding->has_postponed) {
        SymbolInfo *info = ca65_info(folding->p, constant);
        info->folded = folded;
        info->folded_in = modules->fold_count;
        info->is_folded = !folded.is_open;
        info->is_being_folded = false;
        modules->being_folded.count--;
    }
}

/* Each constant is folded at most once for a Modules.fold_count. One that rests on itself stays
 * open, and the core reports it. */
static Folded fold_constant(Folding *folding, const Expr *use, Symbol *constant) {
    Modules *modules = modules_of(folding->p);
    SymbolInfo *info = ca65_info(folding->p, constant);
    if (info->folded_in != modules->fold_count && !info->is_being_folded &&
        !folding->has_postponed) {
        info->is_being_folded = true;
        *VECTOR_PUSH(folding->p->program->memory, modules->being_folded) = constant;
        folding->has_postponed = folding->depth > POSTPONING_DEPTH;
        if (!folding->has_postponed) {
            finish_constant(folding);
        }
    }
    return info->folded_in == modules->fold_count ? info->folded
                                                  : (Folded){.obstacle = use, .is_open = true};
}

/* From the definition alone. */
static Folded fold_definition(Folding *folding, const Expr *use, Symbol *symbol) {
    if (symbol->kind == SYMBOL_LABEL) {
        return fold_item(folding, symbol->item);
    }
    if (symbol->kind == SYMBOL_CONSTANT) {
        return fold_constant(folding, use, symbol);
    }
    symbol->name->is_awaited |= modules_of(folding->p)->being_folded.count > 0;
    return (Folded){.obstacle = use, .is_open = true};
}

Symbol *ca65_within_module(Parser *p, Symbol *symbol) {
    return symbol->kind == SYMBOL_ALIAS && !ca65_info(p, symbol)->is_import ? symbol->target
                                                                            : symbol;
}

static Folded fold_symbol(Folding *folding, const Expr *use) {
    Parser *p = folding->p;
    Symbol *symbol = use->symbol;
    if (ca65_of(p)->phase == LINKING) {
        return fold_definition(folding, use, symbol_resolve(p->program, symbol));
    }
    if (ca65_of(p)->phase == CLOSING_MODULE) {
        return fold_definition(folding, use, ca65_within_module(p, symbol));
    }
    const SymbolInfo *info = ca65_info_if_any(p, symbol);
    Folded folded = info && info->is_folded ? info->folded : fold_definition(folding, use, symbol);
    if (info && symbol->kind == SYMBOL_UNDEFINED && !info->is_folded) {
        folded.size = ca65_assumed_size(p, symbol);
    } else if (info && info->size != ADDRESS_UNKNOWN) {
        folded.size = info->size;
    }
    folded.is_literal = false;
    return folded;
}

/* Whatever it is applied to, such an operator gives a byte. */
static bool gives_byte(Operator op) {
    return (op >= OP_NOT && op <= OP_THIRD_BYTE) || (op >= OP_EQUAL && op <= OP_XOR);
}

/* Completes the folding of an operator, given `result` with its value and its operands' size. */
static Folded finish(Folded result, const Expr *expr) {
    if (result.is_literal) {
        return ca65_folded_number(result.value);
    }
    if (gives_byte((Operator)expr->op)) {
        result.size = ADDRESS_ZERO_PAGE;
    }
    return result;
}

static Folded fold_unary(Folding *folding, const Expr *expr) {
    const Folded operand = fold_part(folding, expr->left);
    Folded result = operand;
    if (operand.terms && (expr->op == OP_NEGATE || expr->op == OP_PLUS)) {
        result.value = 0;
        result.terms = NULL;
        add_multiple(folding, &result, &operand, expr->op == OP_NEGATE ? -1 : 1);
    } else if (!is_constant(&operand) || apply_operator(folding->p->program, (Operator)expr->op,
                                                        operand.value, 0, &result.value)) {
        result = obstructed(result, expr);
    }
    return finish(result, expr);
}

/* What two operands give together, but for the value. */
static Folded combine(const Folded *left, const Folded *right) {
    return (Folded){.obstacle = left->obstacle ? left->obstacle : right->obstacle,
                    .size = wider(left->size, right->size),
                    .is_linear = true,
                    .is_literal = left->is_literal && right->is_literal,
                    .is_open = left->is_open || right->is_open};
}

/* False if the operands do not give a linear result. */
static bool apply_linear(Folding *folding, Operator op, const Folded *left, const Folded *right,
                         Folded *result) {
    if (!left->is_linear || !right->is_linear) {
        return false;
    }
    if (!left->terms && !right->terms) {
        return !apply_operator(folding->p->program, op, left->value, right->value, &result->value);
    }
    if (op == OP_ADD || op == OP_SUBTRACT) {
        add_multiple(folding, result, left, 1);
        add_multiple(folding, result, right, op == OP_ADD ? 1 : -1);
        return true;
    }
    if (op == OP_MULTIPLY && (!left->terms || !right->terms)) {
        add_multiple(folding, result, left->terms ? left : right,
                     left->terms ? right->value : left->value);
        return true;
    }
    return false;
}

static Folded fold_binary(Folding *folding, const Expr *expr) {
    const Operator op = (Operator)expr->op;
    const Folded left = fold_part(folding, expr->left);
    const Folded right = fold_part(folding, expr->right);
    Folded result = combine(&left, &right);
    if (is_constant(&left) && op == (left.value ? OP_OR : OP_AND)) {
        result.value = left.value != 0;
        result.obstacle = NULL;
    } else if (!apply_linear(folding, op, &left, &right, &result)) {
        result = obstructed(result, expr);
    } else if (op != OP_ADD && op != OP_SUBTRACT && op != OP_MULTIPLY) {
        result.size = left.size; /* so `zp & $FF00` is short once `zp` is constant */
    }
    return finish(result, expr);
}

static Folded fold_extreme(Folding *folding, const Expr *call) {
    const Folded a = fold_part(folding, expr_argument(call, 0));
    const Folded b = fold_part(folding, expr_argument(call, 1));
    Folded result = combine(&a, &b);
    if (!is_constant(&a) || !is_constant(&b)) {
        return obstructed(result, call);
    }
    result.value = (a.value > b.value) == (call->builtin == ca65_maximum) ? a.value : b.value;
    result.size = a.size;
    return result.is_literal ? ca65_folded_number(result.value) : result;
}

static Folded fold_builtin(Folding *folding, const Expr *call) {
    if (call->builtin == ca65_minimum || call->builtin == ca65_maximum) {
        return fold_extreme(folding, call);
    }
    if (call->builtin != ca65_evaluate_sized) {
        return (Folded){.obstacle = call, .size = ADDRESS_ABSOLUTE};
    }
    const AddressSize size = (AddressSize)expr_argument(call, 1)->number;
    Folded folded = fold_part(folding, expr_argument(call, 0));
    folded.is_literal = false;
    folded.size = size == ADDRESS_UNKNOWN ? folded.size : size;
    return folded;
}

static Folded fold_node(Folding *folding, const Expr *expr) {
    switch (expr->kind) {
    case EXPR_SYMBOL:
        return fold_symbol(folding, expr);
    case EXPR_ADDRESS:
        return fold_item(folding, expr->item);
    case EXPR_UNARY:
        return fold_unary(folding, expr);
    case EXPR_BINARY:
        return fold_binary(folding, expr);
    case EXPR_BUILTIN:
        return fold_builtin(folding, expr);
    default:
        return (Folded){.obstacle = expr};
    }
}

static Folded fold_part(Folding *folding, const Expr *expr) {
    if (expr->kind == EXPR_NUMBER) {
        return ca65_folded_number(expr->number);
    }
    spend_work(folding->p->log, folding->p->command, FOLD_WORK);
    folding->depth++;
    const Folded folded = fold_node(folding, expr);
    folding->depth--;
    return folded;
}

/* While a module is read, open results hold until a name that they await is defined. While it
 * closes nothing more is defined, so they all hold. */
static void forget_outdated_folds(Parser *p) {
    Modules *modules = modules_of(p);
    const uint32_t epoch = symbols_refresh(&p->program->symbols);
    if (ca65_of(p)->phase == READING_MODULE ? epoch != modules->fold_epoch
                                            : ca65_of(p)->phase != CLOSING_MODULE) {
        ca65_forget_open_folds(p);
    }
    modules->fold_epoch = epoch;
}

/* Starts again whenever the constants that had to wait are done. */
static Folded fold_whole(Parser *p, const Expr *expr) {
    Modules *modules = modules_of(p);
    Folding folding = {.p = p};
    forget_outdated_folds(p);
    Folded folded = fold_part(&folding, expr);
    while (folding.has_postponed) {
        while (modules->being_folded.count > 0) {
            folding.has_postponed = false;
            finish_constant(&folding);
        }
        folded = fold_part(&folding, expr);
    }
    return folded;
}

Folded ca65_fold(Parser *p, const Expr *expr) {
    Folded folded = fold_whole(p, expr);
    if (is_constant(&folded)) {
        folded.size = wider(folded.size, size_of_value(folded.value));
    } else if (folded.is_linear) {
        /* Whatever is added to them, the addresses alone decide. */
        const bool was_far = folded.size == ADDRESS_FAR;
        folded.size = ADDRESS_ZERO_PAGE;
        for (const Term *term = folded.terms; term; term = term->next) {
            folded.size = wider(folded.size, term->size);
        }
        folded.has_far_part = was_far && folded.size == ADDRESS_ABSOLUTE;
    }
    return folded;
}
