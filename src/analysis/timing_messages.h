/* The errors of a timed block. */
#ifndef TRIAS_ANALYSIS_TIMING_MESSAGES_H
#define TRIAS_ANALYSIS_TIMING_MESSAGES_H

#include "analysis/timing_paths.h"

/* Points at what keeps the block, whose first instruction is `start`, from having a bound. */
void report_unbounded(Program *program, const TimedBlock *block, const Node *start);

/* Shows the paths that lie outside `budget`. `start` is NULL for an empty block. */
void report_missed_budget(Program *program, const TimedBlock *block, const Node *start,
                          Range budget);

#endif
