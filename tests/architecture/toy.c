/* The CPU that docs/architecture.md adds. */
#include "trias/target.h"

// clang-format off
static const TriasOpcode opcodes[] = {
    {"load", "r,#imm",  0x10, 2, 0},
    {"load", "r,zp",    0x11, 3, 0},
    {"load", "r,abs",   0x12, 4, 0},
    {"load", "r,[zp]",  0x13, 5, 0},
    {"drop", "r",       0x20, 1, 0},
    {"bnz",  "rel",     0x30, 2, TRIAS_BRANCH},
    {"bz",   "rel",     0x31, 2, TRIAS_BRANCH},
    {"goto", "abs",     0x40, 3, TRIAS_JUMP},
    {"back", "",        0x50, 4, TRIAS_RETURN},
    {0},
};
// clang-format on

static const TriasLongBranch long_branches[] = {{"jz", "bz", "bnz"}, {0}};

const TriasCpu trias_toy = {
    .name = "toy",
    .opcodes = opcodes,
    .long_branches = long_branches,
    .jump = "goto",
    .registers = "r",
    .taken_cycles = 1,
};
