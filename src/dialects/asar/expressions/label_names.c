/* How labels are spelt. Names are flat: `.b` under `A` in namespace `n` is the symbol n_A_b. */
#include "dialects/asar/expressions/expressions.h"

Name *asar_join_names(Parser *p, const Name *first, const char *glue, Text second) {
    spend_work(p->log, p->command, first->length);
    p->scratch.size = 0;
    buffer_add(&p->scratch, first->text, first->length);
    buffer_add_string(&p->scratch, glue);
    buffer_add(&p->scratch, second.data, second.size);
    return name_intern(p->program->names, buffer_text(&p->scratch));
}

static bool is_member(const Token *token) {
    return token_is_attached(token, TOKEN_NAME) && asar_dots_of(token) == 1;
}

const Token *asar_skip_members(const Token *token) {
    while (is_member(token)) {
        token++;
    }
    return token;
}

Name *asar_add_members(Parser *p, Name *name) {
    while (is_member(p->token)) {
        name = asar_join_names(p, name, "", name_text(advance(p)->name));
    }
    return name;
}

Name *asar_parse_dotted_name(Parser *p) {
    const Token *token = expect_name(p, "a name");
    return token ? asar_add_members(p, token->name) : NULL;
}

Name *asar_parse_full_name(Parser *p, const ParentLabel *chain) {
    const AsarStruct *record = asar_of(p)->record;
    const Token *token = p->token;
    const size_t dots = asar_dots_of(token);
    Name *name = asar_parse_dotted_name(p);
    if (dots == 0) {
        return name;
    }
    if (record && dots == 1) {
        return asar_join_names(p, record->name, "", name_text(name));
    }
    const ParentLabel *parent = parent_label_for(chain, dots);
    if (!parent || parent->dots + 1 != dots || record) {
        report_line_error(p, token_place(p, token), "undefined",
                          "the sublabel '%s' has no label above it to belong to", name->text);
        return NULL;
    }
    return asar_join_names(p, parent->name, "_", text_from(name_text(name), dots));
}

MacroCall *asar_accept_private_mark(Parser *p) {
    MacroCall *call = asar_of(p)->call;
    if (p->token->kind != '?') {
        return NULL;
    }
    const Place place = token_place(p, advance(p));
    if (!call) {
        report_line_error(p, place, "syntax", "a label can start with '?' only inside a macro");
    } else if (!call->labels) {
        call->labels = scope_nameless(p->program, p->program->symbols.root);
    }
    return call;
}
