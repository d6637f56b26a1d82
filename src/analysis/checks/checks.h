/* The checks that look at the finished program, for mistakes that assemble but do not run.
 *
 * They read the final bytes, the references and the console's table, so they serve every dialect.
 * What is almost surely wrong gets a warning by default, and what is usually wrong only if
 * warning_is_asked_for. Where the board is not known, a check stays silent. */
#ifndef TRIAS_ANALYSIS_CHECKS_CHECKS_H
#define TRIAS_ANALYSIS_CHECKS_CHECKS_H

#include "program/program.h"

/* Before reading: has the references kept, if a check is likely to read them. */
void prepare_checks(Program *program);

/* Runs them all, once the image's file is made and Program.hardware is complete. */
void check_finished_program(Program *program);

#endif
