/* `.allow NAME, ...`: the next statement is excused from these warnings. `.allowfile`: the whole
 * file. */
#include "dialects/native/statements/statements.h"

/* A warning's name may have hyphens and digits, so it is any tokens up to a comma. */
static const char *parse_warning_name(Parser *p) {
    if (p->token->kind == TOKEN_STRING) {
        return advance(p)->string->text.data;
    }
    if (p->token->kind != TOKEN_NAME) {
        report_expected(p, "a warning's name");
        return NULL;
    }
    p->scratch.size = 0;
    do {
        const Token *part = advance(p);
        buffer_format(&p->scratch, "%.*s",
                      TEXT_ARGS(part->kind == '-' ? text_of("-") : token_text(part)));
    } while ((p->token->kind == '-' || p->token->kind == TOKEN_NAME) &&
             !(p->token->flags & TOKEN_SPACED));
    return name_intern(p->program->names, buffer_text(&p->scratch))->text;
}

void native_directive_allow(Parser *p, const Directive *directive) {
    do {
        const Token *first = p->token;
        const char *name = parse_warning_name(p);
        if (!name || !check_warning_name(p->log, place_since(p, first), name)) {
            continue;
        }
        if (directive->argument) {
            log_allow(p->log, name, (Place){.origin = p->origin}, UINT32_MAX);
        } else {
            *VECTOR_PUSH(p->program->memory, native_state(p)->allowed) = name;
        }
    } while (accept(p, ','));
}

void native_apply_allowances(Parser *p) {
    StringList *names = &native_state(p)->allowed;
    const Token *word = find_directive(p);
    const Directive *directive = word ? directive_of(p, word) : NULL;
    if (p->skipping || at_end(p) || (directive && directive->parse == native_directive_allow)) {
        return;
    }
    const Token *last = p->token;
    while (last[1].kind != TOKEN_END) {
        last++;
    }
    for (uint32_t i = 0; i < names->count; i++) {
        log_allow(p->log, names->at[i], token_place(p, p->token), last->position + last->span);
    }
    const bool is_label = last->kind == ':' || (last == p->token && last->kind != TOKEN_NAME);
    if (!is_label && !(directive && directive->flags & DIRECTIVE_CONDITION)) {
        names->count = 0;
    }
}
