/* Definitions of labels and constants. */
#ifndef TRIAS_DIALECTS_ASAR_LABELS_H
#define TRIAS_DIALECTS_ASAR_LABELS_H

#include "dialects/asar/state.h"

extern const Directive asar_label_directives[];

/* Defines the labels that a statement starts with. */
void asar_parse_labels(Parser *p);

/* Runs the statement if it is `name = value`. */
bool asar_parse_assignment(Parser *p);

#endif
