/* Opening and closing procs, scopes, structs, unions and enums. */
#include "dialects/native/expressions/expressions.h"
#include "dialects/native/instructions/instructions.h"
#include "dialects/native/statements/statements.h"
#include "syntax/expression.h"

static const char *const openers[] = {".proc", ".scope", ".struct", ".enum", ".union"};
static const char *const closers[] = {".endproc", ".endscope", ".endstruct", ".endenum",
                                      ".endunion"};

static bool has_fields(GroupKind kind) {
    return kind == GROUP_STRUCT || kind == GROUP_UNION;
}

/* A struct or union without a name is a part of the one that it stands in. */
static bool is_inner_record(const Group *block) {
    return has_fields(block->kind) && !block->symbol && block->outer_record &&
           has_fields(block->outer_record->kind);
}

static Symbol *define_block_name(Parser *p, GroupKind kind) {
    const Group *outer = native_state(p)->record;
    const bool may_be_inner = has_fields(kind) && outer && has_fields(outer->kind);
    if (at_end(p) && (kind == GROUP_SCOPE || kind == GROUP_ENUM || may_be_inner)) {
        return NULL;
    }
    const Token *name = expect_name(p, "a name");
    if (!name || kind == GROUP_PROC) {
        return name ? native_define_label(p, name) : NULL;
    }
    Symbol *symbol = native_symbol_to_define(p, name);
    if (kind == GROUP_SCOPE && symbol->dialect_flags & NATIVE_PLAIN_SCOPE) {
        note_name(p, name, symbol, REFERENCE_DEFINITION);
        symbol->dialect_flags |= NATIVE_REOPENED;
        return symbol;
    }
    if (!symbol_claim(p->program, symbol, SYMBOL_SCOPE, token_place(p, name))) {
        return NULL;
    }
    symbol->expr = NULL;
    symbol->dialect_flags |= kind == GROUP_SCOPE ? NATIVE_PLAIN_SCOPE : 0;
    program_add_mark(p->program, symbol->place);
    return symbol;
}

static void directive_open(Parser *p, const Directive *directive) {
    const GroupKind kind = (GroupKind)directive->argument;
    NativeState *state = native_state(p);
    Group *block = ARENA_NEW(&p->program->arena, Group);
    *block = (Group){.kind = kind,
                     .symbol = define_block_name(p, kind),
                     .outer_scope = p->scope,
                     .outer_record = state->record};
    block_open(p, openers[kind], closers[kind], block);
    if (block->symbol) {
        block->symbol->flags |= kind == GROUP_PROC ? SYMBOL_ROUTINE : 0;
        p->scope = scope_of_members(p->program, block->symbol);
    } else if (is_inner_record(block)) {
        Symbol *field = block->outer_record->field;
        p->scope = field ? scope_of_members(p->program, field) : p->scope;
    } else if (kind != GROUP_ENUM) {
        p->scope = scope_nameless(p->program, p->scope);
    }
    if (kind == GROUP_PROC) {
        native_parse_entry_state(p, block->symbol);
    }
    if (has_fields(kind) || kind == GROUP_ENUM) {
        block->size = expr_number(p->program, p->command, 0);
        block->next = block->start =
            is_inner_record(block) ? block->outer_record->next : block->size;
        state->record = block;
    }
}

static void directive_close(Parser *p, const Directive *directive) {
    const GroupKind kind = (GroupKind)directive->argument;
    const OpenBlock *open = block_close(p, openers[kind], closers[kind]);
    if (!open) {
        return;
    }
    const Group *block = open->data;
    if (is_inner_record(block)) {
        native_add_field_size(p, block->outer_record, block->size);
    } else if (block->symbol && has_fields(kind)) {
        block->symbol->expr = block->size;
        block->symbol->dialect_flags |= NATIVE_RECORD;
        p->program->symbols.is_stale = true;
    } else if (block->symbol && kind != GROUP_ENUM) {
        block->symbol->end = program_add_mark(p->program, p->command);
    }
    p->scope = block->outer_scope;
    if (kind == GROUP_PROC && block->symbol && p->scope->last_label == block->symbol) {
        native_end_locals(p, p->scope, block->symbol->name);
    }
    native_state(p)->record = block->outer_record;
}

const Directive native_scope_directives[] = {
    {".proc", directive_open, GROUP_PROC, 0},
    {".endproc", directive_close, GROUP_PROC, 0},
    {".scope", directive_open, GROUP_SCOPE, 0},
    {".endscope", directive_close, GROUP_SCOPE, 0},
    {".struct", directive_open, GROUP_STRUCT, 0},
    {".endstruct", directive_close, GROUP_STRUCT, 0},
    {".union", directive_open, GROUP_UNION, 0},
    {".endunion", directive_close, GROUP_UNION, 0},
    {".enum", directive_open, GROUP_ENUM, 0},
    {".endenum", directive_close, GROUP_ENUM, 0},
    {0},
};

int native_scope_change(const Directive *directive) {
    return (directive->parse == directive_open) - (directive->parse == directive_close);
}
