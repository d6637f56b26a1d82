/* Scopes, and finding symbols in them. */
#include "program/program.h"
#include "support/hash.h"

enum {
    MOST_SEARCHED_IN_TURN = 12,
    LONGEST_ALIAS_CHAIN = 64,
};

typedef struct ScopeEntry {
    const Name *name;
    Symbol *symbol;
    UT_hash_handle hh;
} ScopeEntry;

static Scope *scope_new(Program *program, Scope *parent, Symbol *owner) {
    Scope *scope = ARENA_NEW(program->lasting, Scope);
    scope->parent = parent;
    scope->owner = owner;
    scope->index = program->symbols.scopes.count;
    *VECTOR_PUSH(program->memory, program->symbols.scopes) = scope;
    return scope;
}

void symbols_init(Program *program) {
    program->symbols.arena = (Arena){.memory = program->memory};
    program->symbols.root = scope_new(program, NULL, NULL);
}

Scope *scope_nameless(Program *program, Scope *parent) {
    if (parent->nameless_used == parent->nameless.count) {
        Scope *scope = scope_new(program, parent, NULL);
        *VECTOR_PUSH(program->memory, parent->nameless) = scope;
    }
    return parent->nameless.at[parent->nameless_used++];
}

Scope *scope_of_members(Program *program, Symbol *owner) {
    if (!owner->members) {
        owner->members =
            scope_new(program, owner->scope ? owner->scope : program->symbols.root, owner);
    }
    return owner->members;
}

NOT_INLINED static Symbol *find_in_table(const Scope *scope, const Name *name) {
    const ScopeEntry *entry = NULL;
    HASH_FIND_PTR(scope->table, &name, entry);
    return entry ? entry->symbol : NULL;
}

Symbol *scope_find(const Scope *scope, const Name *name) {
    if (scope->index == 0) {
        return name->global;
    }
    if (scope->table) {
        return find_in_table(scope, name);
    }
    Symbol *symbol = scope->first;
    while (symbol && symbol->name != name) {
        symbol = symbol->next;
    }
    return symbol;
}

static void add_to_table(Program *program, Scope *scope, Symbol *symbol) {
    Memory *memory = program->memory;
    ScopeEntry *entry = ARENA_NEW(program->lasting, ScopeEntry);
    entry->name = symbol->name;
    entry->symbol = symbol;
    HASH_ADD_PTR(scope->table, name, entry);
}

Symbol *symbol_new(Program *program, Scope *scope, Name *name) {
    Symbol *symbol = ARENA_NEW(&program->symbols.arena, Symbol);
    symbol->name = name;
    symbol->scope = scope;
    symbol->index = program->symbols.all.count;
    *VECTOR_PUSH(program->memory, program->symbols.all) = symbol;
    return symbol;
}

NOT_INLINED static Symbol *scope_add(Program *program, Scope *scope, Name *name) {
    Symbol *symbol = symbol_new(program, scope, name);
    *(scope->last ? &scope->last->next : &scope->first) = symbol;
    scope->last = symbol;
    scope->count++;
    if (scope->index == 0) {
        name->global = symbol;
    } else if (scope->count > MOST_SEARCHED_IN_TURN) {
        for (Symbol *added = scope->table ? symbol : scope->first; added; added = added->next) {
            add_to_table(program, scope, added);
        }
    }
    return symbol;
}

Symbol *scope_symbol(Program *program, Scope *scope, Name *name) {
    Symbol *symbol = scope_find(scope, name);
    return symbol ? symbol : scope_add(program, scope, name);
}

Symbol *scope_reference(Program *program, Scope *scope, Name *name) {
    Symbol *symbol = scope_symbol(program, scope, name);
    if (scope->parent) {
        symbol->flags |= SYMBOL_INHERITS;
    }
    return symbol;
}

/* The innermost that is defined or has one of `flags`. */
static Symbol *find_outward(Program *program, const Scope *scope, const Name *name,
                            uint16_t flags) {
    for (; scope; scope = scope->parent) {
        Symbol *symbol = scope_find(scope, name);
        if (symbol && (symbol->kind != SYMBOL_UNDEFINED || symbol->flags & flags)) {
            return symbol;
        }
        program->log->work++;
    }
    return NULL;
}

