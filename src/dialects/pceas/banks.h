/* The present position: sections, banks, pages and phases. */
#ifndef TRIAS_DIALECTS_PCEAS_BANKS_H
#define TRIAS_DIALECTS_PCEAS_BANKS_H

#include "dialects/pceas/state.h"

extern const Directive pceas_bank_directives[];

void pceas_begin_layout(Parser *p);
void pceas_select_section(Parser *p, Section section);

/* Counts the position as the end of what its bank holds, unless the last line jumped there. */
void pceas_note_extent(Parser *p);

/* Gives `entry` the present address and bank. */
void pceas_locate(Parser *p, Entry *entry);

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

/* After `.ds`, which alone moves `_bss_end`. */
void pceas_note_bss_end(Parser *p);

void pceas_directive_org(Parser *p, const Directive *directive);

#endif
