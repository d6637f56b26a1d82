/* Definitions of labels and constants. */
#include "dialects/asar/assemble/assemble.h"

#include "dialects/asar/expressions/expressions.h"
#include "dialects/asar/rom/rom.h"

/* Whether a definition stands at p->token. Only a main label needs its colon. */
static bool at_label(const Parser *p) {
    Token *first = p->token + (p->token->kind == '#');
    const bool is_private = first->kind == '?';
    first += is_private;
    const Token *end = first + (token_is_sign(first) ? token_run_length(first) : 0);
    if (first->kind == TOKEN_NAME) {
        end = asar_skip_members(end + 1);
    }
    if (end == first || token_is_attached(end, ':')) {
        return end != first;
    }
    return (is_private || first->kind != TOKEN_NAME || asar_dots_of(first) > 0) &&
           (end->kind == TOKEN_END || (end->flags & TOKEN_SPACED && end->kind != '='));
}

/* Nothing keeps an earlier chain, so a label takes over the link of the one that it follows. */
static const ParentLabel *open_group(Parser *p, const ParentLabel *chain, Name *name, size_t dots) {
    ParentLabel *last = (ParentLabel *)parent_label_for(chain, dots + 1);
    if (!last || last->dots != dots) {
        return parent_label_add(p, chain, name, NULL, dots);
    }
    last->name = name;
    return last;
}

static void define_named(Parser *p, MacroCall *call, bool opens_group, bool is_global) {
    Asar *asar = asar_of(p);
    const Token *first = p->token;
    const ParentLabel **parent = call ? &call->parent : &asar->parent;
    const size_t dots = asar_dots_of(first);
    Name *name = asar_parse_full_name(p, *parent);
    const Place place = place_since(p, first);
    if (asar->record && dots == 0) {
        report_line_error(p, place, "syntax", "a label in a struct must start with a dot");
    }
    if (p->failed) {
        return;
    }
    Symbol *symbol = is_global ? asar_global_symbol(p, name) : asar_own_symbol(p, call, name);
    if (asar->record) {
        asar_define_offset(p, symbol, place);
        return;
    }
    asar_need_origin(p, place);
    symbol_define_label(p->program, symbol, place);
    asar_note_block_of_label(p, symbol, asar_block_of_address(p));
    symbol->flags |= call || dots > 0 ? SYMBOL_MINOR : 0;
    *parent = opens_group ? open_group(p, *parent, name, dots) : *parent;
}

void asar_parse_labels(Parser *p) {
    while (at_label(p)) {
        const bool opens_group = !accept(p, '#');
        MacroCall *call = asar_accept_private_mark(p);
        if (p->token->kind == TOKEN_NAME) {
            define_named(p, call, opens_group, false);
        } else if (!p->failed) {
            asar_need_origin(p, token_place(p, p->token));
            define_anonymous_label(p, asar_scope_of_signs(p, call));
            asar_note_block_of_label(p, VECTOR_LAST(p->program->items).symbol,
                                     asar_block_of_address(p));
        }
        if (token_is_attached(p->token, ':')) {
            advance(p);
        }
    }
}

void asar_define_plain_label(Parser *p) {
    define_named(p, asar_accept_private_mark(p), false, false);
    expect_end(p);
}

static void directive_global(Parser *p, const Directive *directive) {
    (void)directive;
    const bool opens_group = !accept(p, '#');
    if (p->token->kind != TOKEN_NAME || asar_dots_of(p->token) > 0) {
        report_expected(p, "a main label");
    }
    define_named(p, NULL, opens_group, true);
    expect(p, ':');
}

/* A label holds 24 bits, and Asar takes -1 for "no value". */
static int64_t label_value(Parser *p, int64_t value, Place place) {
    const int64_t kept = (uint32_t)value == UINT32_MAX ? 0 : value & ASAR_LAST_ADDRESS;
    if (value == -1 || value > ASAR_LAST_ADDRESS || value < -ASAR_LAST_ADDRESS) {
        report_warning(p->log, place, "truncated",
                       "a label cannot hold %lld, and gets the value $%06X", (long long)value,
                       (unsigned)kept);
    }
    return kept;
}

bool asar_parse_assignment(Parser *p) {
    const Token *first = p->token + (p->token->kind == '?');
    const Token *end = first;
    if (first->kind == TOKEN_NAME && asar_dots_of(first) == 0) {
        end = asar_skip_members(end + 1);
    }
    if (end == first || end->kind != '=') {
        return false;
    }
    const MacroCall *call = asar_accept_private_mark(p);
    Name *name = asar_parse_dotted_name(p);
    const Place place = place_since(p, first);
    advance(p);
    const int64_t value = label_value(p, asar_parse_constant(p), place);
    expect_end(p);
    if (name) {
        symbol_define_constant(p->program, asar_own_symbol(p, call, name),
                               expr_number(p->program, place, value), place);
    }
    return true;
}

const Directive asar_label_directives[] = {
    {"global", directive_global, 0, 0},
    {0},
};
