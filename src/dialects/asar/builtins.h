/* The built-in functions of numbers and strings. */
#ifndef TRIAS_DIALECTS_ASAR_BUILTINS_H
#define TRIAS_DIALECTS_ASAR_BUILTINS_H

#include "dialects/asar/calls.h"

extern const AsarFunction asar_general_functions[];

#endif
