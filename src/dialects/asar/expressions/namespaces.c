/* Which symbol a name means in a namespace, an spcblock or a macro call.
 * A `call` is NULL unless the name has a `?`. */
#include "dialects/asar/expressions/expressions.h"

#include "dialects/asar/common/common.h"

typedef struct Candidates {
    const Asar *asar;
    const Expr *inner;
    const Expr *outer;
} Candidates;

Symbol *asar_global_symbol(Parser *p, Name *name) {
    return scope_symbol(p->program, p->program->symbols.root, name);
}

Symbol *asar_own_symbol(Parser *p, const MacroCall *call, Name *name) {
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

Scope *asar_scope_of_signs(const Parser *p, const MacroCall *call) {
    return call ? call->labels : p->program->symbols.root;
}

bool asar_label_exists(Parser *p, Name *name) {
    const Symbol *outer = scope_find(p->program->symbols.root, name);
    return asar_own_symbol(p, NULL, name)->kind != SYMBOL_UNDEFINED ||
           (outer && outer->kind != SYMBOL_UNDEFINED);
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

const Expr *asar_inner_or_outer(Parser *p, const Expr *inner, const Expr *outer) {
    Candidates *candidates = ARENA_NEW(&p->program->arena, Candidates);
    *candidates = (Candidates){asar_of(p), inner, outer};
    return expr_builtin(p->program, expr_place(inner, p->origin), evaluate_candidates, candidates);
}

static void enter_namespace(Parser *p, Namespace *space) {
    const Text text = scan_unquote(&p->program->arena, asar_take_rest(p));
    const ParentLabel *outer = space->nests ? space->innermost : NULL;
    if (!scan_is_name(text)) {
        report_line_error(p, p->command, "syntax", "expected the name of a namespace, or 'off'");
        return;
    }
    Name *name =
        outer ? asar_join_names(p, outer->name, "_", text) : name_intern(p->program->names, text);
    space->innermost = parent_label_add(p, outer, name, NULL, outer ? outer->dots + 1 : 0);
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

const Directive asar_namespace_directives[] = {
    {"namespace", directive_namespace, 0, 0},
    {"pushns", directive_push_namespace, 0, 0},
    {"pullns", directive_pull_namespace, 0, 0},
    {0},
};
