/* Where items lie: in blocks, which lie in segments. */
#ifndef TRIAS_PROGRAM_SEGMENT_H
#define TRIAS_PROGRAM_SEGMENT_H

#include "program/item.h"

/* What a 16-bit address reaches. */
#define MEMORY_SIZE 0x10000

/* Not -1: a block that starts by reserving can have any offset below 0. */
#define UNSET INT64_MIN

typedef struct Segment {
    const char *name; /* NULL for the one that a program starts in */
    Place place;
    const Expr *origin; /* NULL follows the segment before */
    int64_t capacity;   /* the declared size, or UNSET */
    int64_t bank;       /* as declared, or UNSET */
    uint8_t fill;
    bool is_ram;
    bool is_video;           /* in the address space of the picture chip, not of the CPU */
    bool is_test;            /* what it mentions is needed only for tests, and it takes no room */
    bool is_placed;          /* with the sections, so layout leaves its offset alone */
    bool in_every_bank;      /* at the same address, since the board may map any */
    struct Section *section; /* NULL unless trias chooses its place; see sections.h */
    struct Block *first;
    struct Block *last;
    uint32_t index;
    /* Set by layout, or by a dialect that places its own blocks. */
    int64_t start;  /* the address of its first byte */
    int64_t size;   /* in the file; for RAM, in addresses */
    int64_t offset; /* in the image */
    int64_t number; /* its bank if it has no other */
} Segment;

/* For messages and reports. */
static inline const char *segment_name(const Segment *segment) {
    return segment->name ? segment->name : "(default)";
}

typedef enum BlockStart {
    BLOCK_FOLLOWS,  /* where the segment's previous block ends */
    BLOCK_ORIGIN,   /* stored and run at `start` */
    BLOCK_BASE,     /* stored as if it followed, run at `start` */
    BLOCK_END_BASE, /* stored as if it followed, and run there */
    BLOCK_PINNED,   /* wherever the dialect sets `address`, `load`, `offset` and `bank` */
} BlockStart;

/* Items that lie one after another. */
typedef struct Block {
    BlockStart kind;
    const Expr *start;
    Place place;
    Segment *segment;
    struct Block *previous; /* in the segment */
    struct Block *next;
    const InstructionSet *instructions;
    uint32_t first; /* its items are first to end - 1 */
    uint32_t end;
    int64_t size;
    int64_t address;  /* where it runs */
    int64_t load;     /* where it is stored, as an address */
    int64_t offset;   /* where it is stored in the image; UNSET drops its bytes */
    int64_t bank;     /* UNSET takes the segment's, or else the CPU's rule */
    int64_t anchor;   /* the last address that the source gave at or before it, or UNSET */
    bool is_dropped;  /* left out of the image, and not checked */
    bool is_unstored; /* it only reserves addresses, and takes no room among the stored bytes */
    bool resumes;     /* the block before it, as if the source had had nothing between them */
} Block;

static inline int64_t block_stored_size(const Block *block) {
    return block->is_unstored ? 0 : block->size;
}

/* The bank of the byte at `offset` in the image, which may be UNSET. */
int64_t block_bank(const Program *program, const Block *block, int64_t offset);

/* Where an item of `block` lies in the image, or UNSET. */
static inline int64_t item_offset(const Block *block, const Item *item) {
    return block->offset == UNSET ? UNSET
                                  : block->offset + (item->address - (uint32_t)block->address);
}

#endif
