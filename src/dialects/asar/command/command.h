/* What is read before the source: Asar's command line and its standard files. */
#ifndef TRIAS_DIALECTS_ASAR_COMMAND_H
#define TRIAS_DIALECTS_ASAR_COMMAND_H

#include "dialects/asar/state.h"

/* ---- arguments.c ---- */

/* The dialect's hook. It leaves each of job->defines as NAME=TEXT, and job->output NULL if none is
 * named. */
bool asar_read_arguments(Parser *p);

/* ---- standard_files.c ---- */

/* Sets Asar.include_folders, and adds to the defines of the command line. */
void asar_read_standard_files(Parser *p);

#endif
