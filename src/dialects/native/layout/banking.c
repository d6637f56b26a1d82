/* `.vectors` and `farcall`. Both only take notes while the source is read. After it, macros of the
 * console's built-in sources write the code. */
#include "dialects/native/layout/layout.h"
#include "program/sections.h"
#include "syntax/expression.h"

enum {
    MOST_VECTORS = 16,
    MOST_WINDOWS = 8,
};

static void parse_vector(Parser *p, const char *const *names) {
    const Place place = token_place(p, p->token);
    const int index = expect_choice(p, names, "a vector's name");
    if (index >= 0 && expect(p, '=')) {
        Symbol *vector =
            scope_symbol(p->program, native_state(p)->vectors, intern(p, names[index]));
        references_begin_statement(p->program);
        symbol_define_constant(p->program, vector, parse_expression(p), place);
    }
}

void native_directive_vectors(Parser *p, const Directive *directive) {
    NativeState *state = native_state(p);
    if (!native_needs_console(p, directive->name)) {
        return;
    }
    const Console *console = p->program->hardware.console;
    if (!console->vectors || state->upload) {
        Message *message =
            report_line_error(p, p->command, "unsupported", "the sound unit has no vectors");
        add_help(p->log, message, "say where it starts with '.entry'");
        return;
    }
    if (!state->vectors) {
        state->vectors = scope_nameless(p->program, native_library_scope(p, p->command));
        state->vectors_place = p->command;
    }
    const char *names[MOST_VECTORS + 1] = {NULL};
    for (size_t i = 0; i < MOST_VECTORS && console->vectors[i].name; i++) {
        names[i] = console->vectors[i].name;
    }
    do {
        parse_vector(p, names);
    } while (accept(p, ','));
    p->program->is_incomplete |= p->failed;
}

/* Without a spelling, since no source has the name there. */
static const Expr *mention(Parser *p, Symbol *symbol, Place place, ReferenceRole role) {
    references_begin_statement(p->program);
    const uint32_t first = p->program->references.all.count;
    reference_add_spelt(p->program, symbol, place, REFERENCE_MENTION, "");
    references_give_role(p->program, first, role);
    return expr_symbol(p->program, place, symbol);
}

void native_add_vectors(Parser *p) {
    Program *program = p->program;
    const NativeState *state = native_state(p);
    const Place place = state->vectors_place;
    const InterruptVector *first = program->hardware.console->vectors;
    if (!state->vectors) {
        return;
    }
    for (const InterruptVector *vector = first; vector->name; vector++) {
        Symbol *symbol = scope_symbol(program, state->vectors, intern(p, vector->name));
        if (symbol->kind != SYMBOL_UNDEFINED) {
            continue;
        }
        if (vector == first && !program->is_incomplete) {
            report_error(p->log, place, "section", "'.vectors' needs '%s=LABEL'", vector->name);
        }
        Symbol *handler = scope_symbol(program, state->vectors->parent, intern(p, "no_handler"));
        symbol_define_constant(program, symbol, mention(p, handler, place, ROLE_NONE), place);
    }
    native_expand_built_in(p, "__vectors", state->vectors, place);
}

const Expr *native_parse_trampoline(Parser *p, const Function *function) {
    Program *program = p->program;
    const Token *word = p->token - 1;
    const uint32_t first_reference = program->references.all.count;
    const Expr *target = expect(p, '(') ? parse_expression(p) : NULL;
    const Place place = place_since(p, word);
    if (!expect(p, ')') || !native_needs_console(p, function->name)) {
        return expr_new(program, EXPR_ERROR, place);
    }
    references_take_as_numbers(program, first_reference);
    references_give_role(program, first_reference, ROLE_FAR_CALL);
    Symbol *stand_in = symbol_nameless(program, intern(p, "farcall"));
    *VECTOR_PUSH(program->memory, native_state(p)->far_calls) = (FarCall){target, stand_in, place};
    reference_add_spelt(program, stand_in, place, REFERENCE_MENTION, "");
    return expr_symbol(program, place, stand_in);
}

