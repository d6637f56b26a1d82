#define _DEFAULT_SOURCE

#include "cli/heap.h"

#include <stdint.h>
#include <stdlib.h>

#if defined(__GLIBC__) && defined(__linux__)

#include <malloc.h>
#include <sys/mman.h>

enum {
    HUGE_PAGE_SIZE = 2 << 20,
    RESERVED_SIZE = 256 << 20, /* of addresses; only what is touched takes memory */
    LARGEST_HEAP_BLOCK = 32 << 20,
    USUAL_MAPPING_COUNT = 65536,
};

/* Grows the heap by a vast block, marks it, and frees the part that lies in whole huge pages. */
void *heap_prefer_huge_pages(void) {
    if (!mallopt(M_MMAP_MAX, 0)) {
        return NULL;
    }
    char *reserved = malloc(RESERVED_SIZE);
    mallopt(M_MMAP_MAX, USUAL_MAPPING_COUNT);
    if (!reserved) {
        return NULL;
    }
    const size_t unaligned_size = HUGE_PAGE_SIZE - (uintptr_t)reserved % HUGE_PAGE_SIZE;
    (void)madvise(reserved + unaligned_size, RESERVED_SIZE - 2 * HUGE_PAGE_SIZE, MADV_HUGEPAGE);
    mallopt(M_TRIM_THRESHOLD, 4 * RESERVED_SIZE);
    mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK);
    void *kept = realloc(reserved, unaligned_size);
    return kept ? kept : reserved;
}

#else

void *heap_prefer_huge_pages(void) {
    return NULL;
}

#endif
