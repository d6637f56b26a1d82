/* Which bytes the CPU finds at an address, when several banks or overlays may have some there. */
#ifndef TRIAS_ANALYSIS_CODE_MAP_H
#define TRIAS_ANALYSIS_CODE_MAP_H

#include "program/addresses.h"

/* Start one as `{.program = program}`. */
typedef struct CodeMap {
    Program *program;
    size_t *page_starts; /* by page of addresses, in `blocks`; NULL until it is needed */
    const Block **blocks;
    size_t page_count;
} CodeMap;

static inline bool block_may_hold_code(const Block *block) {
    return block->size > 0 && block->offset != UNSET && !block->is_dropped &&
           !block->segment->is_ram && !block->segment->is_video;
}

static inline bool block_holds(const Block *block, int64_t address) {
    return address >= block->address && address < block->address + block->size;
}

/* Where the byte that runs at `address` lies in the image. */
static inline int64_t code_offset(const Block *block, int64_t address) {
    return block->offset + address - block->address;
}

/* The first of its bases. Code never runs on into that of another family. */
const TriasCpu *cpu_family(const TriasCpu *cpu);

/* Where code at the address `from` of a block arrives by going to `address`: in its own block, in
 * the only one assembled for that address, or in the only one of its own bank. Else NULL, and
 * `*is_ambiguous` says whether there were several. */
const Block *code_map_find(CodeMap *map, const Block *own, int64_t from, int64_t address,
                           bool *is_ambiguous);

/* The last item of the block that starts at or before the address. */
uint32_t block_item_at(const Program *program, const Block *block, int64_t address);

#endif
