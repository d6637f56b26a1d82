/* The blocks whose statements are stored and read again: macros and repeats. */
#ifndef TRIAS_DIALECTS_SPCASM_BODIES_H
#define TRIAS_DIALECTS_SPCASM_BODIES_H

#include "dialects/spcasm/spcasm.h"

extern const Directive spcasm_body_directives[];

/* Stores the statements up to the end of the block that `opener` began. The core's body_capture
 * goes by lines, and here a line may hold a whole block. */
bool spcasm_capture_body(Parser *p, const Directive *opener, const char *closer, TokenList *body);

#endif
