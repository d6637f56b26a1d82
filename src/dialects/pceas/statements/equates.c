/* The directives that give a name a value: `=`, `.rs`, `.alias` and their kin. */
#include "dialects/pceas/statements/statements.h"

#include "dialects/pceas/expressions/expressions.h"
#include "dialects/pceas/program/program.h"

/* For listings and forward references. */
static void tell_core(Parser *p, const PceasSymbol *entry, const Expr *value, Place place) {
    if (entry->symbol->kind == SYMBOL_UNDEFINED) {
        symbol_define_constant(p->program, entry->symbol, value, place);
    }
}

static void define_value(Parser *p, PceasSymbol *entry, PceasSymbolKind kind, BankedValue value) {
    const Place place = token_place(p, p->label);
    if (pceas_define(p, entry, kind, value, place) && kind == ENTRY_CONSTANT) {
        tell_core(p, entry, expr_number(p->program, place, value.number), place);
    }
}

/* After the value: a size, or a word for the debugger. */
static void parse_equate_size(Parser *p, PceasSymbol *entry) {
    if (accept(p, ',') && !accept_word(p, "code") && !accept_word(p, "func")) {
        pceas_parse_value(p, FORWARD_NEXT_PASS, &entry->attributes[ATTRIBUTE_SIZE]);
    }
}

/* A value takes the bank of the last symbol in it. */
static void parse_equate(Parser *p, PceasSymbol *entry, PceasSymbolKind kind) {
    const Mentions *mentions = &pceas_of(p)->now.mentions;
    const Expr *expr = pceas_parse_expression(p);
    BankedValue value = {.bank = mentions->bank, .is_fixed = true};
    value.owner = mentions->last ? mentions->last->value.owner : NULL;
    if (!entry) {
        return;
    }
    if (pceas_evaluate(p, expr, FORWARD_NEXT_PASS, &value.number)) {
        define_value(p, entry, kind, value);
    } else if (kind == ENTRY_CONSTANT) {
        /* So that its uses are not reported too, should this pass be the only one. */
        tell_core(p, entry, expr, token_place(p, p->label));
    }
    parse_equate_size(p, entry);
}

void pceas_parse_assignment(Parser *p) {
    parse_equate(p, pceas_parse_defined_name(p, false), ENTRY_CONSTANT);
}

static void directive_equate(Parser *p, const Directive *directive) {
    parse_equate(p, pceas_parse_defined_name(p, false), (PceasSymbolKind)directive->argument);
}

/* `.const name = value` and its kin. */
static void directive_declare(Parser *p, const Directive *directive) {
    const bool name_follows = !p->label;
    PceasSymbol *entry = pceas_parse_defined_name(p, true);
    if (!name_follows || expect(p, '=')) {
        parse_equate(p, entry, (PceasSymbolKind)directive->argument);
    }
}

static void directive_rsset(Parser *p, const Directive *directive) {
    (void)directive;
    PassState *now = &pceas_of(p)->now;
    pceas_parse_in_range(p, FORWARD_IS_ZERO, "an address", (Range){0, 0xFFFF}, &now->counter);
    now->counter_bank = now->mentions.bank;
}

static void directive_rs(Parser *p, const Directive *directive) {
    (void)directive;
    PassState *now = &pceas_of(p)->now;
    PceasSymbol *entry = p->label ? pceas_parse_defined_name(p, false) : NULL;
    if (entry) {
        define_value(p, entry, ENTRY_CONSTANT,
                     (BankedValue){.number = now->counter, .bank = now->counter_bank});
    }
    const Range room = {-now->counter, 0xFFFF - now->counter};
    int32_t size = 0;
    if (pceas_parse_in_range(p, FORWARD_IS_ZERO, "the size", room, &size)) {
        now->counter += size;
    }
}

static void directive_alias(Parser *p, const Directive *directive) {
    (void)directive;
    const bool name_follows = !p->label;
    PceasSymbol *entry = pceas_parse_defined_name(p, true);
    const Token *word = !name_follows || expect(p, '=') ? expect_name(p, "a symbol") : NULL;
    PceasSymbol *target = word ? pceas_follow_aliases(pceas_entry_to_define(p, word)) : NULL;
    if (entry && target) {
        pceas_define_alias(p, entry, target, token_place(p, p->label));
    }
}

static void directive_ref(Parser *p, const Directive *directive) {
    (void)directive;
    pceas_parse_expression(p);
}

const Directive pceas_equate_directives[] = {
    {".equ", directive_equate, ENTRY_CONSTANT, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".set", directive_equate, ENTRY_VARIABLE, DIRECTIVE_TAKES_NAME},
    {".const", directive_declare, ENTRY_CONSTANT, DIRECTIVE_TAKES_NAME},
    {".label", directive_declare, ENTRY_CONSTANT, DIRECTIVE_TAKES_NAME},
    {".var", directive_declare, ENTRY_VARIABLE, DIRECTIVE_TAKES_NAME},
    {".rsset", directive_rsset, 0, ALSO_BARE},
    {".rs", directive_rs, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".alias", directive_alias, 0, DIRECTIVE_TAKES_NAME},
    {".ref", directive_ref, 0, 0},
    {0},
};
