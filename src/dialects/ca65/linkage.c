#include "dialects/ca65/linkage.h"

#include "dialects/ca65/expressions.h"
#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "syntax/expression.h"

typedef enum Declaration {
    DECLARE_IMPORT,
    DECLARE_EXPORT,
    DECLARE_GLOBAL,
    DECLARE_KIND = 3, /* masks the three above */
    DECLARE_ZERO_PAGE = 1 << 2,
    DECLARE_USED = 1 << 3,
} Declaration;

static Symbol *shared_symbol(Parser *p, Name *name) {
    return scope_symbol(p->program, p->program->symbols.root, name);
}

static bool make_alias(Parser *p, Symbol *symbol, Symbol *target, Place place) {
    if (!symbol_claim(p->program, symbol, SYMBOL_ALIAS, place)) {
        return false;
    }
    symbol->target = target;
    symbol->flags |= SYMBOL_HIDDEN;
    return true;
}

static void import(Parser *p, Symbol *symbol, AddressSize size, Place place) {
    Traits *traits = ca65_traits(p, symbol);
    if (traits->is_import || !make_alias(p, symbol, shared_symbol(p, symbol->name), place)) {
        return;
    }
    Term *term = ARENA_NEW(&p->program->arena, Term);
    *term = (Term){.import = symbol, .factor = 1, .size = size};
    traits->study = (Study){.terms = term, .size = size, .is_linear = true};
    traits->size = size;
    traits->is_studied = true;
    traits->is_import = true;
    traits->is_global = false;
    traits->is_predefined = false;
}

static void declare(Parser *p, Symbol *symbol, int declaration, AddressSize size, Place place) {
    Traits *traits = ca65_traits(p, symbol);
    const AddressSize assumed = size == ADDRESS_UNKNOWN ? ca65_piece(p)->start.size : size;
    traits->declared = place;
    ca65_forget_open_studies(p);
    if ((declaration & DECLARE_KIND) == DECLARE_IMPORT) {
        import(p, symbol, assumed, place);
    } else if ((declaration & DECLARE_KIND) == DECLARE_EXPORT) {
        traits->is_export = true;
    } else if (!traits->is_import && !traits->is_export && !traits->is_global) {
        traits->is_global = true;
        traits->size = is_defined(symbol, traits) ? traits->size : assumed;
    }
    if (declaration & DECLARE_USED) {
        ca65_reference(p, place, symbol);
    }
}

