#include "program/undefined.h"

#include "support/spelling.h"

static bool is_definition(const Symbol *symbol) {
    return symbol->kind != SYMBOL_UNDEFINED && symbol->kind != SYMBOL_ALIAS &&
           symbol->kind != SYMBOL_SERIES;
}

static void consider_scope(Suggestion *suggestion, const Scope *scope) {
    for (const Symbol *symbol = scope ? scope->first : NULL; symbol; symbol = symbol->next) {
        if (is_definition(symbol)) {
            suggestion_consider(suggestion, symbol->name->text);
        }
    }
}

static const char *nearest_name(const Program *program, const Symbol *symbol, const Scope *scope) {
    Suggestion suggestion = suggestion_for(name_text(symbol->name));
    consider_scope(&suggestion, scope);
    if (scope && symbol->flags & SYMBOL_INHERITS) {
        for (scope = scope->parent; scope; scope = scope->parent) {
            consider_scope(&suggestion, scope);
        }
    }
    for (uint32_t i = 0; symbol->flags & SYMBOL_IS_CALLED && i < program->function_names.count;
         i++) {
        suggestion_consider(&suggestion, program->function_names.at[i]);
    }
    return suggestion.best;
}

static bool point_at_namesake(Program *program, Message *message, const Name *name) {
    for (uint32_t i = 0; i < program->symbols.all.count; i++) {
        const Symbol *other = program->symbols.all.at[i];
        if (other->name != name || !is_definition(other) || !other->place.position) {
            continue;
        }
        Buffer full = {.memory = program->memory};
        symbol_full_name(other, program->rules.separator, &full);
        add_note(program->log, message, other->place,
                 other->scope->owner || !other->scope->parent
                     ? "'%s' is defined here, in another scope"
                     : "'%s' is defined here, but is private to that place",
                 full.data);
        buffer_release(&full);
        return true;
    }
    return false;
}

void report_undefined(Program *program, Place place, Symbol *symbol) {
    Log *log = program->log;
    const char *name = symbol->name->text;
    const Scope *scope = symbol->scope;
    Message *message = NULL;
    if ((program->is_incomplete && log->error_count > 0) || log_has_lost(log, symbol->name)) {
        return;
    }
    if (symbol->kind == SYMBOL_MEMBER) {
        Symbol *owner = symbol_resolve(program, symbol->target);
        if (!is_definition(owner) || owner->kind == SYMBOL_MEMBER) {
            report_undefined(program, place, owner);
            return;
        }
        message = report_error(log, place, "undefined", "'%s' is not defined in '%s'", name,
                               owner->name->text);
        scope = owner->members;
    } else if (symbol->flags & SYMBOL_AMBIGUOUS) {
        message = report_error(log, place, "undefined",
                               "'%s' is ambiguous: several expansions define their own", name);
        add_help(log, message, "make it a variable to use the latest value");
        return;
    } else if (symbol->flags & SYMBOL_HIDDEN && symbol->flags & SYMBOL_MINOR) {
        report_error(log, place, "undefined", "there is no '%s' label to go with this", name);
        return;
    } else {
        message = report_error(log, place, "undefined", "'%s' is not defined", name);
    }
    if (message && !point_at_namesake(program, message, symbol->name)) {
        add_suggestion(log, message, nearest_name(program, symbol, scope));
    }
}

void report_cycle(Program *program, const Symbol *symbol) {
    enum {
        MOST_SHOWN = 20
    };
    Symbol *const *chain = program->symbols.evaluating.at;
    uint32_t count = program->symbols.evaluating.count;
    for (; *chain != symbol; chain++) {
        count--;
    }
    Buffer path = {.memory = program->memory};
    for (uint32_t i = 0; i < count && i < MOST_SHOWN; i++) {
        buffer_format(&path, "%s -> ", chain[i]->name->text);
    }
    if (count > MOST_SHOWN) {
        buffer_format(&path, "(%u more) -> ", (unsigned)(count - MOST_SHOWN));
    }
    const char *name = symbol->name->text;
    Message *message = report_error(program->log, symbol->place, "cycle",
                                    "'%s' is defined in terms of itself: %s%s", name,
                                    buffer_text(&path).data, name);
    for (uint32_t i = 1; i < count && i < MOST_SHOWN; i++) {
        add_note(program->log, message, chain[i]->place, "'%s' is defined here",
                 chain[i]->name->text);
    }
    buffer_release(&path);
}
