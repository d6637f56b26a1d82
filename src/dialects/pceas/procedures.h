/* Procedures: bodies that get their bank only before the last pass. */
#ifndef TRIAS_DIALECTS_PCEAS_PROCEDURES_H
#define TRIAS_DIALECTS_PCEAS_PROCEDURES_H

#include "dialects/pceas/state.h"

extern const Directive pceas_procedure_directives[];

/* A line of a stripped procedure that is passed over. */
void pceas_skip_procedure_line(Parser *p);

/* Reports a procedure that the source leaves open. */
void pceas_end_procedures(Parser *p);

/* The address that a placed body is entered at. */
int32_t pceas_body_address(const Parser *p, const Procedure *procedure);

#endif
