/* Packing bytes for the unpackers in targets/routines. */
#ifndef TRIAS_ASSETS_PACKING_H
#define TRIAS_ASSETS_PACKING_H

#include "assets/problem.h"

enum {
    PACKING_MAX_SIZE = 1 << 20
};

/* Each piece starts with a count: 1 to 127 bytes follow as they are, or for 128 to 255 the next
 * byte stands for count - 126 of itself. A count of 0 ends it. */
bool pack_rle(Arena *arena, Text bytes, Text *packed, AssetProblem *problem);

/* One raw LZ4 block. */
bool pack_lz4(Arena *arena, Text bytes, Text *packed, AssetProblem *problem);

#endif
