/* Stubs, which map a procedure's bank in on the way to it. */
#ifndef TRIAS_DIALECTS_PCEAS_STUBS_H
#define TRIAS_DIALECTS_PCEAS_STUBS_H

#include "dialects/pceas/state.h"

/* Once the procedures are placed: decides where the stubs go. */
void pceas_place_stubs(Parser *p);

/* What a procedure's name counts as in an expression. */
int32_t pceas_procedure_value(Parser *p, Procedure *procedure);

/* Where a call or a jump goes to reach `target`, the expression that was just parsed. */
const Expr *pceas_transfer_target(Parser *p, const Expr *target, bool is_jump);

/* At the end of the last pass. */
void pceas_emit_stubs(Parser *p);

#endif
