#include "dialects/ca65/scopes.h"

#include "dialects/ca65/state.h"
#include "dialects/ca65/tokens.h"
#include "syntax/instruction.h"

enum {
    HAS_TRAITS = 1 /* in Symbol.dialect_flags */
};

/* An open `.proc` or `.scope`. */
typedef struct OpenScope {
    Scope *outer;
    Symbol *owner;
    bool is_procedure;
    Extent start;
} OpenScope;

Traits *ca65_traits_if_any(const Parser *p, const Symbol *symbol) {
    return symbol && symbol->dialect_flags ? ca65_of(p)->traits.at[symbol->index] : NULL;
}

Traits *ca65_traits(Parser *p, Symbol *symbol) {
    Ca65 *ca65 = ca65_of(p);
    if (!symbol->dialect_flags) {
        while (ca65->traits.count <= symbol->index) {
            *VECTOR_PUSH(p->program->memory, ca65->traits) = NULL;
        }
        Traits *traits = ARENA_NEW(&p->program->arena, Traits);
        traits->bytes = UNSET;
        traits->scope_bytes = UNSET;
        ca65->traits.at[symbol->index] = traits;
        symbol->dialect_flags = HAS_TRAITS;
    }
    return ca65->traits.at[symbol->index];
}

typedef bool (*SymbolTest)(const Symbol *symbol, const Traits *traits);

static bool is_mentioned(const Symbol *symbol, const Traits *traits) {
    (void)symbol;
    return traits->is_mentioned;
}

static bool is_scope(const Symbol *symbol, const Traits *traits) {
    (void)symbol;
    return traits->is_scope;
}

static bool is_available(const Symbol *symbol, const Traits *traits) {
    return is_defined(symbol, traits) || traits->is_import;
}

/* The outermost scope holds the exports of all modules, and is never searched. */
static Symbol *search(const Parser *p, const Scope *scope, const Name *name, bool goes_outwards,
                      SymbolTest test) {
    for (; scope && scope->parent; scope = goes_outwards ? scope->parent : NULL) {
        Symbol *symbol = scope_find(scope, name);
        const Traits *traits = ca65_traits_if_any(p, symbol);
        if (traits && test(symbol, traits)) {
            return symbol;
        }
        spend_work(p->log, p->command, 1);
    }
    return NULL;
}

static Symbol *search_path(Parser *p, Path path, SymbolTest test) {
    if (!path.name) {
        return NULL;
    }
    return search(p, path.scope ? path.scope : p->scope, path.name, !path.scope, test);
}

Symbol *ca65_find_symbol(Parser *p, Path path) {
    return search_path(p, path, is_mentioned);
}

Symbol *ca65_find_scope(Parser *p, Path path) {
    return search_path(p, path, is_scope);
}

Symbol *ca65_outer_definition(const Parser *p, const Symbol *symbol) {
    const Traits *traits = ca65_traits_if_any(p, symbol);
    if (!traits || traits->is_fixed) {
        return NULL;
    }
    return search(p, symbol->scope->parent, symbol->name, true, is_available);
}

