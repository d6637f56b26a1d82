/* Free memory, and fitting sections into it. */
#ifndef TRIAS_LINK_SECTIONS_SPACE_H
#define TRIAS_LINK_SECTIONS_SPACE_H

#include "link/sections/usage.h"

/* `end` is the position after the last. */
typedef struct Stretch {
    int64_t start;
    int64_t end;
} Stretch;

/* A position is an address in RAM, and an offset in ROM.
 * Either way its low bits are the address's. */
typedef struct FreeSpace {
    VECTOR(Stretch) holes; /* in order */
    int64_t size;          /* of them all */
} FreeSpace;

/* A segment while it is being placed. */
typedef struct Parcel {
    Segment *segment;
    bool is_movable; /* else it lies somewhere already */
    int64_t size;
    int64_t alignment;
    Stretch *in_page; /* parts of it, by their offsets, that must not cross the end of a page */
    uint32_t in_page_count;
    int64_t pinned; /* the position that it must have, or UNSET */
    Stretch within; /* that it must lie in, unless this is empty */
    int64_t position;
    /* In ROM only. */
    int64_t window; /* UNSET if it is always mapped */
    int64_t bank;   /* that it must lie in, counted from 0; or UNSET */
    bool is_fixed;
    bool keeps_window;   /* the source says where it gets mapped */
    bool is_switched;    /* the source can map it: it knows the bank */
    const Arc *fixed_by; /* the tie that brought it into the fixed ROM, or NULL */
} Parcel;

typedef VECTOR(Parcel *) ParcelList;

/* With the size that the last layout gave it, or the room that it had before if that is more. */
Parcel parcel_of_section(Program *program, Arena *arena, const Section *section);

/* `stretch` must lie after all that the space has. */
void space_add(Memory *memory, FreeSpace *space, Stretch stretch);

/* Takes whatever of `stretch` is free. */
void space_take(Memory *memory, FreeSpace *space, Stretch stretch);
void space_copy(Memory *memory, FreeSpace *to, const FreeSpace *from);

/* The lowest position that suits the parcel, or UNSET. `shift` turns a position into an address. */
int64_t space_find(const FreeSpace *space, const Parcel *parcel, int64_t shift);

/* Gives them all a position, in the order of the source if that works, and takes it from the space.
 * Else returns one that does not fit, and leaves the space as it was. Reorders `parcels`. */
Parcel *space_fit(Program *program, FreeSpace *space, Parcel **parcels, uint32_t count,
                  int64_t shift);

/* The error for when space_fit has returned `misfit`. `where` names the space. */
Message *report_no_room(Program *program, const FreeSpace *space, Parcel **parcels, uint32_t count,
                        const Parcel *misfit, const char *where);

/* Adds a note for each of the largest, or for the parts of one that dwarfs the others. Reorders
 * `parcels`. */
void note_largest(Program *program, Message *message, Parcel **parcels, uint32_t count);

/* ram.c, rom.c: these place the sections with this need, round all that is placed already. They
 * return false after an error. */
bool place_in_ram(Usages *usages, Need need);
bool place_in_rom(Usages *usages, Need need);

/* Whether a section of ROM has no memory but RAM to lie in,
 * since the console loads its programs. */
static inline bool lies_in_ram(const Program *program, const Section *section) {
    return section_is_ram(section) || !program->hardware.console->boards;
}

#endif
