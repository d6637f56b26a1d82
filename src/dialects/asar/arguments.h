/* Asar's command line. */
#ifndef TRIAS_DIALECTS_ASAR_ARGUMENTS_H
#define TRIAS_DIALECTS_ASAR_ARGUMENTS_H

#include "dialects/asar/state.h"

/* The dialect's hook. It leaves each of job->defines as NAME=TEXT, and job->output NULL if none is
 * named. */
bool asar_read_arguments(Parser *p);

#endif
