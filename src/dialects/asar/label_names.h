/* How labels are spelt. Names are flat: `.b` under `A` in namespace `n` is the symbol n_A_b. */
#ifndef TRIAS_DIALECTS_ASAR_LABEL_NAMES_H
#define TRIAS_DIALECTS_ASAR_LABEL_NAMES_H

#include "dialects/asar/state.h"

static inline bool is_attached(const Token *token, int kind) {
    return token->kind == kind && !(token->flags & TOKEN_SPACED);
}

Name *asar_join_names(Parser *p, const Name *first, const char *glue, Text second);

/* How many dots a name starts with; 0 for any other token. */
size_t asar_dots_of(const Token *token);

/* The members are the `.b.c` of `a.b.c`. */
const Token *asar_skip_members(const Token *token);
Name *asar_add_members(Parser *p, Name *name);

/* Takes a name with its members; NULL after an error. */
Name *asar_parse_dotted_name(Parser *p);

/* Takes a label's name and joins it to those of its parents; NULL as the name after an error. */
Parent asar_parse_full_name(Parser *p, const Parent *parent);

/* A copy that lasts for the run. */
const Parent *asar_keep_parent(Parser *p, Parent parent);

/* Takes a `?` and gives the macro call that the label is private to; else NULL. */
MacroCall *asar_accept_private_mark(Parser *p);

/* The signs are a run of `+` or of `-`. */
Token *asar_skip_signs(Token *first);
Name *asar_take_signs(Parser *p);

#endif
