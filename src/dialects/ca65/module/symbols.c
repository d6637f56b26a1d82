/* Symbols as ca65 sees them: its scopes, cheap and unnamed labels, and variables. */
#include "dialects/ca65/module/module.h"

#include "syntax/expression.h"

enum {
    HAS_INFO = 1 /* in Symbol.dialect_flags */
};

SymbolInfo *ca65_info_if_any(const Parser *p, const Symbol *symbol) {
    return symbol && symbol->dialect_flags ? modules_of(p)->info.at[symbol->index] : NULL;
}

SymbolInfo *ca65_info(Parser *p, Symbol *symbol) {
    Modules *modules = modules_of(p);
    if (!symbol->dialect_flags) {
        while (modules->info.count <= symbol->index) {
            *VECTOR_PUSH(p->program->memory, modules->info) = NULL;
        }
        SymbolInfo *info = ARENA_NEW(&p->program->arena, SymbolInfo);
        info->bytes = UNSET;
        info->scope_bytes = UNSET;
        modules->info.at[symbol->index] = info;
        symbol->dialect_flags = HAS_INFO;
        if (symbol->scope->parent) {
            *VECTOR_PUSH(p->program->memory, modules->present.symbols) = symbol;
        }
    }
    return modules->info.at[symbol->index];
}

typedef bool (*SymbolTest)(const Symbol *symbol, const SymbolInfo *info);

static bool is_mentioned(const Symbol *symbol, const SymbolInfo *info) {
    (void)symbol;
    return info->is_mentioned;
}

static bool is_scope(const Symbol *symbol, const SymbolInfo *info) {
    (void)symbol;
    return info->is_scope;
}

static bool is_available(const Symbol *symbol, const SymbolInfo *info) {
    return is_defined(symbol, info) || info->is_import;
}

/* The outermost scope holds the exports of all modules, and is never searched. */
static Symbol *search(const Parser *p, const Scope *scope, const Name *name, bool goes_outwards,
                      SymbolTest test) {
    for (; scope && scope->parent; scope = goes_outwards ? scope->parent : NULL) {
        Symbol *symbol = scope_find(scope, name);
        const SymbolInfo *info = ca65_info_if_any(p, symbol);
        if (info && test(symbol, info)) {
            return symbol;
        }
        spend_work(p->log, p->command, 1);
    }
    return NULL;
}

static Symbol *search_path(Parser *p, ScopedName path, SymbolTest test) {
    if (!path.name) {
        return NULL;
    }
    return search(p, path.scope ? path.scope : p->scope, path.name, !path.scope, test);
}

Symbol *ca65_find_symbol(Parser *p, ScopedName path) {
    return search_path(p, path, is_mentioned);
}

Symbol *ca65_find_scope(Parser *p, ScopedName path) {
    return search_path(p, path, is_scope);
}

Symbol *ca65_outer_definition(const Parser *p, const Symbol *symbol) {
    const SymbolInfo *info = ca65_info_if_any(p, symbol);
    if (!info || info->is_fixed) {
        return NULL;
    }
    return search(p, symbol->scope->parent, symbol->name, true, is_available);
}

AddressSize ca65_assumed_size(const Parser *p, const Symbol *symbol) {
    const SymbolInfo *info = ca65_info_if_any(p, symbol);
    if (info->size != ADDRESS_UNKNOWN || is_cheap_name(symbol->name)) {
        return info->size;
    }
    const Symbol *outer = search(p, symbol->scope->parent, symbol->name, true, is_mentioned);
    return outer ? ca65_info_if_any(p, outer)->size : ADDRESS_UNKNOWN;
}

void ca65_end_cheap_labels(Parser *p, Symbol *new_owner) {
    module_of(p)->cheap_owner = new_owner;
    module_of(p)->cheap_scope = NULL;
}

static Scope *cheap_scope(Parser *p) {
    Module *module = module_of(p);
    if (!module->cheap_scope) {
        module->cheap_scope = module->cheap_owner
                                  ? scope_of_members(p->program, module->cheap_owner)
                                  : scope_nameless(p->program, p->scope);
    }
    return module->cheap_scope;
}

bool ca65_is_symbol_name(Parser *p, const Token *token) {
    return token->kind == TOKEN_NAME && !register_of(p, token) &&
           (token->name->text[0] != '.' ||
            (has_feature(p, FEATURE_LEADING_DOT) && !directive_of(p, token)));
}

ScopedName ca65_parse_scoped_name(Parser *p) {
    const Token *first = p->token;
    ScopedName path = {.scope = accept(p, TOKEN_SCOPE) ? module_of(p)->scope : NULL};
    while (ca65_is_symbol_name(p, p->token)) {
        path.token = advance(p);
        path.name = path.token->name;
        path.place = place_since(p, first);
        if (is_cheap_name(path.name)) {
            path.scope = cheap_scope(p);
        }
        if (!accept(p, TOKEN_SCOPE)) {
            return path;
        }
        Symbol *owner = ca65_find_scope(p, path);
        if (!owner) {
            add_help(p->log,
                     report_line_error(p, path.place, "undefined", "there is no scope '%s' so far",
                                       path.name->text),
                     "a scope must come before its first use");
            return (ScopedName){0};
        }
        note_name(p, path.token, owner, REFERENCE_SCOPE);
        path.scope = owner->members;
    }
    report_expected(p, "a symbol's name");
    return (ScopedName){0};
}

