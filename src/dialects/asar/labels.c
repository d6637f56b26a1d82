#include "dialects/asar/labels.h"

#include "dialects/asar/formula.h"
#include "dialects/asar/layout.h"
#include "dialects/asar/lines.h"
#include "dialects/asar/scan.h"
#include "dialects/asar/structs.h"
#include "syntax/expression.h"

enum {
    SYMBOL_STANDS_FOR_ADDRESS = 1 /* in Symbol.dialect_flags: a constant that conditions refuse */
};

/* A name inside a namespace or spcblock, which means the outer label if no inner one turns up. */
typedef struct Candidates {
    const Asar *asar;
    const Expr *inner;
    const Expr *outer;
} Candidates;

typedef struct DirectTest {
    const Expr *label;
    DirectPages pages;
    int64_t base;
} DirectTest;

Name *asar_join_names(Parser *p, const Name *first, const char *glue, Text second) {
    spend_work(p->log, p->command, first->length);
    p->scratch.size = 0;
    buffer_add(&p->scratch, first->text, first->length);
    buffer_add_string(&p->scratch, glue);
    buffer_add(&p->scratch, second.data, second.size);
    return name_intern(p->program->names, buffer_text(&p->scratch));
}

static size_t dots_of(const Token *token) {
    return token->kind == TOKEN_NAME && token->name->text[0] == '.' ? strspn(token->name->text, ".")
                                                                    : 0;
}

static bool is_attached(const Token *token, int kind) {
    return token->kind == kind && !(token->flags & TOKEN_SPACED);
}

static bool is_member(const Token *token) {
    return is_attached(token, TOKEN_NAME) && dots_of(token) == 1;
}

static Name *add_members(Parser *p, Name *name) {
    while (is_member(p->token)) {
        name = asar_join_names(p, name, "", name_text(advance(p)->name));
    }
    return name;
}

Name *asar_parse_dotted_name(Parser *p) {
    const Token *token = expect_name(p, "a name");
    return token ? add_members(p, token->name) : NULL;
}

Symbol *asar_parse_symbol(Parser *p) {
    Name *name = asar_parse_dotted_name(p);
    return scope_symbol(p->program, p->program->symbols.root, name ? name : intern(p, ""));
}

/* Takes a label's name and works out its full name; NULL as the name after an error. */
static Parent parse_full_name(Parser *p, const Parent *parent) {
    const struct Record *record = asar_of(p)->record;
    const Token *token = p->token;
    const size_t depth = dots_of(token);
    Name *name = asar_parse_dotted_name(p);
    if (depth == 0) {
        return (Parent){name, 0, NULL};
    }
    if (record && depth == 1) {
        return (Parent){asar_join_names(p, record->name, "", name_text(name)), 0, NULL};
    }
    while (parent && parent->depth >= depth) {
        parent = parent->parent;
    }
    if (!parent || parent->depth + 1 != depth || record) {
        report_line_error(p, token_place(p, token), "undefined",
                          "the sublabel '%s' has no label above it to belong to", name->text);
        return (Parent){0};
    }
    return (Parent){asar_join_names(p, parent->name, "_", text_from(name_text(name), depth)), depth,
                    parent};
}

/* Takes a `?` and gives the macro call that the label is private to; else NULL. */
static MacroCall *accept_private_mark(Parser *p) {
    MacroCall *call = asar_of(p)->call;
    if (p->token->kind != '?') {
        return NULL;
    }
    const Place place = token_place(p, advance(p));
    if (!call) {
        report_line_error(p, place, "syntax", "a label can start with '?' only inside a macro");
    } else if (!call->labels) {
        call->labels = scope_nameless(p->program, p->program->symbols.root);
    }
    return call;
}

/* The symbol that a definition of this name makes. */
static Symbol *own_symbol(Parser *p, const MacroCall *call, Name *name) {
    const Asar *asar = asar_of(p);
    if (call) {
        return scope_symbol(p->program, call->labels, name);
    }
    if (asar->space.innermost) {
        name = asar_join_names(p, asar->space.innermost->name, "_", name_text(name));
    }
    Scope *scope = asar->in_spcblock ? asar->block_labels : p->program->symbols.root;
    return scope_symbol(p->program, scope, name);
}

/* Past a run of `+` or of `-`. */
static Token *skip_signs(Token *first) {
    Token *end = first;
    if (first->kind == '+' || first->kind == '-') {
        for (end++; is_attached(end, first->kind); end++) {
        }
    }
    return end;
}

static Name *take_signs(Parser *p) {
    const Token *first = p->token;
    p->token = skip_signs(p->token);
    return name_intern(p->program->names, (Text){first->text, (size_t)(p->token - first)});
}

bool asar_at_reusable_label(const Parser *p) {
    const Token *end = skip_signs(p->token);
    return end != p->token && (end->kind == TOKEN_END || end->kind == ',' || end->kind == ')');
}

