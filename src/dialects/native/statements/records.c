/* The lines inside a `.struct`, a `.union` or an `.enum`, and `.tag`. */
#include "dialects/native/expressions/expressions.h"
#include "dialects/native/statements/statements.h"
#include "support/limits.h"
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

static const Expr *larger_of(Program *program, const Expr *a, const Expr *b) {
    return expr_binary(program, OP_CHOOSE, expr_binary(program, OP_GREATER, a, b),
                       expr_list(program, a, b));
}

void native_add_field_size(Parser *p, Group *record, const Expr *size) {
    size = hold(p, record, expr_builtin(p->program, expr_place(size, 0), checked_size, size));
    if (record->field) {
        record->field->end = size->symbol->item;
        record->field = NULL;
    }
    if (record->kind == GROUP_UNION) {
        record->size = hold(p, record, larger_of(p->program, record->size, size));
    } else {
        record->size = hold(p, record, expr_binary(p->program, OP_ADD, record->size, size));
        record->next = record->start->kind == EXPR_NUMBER && record->start->number == 0
                           ? record->size
                           : expr_binary(p->program, OP_ADD, record->start, record->size);
    }
    expect_end(p);
}

/* Gives `owner` a member for each field of `type`, at `base` plus the field's offset. */
static void copy_fields(Parser *p, Symbol *owner, const Symbol *type, const Expr *base, int depth) {
    Program *program = p->program;
    if (depth > LIMIT_BLOCK_DEPTH) {
        report_fatal(p->log, p->command, "limit", "fields nest more than %d deep",
                     LIMIT_BLOCK_DEPTH);
    }
    for (Symbol *field = type->members ? type->members->first : NULL; field; field = field->next) {
        spend_work(p->log, p->command, 100);
        if (!(field->dialect_flags & NATIVE_FIELD)) {
            continue;
        }
        Symbol *copy = scope_symbol(program, scope_of_members(program, owner), field->name);
        const Expr *offset = expr_symbol(program, p->command, field);
        if (base->symbol->kind == SYMBOL_LABEL) {
            reference_add_spelt(program, base->symbol, NOWHERE, REFERENCE_MENTION, NULL);
        }
        if (symbol_define_constant(program, copy, expr_binary(program, OP_ADD, base, offset),
                                   p->command)) {
            copy->flags |= base->symbol->kind == SYMBOL_LABEL ? SYMBOL_MINOR : SYMBOL_HIDDEN;
            copy->dialect_flags = NATIVE_FIELD;
            copy->end = field->end;
            copy_fields(p, copy, field, base, depth + 1);
        }
    }
}

static void give_fields(Parser *p, Symbol *owner, const Symbol *type) {
    if (owner) {
        copy_fields(p, owner, type, expr_symbol(p->program, p->command, owner), 0);
    }
}

/* The struct or union that a name stands for, if it is complete; else NULL. */
static const Symbol *as_record(Parser *p, Symbol *symbol) {
    symbol = symbol ? symbol_resolve(p->program, symbol) : NULL;
    return symbol && symbol->dialect_flags & NATIVE_RECORD ? symbol : NULL;
}

void native_directive_tag(Parser *p, const Directive *directive) {
    (void)directive;
    Group *record = native_state(p)->record;
    const Token *first = p->token;
    const Symbol *type = as_record(p, native_parse_symbol(p));
    if (!type) {
        report_line_error(p, place_since(p, first), "type",
                          "'.tag' needs a struct or union that is defined above");
    } else if (record) {
        give_fields(p, record->field, type);
        native_add_field_size(p, record, type->expr);
    } else {
        Symbol *label = native_last_label(p->program);
        program_add_gap(p->program, p->command, type->expr, NULL);
        give_fields(p, label, type);
    }
}

/* `.res sizeof(Type)` makes a field of that type, as `.tag` does. */
static const Expr *parse_reserved_size(Parser *p, Group *record) {
    const bool is_sizeof = token_is_word(p->token, "sizeof");
    const Expr *size = parse_expression(p);
    const Expr *named = is_sizeof && size->kind == EXPR_BUILTIN ? expr_argument(size, 0) : NULL;
    const Symbol *type = named && named->kind == EXPR_SYMBOL ? as_record(p, named->symbol) : NULL;
    if (type) {
        give_fields(p, record->field, type);
    }
    return size;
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
    native_add_field_size(p, record,
                          reserves ? parse_reserved_size(p, record)
                                   : expr_number(p->program, p->command, directive->argument));
    return true;
}

/* Whether a command can do no harm in a record. What a macro expands to comes back here. */
static bool is_for_records(Parser *p, const Token *word) {
    static const char *const allowed[] = {
        ".endstruct", ".endenum", ".struct",  ".enum",  ".repeat", ".set",      ".include",
        ".assert",    ".error",   ".warning", ".print", ".union",  ".endunion", ".for"};
    const Directive *directive = directive_of(p, word);
    for (size_t i = 0; directive && i < COUNT_OF(allowed); i++) {
        if (strcmp(directive->name, allowed[i]) == 0) {
            return true;
        }
    }
    return directive ? directive->flags & DIRECTIVE_CONDITION
                     : word->kind == TOKEN_NAME && word->name->macro;
}

static bool is_reserved_word(Parser *p, const Token *word) {
    const Directive *directive = directive_of(p, word);
    return directive && native_is_reserved(directive);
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
        (name[1].kind == ':' || (!is_reserved_word(p, name) && directive_of(p, name + 1)))) {
        record->field = define_member(p, advance(p), record->next);
        if (record->field) {
            record->field->dialect_flags = NATIVE_FIELD;
        }
        accept(p, ':');
    }
    if (is_for_records(p, p->token) || token_is_word(p->token, ".tag")) {
        parse_command(p);
    } else if (!at_end(p) && !parse_field_size(p, record)) {
        report_expected(p, record->kind == GROUP_UNION
                               ? "a field, 'name: .res SIZE', or '.endunion'"
                               : "a field, 'name: .res SIZE', or '.endstruct'");
    }
}

void native_parse_record_line(Parser *p) {
    Group *record = native_state(p)->record;
    if (record->kind != GROUP_ENUM) {
        parse_struct_line(p, record);
    } else if (is_for_records(p, p->token)) {
        parse_command(p);
    } else if (directive_of(p, p->token)) {
        report_expected(p, "a member's name or '.endenum'");
    } else if (!at_end(p)) {
        parse_enum_members(p, record);
    }
}
