#include "dialects/pceas/symbols.h"

#include "dialects/pceas/banks.h"
#include "dialects/pceas/expressions.h"
#include "dialects/pceas/instructions.h"
#include "dialects/pceas/lexing.h"

static bool is_local(const Name *name) {
    return name->text[0] == '.' || name->text[0] == '@';
}

static bool is_multi_label(const Name *name) {
    return name->text[0] == '!';
}

static Entry *new_entry(Parser *p, Symbol *symbol) {
    Entry *entry = ARENA_NEW(p->program->lasting, Entry);
    entry->symbol = symbol;
    entry->bank = NO_BANK;
    for (size_t i = 0; i < ATTRIBUTE_COUNT; i++) {
        entry->attributes[i] = NO_VALUE;
    }
    /* From now on the name is a label in column 1, also on the lines already read. */
    if (symbol->name->keyword &&
        (symbol->name->keyword->directive || symbol->name->keyword->mnemonic)) {
        pceas_of(p)->must_reread = true;
    }
    return entry;
}

static Entry *entry_of(Parser *p, Symbol *symbol) {
    Pceas *state = pceas_of(p);
    while (state->entries.count <= symbol->index) {
        *VECTOR_PUSH(p->program->memory, state->entries) = NULL;
    }
    if (!state->entries.at[symbol->index]) {
        state->entries.at[symbol->index] = new_entry(p, symbol);
    }
    return state->entries.at[symbol->index];
}

Entry *pceas_global(Parser *p, const char *name) {
    return entry_of(p, scope_symbol(p->program, p->program->symbols.root, intern(p, name)));
}

Entry *pceas_entry(Parser *p, Name *name, Place place) {
    Scope *scope = p->program->symbols.root;
    if (is_local(name)) {
        const Entry *global = layout_of(p)->at.global;
        if (!global) {
            report_line_error(p, place, "syntax",
                              "local name '%s' has no label before it in this bank and section",
                              name->text);
            return NULL;
        }
        scope = scope_of_members(p->program, global->symbol);
    }
    return entry_of(p, scope_symbol(p->program, scope, name));
}

bool pceas_is_mentioned(Parser *p, const Name *name) {
    const Entry *global = layout_of(p)->at.global;
    if (!is_local(name)) {
        return name->global != NULL;
    }
    return global && global->symbol->members && scope_find(global->symbol->members, name);
}

static Entry *multi_label(Parser *p, Name *name, int distance) {
    Symbol *symbol = series_label(p->program, p->program->symbols.root, name, distance);
    return symbol->scope ? entry_of(p, symbol) : new_entry(p, symbol);
}

Entry *pceas_follow_aliases(Entry *entry) {
    while (entry && entry->kind == ENTRY_ALIAS) {
        entry = entry->target;
    }
    return entry;
}

Entry *pceas_reference(Parser *p, const Token *token) {
    Entry *entry = NULL;
    if (is_multi_label_use(token)) {
        const int signs = (int)(token->length - token->name->length);
        entry = multi_label(p, token->name, token->text[token->length - 1] == '+' ? signs : -signs);
    } else {
        entry = pceas_follow_aliases(pceas_entry(p, token->name, token_place(p, token)));
    }
    if (entry) {
        entry->is_referenced = true;
    }
    return entry;
}

bool pceas_is_defined(Entry *entry) {
    entry->was_assumed |= entry->kind == ENTRY_UNDEFINED;
    return entry->kind != ENTRY_UNDEFINED;
}

static Entry *entry_to_define(Parser *p, const Token *name) {
    if (pceas_is_reserved(p, name->name)) {
        report_line_error(p, token_place(p, name), "syntax", "'%s' is a reserved word",
                          name->name->text);
        return NULL;
    }
    return pceas_entry(p, name->name, token_place(p, name));
}

Entry *pceas_parse_defined_name(Parser *p, bool may_follow) {
    if (!p->label && may_follow) {
        p->label = expect_name(p, "a name");
    }
    if (!p->label || is_multi_label(p->label->name)) {
        report_line_error(p, p->command, "syntax", "this needs a plain name before it");
        return NULL;
    }
    return entry_to_define(p, p->label);
}

