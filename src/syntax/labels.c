#include "syntax/labels.h"

uint32_t token_run_length(const Token *first) {
    uint32_t count = 1;
    while (first[count].kind == first->kind && !(first[count].flags & TOKEN_SPACED)) {
        count++;
    }
    return count;
}

Name *parse_signs(Parser *p) {
    const uint32_t count = token_run_length(p->token);
    p->scratch.size = 0;
    buffer_fill(&p->scratch, p->token->kind, count);
    p->token += count;
    return name_intern(p->program->names, buffer_text(&p->scratch));
}

Symbol *parse_anonymous_label(Parser *p, Scope *scope) {
    const int distance = p->token->kind == '+' ? 1 : -1;
    return series_label(p->program, scope, parse_signs(p), distance);
}

void define_anonymous_label(Parser *p, Scope *scope) {
    const Token *first = p->token;
    Name *name = parse_signs(p);
    series_define(p->program, scope, name, place_since(p, first));
}

const ParentLabel *parent_label_for(const ParentLabel *chain, size_t dots) {
    while (chain && chain->dots >= dots) {
        chain = chain->parent;
    }
    return chain;
}

const ParentLabel *parent_label_add(Parser *p, const ParentLabel *chain, Name *name, Symbol *symbol,
                                    size_t dots) {
    ParentLabel *label = ARENA_NEW(&p->program->arena, ParentLabel);
    *label = (ParentLabel){name, symbol, dots, parent_label_for(chain, dots)};
    return label;
}
