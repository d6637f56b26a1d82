/* Why an asset could not be converted. The caller knows the file and the line, and reports it. */
#ifndef TRIAS_ASSETS_PROBLEM_H
#define TRIAS_ASSETS_PROBLEM_H

#include "support/text.h"

typedef struct AssetProblem {
    char text[400];
    const char *help; /* may be NULL */
} AssetProblem;

/* Describes the problem and returns false. */
bool asset_fail(AssetProblem *problem, const char *format, ...) PRINTF_LIKE(2, 3);

/* The same, with a way out. */
bool asset_fail_with_help(AssetProblem *problem, const char *help, const char *format, ...)
    PRINTF_LIKE(3, 4);

#endif
