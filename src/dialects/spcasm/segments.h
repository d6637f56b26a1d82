/* Every `org` starts a segment, which lies in the image at its own address. */
#ifndef TRIAS_DIALECTS_SPCASM_SEGMENTS_H
#define TRIAS_DIALECTS_SPCASM_SEGMENTS_H

#include "dialects/spcasm/spcasm.h"

extern const Directive spcasm_segment_directives[];

/* Whether the line is still sound, and a segment is open. */
bool spcasm_expect_segment(Parser *p);

/* The same, for a statement that adds bytes: the waiting labels mark the first. */
bool spcasm_begin_bytes(Parser *p);

/* Takes note of a statement after `endasm`, which is not assembled. */
void spcasm_skip_after_end(Parser *p);

/* After layout: sizes and checks each segment. */
void spcasm_close_segments(Parser *p);

#endif
