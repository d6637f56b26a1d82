/* Opening and closing procs, scopes, structs and enums. */
#include "dialects/native/native.h"

static const char *const openers[] = {".proc", ".scope", ".struct", ".enum"};
static const char *const closers[] = {".endproc", ".endscope", ".endstruct", ".endenum"};

static Symbol *define_block_name(Parser *p, GroupKind kind) {
    if (at_end(p) && (kind == GROUP_SCOPE || kind == GROUP_ENUM)) {
        return NULL;
    }
    const Token *name = expect_name(p, "a name");
    if (!name || kind == GROUP_PROC) {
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
    const GroupKind kind = (GroupKind)directive->argument;
    NativeState *state = native_state(p);
    Group *block = ARENA_NEW(&p->program->arena, Group);
    *block = (Group){kind, define_block_name(p, kind), p->scope, state->record, NULL, NULL};
    block_open(p, openers[kind], closers[kind], block);
    if (block->symbol) {
        block->symbol->flags |= kind == GROUP_PROC ? SYMBOL_ROUTINE : 0;
        p->scope = scope_of_members(p->program, block->symbol);
    } else if (kind != GROUP_ENUM) {
        p->scope = scope_nameless(p->program, p->scope);
    }
    if (kind == GROUP_PROC) {
        native_parse_entry_state(p, block->symbol);
    }
    if (kind == GROUP_STRUCT || kind == GROUP_ENUM) {
        block->next = expr_number(p->program, p->command, 0);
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
    if (block->symbol && kind == GROUP_STRUCT) {
        block->symbol->expr = block->next;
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
    {".enum", directive_open, GROUP_ENUM, 0},
    {".endenum", directive_close, GROUP_ENUM, 0},
    {0},
};

int native_scope_change(const Directive *directive) {
    return (directive->parse == directive_open) - (directive->parse == directive_close);
}