static bool report_redefinition(Parser *p, const Entry *entry, Place place) {
    const char *name = entry->symbol->name->text;
    if (entry->is_predefined) {
        report_error(p->log, place, "redefined", "'%s' is defined by the assembler", name);
        return false;
    }
    Message *message = report_error(p->log, place, "redefined", "'%s' is already defined", name);
    add_note(p->log, message, (Place){entry->place.position, 0, entry->place.span},
             "'%s' was defined here", name);
    return false;
}

bool pceas_claim(Parser *p, Entry *entry, EntryKind kind, Place place) {
    if (entry->is_predefined || (entry->kind != ENTRY_UNDEFINED && entry->kind != kind)) {
        return report_redefinition(p, entry, place);
    }
    /* The core can fill in only a plain value where the name was used before. */
    const bool is_plain = kind == ENTRY_LABEL || kind == ENTRY_CONSTANT;
    if (entry->kind == ENTRY_UNDEFINED &&
        (entry->was_assumed || (entry->is_referenced && !is_plain))) {
        pceas_of(p)->must_reread = true;
    }
    entry->kind = kind;
    entry->place = place;
    entry->defined_in = p->program->run;
    return true;
}

bool pceas_claim_body(Parser *p, Entry *entry, EntryKind kind) {
    const Place place = token_place(p, p->label);
    const bool is_new = entry->kind == ENTRY_UNDEFINED;
    if (entry->symbol->scope != p->program->symbols.root) {
        report_error(p->log, place, "syntax", "this cannot have a local name");
        return false;
    }
    if (entry->defined_in == p->program->run) {
        return report_redefinition(p, entry, place);
    }
    return pceas_claim(p, entry, kind, place) && is_new;
}

static void report_moved(Parser *p, const Entry *entry, const Entry *now, Place place) {
    Message *message = report_error(
        p->log, place, "unsettled", "'%s' was $%04X in the pass before and is $%04X in the last",
        entry->symbol->name->text, (unsigned)entry->value, (unsigned)now->value);
    add_help(p->log, message,
             "a condition or a size above it rests on a later symbol; '.3pass' adds a pass");
}

/* Gives `entry` the value and location of `now`. The same value may be given twice. */
static bool define(Parser *p, Entry *entry, const Entry *now, Place place) {
    const bool moves =
        entry->kind == now->kind && now->kind != ENTRY_VARIABLE &&
        (entry->value != now->value || (now->kind == ENTRY_LABEL && entry->bank != now->bank));
    if (moves && entry->defined_in == p->program->run) {
        return report_redefinition(p, entry, place);
    }
    if (moves && pceas_of(p)->pass == PASS_LAST && now->bank != BANK_STRIPPED &&
        p->log->error_count == 0) {
        report_moved(p, entry, now, place);
    }
    if (!pceas_claim(p, entry, now->kind, place)) {
        return false;
    }
    entry->value = now->value;
    entry->bank = now->bank;
    entry->page = now->page;
    entry->is_fixed = now->is_fixed;
    entry->owner = now->owner;
    return true;
}

void pceas_define_label(Parser *p) {
    if (!p->label) {
        return;
    }
    const Place place = token_place(p, p->label);
    Name *name = p->label->name;
    Entry *entry = is_multi_label(name) ? multi_label(p, name, 1) : entry_to_define(p, p->label);
    Entry now = {.kind = ENTRY_LABEL};
    pceas_open_position(p, place, CONTENT_NONE);
    pceas_locate(p, &now);
    if (!entry || !define(p, entry, &now, place)) {
        return;
    }
    pceas_of(p)->now.label = entry;
    if (is_multi_label(name)) {
        series_define(p->program, p->program->symbols.root, name, place);
    } else if (entry->symbol->kind == SYMBOL_UNDEFINED) {
        symbol_define_label(p->program, entry->symbol, place);
    }
    if (is_multi_label(name) || is_local(name)) {
        entry->symbol->flags |= SYMBOL_MINOR;
    } else {
        layout_of(p)->at.global = entry;
    }
}

void pceas_predefine(Parser *p, const char *name, int32_t value) {
    Entry *entry = pceas_global(p, name);
    entry->kind = ENTRY_CONSTANT;
    entry->is_predefined = true;
    entry->value = value;
}

