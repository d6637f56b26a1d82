/* What modules share. An import is an alias of the outermost scope's symbol, and that is an alias
 * of the export. */
#include "dialects/ca65/module/module.h"

void ca65_begin_module(Parser *p, const char *name, const char *library) {
    const Program *program = p->program;
    const Modules *modules = modules_of(p);
    *module_of(p) = (Module){
        .name = name,
        .library = library,
        .scope = scope_nameless(p->program, program->symbols.root),
        .start = {program->items.count, program->lines.count, program->references.all.count,
                  p->log->origins.count, program->checks.count, modules->blocks.count,
                  modules->wide_operands.count},
    };
    ca65_of(p)->phase = CLOSING_MODULE;
    ca65_forget_open_folds(p);
    p->scope = module_of(p)->scope;
    p->command = NOWHERE;
    ca65_begin_fragments(p);
}

bool ca65_make_alias(Parser *p, Symbol *symbol, Symbol *target, Place place) {
    if (!symbol_claim(p->program, symbol, SYMBOL_ALIAS, place)) {
        return false;
    }
    symbol->target = target;
    symbol->flags |= SYMBOL_HIDDEN;
    return true;
}

void ca65_import(Parser *p, Symbol *symbol, AddressSize size, Place place) {
    SymbolInfo *info = ca65_info(p, symbol);
    if (info->is_import ||
        !ca65_make_alias(p, symbol, ca65_shared_symbol(p, symbol->name), place)) {
        return;
    }
    Term *term = ARENA_NEW(&p->program->arena, Term);
    *term = (Term){.import = symbol, .factor = 1, .size = size};
    info->folded = (Folded){.terms = term, .size = size, .is_linear = true};
    info->size = size;
    info->is_folded = true;
    info->is_import = true;
    info->is_global = false;
    info->is_predefined = false;
}

void ca65_want(Parser *p, Name *name) {
    ca65_info(p, ca65_shared_symbol(p, name))->is_wanted = true;
}

void ca65_promise(Parser *p, Name *name) {
    ca65_info(p, ca65_shared_symbol(p, name))->is_promised = true;
}

bool ca65_is_wanted(const Parser *p, const Name *name) {
    const SymbolInfo *info = ca65_info_if_any(p, scope_find(p->program->symbols.root, name));
    return info && info->is_wanted && !info->is_promised;
}

static void want_if_imported(Parser *p, Symbol *symbol, SymbolInfo *info) {
    if (info->is_import && info->is_referenced) {
        ca65_want(p, symbol->name);
    }
}

static void share_export(Parser *p, Symbol *symbol) {
    Symbol *shared = ca65_shared_symbol(p, symbol->name);
    const bool is_number = symbol->kind == SYMBOL_CONSTANT && symbol->expr->kind == EXPR_NUMBER;
    if (shared->kind != SYMBOL_UNDEFINED) {
        if (!settings_of(p)->allows_double_exports) {
            Message *message = report_error(p->log, symbol->place, "redefined",
                                            "'%s' is exported twice", symbol->name->text);
            add_note(p->log, message, shared->place, "the first is here");
        }
    } else if (is_number && symbol->expr->number != (uint32_t)symbol->expr->number) {
        /* It passes through the 32 bits of cc65's objects. */
        const Expr *cut = expr_number(p->program, symbol->place, (uint32_t)symbol->expr->number);
        symbol_define_constant(p->program, shared, cut, symbol->place);
        shared->flags |= SYMBOL_HIDDEN;
    } else {
        ca65_make_alias(p, shared, symbol, symbol->place);
    }
}

void ca65_check_assertion(Parser *p, const Assertion *assertion) {
    p->origin = assertion->origin;
    add_source_message(p, assertion->kind, assertion->condition, assertion->text);
    p->origin = 0;
}

void ca65_share_module(Parser *p) {
    const Module *module = module_of(p);
    for (uint32_t i = 0; i < module->exports.count; i++) {
        share_export(p, module->exports.at[i]);
    }
    for (uint32_t i = 0; i < module->assertions.count; i++) {
        ca65_check_assertion(p, &module->assertions.at[i]);
    }
    for (uint32_t i = 0; i < module->suspects.count; i++) {
        *VECTOR_PUSH(p->program->memory, p->program->checks) = module->suspects.at[i];
    }
    ca65_visit_symbols(p, module, want_if_imported);
    *VECTOR_PUSH(p->program->memory, modules_of(p)->shared) = *module;
}
