/* The tables that other tables build on. */
#ifndef TRIAS_TARGETS_H
#define TRIAS_TARGETS_H

#include "trias/target.h"

extern const TriasCpu trias_6502;

/* What the 65C02 and the HuC6280 have in common; no CPU of its own. */
extern const TriasCpu trias_cmos_6502;

/* jeq to jvs, for any CPU with the branches beq to bvs. */
extern const TriasLongBranch trias_flag_long_branches[];

#endif
