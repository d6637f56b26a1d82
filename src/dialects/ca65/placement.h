/* Placing the segments in the memory areas, and the areas in the output files. */
#ifndef TRIAS_DIALECTS_CA65_PLACEMENT_H
#define TRIAS_DIALECTS_CA65_PLACEMENT_H

#include "dialects/ca65/config.h"
#include "dialects/ca65/segments.h"

typedef struct OutputFile {
    const char *path;
    int64_t size;
    int64_t base; /* where it starts in the core's image */
} OutputFile;

/* Bytes of a file that lie in no segment. */
typedef struct Padding {
    const OutputFile *file;
    int64_t offset;
    int64_t size;
    uint8_t byte;
} Padding;

/* Where a segment went. */
typedef struct Placement {
    const SegmentRule *rule;
    LinkSegment *segment;
    int64_t run;
    int64_t load;
    int64_t room;           /* how far it could grow */
    const OutputFile *file; /* NULL if its bytes are not stored */
    int64_t offset;         /* in the file */
    uint8_t fill;
} Placement;

typedef struct Layout {
    VECTOR(OutputFile *) files;
    OutputFile discarded; /* `file = ""`: never written, but its areas have offsets too */
    VECTOR(Padding) paddings;
    VECTOR(Placement) placements; /* in the order of SEGMENTS */
} Layout;

static inline bool is_uninitialized(const SegmentRule *rule) {
    return segment_type(rule) == TYPE_BSS || segment_type(rule) == TYPE_ZERO_PAGE;
}

/* Of the area that the segment runs in; or UNSET. */
int64_t ca65_bank_of(Parser *p, const SegmentRule *rule);

/* Completes the layout's placements, which name their rules and segments. */
void ca65_place_area(Parser *p, Layout *layout, const Area *area);

#endif
