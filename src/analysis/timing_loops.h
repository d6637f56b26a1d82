/* Which branch each `.iterations` belongs to. */
#ifndef TRIAS_ANALYSIS_TIMING_LOOPS_H
#define TRIAS_ANALYSIS_TIMING_LOOPS_H

#include "analysis/timing_paths.h"

/* Gives each loop its branch and head, and fills Paths.is_loop_head. Layout decides which items
 * have a size, so this cannot be known while reading. */
void find_loops(Paths *paths);

/* The loop that an item closes, or NULL. */
const Loop *loop_closed_by(const Program *program, uint32_t item);

#endif
