#include "assets/problem.h"

bool asset_fail(AssetProblem *problem, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    problem->help = NULL;
    return false;
}

bool asset_fail_with_help(AssetProblem *problem, const char *help, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    problem->help = help;
    return false;
}
