/* Procs, scopes, structs and enums: the blocks that have members. */
#include "dialects/native/native.h"
#include "syntax/data.h"
#include "syntax/expression.h"

typedef enum BlockKind {
    BLOCK_PROC,
    BLOCK_SCOPE,
    BLOCK_STRUCT,
    BLOCK_ENUM,
} BlockKind;

static const char *const openers[] = {".proc", ".scope", ".struct", ".enum"};
static const char *const closers[] = {".endproc", ".endscope", ".endstruct", ".endenum"};

typedef struct Record {
    BlockKind kind;
    Symbol *symbol; /* NULL if it has no name */
    Scope *outer_scope;
    struct Record *outer_record;
    const Expr *next; /* the next field's offset or member's value */
    Symbol *field;    /* the last one, while it has no size */
} Record;

static Symbol *define_block_name(Parser *p, BlockKind kind) {
    if (at_end(p) && (kind == BLOCK_SCOPE || kind == BLOCK_ENUM)) {
        return NULL;
    }
    const Token *name = expect_name(p, "a name");
    if (!name || kind == BLOCK_PROC) {
        return name ? native_define_label(p, name) : NULL;
    }
    Symbol *symbol = native_symbol_to_define(p, name);
    if (!symbol_claim(p->program, symbol, SYMBOL_SCOPE, token_place(p, name))) {
        return NULL;
    }
    symbol->expr = NULL;
    program_add_mark(p->program, symbol->place);
    return symbol;
}

static void directive_open(Parser *p, const Directive *directive) {
    const BlockKind kind = (BlockKind)directive->argument;
    NativeState *state = native_state(p);
    Record *block = ARENA_NEW(&p->program->arena, Record);
    *block = (Record){kind, define_block_name(p, kind), p->scope, state->record, NULL, NULL};
    block_open(p, openers[kind], closers[kind], block);
    if (block->symbol) {
        block->symbol->flags |= kind == BLOCK_PROC ? SYMBOL_ROUTINE : 0;
        p->scope = scope_of_members(p->program, block->symbol);
    } else if (kind != BLOCK_ENUM) {
        p->scope = scope_nameless(p->program, p->scope);
    }
    if (kind >= BLOCK_STRUCT) {
        block->next = expr_number(p->program, p->command, 0);
        state->record = block;
    }
}

static void directive_close(Parser *p, const Directive *directive) {
    const BlockKind kind = (BlockKind)directive->argument;
    const OpenBlock *open = block_close(p, openers[kind], closers[kind]);
    if (!open) {
        return;
    }
    const Record *block = open->data;
    if (block->symbol && kind == BLOCK_STRUCT) {
        block->symbol->expr = block->next;
        p->program->symbols.is_stale = true;
    } else if (block->symbol && kind != BLOCK_ENUM) {
        block->symbol->end = program_add_mark(p->program, p->command);
    }
    p->scope = block->outer_scope;
    native_state(p)->record = block->outer_record;
}

const Directive native_scope_directives[] = {
    {".proc", directive_open, BLOCK_PROC, 0},
    {".endproc", directive_close, BLOCK_PROC, 0},
    {".scope", directive_open, BLOCK_SCOPE, 0},
    {".endscope", directive_close, BLOCK_SCOPE, 0},
    {".struct", directive_open, BLOCK_STRUCT, 0},
    {".endstruct", directive_close, BLOCK_STRUCT, 0},
    {".enum", directive_open, BLOCK_ENUM, 0},
    {".endenum", directive_close, BLOCK_ENUM, 0},
    {0},
};

int native_scope_change(const Directive *directive) {
    return (directive->parse == directive_open) - (directive->parse == directive_close);
}

/* Gives a value a constant of its own, so that a long record is no deep expression. */
static const Expr *hold(Parser *p, const Record *record, const Expr *value) {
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

static void parse_enum_members(Parser *p, Record *record) {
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

static void add_field_size(Parser *p, Record *record, const Expr *size) {
    size = hold(p, record, expr_builtin(p->program, expr_place(size, 0), checked_size, size));
    if (record->field) {
        record->field->end = size->symbol->item;
        record->field = NULL;
    }
    record->next = hold(p, record, expr_binary(p->program, OP_ADD, record->next, size));
    expect_end(p);
}

/* Takes `.res N`, or a data directive without a value, if one is next. */
static bool parse_field_size(Parser *p, Record *record) {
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

static void parse_struct_line(Parser *p, Record *record) {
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
    Record *record = native_state(p)->record;
    if (record->kind == BLOCK_STRUCT) {
        parse_struct_line(p, record);
    } else if (is_for_records(p, p->token)) {
        parse_command(p);
    } else if (directive_of(p, p->token)) {
        report_expected(p, "a member's name or '.endenum'");
    } else if (!at_end(p)) {
        parse_enum_members(p, record);
    }
}
