/* Stand-ins until the tables and the core declare these. */
#include "resolve/program.h"

#define TRIAS_PUSH (1 << 14)
#define TRIAS_PULL (1 << 15)
#define SYMBOL_IS_ADDRESS (1 << 15)
#define block_bank(block, offset) ((void)(offset), (block)->segment->number)
