/* Segments as the modules fill them. Each module adds one piece to a segment, and a piece is made
 * of stretches, which are blocks of the core. Until the linker places it, a stretch has its offset
 * in the piece for an address, or what `.org` gave it. */
#ifndef TRIAS_DIALECTS_CA65_SEGMENTS_H
#define TRIAS_DIALECTS_CA65_SEGMENTS_H

#include "dialects/ca65/study.h"

typedef struct Piece {
    struct LinkSegment *segment;
    Term start;
    int64_t size; /* without the stretch being added to */
    int64_t alignment;
    Place aligned_at;
    int64_t counter; /* for org_per_seg: where `.org` has got to, or UNSET */
    int64_t offset;  /* in the segment */
    int64_t address;
    bool is_placed;
} Piece;

typedef struct LinkSegment {
    Name *name;
    Segment *core; /* NULL until a module switches to it */
    VECTOR(Piece *) pieces;
    const Scope *last_module; /* that has a piece of it */
    int64_t size;
    int64_t alignment;
    struct SegmentRule *rule; /* NULL if the configuration lacks it */
} LinkSegment;

typedef struct Stretch {
    Block *block;
    Piece *piece;
    int64_t offset;
    bool is_absolute;
} Stretch;

/* How far each of the module's pieces reached at some point. */
typedef struct Extent {
    const int64_t *sizes;
    uint32_t count;
    uint32_t present;
} Extent;

enum {
    MAX_ALIGNMENT = 0x10000
};

static inline int64_t round_up(int64_t value, int64_t boundary) {
    return (value + boundary - 1) / boundary * boundary;
}

static inline int64_t least_common_multiple(int64_t a, int64_t b) {
    int64_t divisor = a;
    for (int64_t rest = b; rest != 0;) {
        const int64_t next = divisor % rest;
        divisor = rest;
        rest = next;
    }
    return a / divisor * b;
}

/* Gives the module the segments that all have, and starts it in CODE. */
void ca65_begin_pieces(Parser *p);

/* Counts the present stretch into its piece; needed at a module's end. */
void ca65_close_stretch(Parser *p);

/* Goes on with the present piece in a new block. */
void ca65_resume_piece(Parser *p);

Piece *ca65_piece(const Parser *p);
int64_t ca65_piece_size(const Parser *p, const Piece *piece);
const Stretch *ca65_stretch_of(const Parser *p, uint32_t item);

/* NULL if no module has it. */
LinkSegment *ca65_find_segment(const Parser *p, const Name *name);

/* The present address. */
Study ca65_study_here(const Parser *p);
const Expr *ca65_here(Parser *p, Place place);

Extent ca65_extent_now(Parser *p);

/* The bytes added since to the piece that was present, or else to the first piece that grew. */
int64_t ca65_bytes_since(const Parser *p, Extent extent);

void ca65_directive_org(Parser *p, const Directive *directive);
void ca65_directive_reloc(Parser *p, const Directive *directive);
extern const Directive ca65_segment_directives[];

#endif