/* Whether a definition stands at p->token. Only a main label needs its colon. */
static bool at_label(const Parser *p) {
    Token *first = p->token + (p->token->kind == '#');
    const bool is_private = first->kind == '?';
    first += is_private;
    const Token *end = skip_signs(first);
    if (first->kind == TOKEN_NAME) {
        for (end++; is_member(end); end++) {
        }
    }
    if (end == first || is_attached(end, ':')) {
        return end != first;
    }
    return (is_private || first->kind != TOKEN_NAME || dots_of(first) > 0) &&
           (end->kind == TOKEN_END || (end->flags & TOKEN_SPACED && end->kind != '='));
}

static const Parent *keep(Parser *p, Parent parent) {
    return arena_copy(&p->program->arena, &parent, sizeof parent);
}

void asar_define_offset(Parser *p, Symbol *symbol, Place place) {
    const Expr *offset = expr_number(p->program, place, program_address(p->program));
    symbol_define_constant(p->program, symbol, offset, place);
    symbol->dialect_flags = asar_of(p)->record->is_constant ? 0 : SYMBOL_STANDS_FOR_ADDRESS;
}

static void define_named(Parser *p, MacroCall *call, bool opens_group, bool is_global) {
    Asar *asar = asar_of(p);
    const Token *first = p->token;
    const Parent **parent = call ? &call->parent : &asar->parent;
    const Parent label = parse_full_name(p, *parent);
    const Place place = place_since(p, first);
    if (asar->record && dots_of(first) == 0) {
        report_line_error(p, place, "syntax", "a label in a struct must start with a dot");
    }
    if (p->failed) {
        return;
    }
    Symbol *symbol = is_global ? scope_symbol(p->program, p->program->symbols.root, label.name)
                               : own_symbol(p, call, label.name);
    if (asar->record) {
        asar_define_offset(p, symbol, place);
        return;
    }
    asar_need_origin(p, place);
    symbol_define_label(p->program, symbol, place);
    symbol->flags |= call || label.depth > 0 ? SYMBOL_MINOR : 0;
    *parent = opens_group ? keep(p, label) : *parent;
}

static void define_reusable(Parser *p, const MacroCall *call) {
    const Token *first = p->token;
    Name *name = take_signs(p);
    const Place place = place_since(p, first);
    asar_need_origin(p, place);
    series_define(p->program, call ? call->labels : p->program->symbols.root, name, place);
}

void asar_parse_labels(Parser *p) {
    while (at_label(p)) {
        const bool opens_group = !accept(p, '#');
        MacroCall *call = accept_private_mark(p);
        if (p->token->kind == TOKEN_NAME) {
            define_named(p, call, opens_group, false);
        } else if (!p->failed) {
            define_reusable(p, call);
        }
        if (is_attached(p->token, ':')) {
            advance(p);
        }
    }
}

