/* The functions that read a file, or the ROM as it was. */
#ifndef TRIAS_DIALECTS_ASAR_READS_H
#define TRIAS_DIALECTS_ASAR_READS_H

#include "dialects/asar/calls.h"

extern const AsarFunction asar_read_functions[];

#endif
