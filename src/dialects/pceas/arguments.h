/* The command line of pceas and nesasm. */
#ifndef TRIAS_DIALECTS_PCEAS_ARGUMENTS_H
#define TRIAS_DIALECTS_PCEAS_ARGUMENTS_H

#include "dialects/pceas/state.h"

/* Fills in the job and the flags; false if there is nothing to assemble. */
bool pceas_read_arguments(Parser *p);

#endif
