/* Which symbol a name means: plain, local, private to an expansion or qualified. */
#include "dialects/native/expressions/expressions.h"
#include "support/limits.h"
#include "syntax/expression.h"

static bool is_local(const Token *name) {
    return name->name->text[0] == '@' || name->name->text[0] == '.';
}

Symbol *native_symbol_to_define(Parser *p, const Token *name) {
    Scope *scope = scope_for(p, name, p->scope);
    if (is_local(name) && scope->last_label) {
        scope = scope_of_members(p->program, scope->last_label);
    }
    return scope_symbol(p->program, scope, name->name);
}

static INLINED Symbol *first_name(Parser *p, const Token *name, bool is_global) {
    if (is_global) {
        return scope_symbol(p->program, p->program->symbols.root, name->name);
    }
    return is_local(name) ? native_symbol_to_define(p, name)
                          : scope_reference(p->program, scope_for(p, name, p->scope), name->name);
}

/* A token for a name that is worked out. Its `text` is empty, as the source does not spell it. */
static bool make_name(Parser *p, Text text, Place place, Token *name) {
    spend_work(p->log, place, text.size);
    const size_t mark = text.size > 1 && text.data[0] == '@';
    bool is_name = text.size > 0 && !ascii_is_digit(text.data[0]);
    for (size_t i = mark; i < text.size; i++) {
        is_name &= ascii_is_word(text.data[i]);
    }
    if (!is_name) {
        report_line_error(p, place, "syntax", "\"%.*s\" is not a symbol's name", TEXT_ARGS(text));
        return false;
    }
    *name = (Token){.kind = TOKEN_NAME,
                    .span = (uint16_t)place.span,
                    .position = place.position,
                    .text = "",
                    .name = name_intern(p->program->names, text)};
    return true;
}

/* `ident(STRING)`, where the string may have scopes before the name. NULL while it is not known. */
RARE static Symbol *parse_made_name(Parser *p, Token *name) {
    const Token *word = advance(p);
    const String *string =
        expect(p, '(') && native_has_no_parameter(p) ? parse_string_now(p, "the name") : NULL;
    if (!expect(p, ')') || !string) {
        return NULL;
    }
    const bool is_global = strncmp(string->text.data, "::", 2) == 0;
    const char *const end = string->text.data + string->text.size;
    Symbol *symbol = NULL;
    int depth = 0;
    for (const char *part = string->text.data + (is_global ? 2 : 0); part <= end; depth++) {
        const char *next = depth < LIMIT_BLOCK_DEPTH ? strstr(part, "::") : NULL;
        if (!make_name(p, (Text){part, (size_t)((next ? next : end) - part)}, place_since(p, word),
                       name)) {
            return NULL;
        }
        symbol =
            symbol ? symbol_member(p->program, symbol, name->name) : first_name(p, name, is_global);
        if (!next) {
            break;
        }
        part = next + 2;
    }
    return symbol;
}

static bool at_made_name(const Token *word) {
    return word->kind == TOKEN_NAME && word[1].kind == '(' && token_is_word(word, "ident") &&
           !word->name->hides_builtin;
}

static Symbol *parse_first_name(Parser *p) {
    const bool is_global = accept(p, TOKEN_SCOPE);
    const Token *name = expect_name(p, "a symbol's name");
    return name ? first_name(p, name, is_global) : NULL;
}

Symbol *native_parse_symbol(Parser *p) {
    Token made;
    const bool is_made = at_made_name(p->token);
    Symbol *symbol = is_made ? parse_made_name(p, &made) : parse_first_name(p);
    const Token *name = is_made ? &made : p->token - 1;
    while (is_made && !symbol && accept(p, TOKEN_SCOPE)) {
        expect_name(p, "a member's name");
    }
    for (int depth = 0; symbol && accept(p, TOKEN_SCOPE); depth++) {
        if (depth == LIMIT_BLOCK_DEPTH) {
            report_line_error(p, token_place(p, p->token), "limit", "a name has more than %d parts",
                              depth);
        }
        note_name(p, name, symbol, REFERENCE_SCOPE);
        name = expect_name(p, "a member's name");
        symbol = name ? symbol_member(p->program, symbol, name->name) : NULL;
    }
    if (symbol) {
        note_name(p, name, symbol, REFERENCE_MENTION);
    }
    return symbol;
}

