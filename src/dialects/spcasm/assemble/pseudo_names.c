/* The name `global_local` for a local label. */
#include "dialects/spcasm/assemble/assemble.h"

static bool is_missing(const Symbol *symbol) {
    return symbol->kind == SYMBOL_UNDEFINED && (symbol->dialect_flags & SPCASM_USED);
}

/* A global name that nothing defines may be that of a local label, written `global_local`. Two
 * labels that it could mean make it a redefinition. */
static void offer_pseudo_name(Parser *p, Symbol *local) {
    Program *program = p->program;
    p->scratch.size = 0;
    symbol_full_name(local, "_", &p->scratch);
    spend_work(p->log, local->place, p->scratch.size);
    Symbol *global =
        scope_find(program->symbols.root, name_intern(program->names, buffer_text(&p->scratch)));
    if (global && (is_missing(global) || (global->dialect_flags & SPCASM_PSEUDO))) {
        symbol_define_constant(program, global, expr_symbol(program, local->place, local),
                               local->place);
        global->flags |= SYMBOL_HIDDEN;
        global->dialect_flags |= SPCASM_PSEUDO;
        local->dialect_flags |= SPCASM_USED;
    }
}

void spcasm_resolve_pseudo_names(Parser *p) {
    const Symbols *symbols = &p->program->symbols;
    const Symbol *global = symbols->root->first;
    while (global && !is_missing(global)) {
        global = global->next;
    }
    for (uint32_t i = 0; global && i < symbols->all.count; i++) {
        Symbol *symbol = symbols->all.at[i];
        if (symbol->scope->owner && symbol->kind != SYMBOL_UNDEFINED) {
            offer_pseudo_name(p, symbol);
        }
    }
}
