/* Comparing token lists, for `.match` and `.xmatch`. */
#ifndef TRIAS_DIALECTS_CA65_MATCHING_H
#define TRIAS_DIALECTS_CA65_MATCHING_H

#include "syntax/input.h"

/* Whether the tokens are of the same kinds, and if `is_exact`, have the same values too. */
bool ca65_lists_match(Parser *p, TokenRange a, TokenRange b, bool is_exact);

#endif
