/* Uses of labels. */
#include "dialects/asar/expressions/expressions.h"

#include "syntax/expression.h"

Symbol *asar_parse_symbol(Parser *p) {
    Name *name = asar_parse_dotted_name(p);
    return asar_global_symbol(p, name ? name : intern(p, ""));
}

bool asar_at_anonymous_label(const Parser *p) {
    if (!token_is_sign(p->token)) {
        return false;
    }
    const Token *end = p->token + token_run_length(p->token);
    return end->kind == TOKEN_END || end->kind == ',' || end->kind == ')';
}

/* `present` is the symbol that a name stands for as things are. */
static void note_label(Parser *p, NamedLabel label, const Expr *present) {
    Terms *terms = &asar_of(p)->terms;
    Symbol *symbol = present->symbol;
    terms->has_label = true;
    terms->label = label;
    if (symbol->kind != SYMBOL_CONSTANT || symbol->dialect_flags & SYMBOL_STANDS_FOR_ADDRESS) {
        terms->address = symbol;
    }
    terms->later = symbol->kind == SYMBOL_UNDEFINED ? present : terms->later;
}

static void note_named_label(Parser *p, NamedLabel label, const Expr *present) {
    Asar *asar = asar_of(p);
    note_label(p, label, present);
    asar->terms.has_unknown_name |= !asar->binding && !asar_has_value(asar_meant_label(label));
    asar_measure_label(p, label, expr_place(present, p->origin));
}

static const Expr *refer_to(Parser *p, const MacroCall *call, Name *name, Place place) {
    Program *program = p->program;
    const Asar *asar = asar_of(p);
    const Expr *inner = expr_symbol(program, place, asar_own_symbol(p, call, name));
    reference_add(program, inner->symbol, place);
    if (call || inner->symbol->kind != SYMBOL_UNDEFINED ||
        !(asar->space.innermost || asar->in_spcblock)) {
        note_named_label(p, (NamedLabel){inner->symbol, NULL}, inner);
        return inner;
    }
    const Expr *outer = expr_symbol(program, place, asar_global_symbol(p, name));
    reference_add(program, outer->symbol, place); /* either may be meant */
    note_named_label(p, (NamedLabel){inner->symbol, outer->symbol}, outer);
    return asar_inner_or_outer(p, inner, outer);
}

/* `name[index].member`, from the bracket on. */
static const Expr *parse_element(Parser *p, const MacroCall *call, Name *name, const Token *first) {
    advance(p);
    Asar *asar = asar_of(p);
    const Terms before = asar->terms;
    const Expr *index = parse_subexpression(p, 0);
    asar->terms.width = before.width; /* the index does not count */
    asar->terms.has_unknown_name = before.has_unknown_name;
    expect(p, ']');
    const Expr *size = asar_struct_size(p, name, true, token_place(p, first));
    Name *member = asar_add_members(p, name);
    return expr_binary(p->program, OP_ADD, refer_to(p, call, member, place_since(p, first)),
                       expr_binary(p->program, OP_MULTIPLY, index, size));
}

static const Expr *parse_anonymous(Parser *p, const MacroCall *call, const Token *first) {
    Symbol *label = parse_anonymous_label(p, asar_scope_of_signs(p, call));
    const Expr *term = expr_symbol(p->program, place_since(p, first), label);
    reference_add(p->program, label, place_since(p, first));
    note_label(p, (NamedLabel){label, NULL}, term);
    if (p->token->kind != ')' || p->token == asar_of(p)->measured.end) { /* else it has no width */
        asar_measure_label(p, (NamedLabel){label, NULL}, expr_place(term, p->origin));
    }
    return term;
}

const Expr *asar_parse_reference(Parser *p) {
    const Token *first = p->token;
    const MacroCall *call = asar_accept_private_mark(p);
    if (token_is_sign(p->token)) {
        return parse_anonymous(p, call, first);
    }
    Name *name = asar_parse_full_name(p, call ? call->parent : asar_of(p)->parent);
    if (!name) {
        return expr_new(p->program, EXPR_ERROR, token_place(p, first));
    }
    return p->token->kind == '[' ? parse_element(p, call, name, first)
                                 : refer_to(p, call, name, place_since(p, first));
}
