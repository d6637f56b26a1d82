/* The functions that give the present address and the sizes of things. */
#ifndef TRIAS_DIALECTS_ASAR_MEASURES_H
#define TRIAS_DIALECTS_ASAR_MEASURES_H

#include "dialects/asar/calls.h"

extern const AsarFunction asar_measure_functions[];

#endif