static void directive_declare(Parser *p, const Directive *directive) {
    do {
        const Path path = ca65_parse_path(p);
        Symbol *symbol = ca65_mention(p, path);
        const AddressSize size = ca65_parse_address_size(p);
        if (p->failed) {
            return;
        }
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
    const Path path = ca65_parse_path(p);
    if (path.name) {
        declare(p, ca65_mention(p, path), directive->argument, ADDRESS_UNKNOWN, path.place);
    }
    ca65_take_rest(p);
}

static void define_hidden(Parser *p, Symbol *symbol, int64_t value, Place place) {
    symbol_define_constant(p->program, symbol, expr_number(p->program, place, value), place);
    symbol->flags |= SYMBOL_HIDDEN;
}

static void inherit(Parser *p, Symbol *symbol, const Traits *traits, Symbol *outer) {
    Traits *outer_traits = ca65_traits(p, outer);
    if (traits->is_export) {
        outer_traits->is_export = true;
        outer_traits->declared = traits->declared;
    }
    outer->flags |= symbol->flags & SYMBOL_IS_ADDRESS;
    if (traits->is_referenced) {
        ca65_reference(p, traits->first_use, outer);
    }
    if (!outer_traits->was_reassigned) {
        make_alias(p, symbol, outer, traits->first_use);
        return;
    }
    define_hidden(p, symbol, outer_traits->study.value, traits->first_use);
    if (traits->is_referenced) {
        Message *message = report_warning(
            p->log, traits->first_use, "hidden-symbol",
            "inside this scope '%s' is %lld, the last value that the module gives the variable",
            symbol->name->text, (long long)outer_traits->study.value);
        add_help(p->log, message, "name it with its scope, as in '::%s', for its present value",
                 symbol->name->text);
    }
}

static void bind_undefined(Parser *p, Symbol *symbol, Traits *traits) {
    if (symbol->kind != SYMBOL_UNDEFINED || !traits->is_mentioned) {
        return;
    }
    Symbol *outer = ca65_outer_definition(p, symbol);
    if (outer) {
        inherit(p, symbol, traits, outer);
        traits->is_export = false;
    } else if (traits->is_export && p->program->is_incomplete) {
        traits->is_export = false;
    } else if (traits->is_export) {
        report_error(p->log, traits->declared, "undefined", "'%s' is exported but never defined",
                     symbol->name->text);
        traits->is_export = false;
    } else if (has_feature(p, FEATURE_AUTOIMPORT) && !traits->is_fixed) {
        import(p, symbol, ADDRESS_ABSOLUTE, traits->first_use);
    }
}

static void settle_declared(Parser *p, Symbol *symbol, Traits *traits) {
    if (traits->is_predefined) {
        define_hidden(p, symbol, traits->study.value, NOWHERE);
    } else if (traits->is_global && symbol->kind == SYMBOL_UNDEFINED) {
        import(p, symbol, traits->size, traits->declared);
    }
}

static void export(Parser *p, Symbol *symbol, Traits *traits) {
    if (!traits->is_export && !traits->is_global) {
        return;
    }
    Symbol *shared = shared_symbol(p, symbol->name);
    if (traits->is_import || traits->is_variable) {
        report_error(p->log, traits->declared, "type", "'%s' is %s, so it cannot be exported",
                     symbol->name->text, traits->is_import ? "an import" : "a variable");
    } else if (shared->kind != SYMBOL_UNDEFINED) {
        Message *message = report_error(p->log, symbol->place, "redefined",
                                        "'%s' is exported twice", symbol->name->text);
        add_note(p->log, message, shared->place, "the first is here");
    } else {
        make_alias(p, shared, symbol, symbol->place);
    }
}

static void visit_symbols(Parser *p, uint32_t first,
                          void (*visit)(Parser *p, Symbol *symbol, Traits *traits)) {
    for (uint32_t i = first; i < p->program->symbols.all.count; i++) {
        Symbol *symbol = p->program->symbols.all.at[i];
        Traits *traits = ca65_traits_if_any(p, symbol);
        if (traits) {
            visit(p, symbol, traits);
        }
    }
}

void ca65_bind_module(Parser *p) {
    const uint32_t first = module_of(p)->first_symbol;
    visit_symbols(p, first, settle_declared);
    visit_symbols(p, first, bind_undefined);
    visit_symbols(p, first, export);
}

bool ca65_is_published(const Parser *p, const Name *name) {
    const Symbol *symbol = scope_find(p->program->symbols.root, name);
    return symbol && symbol->kind != SYMBOL_UNDEFINED;
}

bool ca65_is_shared(const Parser *p, const Symbol *symbol) {
    const Traits *traits = ca65_traits_if_any(p, symbol);
    return !symbol->scope->parent || (traits && (traits->is_export || traits->is_global));
}

void ca65_publish(Parser *p, Name *name, const Expr *value, Place place, bool is_weak) {
    if (!is_weak || !ca65_is_published(p, name)) {
        symbol_define_constant(p->program, shared_symbol(p, name), value, place);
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
static void leave_undefined(Parser *p, Symbol *symbol, const Traits *traits) {
    const Symbol *shared = scope_find(p->program->symbols.root, symbol->name);
    if (!shared || shared->kind == SYMBOL_UNDEFINED) {
        symbol->flags |= SYMBOL_INHERITS;
        return;
    }
    Message *message = report_error(p->log, traits->first_use, "undefined",
                                    "'%s' is not defined in this module", symbol->name->text);
    add_help(p->log, message, "'.import %s' makes the exported one known here", symbol->name->text);
    symbol_define_constant(p->program, symbol, failed_expression(p), NOWHERE);
}

static void check_import(Parser *p, Symbol *symbol, Traits *traits) {
    if (symbol->kind == SYMBOL_UNDEFINED && traits->is_referenced && !traits->is_fixed) {
        leave_undefined(p, symbol, traits);
    }
    if (!traits->is_import || !traits->is_referenced || symbol->target->kind != SYMBOL_UNDEFINED) {
        return;
    }
    const char *name = symbol->name->text;
    Message *message = ca65_names_constructor_table(p, symbol->name)
                           ? report_error(p->log, traits->first_use, "unsupported",
                                          "constructor tables such as '%s' are not supported", name)
                           : report_error(p->log, traits->first_use, "undefined",
                                          "'%s' is imported, but nothing exports it", name);
    const Symbol *hidden = message ? find_private(p, symbol->name) : NULL;
    if (hidden) {
        add_note(p->log, message, hidden->place, "this one is private; '.export %s' shares it",
                 name);
    } else {
        add_help(p->log, message, "name every source on the command line; libraries are not read");
    }
    /* Its uses need no message of their own. */
    ca65_publish(p, symbol->name, failed_expression(p), NOWHERE, true);
}

void ca65_check_imports(Parser *p) {
    if (!p->program->is_incomplete) {
        visit_symbols(p, 0, check_import);
    }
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
