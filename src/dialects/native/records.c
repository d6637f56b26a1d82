/* The lines inside a `.struct` or an `.enum`. */
#include "dialects/native/native.h"
#include "syntax/data.h"
#include "syntax/expression.h"

/* Gives a value a constant of its own, so that a long record is no deep expression. */
static const Expr *hold(Parser *p, const Group *record, const Expr *value) {
    Symbol *holder =
        symbol_nameless(p->program, record->symbol ? record->symbol->name : intern(p, "size"));
    symbol_define_constant(p->program, holder, value, p->command);
    const Expr *reference = expr_symbol(p->program, p->command, holder);
    estimate_number(p->program, reference);
    return reference;
}

static Symbol *define_member(Parser *p, const Token *name, const Expr *value) {
    Symbol *member = scope_symbol(p->program, p->scope, name->name);
    return symbol_define_constant(p->program, member, value, token_place(p, name)) ? member : NULL;
}

static void parse_enum_members(Parser *p, Group *record) {
    do {
        const Token *name = expect_name(p, "a member's name");
        if (!name) {
            return;
        }
        const Place place = token_place(p, name);
        Symbol *member =
            define_member(p, name, accept(p, '=') ? parse_expression(p) : record->next);
        if (member) {
            const Expr *reference = expr_symbol(p->program, place, member);
            estimate_number(p->program, reference);
            record->next =
                expr_binary(p->program, OP_ADD, reference, expr_number(p->program, place, 1));
        }
    } while (accept(p, ',') && !at_end(p));
    expect_end(p);
}

static Value checked_size(Evaluator *evaluator, const Expr *call) {
    const Value size = evaluate_number_part(evaluator, call->data);
    return size.number < 0
               ? report_failure(evaluator, call, "range", "a field's size cannot be negative")
               : size;
}

static void add_field_size(Parser *p, Group *record, const Expr *size) {
    size = hold(p, record, expr_builtin(p->program, expr_place(size, 0), checked_size, size));
    if (record->field) {
        record->field->end = size->symbol->item;
        record->field = NULL;
    }
    record->next = hold(p, record, expr_binary(p->program, OP_ADD, record->next, size));
    expect_end(p);
}

/* Takes `.res N`, or a data directive without a value, if one is next. */
static bool parse_field_size(Parser *p, Group *record) {
    const Directive *directive = directive_of(p, p->token);
    const bool reserves = token_is_word(p->token, ".res") || token_is_word(p->token, ".ds");
    if (!reserves &&
        !(directive && directive->parse == directive_data && p->token[1].kind == TOKEN_END)) {
        return false;
    }
    p->command = token_place(p, advance(p));
    add_field_size(p, record,
                   reserves ? parse_expression(p)
                            : expr_number(p->program, p->command, directive->argument));
    return true;
}

/* Whether a command can do no harm in a record. What a macro expands to comes back here. */
static bool is_for_records(Parser *p, const Token *word) {
    static const char *const allowed[] = {".endstruct", ".endenum", ".struct",  ".enum",
                                          ".repeat",    ".set",     ".include", ".assert",
                                          ".error",     ".warning", ".print"};
    const Directive *directive = directive_of(p, word);
    for (size_t i = 0; directive && i < COUNT_OF(allowed); i++) {
        if (strcmp(directive->name, allowed[i]) == 0) {
            return true;
        }
    }
    return directive ? directive->flags & DIRECTIVE_CONDITION
                     : word->kind == TOKEN_NAME && word->name->macro;
}

static void parse_struct_line(Parser *p, Group *record) {
    const Token *name = p->token;
    if (name->kind == TOKEN_NAME && name[1].kind == '=') {
        p->token += 2;
        define_member(p, name, parse_expression(p));
        expect_end(p);
        return;
    }
    if (name->kind == TOKEN_NAME &&
        (name[1].kind == ':' || (!directive_of(p, name) && directive_of(p, name + 1)))) {
        record->field = define_member(p, advance(p), record->next);
        accept(p, ':');
    }
    if (is_for_records(p, p->token)) {
        parse_command(p);
    } else if (!at_end(p) && !parse_field_size(p, record)) {
        report_expected(p, "a field, 'name: .res SIZE', or '.endstruct'");
    }
}

void native_parse_record_line(Parser *p) {
    Group *record = native_state(p)->record;
    if (record->kind == GROUP_STRUCT) {
        parse_struct_line(p, record);
    } else if (is_for_records(p, p->token)) {
        parse_command(p);
    } else if (directive_of(p, p->token)) {
        report_expected(p, "a member's name or '.endenum'");
    } else if (!at_end(p)) {
        parse_enum_members(p, record);
    }
}
