/* Global labels, local ones under any number of dots, `+` and `-`, and assignments. */
#ifndef TRIAS_DIALECTS_SPCASM_LABELS_H
#define TRIAS_DIALECTS_SPCASM_LABELS_H

#include "dialects/spcasm/spcasm.h"

/* These two take a label or a whole assignment, if one is next. */
bool spcasm_parse_label(Parser *p);
bool spcasm_parse_assignment(Parser *p);

/* Gives the waiting labels the present address. */
void spcasm_place_labels(Parser *p);

/* The dialect's hook. */
Symbol *spcasm_parse_symbol(Parser *p);

/* A use of any label or constant, if one is next; else NULL. */
const Expr *spcasm_parse_reference(Parser *p);

#endif
