/* Resolving imports: what the linker exports itself, and what nothing exports. */
#include "dialects/ca65/link/link.h"

bool ca65_is_published(const Parser *p, const Name *name) {
    const Symbol *symbol = scope_find(p->program->symbols.root, name);
    return symbol && symbol->kind != SYMBOL_UNDEFINED;
}

bool ca65_is_shared(const Parser *p, const Symbol *symbol) {
    const SymbolInfo *info = ca65_info_if_any(p, symbol);
    return !symbol->scope->parent || (info && (info->is_export || info->is_global));
}

void ca65_publish(Parser *p, Name *name, const Expr *value, Place place, bool is_weak) {
    if (!is_weak || !ca65_is_published(p, name)) {
        symbol_define_constant(p->program, ca65_shared_symbol(p, name), value, place);
    }
}

/* A module's own symbol of this name, which it does not export; or NULL. */
static const Symbol *find_private(const Parser *p, const Name *name) {
    const Scope *root = p->program->symbols.root;
    for (uint32_t i = 0; i < root->nameless.count; i++) {
        const Symbol *symbol = scope_find(root->nameless.at[i], name);
        if (symbol && (symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT)) {
            return symbol;
        }
    }
    return NULL;
}

/* The core reports what is still undefined, with suggestions from the scopes round it. */
static void leave_undefined(Parser *p, Symbol *symbol, const SymbolInfo *info) {
    const Symbol *shared = scope_find(p->program->symbols.root, symbol->name);
    if (!shared || shared->kind == SYMBOL_UNDEFINED) {
        symbol->flags |= SYMBOL_INHERITS;
        return;
    }
    Message *message = report_error(p->log, info->first_use, "undefined",
                                    "'%s' is not defined in this module", symbol->name->text);
    add_help(p->log, message, "'.import %s' makes the exported one known here", symbol->name->text);
    symbol_define_constant(p->program, symbol, failed_expression(p), NOWHERE);
}

void ca65_explain_missing_export(Parser *p, Message *message, const Name *name) {
    const Symbol *hidden = message ? find_private(p, name) : NULL;
    const ObjectFile *member = message ? ca65_unused_member_with(p, name) : NULL;
    if (hidden) {
        add_note(p->log, message, hidden->place, "this one is private; '.export %s' shares it",
                 name->text);
    } else if (member) {
        add_help(p->log, message, "%s(%s) has it: name a library after the files that need it",
                 member->library, member->name);
    } else {
        add_help(p->log, message, "name every %s and library on the command line",
                 settings_of(p)->tool == TOOL_LD65 ? "object" : "source");
    }
}

static void check_import(Parser *p, Symbol *symbol, SymbolInfo *info) {
    if (symbol->kind == SYMBOL_UNDEFINED && info->is_referenced && !info->is_fixed) {
        leave_undefined(p, symbol, info);
    }
    if (!info->is_import || !info->is_referenced || symbol->target->kind != SYMBOL_UNDEFINED) {
        return;
    }
    Message *message = report_error(p->log, info->first_use, "undefined",
                                    "'%s' is imported, but nothing exports it", symbol->name->text);
    ca65_explain_missing_export(p, message, symbol->name);
    /* Its uses need no message of their own. */
    ca65_publish(p, symbol->name, failed_expression(p), NOWHERE, true);
}

void ca65_check_imports(Parser *p) {
    for (uint32_t i = 0; i < modules_of(p)->shared.count; i++) {
        ca65_visit_symbols(p, &modules_of(p)->shared.at[i], check_import);
    }
}