static bool is_open(const Parser *p, const Scope *scope) {
    const Scope *open = p->scope;
    while (open && open != scope) {
        open = open->parent;
    }
    return open != NULL;
}

Symbol *ca65_mention(Parser *p, ScopedName path) {
    if (!path.name) {
        return NULL;
    }
    Symbol *symbol = scope_symbol(p->program, path.scope ? path.scope : p->scope, path.name);
    SymbolInfo *info = ca65_info(p, symbol);
    if (!info->is_mentioned && path.name->is_awaited) {
        ca65_forget_open_folds(p);
    }
    info->is_mentioned = true;
    if (is_cheap_name(path.name)) {
        symbol->flags |= SYMBOL_MINOR;
        info->is_fixed = true;
    } else if (path.scope && !is_open(p, path.scope)) {
        info->is_fixed = true;
    }
    return symbol;
}

const Expr *ca65_reference(Parser *p, Place place, Symbol *symbol) {
    SymbolInfo *info = ca65_info(p, symbol);
    if (!info->is_referenced) {
        info->is_referenced = true;
        info->first_use = place;
    }
    const Symbol *named = symbol;
    /* A chain of names that is longer than their number is a cycle. */
    for (uint32_t steps = 0; info && steps < p->program->symbols.all.count; steps++) {
        if (info->is_folded && info->folded.is_literal) {
            return expr_number(p->program, place, info->folded.value);
        }
        if (named->kind != SYMBOL_CONSTANT || named->expr->kind != EXPR_SYMBOL) {
            break;
        }
        spend_work(p->log, place, 1);
        named = named->expr->symbol;
        info = ca65_info_if_any(p, named);
    }
    return expr_symbol(p->program, place, symbol);
}

const Expr *ca65_unnamed_reference(Parser *p, const Token *token) {
    const Place place = token_place(p, token);
    Symbol *label =
        series_label(p->program, module_of(p)->scope, modules_of(p)->unnamed, (int)token->number);
    reference_add(p->program, label, place);
    if (label->kind == SYMBOL_LABEL && ca65_block_of(p, label->item)->is_absolute) {
        return expr_number(p->program, place, p->program->items.at[label->item].address);
    }
    return expr_symbol(p->program, place, label);
}

void ca65_define_unnamed_label(Parser *p, Place place) {
    series_define(p->program, module_of(p)->scope, modules_of(p)->unnamed, place);
}

AddressSize ca65_parse_address_size(Parser *p) {
    static const char *const words[] = {"zeropage", "zp",  "direct", "absolute", "abs",
                                        "near",     "far", "long",   "dword",    NULL};
    static const AddressSize sizes[] = {
        ADDRESS_ZERO_PAGE, ADDRESS_ZERO_PAGE, ADDRESS_ZERO_PAGE, ADDRESS_ABSOLUTE, ADDRESS_ABSOLUTE,
        ADDRESS_ABSOLUTE,  ADDRESS_FAR,       ADDRESS_LONG,      ADDRESS_LONG,
    };
    const int index = accept(p, ':') ? expect_choice(p, words, "an address size") : -1;
    return index < 0 ? ADDRESS_UNKNOWN : sizes[index];
}

Symbol *ca65_enter_scope(Parser *p, const Token *name) {
    Symbol *owner = name ? scope_symbol(p->program, p->scope, name->name) : NULL;
    if (owner && ca65_info(p, owner)->is_scope) {
        if (!p->failed) {
            report_error(p->log, token_place(p, name), "redefined",
                         "there is already a scope '%s' here", name->name->text);
        }
        owner = NULL;
    }
    if (owner) {
        ca65_info(p, owner)->is_scope = true;
    }
    p->scope = owner ? scope_of_members(p->program, owner) : scope_nameless(p->program, p->scope);
    return owner;
}

bool ca65_test_defined(Parser *p) {
    const ScopedName path = ca65_parse_scoped_name(p);
    Symbol *symbol = ca65_find_symbol(p, path);
    if (symbol) {
        note_name(p, path.token, symbol, REFERENCE_MENTION);
    }
    if (!symbol || is_defined(symbol, ca65_info(p, symbol))) {
        return symbol != NULL;
    }
    const Symbol *outer = path.scope ? NULL : ca65_outer_definition(p, symbol);
    if (outer && outer->kind != SYMBOL_ALIAS && symbol->kind == SYMBOL_UNDEFINED) {
        Message *message =
            report_warning(p->log, path.place, "hidden-symbol",
                           "'%s' counts as undefined, because this scope has used the name already",
                           path.name->text);
        add_help(p->log, message, "name it with its scope, as in '::%s'", path.name->text);
    }
    return false;
}

bool ca65_test_referenced(Parser *p) {
    const SymbolInfo *info = ca65_info_if_any(p, ca65_find_symbol(p, ca65_parse_scoped_name(p)));
    return info && info->is_referenced;
}

Symbol *ca65_shared_symbol(Parser *p, Name *name) {
    return scope_symbol(p->program, p->program->symbols.root, name);
}

void ca65_visit_symbols(Parser *p, const Module *module,
                        void (*visit)(Parser *p, Symbol *symbol, SymbolInfo *info)) {
    for (uint32_t i = 0; i < module->symbols.count; i++) {
        visit(p, module->symbols.at[i], ca65_info(p, module->symbols.at[i]));
    }
}
