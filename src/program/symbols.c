/* Defining symbols, and carrying their values from one run to the next. */
#include "program/program.h"
#include "program/references.h"

typedef struct LabelSeries {
    VECTOR(Symbol *) labels;
    uint32_t defined;
} LabelSeries;

static void forget(Symbol *symbol) {
    symbol->dialect_flags = 0;
    if (symbol->kind == SYMBOL_SERIES) {
        symbol->series->defined = 0;
        return;
    }
    symbol->kind = SYMBOL_UNDEFINED;
    symbol->flags &= SYMBOL_HAD_VALUE;
    symbol->expr = NULL;
    symbol->place = NOWHERE;
    symbol->end = 0;
}

void symbols_begin_run(Program *program) {
    Symbols *symbols = &program->symbols;
    for (uint32_t i = 0; i < symbols->all.count; i++) {
        forget(symbols->all.at[i]);
    }
    for (uint32_t i = 0; i < symbols->scopes.count; i++) {
        symbols->scopes.at[i]->nameless_used = 0;
        symbols->scopes.at[i]->last_label = NULL;
    }
    symbols->is_linked = false;
    symbols->epoch++;
}

static Value present_value(Program *program, Symbol *symbol) {
    if (symbol->kind != SYMBOL_LABEL && symbol->kind != SYMBOL_CONSTANT) {
        return value_of(0, VALUE_UNKNOWN);
    }
    return evaluate(program, &(Expr){.kind = EXPR_SYMBOL, .symbol = symbol});
}

void symbols_remember(Program *program) {
    Symbols *symbols = &program->symbols;
    while (symbols->remembered.count < symbols->all.count) {
        *VECTOR_PUSH(program->memory, symbols->remembered) = UNSET;
    }
    for (uint32_t i = 0; i < symbols->all.count; i++) {
        Symbol *symbol = symbols->all.at[i];
        const Value value = present_value(program, symbol);
        const int64_t number = value_is_number(value) ? value.number : UNSET;
        symbol->flags &= (uint16_t) ~(SYMBOL_HAD_VALUE | SYMBOL_MOVED);
        /* A scope has none, but inner scopes must find it to get at the values of its members. */
        symbol->flags |= value_known(value) || symbol->kind == SYMBOL_SCOPE ? SYMBOL_HAD_VALUE : 0;
        symbol->flags |= number != symbols->remembered.at[i] ? SYMBOL_MOVED : 0;
        symbols->remembered.at[i] = number;
    }
}

static void report_redefinition(Program *program, const Symbol *symbol, Place place) {
    const char *name = symbol->name->text;
    Message *message =
        report_error(program->log, place, "redefined", "'%s' is already defined", name);
    if (symbol->place.position) {
        add_note(program->log, message, symbol->place, "'%s' was first defined here", name);
    }
    if (symbol->kind == SYMBOL_VARIABLE) {
        add_help(program->log, message,
                 "it is a variable: change it the way that it was first set");
    }
}

bool symbol_claim(Program *program, Symbol *symbol, SymbolKind kind, Place place) {
    if (symbol->kind != SYMBOL_UNDEFINED && !(symbol->flags & SYMBOL_WEAK)) {
        report_redefinition(program, symbol, place);
        return false;
    }
    program->symbols.is_stale |= symbol->name->is_awaited;
    symbol->name->is_awaited = false;
    symbol->flags &= (uint16_t) ~(SYMBOL_WEAK | SYMBOL_AMBIGUOUS);
    symbol->kind = (uint8_t)kind;
    symbol->place = place;
    symbol->item = program->items.count;
    return true;
}

bool symbol_define_label(Program *program, Symbol *symbol, Place place) {
    if (!symbol_claim(program, symbol, SYMBOL_LABEL, place)) {
        return false;
    }
    symbol->value = address_value(program_address(program), symbol->item, label_certainty(program));
    program_add_item(program, ITEM_LABEL, place, 0)->symbol = symbol;
    return true;
}

bool symbol_define_constant(Program *program, Symbol *symbol, const Expr *expr, Place place) {
    if (!symbol_claim(program, symbol, SYMBOL_CONSTANT, place)) {
        return false;
    }
    symbol->expr = expr;
    symbol->epoch = 0;
    symbol->value = expr->kind == EXPR_NUMBER ? value_of(expr->number, VALUE_FINAL)
                                              : value_of(0, VALUE_UNKNOWN);
    program_add_item(program, ITEM_CONSTANT, place, 0)->symbol = symbol;
    references_bind_value(program);
    return true;
}

const Expr *expr_shared(Program *program, Name *shown_as, const Expr *expr, Place place) {
    if (expr->kind == EXPR_SYMBOL) {
        return expr;
    }
    Symbol *holder = symbol_nameless(program, shown_as);
    holder->kind = SYMBOL_CONSTANT;
    holder->expr = expr;
    holder->place = place;
    holder->item = program->items.count;
    holder->value = value_of(0, VALUE_UNKNOWN);
    return expr_symbol(program, place, holder);
}

bool symbol_assign(Program *program, Symbol *symbol, const Expr *expr, Place place) {
    if (symbol->kind != SYMBOL_VARIABLE && !symbol_claim(program, symbol, SYMBOL_VARIABLE, place)) {
        return false;
    }
    Symbol *present = symbol_nameless(program, symbol->name);
    symbol_define_constant(program, present, expr, place);
    /* Now, so that a counter is a number and not an ever longer chain. */
    estimate_number(program, &(Expr){.kind = EXPR_SYMBOL, .symbol = present});
    symbol->target = present;
    return true;
}

static LabelSeries *series_named(Program *program, Scope *scope, Name *name) {
    Symbol *symbol = scope_symbol(program, scope, name);
    if (symbol->kind != SYMBOL_SERIES) {
        symbol->kind = SYMBOL_SERIES;
        symbol->flags = SYMBOL_HIDDEN;
        symbol->series = ARENA_NEW(program->lasting, LabelSeries);
    }
    return symbol->series;
}

Symbol *series_label(Program *program, Scope *scope, Name *name, int distance) {
    LabelSeries *series = series_named(program, scope, name);
    const int64_t index = (int64_t)series->defined + distance - (distance > 0);
    while (series->labels.count <= index) {
        Symbol *added = symbol_new(program, scope, name);
        *VECTOR_PUSH(program->memory, series->labels) = added;
    }
    Symbol *label = index < 0 ? symbol_nameless(program, name) : series->labels.at[index];
    label->flags |= SYMBOL_HIDDEN | SYMBOL_MINOR;
    return label;
}

Symbol *series_define(Program *program, Scope *scope, Name *name, Place place) {
    Symbol *label = series_label(program, scope, name, 1);
    series_named(program, scope, name)->defined++;
    symbol_define_label(program, label, place);
    return label;
}
