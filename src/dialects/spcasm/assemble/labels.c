/* Global labels, local ones under any number of dots, `+` and `-`, and assignments. */
#include "dialects/spcasm/assemble/assemble.h"

#include "syntax/expression.h"

static bool touches(const Token *token) {
    return token->kind != TOKEN_END && !(token->flags & TOKEN_SPACED);
}

/* Past the symbol that starts at `token`; NULL if none does. A local name may be a number. */
static Token *end_of_symbol(Token *token) {
    if (token->kind == '.') {
        token += token_run_length(token);
        if (touches(token) && ascii_is_digit(token->text[0])) {
            return token + 1;
        }
    }
    return token->kind == TOKEN_NAME ? token + 1 : NULL;
}

static uint32_t count_dots(const Token *token) {
    return token->kind == '.' ? token_run_length(token) : 0;
}

static Symbol *parse_local(Parser *p) {
    const SpcasmRun *run = spcasm_run(p);
    const Token *first = p->token;
    const ParentLabel *parent = parent_label_for(run->parents, count_dots(p->token));
    p->token = end_of_symbol(p->token);
    Name *name = name_intern(p->program->names, token_text(p->token - 1));
    if (!parent) {
        report_line_error(p, place_since(p, first), "undefined",
                          "the local label '%s' has no global label before it", name->text);
        return symbol_nameless(p->program, name);
    }
    Scope *scope = scope_of_members(p->program, parent->symbol);
    Symbol *symbol = scope_symbol(p->program, scope, name);
    symbol->flags |= SYMBOL_MINOR;
    return symbol;
}

/* The scope of the label `\@`. */
static Scope *call_scope(Parser *p, const Token *label) {
    const SpcasmCall *call = spcasm_run(p)->call;
    if (!call) {
        report_line_error(p, token_place(p, label), "syntax", "'\\@' is outside any macro");
        return p->program->symbols.root;
    }
    if (!*call->scope) {
        *call->scope = scope_nameless(p->program, p->program->symbols.root);
    }
    return *call->scope;
}

Symbol *spcasm_parse_symbol(Parser *p) {
    if (p->token->kind == '.') {
        return parse_local(p);
    }
    const Token *token = advance(p);
    Scope *scope = token->text[0] == '\\' ? call_scope(p, token) : p->program->symbols.root;
    return scope_symbol(p->program, scope, token->name);
}

/* One sign is a label only where no value follows it. */
static bool is_anonymous_label(const Token *token) {
    if (!token_is_sign(token)) {
        return false;
    }
    const int next = token[1].kind;
    return token_run_length(token) > 1 || next == TOKEN_END || next == ',' || next == ')';
}

const Expr *spcasm_parse_reference(Parser *p) {
    Token *first = p->token;
    Symbol *symbol = NULL;
    if (is_anonymous_label(first)) {
        symbol = parse_anonymous_label(p, p->program->symbols.root);
    } else if (end_of_symbol(first)) {
        symbol = spcasm_parse_symbol(p);
    } else {
        return NULL;
    }
    symbol->dialect_flags |= SPCASM_USED;
    spcasm_run(p)->references++;
    reference_add(p->program, symbol, place_since(p, first));
    return expr_reference(p, place_since(p, first), symbol);
}

static void parse_named_label(Parser *p) {
    SpcasmRun *run = spcasm_run(p);
    Token *first = p->token;
    const uint32_t dots = count_dots(first);
    if (first->text[0] != '!' && is_command(p, first)) {
        report_line_error(p, token_place(p, first), "syntax",
                          "'%s' is a reserved word, and cannot be a label", first->name->text);
        return;
    }
    Symbol *symbol = spcasm_parse_symbol(p);
    if (!p->failed) {
        *VECTOR_PUSH(p->program->memory, run->waiting_labels) =
            (SpcasmLabel){symbol, symbol->name, place_since(p, first)};
        run->parents = parent_label_add(p, run->parents, symbol->name, symbol, dots);
    }
}

bool spcasm_parse_label(Parser *p) {
    Token *first = p->token;
    const Token *end = end_of_symbol(first);
    if (token_is_sign(first)) {
        Name *name = parse_signs(p);
        *VECTOR_PUSH(p->program->memory, spcasm_run(p)->waiting_labels) =
            (SpcasmLabel){NULL, name, place_since(p, first)};
    } else if (end && (end->kind == ':' || first->kind == '.')) {
        parse_named_label(p);
    } else {
        return false;
    }
    accept(p, ':');
    return true;
}

void spcasm_place_labels(Parser *p) {
    SpcasmRun *run = spcasm_run(p);
    for (uint32_t i = 0; i < run->waiting_labels.count; i++) {
        const SpcasmLabel label = run->waiting_labels.at[i];
        if (label.symbol) {
            symbol_define_label(p->program, label.symbol, label.place);
        } else {
            series_define(p->program, p->program->symbols.root, label.name, label.place);
        }
    }
    run->waiting_labels.count = 0;
}

static void check_same_value(Program *program, Place place, const void *data) {
    const Expr *comparison = data;
    const Value same = evaluate_number_or_report(program, comparison, place.origin);
    if (value_known(same) && !same.number) {
        report_error(program->log, place, "redefined",
                     "'%s' gets another value each time this line is read",
                     comparison->left->symbol->name->text);
    }
}

/* A line may be read again, in a macro or in a file included twice. A local symbol in a repeat may
 * then change, to keep the outer `repeatcount`. */
static void assign(Parser *p, Symbol *symbol, const Expr *value, Place place) {
    Program *program = p->program;
    if (spcasm_run(p)->repeat_count && (symbol->flags & SYMBOL_MINOR)) {
        symbol_assign(program, symbol, value, place);
    } else if (symbol->kind == SYMBOL_CONSTANT && symbol->place.position == place.position) {
        program_add_check(
            program, place, check_same_value,
            expr_binary(program, OP_EQUAL, expr_symbol(program, place, symbol), value));
    } else {
        symbol_define_constant(program, symbol, value, place);
    }
}

bool spcasm_parse_assignment(Parser *p) {
    Token *first = p->token;
    const Token *end = end_of_symbol(first);
    if (!end || end->kind != '=') {
        return false;
    }
    if (first->text[0] == '\\') {
        report_line_error(p, token_place(p, first), "syntax", "'\\@' can only be a label");
        return true;
    }
    Symbol *symbol = spcasm_parse_symbol(p);
    const Place place = place_since(p, first);
    advance(p);
    const Expr *value = parse_expression(p);
    expect_end(p);
    assign(p, symbol, value, place);
    if (first->text[0] == '!') {
        symbol->dialect_flags |= SPCASM_DEFINE;
    }
    return true;
}