static void directive_global(Parser *p, const Directive *directive) {
    (void)directive;
    const bool opens_group = !accept(p, '#');
    if (p->token->kind != TOKEN_NAME || dots_of(p->token) > 0) {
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
    if (first->kind == TOKEN_NAME && dots_of(first) == 0) {
        for (end++; is_member(end); end++) {
        }
    }
    if (end == first || end->kind != '=') {
        return false;
    }
    const MacroCall *call = accept_private_mark(p);
    Name *name = asar_parse_dotted_name(p);
    const Place place = place_since(p, first);
    advance(p);
    const int64_t value = label_value(p, asar_parse_constant(p), place);
    expect_end(p);
    if (name) {
        symbol_define_constant(p->program, own_symbol(p, call, name),
                               expr_number(p->program, place, value), place);
    }
    return true;
}

static Value evaluate_candidates(Evaluator *evaluator, const Expr *call) {
    const Candidates *candidates = call->data;
    const Symbol *inner = candidates->inner->symbol;
    const bool may_come = candidates->asar->reading != NULL;
    if (inner->kind != SYMBOL_UNDEFINED) {
        return evaluate_part(evaluator, candidates->inner);
    }
    if (may_come && inner->flags & SYMBOL_HAD_VALUE) {
        return value_of(inner->value.number, VALUE_ESTIMATE);
    }
    const Value value = evaluate_part(evaluator, candidates->outer);
    return value_of(value.number, least_certain(value.certainty, VALUE_ESTIMATE));
}

/* A label that is still to come counts as wide until a later reading knows better. */
static Value evaluate_is_direct(Evaluator *evaluator, const Expr *call) {
    const DirectTest *test = call->data;
    const Value value = evaluate_part(&(Evaluator){.program = evaluator->program}, test->label);
    const int64_t bank = value.number >> 16;
    const bool mirrors_ram = bank == 0x7E || (test->pages == DIRECT_ALWAYS && !(bank & 0x40));
    if (!value_known(value)) {
        return value_of(false, VALUE_ESTIMATE);
    }
    return value_of(mirrors_ram && (value.number & 0xFF00) == test->base, value.certainty);
}

static bool is_direct(Parser *p, const Expr *label) {
    const Asar *asar = asar_of(p);
    if (asar->direct_pages == DIRECT_NONE || !asar->measures_labels) {
        return false;
    }
    DirectTest *test = ARENA_NEW(&p->program->arena, DirectTest);
    *test = (DirectTest){label, asar->direct_pages, asar->direct_base};
    const Place place = expr_place(label, p->origin);
    return number_now(p, expr_builtin(p->program, place, evaluate_is_direct, test)).number != 0;
}

/* `present` is the symbol that `term` stands for as things are. */
static const Expr *note_term(Parser *p, const Expr *term, const Expr *present) {
    Terms *terms = &asar_of(p)->terms;
    const Symbol *symbol = present->symbol;
    terms->has_label = true;
    terms->has_address |= symbol->kind != SYMBOL_CONSTANT || symbol->dialect_flags;
    terms->later = symbol->kind == SYMBOL_UNDEFINED ? present : terms->later;
    terms->is_wide |= !is_direct(p, term);
    return term;
}

static const Expr *refer_to(Parser *p, const MacroCall *call, Name *name, Place place) {
    Program *program = p->program;
    const Asar *asar = asar_of(p);
    const Expr *inner = expr_symbol(program, place, own_symbol(p, call, name));
    if (call || inner->symbol->kind != SYMBOL_UNDEFINED ||
        !(asar->space.innermost || asar->in_spcblock)) {
        return note_term(p, inner, inner);
    }
    const Expr *outer =
        expr_symbol(program, place, scope_symbol(program, program->symbols.root, name));
    Candidates *candidates = ARENA_NEW(&program->arena, Candidates);
    *candidates = (Candidates){asar, inner, outer};
    return note_term(p, expr_builtin(program, place, evaluate_candidates, candidates), outer);
}

bool asar_label_exists(Parser *p, Name *name) {
    const Symbol *outer = scope_find(p->program->symbols.root, name);
    return own_symbol(p, NULL, name)->kind != SYMBOL_UNDEFINED ||
           (outer && outer->kind != SYMBOL_UNDEFINED);
}

/* `name[index].member`, from the bracket on. */
static const Expr *parse_element(Parser *p, const MacroCall *call, Name *name, const Token *first) {
    advance(p);
    const Expr *index = parse_subexpression(p, 0);
    expect(p, ']');
    const Expr *size = asar_struct_size(p, name, true, token_place(p, first));
    Name *member = add_members(p, name);
    return expr_binary(p->program, OP_ADD, refer_to(p, call, member, place_since(p, first)),
                       expr_binary(p->program, OP_MULTIPLY, index, size));
}

static const Expr *parse_reusable(Parser *p, const MacroCall *call, const Token *first) {
    Name *name = take_signs(p);
    Symbol *label = series_label(p->program, call ? call->labels : p->program->symbols.root, name,
                                 name->text[0] == '+' ? 1 : -1);
    const Expr *term = expr_symbol(p->program, place_since(p, first), label);
    asar_of(p)->terms.is_wide |= p->token->kind == ')';
    return note_term(p, term, term);
}

const Expr *asar_parse_reference(Parser *p) {
    const Token *first = p->token;
    const MacroCall *call = accept_private_mark(p);
    if (p->token->kind == '+' || p->token->kind == '-') {
        return parse_reusable(p, call, first);
    }
    Name *name = parse_full_name(p, call ? call->parent : asar_of(p)->parent).name;
    if (!name) {
        return expr_new(p->program, EXPR_ERROR, token_place(p, first));
    }
    return p->token->kind == '[' ? parse_element(p, call, name, first)
                                 : refer_to(p, call, name, place_since(p, first));
}

static void enter_namespace(Parser *p, Namespace *space) {
    const Text text = scan_unquote(&p->program->arena, asar_take_rest(p));
    const Parent *outer = space->nests ? space->innermost : NULL;
    if (!scan_is_name(text)) {
        report_line_error(p, p->command, "syntax", "expected the name of a namespace, or 'off'");
        return;
    }
    Name *name =
        outer ? asar_join_names(p, outer->name, "_", text) : name_intern(p->program->names, text);
    space->innermost = keep(p, (Parent){name, 0, outer});
}

static void directive_namespace(Parser *p, const Directive *directive) {
    Namespace *space = &asar_of(p)->space;
    if (asar_refuses(p, directive, asar_of(p)->in_spcblock, "in an spcblock")) {
        return;
    }
    if (accept_word(p, "nested")) {
        space->nests = asar_parse_switch(p);
    } else if (accept_word(p, "off")) {
        space->innermost = space->nests && space->innermost ? space->innermost->parent : NULL;
    } else {
        enter_namespace(p, space);
    }
}

static void directive_push_namespace(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    asar_refuses(p, directive, asar->in_spcblock, "in an spcblock");
    *VECTOR_PUSH(p->program->memory, asar->saved_spaces) = asar->space;
    asar->space = (Namespace){0};
}

static void directive_pull_namespace(Parser *p, const Directive *directive) {
    Asar *asar = asar_of(p);
    if (asar_can_pull(p, directive, asar->saved_spaces.count)) {
        asar->space = asar->saved_spaces.at[--asar->saved_spaces.count];
    }
}

const Directive asar_label_directives[] = {
    {"global", directive_global, 0, 0},
    {"namespace", directive_namespace, 0, 0},
    {"pushns", directive_push_namespace, 0, 0},
    {"pullns", directive_pull_namespace, 0, 0},
    {0},
};
