/* Which bytes the CPU finds at an address, when several banks may have some there. */
#ifndef TRIAS_ANALYSIS_TIMING_SITES_H
#define TRIAS_ANALYSIS_TIMING_SITES_H

#include "analysis/timing_paths.h"

/* An address of the program, and the item that it lies in. */
typedef struct Site {
    const Block *block;
    int64_t address;
    uint32_t item;
} Site;

/* Fills Paths.blocks_by_page, for find_site. */
void index_blocks(Paths *paths);

/* Where the code at `from` arrives by going to `address`, or why that is not known. */
Trouble find_site(Paths *paths, Site from, int64_t address, Site *site);

static inline int64_t site_offset(Site site) {
    return site.block->offset + site.address - site.block->address;
}

static inline bool block_holds(const Block *block, int64_t address) {
    return address >= block->address && address < block->address + block->size;
}

#endif
