/* What an output format provides, and what the formats share. */
#ifndef TRIAS_OUTPUT_FORMAT_H
#define TRIAS_OUTPUT_FORMAT_H

#include "program/hardware.h"
#include "support/order.h"

/* Where a label lies. */
typedef struct LabelAddress {
    int64_t address;
    int64_t offset; /* in the output file; UNSET if nothing is stored there */
    int64_t bank;   /* as declared, or UNSET */
} LabelAddress;

/* The same in a debugger's terms. */
typedef struct DebuggerAddress {
    const char *memory; /* Mesen's name for it; NULL if it cannot have a label */
    int64_t offset;     /* in that memory */
    int64_t bank;       /* the machine's own number for it, or UNSET */
    bool is_rom;
} DebuggerAddress;

typedef struct Format {
    const char *name; /* and its extension */
    /* Fills `file`, or reports an error. */
    void (*write)(Program *program, Buffer *file);
    /* For the format of one machine; else NULL. `file` is the output. */
    DebuggerAddress (*locate)(Text file, LabelAddress label);
    /* For a ROM whose segments must lie where their addresses say; see Rules.segment_gap. */
    int64_t (*segment_gap)(Program *program, const Segment *previous, const Segment *segment);
    bool maps_ram_late;                         /* RAM has no address until the program maps it */
    int64_t (*leading_zeros)(Program *program); /* see Rules.leading_zeros */
    bool is_addressed; /* it places bytes by their addresses, not in the image's order */
} Format;

/* In any letter case; NULL if there is none, or if `name` is NULL. */
const Format *format_named(const char *name);

/* Bytes to be loaded at an address. */
typedef struct LoadChunk {
    int64_t address;
    int64_t size;
    const uint8_t *bytes;
    Place place;
} LoadChunk;

typedef VECTOR(LoadChunk) LoadChunkList;

/* The image in order of address. Reports an error and returns false if it is empty, if two chunks
 * overlap or if one ends past `limit`. */
bool image_chunks(Program *program, int64_t limit, LoadChunkList *chunks);

/* Reports an error if the program has no bytes. */
bool image_has_bytes(Program *program);

Place run_place(const Program *program, const Run *run);

/* "segment 'name'", or "the program" for the one without a name. */
const char *segment_title(Program *program, const Segment *segment);

static inline bool segment_is_stored(const Segment *segment) {
    return !segment->is_ram && segment->size > 0;
}

/* Reports an error unless a segment, stored `lead` bytes later than in the image, appears at its
 * addresses when the ROM is mapped in units of `unit` bytes. */
bool segment_is_mappable(Program *program, const Segment *segment, int64_t lead, int64_t unit);

/* The next segment that has bytes, or NULL. */
const Segment *next_stored_segment(const Program *program, const Segment *segment);

/* Adds a note to an error about the layout if a segment has grown into the next one's addresses. */
void note_collision(Program *program, Message *message);

/* In reading order; NULL if there is none. */
const Item *first_instruction(const Program *program);

/* Warns if a program with code writes no byte at `first`, `first + step` and so on, below `end`:
 * the offsets in the image at which the console may find its reset vector, at `address`. */
void check_reset_vector(Program *program, int64_t address, int64_t first, int64_t step,
                        int64_t end);

/* The address of `.entry`, else of the first instruction, else of the first byte. */
int64_t entry_address(Program *program);

void buffer_add_word(Buffer *buffer, int64_t word);

#endif
