#include "trias/target.h"

/* One line for each CPU. */
#define CPUS(CPU)                                                                                  \
    CPU(trias_6502)                                                                                \
    CPU(trias_6502x)                                                                               \
    CPU(trias_65c02)                                                                               \
    CPU(trias_65816)                                                                               \
    CPU(trias_huc6280)                                                                             \
    CPU(trias_spc700)

#define DECLARE(cpu) extern const TriasCpu cpu;
#define LIST(cpu) &(cpu),

CPUS(DECLARE)

const TriasCpu *const trias_cpus[] = {CPUS(LIST) NULL};
