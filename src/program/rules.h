/* What differs between source languages once a program is read. */
#ifndef TRIAS_PROGRAM_RULES_H
#define TRIAS_PROGRAM_RULES_H

#include "program/segment.h"

typedef struct Range {
    int64_t least;
    int64_t most;
} Range;

typedef enum Overlap {
    OVERLAP_IS_ERROR,
    OVERLAP_WARNS, /* the last write wins; writing into a fill is taken to be on purpose */
    OVERLAP_IS_ALLOWED,
} Overlap;

typedef enum Arithmetic {
    ARITHMETIC_CHECKED, /* 64 bits; overflow is an error */
    ARITHMETIC_WRAPS_64,
    ARITHMETIC_WRAPS_32,
} Arithmetic;

/* What a language decides about values and placement. Where a rule is too coarse, a dialect wraps
 * the expression in a builtin that cuts or checks it. */
typedef struct Rules {
    Arithmetic arithmetic;
    Range data[4]; /* for 1 to 4 bytes; the first also for immediate operands */
    Overlap overlap;
    uint32_t bank_size;       /* of the banks that the map shows, if not the CPU's */
    uint8_t gap_fill;         /* for bytes of the image that no segment covers */
    bool places_own_blocks;   /* all are pinned, or follow one; layout leaves segments alone */
    bool branches_wrap;       /* a branch may go below address 0 */
    bool refuses_long_shifts; /* by more than 63 */
    bool labels_are_final;    /* no label moves after it is read */
    bool states_widths;       /* of registers, so a path that differs is an error */
    bool has_byte_operators;  /* `<` and `>`, for hints */
    bool has_long_branches;   /* set from the operand rules, for hints */
    const char *separator;    /* between a scope's name and its member's, in symbol tables */
    /* The output format's, or NULL: the bytes to leave between two segments that have bytes. */
    int64_t (*segment_gap)(Program *program, const Segment *previous, const Segment *segment);
    /* Likewise: the bytes that it puts into the ROM before the image, as things stand. */
    int64_t (*leading_zeros)(Program *program);
    /* The dialect's, if it makes an ITEM_TABLE. */
    Place (*place_in_table)(const Program *program, const Item *table, int64_t index);
} Rules;

#endif
