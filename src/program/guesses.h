/* Decisions that reading has to take before the layout is known. */
#ifndef TRIAS_PROGRAM_GUESSES_H
#define TRIAS_PROGRAM_GUESSES_H

#include "program/program.h"

/* A decision that reading took on a value that was not final. */
typedef struct Guess {
    const Expr *expr;
    Place place;
    Value estimate;
    Value assumed;
    Value actual;    /* after layout */
    bool only_truth; /* matters, not the number */
} Guess;

/* The value to go on with, recorded as a guess unless it is final. */
Value guess_value(Program *program, const Expr *expr, uint32_t origin, bool only_truth);

/* After layout: the first guess that calls for another reading, or NULL. */
const Guess *first_wrong_guess(Program *program);

/* After symbols_remember, when there will be no more readings. `guess` may be NULL. */
void report_unsettled_guess(Program *program, const Guess *guess);

/* In the last pass: why the guesses that have no value have none. */
void report_failed_guesses(Program *program);

#endif
