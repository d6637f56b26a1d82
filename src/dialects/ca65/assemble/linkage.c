/* Declaring imports and exports, and binding them at the end of a module. */
#include "dialects/ca65/assemble/assemble.h"
#include "syntax/expression.h"

typedef enum Declaration {
    DECLARE_IMPORT,
    DECLARE_EXPORT,
    DECLARE_GLOBAL,
    DECLARE_KIND = 3, /* masks the three above */
    DECLARE_ZERO_PAGE = 1 << 2,
    DECLARE_USED = 1 << 3,
} Declaration;

static bool make_alias(Parser *p, Symbol *symbol, Symbol *target, Place place) {
    if (!symbol_claim(p->program, symbol, SYMBOL_ALIAS, place)) {
        return false;
    }
    symbol->target = target;
    symbol->flags |= SYMBOL_HIDDEN;
    return true;
}

static void import(Parser *p, Symbol *symbol, AddressSize size, Place place) {
    SymbolInfo *info = ca65_info(p, symbol);
    if (info->is_import || !make_alias(p, symbol, ca65_shared_symbol(p, symbol->name), place)) {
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

static void declare(Parser *p, Symbol *symbol, int declaration, AddressSize size, Place place) {
    SymbolInfo *info = ca65_info(p, symbol);
    const AddressSize assumed = size == ADDRESS_UNKNOWN ? ca65_fragment(p)->start.size : size;
    info->declared = place;
    ca65_forget_open_folds(p);
    if ((declaration & DECLARE_KIND) == DECLARE_IMPORT) {
        import(p, symbol, assumed, place);
    } else if ((declaration & DECLARE_KIND) == DECLARE_EXPORT) {
        info->is_export = true;
    } else if (!info->is_import && !info->is_export && !info->is_global) {
        info->is_global = true;
        info->size = is_defined(symbol, info) ? info->size : assumed;
    }
    if (declaration & DECLARE_USED) {
        ca65_reference(p, place, symbol);
    }
}

static void directive_declare(Parser *p, const Directive *directive) {
    do {
        const ScopedName path = ca65_parse_scoped_name(p);
        Symbol *symbol = ca65_mention(p, path);
        const AddressSize size = ca65_parse_address_size(p);
        if (p->failed) {
            return;
        }
        note_name(p, path.token, symbol, REFERENCE_DEFINITION);
        if ((directive->argument & DECLARE_KIND) == DECLARE_EXPORT &&
            (accept(p, '=') || accept(p, TOKEN_COLON_EQUAL))) {
            ca65_define_constant(p, symbol, parse_expression(p), path.place);
        }
        const bool is_short = size == ADDRESS_UNKNOWN && (directive->argument & DECLARE_ZERO_PAGE);
        declare(p, symbol, directive->argument, is_short ? ADDRESS_ZERO_PAGE : size, path.place);
    } while (accept(p, ','));
}

/* The type and priority matter only to the linker's table, which is refused if it is imported. */
static void directive_constructor(Parser *p, const Directive *directive) {
    const ScopedName path = ca65_parse_scoped_name(p);
    if (path.name) {
        declare(p, ca65_mention(p, path), directive->argument, ADDRESS_UNKNOWN, path.place);
    }
    ca65_take_rest(p);
}

static void define_hidden(Parser *p, Symbol *symbol, int64_t value, Place place) {
    symbol_define_constant(p->program, symbol, expr_number(p->program, place, value), place);
    symbol->flags |= SYMBOL_HIDDEN;
}

static void inherit(Parser *p, Symbol *symbol, const SymbolInfo *info, Symbol *outer) {
    SymbolInfo *outer_info = ca65_info(p, outer);
    if (info->is_export) {
        outer_info->is_export = true;
        outer_info->declared = info->declared;
    }
    outer->flags |= symbol->flags & SYMBOL_IS_ADDRESS;
    if (info->is_referenced) {
        ca65_reference(p, info->first_use, outer);
    }
    if (!outer_info->was_reassigned) {
        make_alias(p, symbol, outer, info->first_use);
        return;
    }
    define_hidden(p, symbol, outer_info->folded.value, info->first_use);
    if (info->is_referenced) {
        Message *message = report_warning(
            p->log, info->first_use, "hidden-symbol",
            "inside this scope '%s' is %lld, the last value that the module gives the variable",
            symbol->name->text, (long long)outer_info->folded.value);
        add_help(p->log, message, "name it with its scope, as in '::%s', for its present value",
                 symbol->name->text);
    }
}

static void bind_undefined(Parser *p, Symbol *symbol, SymbolInfo *info) {
    if (symbol->kind != SYMBOL_UNDEFINED || !info->is_mentioned) {
        return;
    }
    Symbol *outer = ca65_outer_definition(p, symbol);
    if (outer) {
        inherit(p, symbol, info, outer);
        info->is_export = info->is_global = false;
    } else if (info->is_export && p->program->is_incomplete) {
        info->is_export = info->is_global = false;
    } else if (info->is_export) {
        report_error(p->log, info->declared, "undefined", "'%s' is exported but never defined",
                     symbol->name->text);
        info->is_export = info->is_global = false;
    } else if (has_feature(p, FEATURE_AUTOIMPORT) && !info->is_fixed) {
        import(p, symbol, ADDRESS_ABSOLUTE, info->first_use);
    }
}

static void settle_declared(Parser *p, Symbol *symbol, SymbolInfo *info) {
    if (info->is_predefined) {
        define_hidden(p, symbol, info->folded.value, NOWHERE);
    } else if (info->is_global && symbol->kind == SYMBOL_UNDEFINED && !info->is_export) {
        import(p, symbol, info->size, info->declared);
    }
}

static void export(Parser *p, Symbol *symbol, SymbolInfo *info) {
    if (!info->is_export && !info->is_global) {
        return;
    }
    Symbol *shared = ca65_shared_symbol(p, symbol->name);
    if (info->is_import || info->is_variable) {
        report_error(p->log, info->declared, "type", "'%s' is %s, so it cannot be exported",
                     symbol->name->text, info->is_import ? "an import" : "a variable");
    } else if (shared->kind != SYMBOL_UNDEFINED) {
        Message *message = report_error(p->log, symbol->place, "redefined",
                                        "'%s' is exported twice", symbol->name->text);
        add_note(p->log, message, shared->place, "the first is here");
    } else {
        make_alias(p, shared, symbol, symbol->place);
    }
}

void ca65_bind_module(Parser *p) {
    const uint32_t first = module_of(p)->first_symbol;
    ca65_visit_symbols(p, first, settle_declared);
    ca65_visit_symbols(p, first, bind_undefined);
    ca65_visit_symbols(p, first, export);
}

const Directive ca65_linkage_directives[] = {
    {".import", directive_declare, DECLARE_IMPORT, 0},
    {".importzp", directive_declare, DECLARE_IMPORT | DECLARE_ZERO_PAGE, 0},
    {".forceimport", directive_declare, DECLARE_IMPORT | DECLARE_USED, 0},
    {".export", directive_declare, DECLARE_EXPORT, 0},
    {".exportzp", directive_declare, DECLARE_EXPORT | DECLARE_ZERO_PAGE, 0},
    {".global", directive_declare, DECLARE_GLOBAL, 0},
    {".globalzp", directive_declare, DECLARE_GLOBAL | DECLARE_ZERO_PAGE, 0},
    {".condes", directive_constructor, DECLARE_EXPORT, 0},
    {".constructor", directive_constructor, DECLARE_EXPORT, 0},
    {".destructor", directive_constructor, DECLARE_EXPORT, 0},
    {".interruptor", directive_constructor, DECLARE_EXPORT, 0},
    {0},
};