/* For listings and forward references. */
static void tell_core(Parser *p, const Entry *entry, const Expr *value, Place place) {
    if (entry->symbol->kind == SYMBOL_UNDEFINED) {
        symbol_define_constant(p->program, entry->symbol, value, place);
    }
}

static void define_value(Parser *p, Entry *entry, const Entry *now) {
    const Place place = token_place(p, p->label);
    if (define(p, entry, now, place) && now->kind == ENTRY_CONSTANT) {
        tell_core(p, entry, expr_number(p->program, place, now->value), place);
    }
}

/* After the value: a size, or a word for the debugger. */
static void parse_equate_size(Parser *p, Entry *entry) {
    if (accept(p, ',') && !accept_word(p, "code") && !accept_word(p, "func")) {
        pceas_parse_value(p, FORWARD_NEXT_PASS, &entry->attributes[ATTRIBUTE_SIZE]);
    }
}

/* A value takes the bank of the last symbol in it. */
static void parse_equate(Parser *p, Entry *entry, EntryKind kind) {
    const Mentions *mentions = &pceas_of(p)->now.mentions;
    const Expr *value = pceas_parse_expression(p);
    Entry now = {.kind = kind, .bank = mentions->bank, .is_fixed = true};
    now.owner = mentions->last ? mentions->last->owner : NULL;
    if (!entry) {
        return;
    }
    if (pceas_evaluate(p, value, FORWARD_NEXT_PASS, &now.value)) {
        define_value(p, entry, &now);
    } else if (kind == ENTRY_CONSTANT) {
        /* So that its uses are not reported too, should this pass be the only one. */
        tell_core(p, entry, value, token_place(p, p->label));
    }
    parse_equate_size(p, entry);
}

void pceas_directive_equate(Parser *p, const Directive *directive) {
    const EntryKind kind = directive ? (EntryKind)directive->argument : ENTRY_CONSTANT;
    parse_equate(p, pceas_parse_defined_name(p, false), kind);
}

/* `.const name = value` and its kin. */
static void directive_declare(Parser *p, const Directive *directive) {
    const bool name_follows = !p->label;
    Entry *entry = pceas_parse_defined_name(p, true);
    if (!name_follows || expect(p, '=')) {
        parse_equate(p, entry, (EntryKind)directive->argument);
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
    Entry *entry = p->label ? pceas_parse_defined_name(p, false) : NULL;
    if (entry) {
        const Entry field = {
            .kind = ENTRY_CONSTANT, .value = now->counter, .bank = now->counter_bank};
        define_value(p, entry, &field);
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
    Entry *entry = pceas_parse_defined_name(p, true);
    const Token *word = !name_follows || expect(p, '=') ? expect_name(p, "a symbol") : NULL;
    Entry *target = word ? pceas_follow_aliases(entry_to_define(p, word)) : NULL;
    if (!entry || !target) {
        return;
    }
    const Place place = token_place(p, p->label);
    if (target == entry) {
        report_error(p->log, place, "cycle", "'%s' would stand for itself", p->label->name->text);
    } else if (entry->kind == ENTRY_ALIAS && pceas_follow_aliases(entry) != target) {
        report_redefinition(p, entry, place);
    } else if (pceas_claim(p, entry, ENTRY_ALIAS, place)) {
        entry->target = target;
        target->is_referenced |= entry->is_referenced;
    }
}

static void directive_ref(Parser *p, const Directive *directive) {
    (void)directive;
    pceas_parse_expression(p);
}

const Directive pceas_symbol_directives[] = {
    {".equ", pceas_directive_equate, ENTRY_CONSTANT, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".set", pceas_directive_equate, ENTRY_VARIABLE, DIRECTIVE_TAKES_NAME},
    {".const", directive_declare, ENTRY_CONSTANT, DIRECTIVE_TAKES_NAME},
    {".label", directive_declare, ENTRY_CONSTANT, DIRECTIVE_TAKES_NAME},
    {".var", directive_declare, ENTRY_VARIABLE, DIRECTIVE_TAKES_NAME},
    {".rsset", directive_rsset, 0, ALSO_BARE},
    {".rs", directive_rs, 0, DIRECTIVE_TAKES_NAME | ALSO_BARE},
    {".alias", directive_alias, 0, DIRECTIVE_TAKES_NAME},
    {".ref", directive_ref, 0, 0},
    {0},
};
