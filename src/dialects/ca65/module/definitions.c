/* Defining labels, constants and variables, with what is known of their values. */
#include "dialects/ca65/module/module.h"

static void remember(SymbolInfo *info, Folded folded) {
    info->folded = folded;
    info->is_folded = !folded.is_open;
    info->size = folded.size;
}

static void note_definition(Parser *p, Symbol *symbol, Folded folded) {
    remember(ca65_info(p, symbol), folded);
    if (memchr(symbol->name->text, '#', symbol->name->length)) {
        symbol->flags |= SYMBOL_MINOR | SYMBOL_HIDDEN; /* a macro's `.local` */
    }
    if (!is_cheap_name(symbol->name)) {
        ca65_end_cheap_labels(p, symbol);
    }
}

/* The core knows nothing of a predefined symbol until the module ends. */
static bool may_define(Parser *p, Symbol *symbol, Place place) {
    if (symbol && ca65_info(p, symbol)->is_predefined) {
        report_line_error(p, place, "redefined", "'%s' is already defined on the command line",
                          symbol->name->text);
        return false;
    }
    return symbol != NULL;
}

bool ca65_define_label(Parser *p, Symbol *symbol, Place place) {
    if (!may_define(p, symbol, place) || !symbol_define_label(p->program, symbol, place)) {
        return false;
    }
    note_definition(p, symbol, ca65_folded_here(p));
    return true;
}

void ca65_define_constant(Parser *p, Symbol *symbol, const Expr *expr, Place place) {
    const Folded folded = ca65_fold(p, expr);
    if (may_define(p, symbol, place) && symbol_define_constant(p->program, symbol, expr, place)) {
        note_definition(p, symbol, folded);
    }
}

/* The core's symbol keeps the first value, which is what a use before the definition gets. */
void ca65_set_variable(Parser *p, Symbol *symbol, int64_t value, Place place) {
    SymbolInfo *info = ca65_info(p, symbol);
    if (info->is_variable) {
        info->was_reassigned = true;
        ca65_forget_open_folds(p);
        note_definition(p, symbol, ca65_folded_number(value));
    } else if (may_define(p, symbol, place)) {
        info->is_variable = symbol->kind == SYMBOL_UNDEFINED;
        ca65_define_constant(p, symbol, expr_number(p->program, place, value), place);
        symbol->flags |= SYMBOL_HIDDEN;
    }
}

void ca65_predefine(Parser *p, Name *name, int64_t value) {
    SymbolInfo *info = ca65_info(p, ca65_mention(p, (ScopedName){.name = name}));
    info->is_predefined = true;
    remember(info, ca65_folded_number(value));
}