typedef struct Trampolines {
    Section *section;
    Symbol **by_item; /* of the label that each calls */
    int64_t windows[MOST_WINDOWS];
    Scope *scopes[MOST_WINDOWS]; /* with the code that those of a window share */
} Trampolines;

/* UNSET if it needs nothing mapped. */
static int64_t window_of_label(const Program *program, const Symbol *label) {
    const Block *block = program_block_of(program, label->item);
    if (block->segment->section) {
        return block->address == block->load ? section_window(program, block->segment->section)
                                             : UNSET;
    }
    return block->segment->is_ram ? UNSET
                                  : switched_window_at(&program->hardware, label->value.number);
}

static Scope *scope_of_window(Parser *p, Trampolines *trampolines, int64_t window, Place place) {
    Program *program = p->program;
    size_t i = 0;
    while (trampolines->scopes[i] && trampolines->windows[i] != window) {
        i++;
    }
    if (!trampolines->section) {
        trampolines->section = section_add(program, "trias.farcall", SECTION_FIXED, place);
        trampolines->section->is_built_in = trampolines->section->has_trampolines = true;
        section_estimate(program, trampolines->section);
        program_open_block(program, trampolines->section->segment, BLOCK_FOLLOWS, NULL, place);
        parser_set_cpu(p, program_find_cpu(program, text_of(program->hardware.console->cpu)));
    }
    if (!trampolines->scopes[i]) {
        trampolines->windows[i] = window;
        trampolines->scopes[i] = scope_nameless(program, native_library_scope(p, place));
        references_begin_statement(program);
        native_define_in(p, trampolines->scopes[i], "window", expr_number(program, place, window),
                         place);
        native_expand_built_in(p, "__window_code", trampolines->scopes[i], place);
    }
    return trampolines->scopes[i];
}

static Symbol *add_trampoline(Parser *p, Scope *outer, const FarCall *call, Symbol *label) {
    Program *program = p->program;
    Scope *scope = scope_nameless(program, outer);
    Name *name = intern(p, arena_format(&program->arena, "farcall_%s", label->name->text));
    Symbol *routine = scope_symbol(program, scope, name);
    symbol_define_label(program, routine, call->place);
    routine->flags |= SYMBOL_ROUTINE;
    mention(p, label, call->place, ROLE_FAR_CALL);
    native_define_in(p, scope, "target", call->target, call->place);
    native_expand_built_in(p, "__trampoline", scope, call->place);
    routine->end = program_add_mark(program, call->place);
    return routine;
}

/* What is wrong with the target itself is left to the last pass. */
static const Expr *way_to(Parser *p, Trampolines *trampolines, const FarCall *call) {
    Program *program = p->program;
    const Value address = evaluate_number(program, call->target);
    Symbol *label = value_known(address) ? value_label(program, address) : NULL;
    references_begin_statement(program);
    if (value_known(address) && (!label || !program->hardware.board)) {
        report_error(p->log, call->place, "section", "'farcall' needs %s",
                     label ? "a mapper that trias knows" : "a label, to know its bank");
    }
    const int64_t window =
        label && program->hardware.board ? window_of_label(program, label) : UNSET;
    if (window == UNSET) {
        if (label) {
            mention(p, label, call->place, ROLE_NONE);
        }
        return call->target;
    }
    const bool is_shared = address.number == label->value.number;
    Symbol *routine = is_shared ? trampolines->by_item[label->item] : NULL;
    if (!routine) {
        routine =
            add_trampoline(p, scope_of_window(p, trampolines, window, call->place), call, label);
        trampolines->by_item[label->item] = is_shared ? routine : trampolines->by_item[label->item];
    }
    return mention(p, routine, call->place, ROLE_NONE);
}

void native_add_trampolines(Parser *p) {
    Program *program = p->program;
    const NativeState *state = native_state(p);
    if (state->far_calls.count == 0) {
        return;
    }
    Trampolines trampolines = {.by_item =
                                   ARENA_ARRAY(&program->arena, Symbol *, program->items.count)};
    program->symbols.epoch++;
    for (uint32_t i = 0; i < state->far_calls.count; i++) {
        const FarCall call = state->far_calls.at[i];
        symbol_define_constant(program, call.stand_in, way_to(p, &trampolines, &call), call.place);
    }
}
