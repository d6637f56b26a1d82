/* uthash, allocating from a Memory. A function that adds to a table needs that Memory in a
 * variable named `memory`. */
#ifndef TRIAS_SUPPORT_HASH_H
#define TRIAS_SUPPORT_HASH_H

#include "support/memory.h"

#define uthash_malloc(size) memory_resize(memory, NULL, size)
#define uthash_free(block, size) memory_release(memory, block)
#define uthash_fatal(message) longjmp(*memory->escape, ESCAPE_OUT_OF_MEMORY)

#include <uthash.h>

#endif
