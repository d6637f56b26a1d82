/* The present position, and how it moves on through banks as bytes are added. */
#ifndef TRIAS_DIALECTS_PCEAS_POSITION_H
#define TRIAS_DIALECTS_PCEAS_POSITION_H

#include "dialects/pceas/state.h"

static inline int32_t stored_address(const Cursor *at) {
    return at->page * BANK_SIZE + at->offset;
}

static inline bool in_procedure(const Parser *p) {
    return pceas_of(p)->procedures.open && layout_of(p)->section == SECTION_CODE;
}

void pceas_begin_layout(Parser *p);
void pceas_select_section(Parser *p, Section section);
void pceas_select_bank(Parser *p, int32_t bank);

/* Counts the position as the end of what its bank holds, unless the last line jumped there. */
void pceas_note_extent(Parser *p);

/* The value of a label at the position. */
BankedValue pceas_here(const Parser *p);

typedef enum Content {
    CONTENT_NONE, /* a label: a bank that it steps into does not count as used */
    CONTENT_BYTES,
    CONTENT_CODE, /* instructions and values, which must not run past $FFFF in a code section */
} Content;

/* Before adding items: leaves a full bank, and brings the core's block to the position. */
void pceas_open_position(Parser *p, Place place, Content content);

/* After adding them: moves the position past them. */
void pceas_close_position(Parser *p, Place place, Content content);

/* Adds `size` bytes over as many banks as they need: `bytes`, or if that is NULL, `fill`. */
void pceas_store(Parser *p, Place place, const char *bytes, size_t size, const Expr *fill);

/* Adds zeros, unless they would fill the bank: then it is left with its end unwritten. */
void pceas_pad(Parser *p, int32_t size);

/* After `.ds`, which alone moves `_bss_end`. */
void pceas_note_bss_end(Parser *p);

#endif
