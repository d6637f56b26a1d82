/* Labels and namespaces. Names are flat: `.b` under `A` in namespace `n` is the symbol n_A_b. */
#ifndef TRIAS_DIALECTS_ASAR_LABELS_H
#define TRIAS_DIALECTS_ASAR_LABELS_H

#include "dialects/asar/state.h"

extern const Directive asar_label_directives[];

/* Defines the labels that a statement starts with. */
void asar_parse_labels(Parser *p);

/* Runs the statement if it is `name = value`. */
bool asar_parse_assignment(Parser *p);

/* Whether p->token starts a term such as `++`. */
bool asar_at_reusable_label(const Parser *p);

/* Any use of a label, as a term. */
const Expr *asar_parse_reference(Parser *p);

/* Takes a name with its members, such as `a.b.c`; NULL after an error. */
Name *asar_parse_dotted_name(Parser *p);

/* The dialect's hook: the label of exactly this name, outside any namespace. */
Symbol *asar_parse_symbol(Parser *p);

/* Defines a constant for a struct or one of its members. */
void asar_define_offset(Parser *p, Symbol *symbol, Place place);

/* Whether a label of this name is defined so far. */
bool asar_label_exists(Parser *p, Name *name);

Name *asar_join_names(Parser *p, const Name *first, const char *glue, Text second);

#endif