Symbol *scope_lookup(Program *program, const Scope *scope, const Name *name) {
    return find_outward(program, scope, name, 0);
}

bool symbol_is_defined(Program *program, Symbol *symbol) {
    if (symbol->kind == SYMBOL_MEMBER) {
        const Symbol *member = symbol_resolve(program, symbol);
        return member->kind != SYMBOL_MEMBER && member->kind != SYMBOL_UNDEFINED;
    }
    return symbol->kind != SYMBOL_UNDEFINED ||
           (symbol->flags & SYMBOL_INHERITS && scope_lookup(program, symbol->scope, symbol->name));
}

Symbol *symbol_nameless(Program *program, Name *shown_as) {
    Symbol *symbol = ARENA_NEW(&program->arena, Symbol);
    symbol->name = shown_as;
    symbol->flags = SYMBOL_HIDDEN;
    return symbol;
}

/* Only what the scope itself defines is a member, not what it inherits. */
static Symbol *find_member(Program *program, Symbol *owner, const Name *name) {
    const Scope *members = symbol_resolve(program, owner)->members;
    Symbol *member = members ? scope_find(members, name) : NULL;
    if (!member || (member->kind == SYMBOL_UNDEFINED && !(member->flags & SYMBOL_HAD_VALUE))) {
        return NULL;
    }
    return member->kind == SYMBOL_ALIAS && !member->place.position ? NULL : member;
}

Symbol *symbol_member(Program *program, Symbol *owner, Name *name) {
    if (owner->kind == SYMBOL_LABEL || owner->kind == SYMBOL_SCOPE ||
        owner->kind == SYMBOL_CONSTANT) {
        Symbol *member = find_member(program, owner, name);
        if (member && member->kind != SYMBOL_UNDEFINED) {
            return member;
        }
    }
    Symbol *member = symbol_nameless(program, name);
    member->kind = SYMBOL_MEMBER;
    member->target = owner;
    return member;
}

static Symbol *resolve_once(Program *program, const Symbol *symbol) {
    switch (symbol->kind) {
    case SYMBOL_ALIAS:
        return symbol->flags & SYMBOL_AMBIGUOUS ? NULL : symbol->target;
    case SYMBOL_MEMBER:
        return find_member(program, symbol->target, symbol->name);
    case SYMBOL_UNDEFINED:
        if ((symbol->flags & (SYMBOL_INHERITS | SYMBOL_HAD_VALUE)) != SYMBOL_INHERITS) {
            return NULL;
        }
        return find_outward(program, symbol->scope->parent, symbol->name, SYMBOL_HAD_VALUE);
    default:
        return NULL;
    }
}

Symbol *symbol_resolve(Program *program, Symbol *symbol) {
    for (int step = 0; step < LONGEST_ALIAS_CHAIN; step++) {
        Symbol *next = resolve_once(program, symbol);
        if (!next) {
            break;
        }
        symbol = next;
    }
    return symbol;
}

void symbols_link(Program *program) {
    Symbols *symbols = &program->symbols;
    for (uint32_t i = 0; i < symbols->all.count; i++) {
        Symbol *symbol = symbols->all.at[i];
        if (symbol->kind != SYMBOL_UNDEFINED) {
            continue;
        }
        symbol->flags &= (uint16_t)~SYMBOL_HAD_VALUE;
        Symbol *outer = symbol->flags & SYMBOL_INHERITS
                            ? scope_lookup(program, symbol->scope->parent, symbol->name)
                            : NULL;
        if (outer) {
            symbol->kind = SYMBOL_ALIAS;
            symbol->target = symbol_resolve(program, outer);
            symbol->target->flags |= symbol->flags & (SYMBOL_IS_ADDRESS | SYMBOL_IS_DIRECT);
        }
    }
    symbols->is_linked = true;
    symbols->epoch++;
}

void symbol_full_name(const Symbol *symbol, const char *separator, Buffer *buffer) {
    const Scope *scope = symbol->scope;
    while (scope && !scope->owner) {
        scope = scope->parent;
    }
    if (scope) {
        symbol_full_name(scope->owner, separator, buffer);
        buffer_add_string(buffer, separator);
    }
    buffer_add(buffer, symbol->name->text, symbol->name->length);
}
