/* `.proc` and `.scope`. */
#include "dialects/ca65/assemble/assemble.h"

/* An open `.proc` or `.scope`. */
typedef struct OpenScope {
    Scope *outer;
    Symbol *owner;
    bool is_procedure;
    bool is_outer_far;
    FragmentSizes start;
} OpenScope;

static void directive_scope(Parser *p, const Directive *directive) {
    OpenScope *open = ARENA_NEW(&p->program->arena, OpenScope);
    const Token *name = ca65_is_symbol_name(p, p->token) ? advance(p) : NULL;
    const AddressSize size = ca65_parse_address_size(p);
    Module *module = module_of(p);
    if (size == ADDRESS_FAR && !ca65_is_for_65816(p) &&
        module->processor != &ca65_processors[CPU_NONE]) {
        ca65_refuse_65816(p, p->command, "far");
    }
    *open = (OpenScope){p->scope, NULL, directive->argument, module->is_in_far_scope,
                        ca65_fragment_sizes(p)};
    module->is_in_far_scope =
        (size == ADDRESS_UNKNOWN ? ca65_fragment(p)->start.size : size) == ADDRESS_FAR;
    if (name && open->is_procedure) {
        Symbol *label = ca65_mention(p, (ScopedName){.name = name->name});
        if (!ca65_define_label(p, label, token_place(p, name))) {
            name = NULL;
        } else if (size != ADDRESS_UNKNOWN) {
            ca65_info(p, label)->size = size;
        }
    }
    open->owner = ca65_enter_scope(p, name);
    block_open(p, directive->name, open->is_procedure ? ".endproc" : ".endscope", open);
}

static void directive_end_scope(Parser *p, const Directive *directive) {
    const OpenBlock *block =
        block_close(p, directive->argument ? ".proc" : ".scope", directive->name);
    if (!block) {
        return;
    }
    const OpenScope *open = block->data;
    const int64_t bytes = ca65_bytes_since(p, open->start);
    p->scope = open->outer;
    module_of(p)->is_in_far_scope = open->is_outer_far;
    if (bytes > 0) {
        ca65_end_cheap_labels(p, NULL);
    }
    if (open->owner) {
        ca65_info(p, open->owner)->scope_bytes = bytes;
    }
    if (open->owner && open->is_procedure) {
        open->owner->flags |= SYMBOL_ROUTINE;
        open->owner->end = program_add_mark(p->program, p->command);
    }
}

const Directive ca65_scope_directives[] = {
    {".proc", directive_scope, true, 0},
    {".endproc", directive_end_scope, true, 0},
    {".scope", directive_scope, false, 0},
    {".endscope", directive_end_scope, false, 0},
    {0},
};
