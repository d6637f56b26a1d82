/* The two kinds of short label that several languages share: anonymous labels, spelt as a run of
 * `+` or `-`, and sublabels, which have one more dot than the label that they belong to. */
#ifndef TRIAS_SYNTAX_LABELS_H
#define TRIAS_SYNTAX_LABELS_H

#include "syntax/parser.h"

static inline bool token_is_sign(const Token *token) {
    return token->kind == '+' || token->kind == '-';
}

/* How many tokens of its kind, such as `+` or `.`, stand together from `first` on. */
uint32_t token_run_length(const Token *first);

/* Takes the signs at p->token. Each length of run is a name of its own. */
Name *parse_signs(Parser *p);

/* These two take the signs at p->token. A `+` means the next such label, a `-` the last. */
Symbol *parse_anonymous_label(Parser *p, Scope *scope);
void define_anonymous_label(Parser *p, Scope *scope);

/* A label that sublabels can belong to, at the end of the chain of those that it belongs to. */
typedef struct ParentLabel {
    Name *name;
    Symbol *symbol;
    size_t dots;
    const struct ParentLabel *parent;
} ParentLabel;

/* The innermost of the chain that has fewer dots; NULL if none has. */
const ParentLabel *parent_label_for(const ParentLabel *chain, size_t dots);

/* The chain as it is after this label. It lasts for the run. */
const ParentLabel *parent_label_add(Parser *p, const ParentLabel *chain, Name *name, Symbol *symbol,
                                    size_t dots);

#endif