const Expr *native_parse_value(Parser *p) {
    const Token *token = p->token;
    const bool is_name = token->kind == TOKEN_NAME && token->name->text[0] != '.';
    if ((!is_name && token->kind != TOKEN_NUMBER) ||
        (token[1].kind != TOKEN_END && token[1].kind != ',')) {
        return parse_expression(p);
    }
    if (!is_name) {
        return parse_number_token(p);
    }
    Symbol *symbol = first_name(p, p->token++, false);
    note_name(p, token, symbol, REFERENCE_MENTION);
    return expr_reference(p, token_place(p, token), symbol);
}

const Expr *native_parse_ident(Parser *p, const Function *function) {
    (void)function;
    const Token *word = --p->token;
    Symbol *symbol = native_parse_symbol(p);
    const Place place = place_since(p, word);
    return symbol ? expr_reference(p, place, symbol) : expr_new(p->program, EXPR_ERROR, place);
}

void native_end_locals(Parser *p, Scope *scope, Name *name) {
    scope->last_label = symbol_new(p->program, scope, name);
}

/* Earlier uses in the scope would mean this definition, but have had the variable's value. */
static Symbol *symbol_hiding_no_variable(Parser *p, const Token *name) {
    Symbol *symbol = native_symbol_to_define(p, name);
    note_name(p, name, symbol, REFERENCE_DEFINITION);
    if (symbol->flags & SYMBOL_TOOK_VARIABLE) {
        report_error(p->log, token_place(p, name), "redefined",
                     "'%s' is already used in this scope as the variable of that name",
                     name->name->text);
    }
    return symbol;
}

Symbol *native_define_label(Parser *p, const Token *name) {
    Symbol *label = symbol_hiding_no_variable(p, name);
    const bool is_new = symbol_define_label(p->program, label, token_place(p, name));
    if (is_new && (is_local(name) || name->owner)) {
        label->flags |= SYMBOL_MINOR;
    }
    if (is_new && !is_local(name)) {
        scope_for(p, name, p->scope)->last_label = label;
    } else if (!is_local(name)) {
        /* Else the local labels under a second definition would all be errors too. */
        native_end_locals(p, scope_for(p, name, p->scope), name->name);
    }
    return is_new ? label : NULL;
}

void native_directive_label(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *first = p->token;
    const String *string = parse_string_now(p, "the label's name");
    Token name;
    if (string && make_name(p, string->text, place_since(p, first), &name)) {
        native_define_label(p, &name);
    }
}

/* A constant of an expansion is private, so that the next one can define its own; as long as there
 * is only one, it can be used outside too. */
static void publish(Parser *p, Symbol *constant) {
    Symbol *outside = scope_lookup(p->program, p->scope, constant->name);
    if (!outside || (outside->flags & SYMBOL_WEAK && outside->scope != p->scope)) {
        outside = scope_symbol(p->program, p->scope, constant->name);
        symbol_claim(p->program, outside, SYMBOL_ALIAS, constant->place);
        outside->target = constant;
        outside->flags |= SYMBOL_WEAK;
    } else if (outside->flags & SYMBOL_WEAK) {
        outside->flags |= SYMBOL_AMBIGUOUS;
    }
}

void native_define_constant(Parser *p, const Token *name, const Expr *value) {
    Symbol *constant = symbol_hiding_no_variable(p, name);
    native_state(p)->has_string_constants |= value->kind == EXPR_STRING;
    if (symbol_define_constant(p->program, constant, value, token_place(p, name)) && name->owner) {
        constant->flags |= SYMBOL_MINOR;
        if (!is_local(name)) {
            publish(p, constant);
        }
    }
}

void native_directive_equ(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "the constant's name");
    if (name) {
        if (!accept(p, ',')) {
            expect(p, '=');
        }
        native_define_constant(p, name, parse_expression(p));
    }
}

void native_directive_set(Parser *p, const Directive *directive) {
    (void)directive;
    const Token *name = expect_name(p, "the variable's name");
    if (!name) {
        return;
    }
    expect(p, '=');
    const Expr *value = parse_expression(p);
    Symbol *variable = is_local(name) ? NULL : scope_lookup(p->program, p->scope, name->name);
    if (!variable || variable->kind != SYMBOL_VARIABLE) {
        variable = native_symbol_to_define(p, name);
    }
    note_name(p, name, variable, REFERENCE_DEFINITION);
    symbol_assign(p->program, variable, value, token_place(p, name));
}

Symbol *native_last_label(const Program *program) {
    const Item *last =
        program->items.count > program->block->first ? &VECTOR_LAST(program->items) : NULL;
    return last && last->kind == ITEM_LABEL ? last->symbol : NULL;
}
