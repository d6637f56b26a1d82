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
    USUAL_HEAP_STEP = 128 << 10,
};

/* Makes the heap grow by one vast step, marks that, and uses up what lies before a huge page. */
void *heap_prefer_huge_pages(void) {
    if (!mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK)) {
        return NULL;
    }
    mallopt(M_TRIM_THRESHOLD, 4 * RESERVED_SIZE);
    mallopt(M_TOP_PAD, RESERVED_SIZE);
    char *block = malloc(2 * USUAL_HEAP_STEP);
    mallopt(M_TOP_PAD, USUAL_HEAP_STEP);
    if (!block) {
        return NULL;
    }
    const uintptr_t end = (uintptr_t)block + 3 * USUAL_HEAP_STEP;
    const size_t unaligned_size = 3 * USUAL_HEAP_STEP + HUGE_PAGE_SIZE - end % HUGE_PAGE_SIZE;
    (void)madvise(block + unaligned_size, RESERVED_SIZE - 2 * HUGE_PAGE_SIZE, MADV_HUGEPAGE);
    void *kept = realloc(block, unaligned_size);
    return kept ? kept : block;
}

#else

void *heap_prefer_huge_pages(void) {
    return NULL;
}

#endif