AddressSize ca65_assumed_size(const Parser *p, const Symbol *symbol) {
    const Traits *traits = ca65_traits_if_any(p, symbol);
    if (traits->size != ADDRESS_UNKNOWN || is_cheap_name(symbol->name)) {
        return traits->size;
    }
    const Symbol *outer = search(p, symbol->scope->parent, symbol->name, true, is_mentioned);
    return outer ? ca65_traits_if_any(p, outer)->size : ADDRESS_UNKNOWN;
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

static bool is_symbol_name(Parser *p, const Token *token) {
    return token->kind == TOKEN_NAME && !register_of(p, token) &&
           (token->name->text[0] != '.' ||
            (has_feature(p, FEATURE_LEADING_DOT) && !directive_of(p, token)));
}

Path ca65_parse_path(Parser *p) {
    const Token *first = p->token;
    Path path = {.scope = accept(p, TOKEN_SCOPE) ? module_of(p)->scope : NULL};
    while (is_symbol_name(p, p->token)) {
        path.name = advance(p)->name;
        path.place = place_since(p, first);
        if (is_cheap_name(path.name)) {
            path.scope = cheap_scope(p);
        }
        if (!accept(p, TOKEN_SCOPE)) {
            return path;
        }
        const Symbol *owner = ca65_find_scope(p, path);
        if (!owner) {
            add_help(p->log,
                     report_line_error(p, path.place, "undefined", "there is no scope '%s' so far",
                                       path.name->text),
                     "a scope must come before its first use");
            return (Path){0};
        }
        path.scope = owner->members;
    }
    report_expected(p, "a symbol's name");
    return (Path){0};
}

static bool is_open(const Parser *p, const Scope *scope) {
    const Scope *open = p->scope;
    while (open && open != scope) {
        open = open->parent;
    }
    return open != NULL;
}

Symbol *ca65_mention(Parser *p, Path path) {
    if (!path.name) {
        return NULL;
    }
    Symbol *symbol = scope_symbol(p->program, path.scope ? path.scope : p->scope, path.name);
    Traits *traits = ca65_traits(p, symbol);
    if (!traits->is_mentioned && path.name->is_awaited) {
        ca65_forget_open_studies(p);
    }
    traits->is_mentioned = true;
    if (is_cheap_name(path.name)) {
        symbol->flags |= SYMBOL_MINOR;
        traits->is_fixed = true;
    } else if (path.scope && !is_open(p, path.scope)) {
        traits->is_fixed = true;
    }
    return symbol;
}

const Expr *ca65_reference(Parser *p, Place place, Symbol *symbol) {
    Traits *traits = ca65_traits(p, symbol);
    if (!traits->is_referenced) {
        traits->is_referenced = true;
        traits->first_use = place;
    }
    const Symbol *named = symbol;
    /* A chain of names that is longer than their number is a cycle. */
    for (uint32_t steps = 0; traits && steps < p->program->symbols.all.count; steps++) {
        if (traits->is_studied && traits->study.is_literal) {
            return expr_number(p->program, place, traits->study.value);
        }
        if (named->kind != SYMBOL_CONSTANT || named->expr->kind != EXPR_SYMBOL) {
            break;
        }
        spend_work(p->log, place, 1);
        named = named->expr->symbol;
        traits = ca65_traits_if_any(p, named);
    }
    return expr_symbol(p->program, place, symbol);
}

const Expr *ca65_unnamed_reference(Parser *p, const Token *token) {
    const Place place = token_place(p, token);
    Symbol *label =
        series_label(p->program, module_of(p)->scope, ca65_of(p)->unnamed, (int)token->number);
    if (label->kind == SYMBOL_LABEL && ca65_stretch_of(p, label->item)->is_absolute) {
        return expr_number(p->program, place, p->program->items.at[label->item].address);
    }
    return expr_symbol(p->program, place, label);
}

void ca65_define_unnamed_label(Parser *p, Place place) {
    series_define(p->program, module_of(p)->scope, ca65_of(p)->unnamed, place);
}

static void remember(Traits *traits, Study study) {
    traits->study = study;
    traits->is_studied = !study.is_open;
    traits->size = study.size;
}

static void note_definition(Parser *p, Symbol *symbol, Study study) {
    remember(ca65_traits(p, symbol), study);
    if (memchr(symbol->name->text, '#', symbol->name->length)) {
        symbol->flags |= SYMBOL_MINOR | SYMBOL_HIDDEN; /* a macro's `.local` */
    }
    if (!is_cheap_name(symbol->name)) {
        ca65_end_cheap_labels(p, symbol);
    }
}

/* The core knows nothing of a predefined symbol until the module ends. */
static bool may_define(Parser *p, Symbol *symbol, Place place) {
    if (symbol && ca65_traits(p, symbol)->is_predefined) {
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
    note_definition(p, symbol, ca65_study_here(p));
    return true;
}

void ca65_define_constant(Parser *p, Symbol *symbol, const Expr *expr, Place place) {
    const Study study = ca65_study(p, expr);
    if (may_define(p, symbol, place) && symbol_define_constant(p->program, symbol, expr, place)) {
        note_definition(p, symbol, study);
    }
}

/* The core's symbol keeps the first value, which is what a use before the definition gets. */
void ca65_set_variable(Parser *p, Symbol *symbol, int64_t value, Place place) {
    Traits *traits = ca65_traits(p, symbol);
    if (traits->is_variable) {
        traits->was_reassigned = true;
        ca65_forget_open_studies(p);
        note_definition(p, symbol, ca65_study_number(value));
    } else if (may_define(p, symbol, place)) {
        traits->is_variable = symbol->kind == SYMBOL_UNDEFINED;
        ca65_define_constant(p, symbol, expr_number(p->program, place, value), place);
        symbol->flags |= SYMBOL_HIDDEN;
    }
}

void ca65_predefine(Parser *p, Name *name, int64_t value) {
    Traits *traits = ca65_traits(p, ca65_mention(p, (Path){.name = name}));
    traits->is_predefined = true;
    remember(traits, ca65_study_number(value));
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
    if (owner && ca65_traits(p, owner)->is_scope) {
        if (!p->failed) {
            report_error(p->log, token_place(p, name), "redefined",
                         "there is already a scope '%s' here", name->name->text);
        }
        owner = NULL;
    }
    if (owner) {
        ca65_traits(p, owner)->is_scope = true;
    }
    p->scope = owner ? scope_of_members(p->program, owner) : scope_nameless(p->program, p->scope);
    return owner;
}

static void directive_scope(Parser *p, const Directive *directive) {
    OpenScope *open = ARENA_NEW(&p->program->arena, OpenScope);
    const Token *name = is_symbol_name(p, p->token) ? advance(p) : NULL;
    const AddressSize size = ca65_parse_address_size(p);
    if (size == ADDRESS_FAR) {
        ca65_refuse_65816(p, p->command, "far");
    }
    *open = (OpenScope){p->scope, NULL, directive->argument, ca65_extent_now(p)};
    if (name && open->is_procedure) {
        Symbol *label = ca65_mention(p, (Path){.name = name->name});
        if (!ca65_define_label(p, label, token_place(p, name))) {
            name = NULL;
        } else if (size != ADDRESS_UNKNOWN) {
            ca65_traits(p, label)->size = size;
        }
    }
    open->owner = ca65_enter_scope(p, name);
    block_open(p, directive->name, open->is_procedure ? ".endproc" : ".endscope", open);
}

static void directive_end_scope(Parser *p, const Directive *directive) {
    const OpenBlock *block =
        block_close(p, directive->argument ? ".proc" : ".scope", directive->name);
    if (!block) {
        return;
    }
    const OpenScope *open = block->data;
    const int64_t bytes = ca65_bytes_since(p, open->start);
    p->scope = open->outer;
    if (bytes > 0) {
        ca65_end_cheap_labels(p, NULL);
    }
    if (open->owner) {
        ca65_traits(p, open->owner)->scope_bytes = bytes;
    }
    if (open->owner && open->is_procedure) {
        open->owner->flags |= SYMBOL_ROUTINE;
        open->owner->end = program_add_mark(p->program, p->command);
    }
}

const Directive ca65_scope_directives[] = {
    {".proc", directive_scope, true, 0},
    {".endproc", directive_end_scope, true, 0},
    {".scope", directive_scope, false, 0},
    {".endscope", directive_end_scope, false, 0},
    {0},
};
