/* Which sections of ROM must be mapped at the same time. */
#ifndef TRIAS_LINK_SECTIONS_TIES_H
#define TRIAS_LINK_SECTIONS_TIES_H

#include "link/sections/space.h"

/* Sections that must share a bank. */
typedef struct Bundle {
    Parcel **parcels; /* the movable ones */
    uint32_t count;
    int64_t size;
    int64_t bank;      /* or UNSET */
    bool keeps_window; /* so it cannot lie in the fixed ROM instead */
} Bundle;

/* The program ROM, or the pattern ROM. */
typedef struct RomPlan {
    Usages *usages;
    RomView view;
    bool is_video;
    Parcel *parcels; /* by segment; one that is not in this ROM has no `segment` */
    uint32_t parcel_count;
    /* Made by tie_parcels. */
    Digraph ties;       /* from a parcel to what it uses */
    Digraph neighbours; /* both ways */
    Bundle fixed;
    Bundle *bundles; /* in the order of the source */
    uint32_t bundle_count;
} RomPlan;

/* Sorts the movable parcels into `fixed` and `bundles`. False after an error. */
bool tie_parcels(RomPlan *plan);

/* Adds notes on why the sections of a bundle lie together, and how to part them. */
void explain_bundle(const RomPlan *plan, Message *message, const Bundle *bundle);

/* The same for the largest `rom` section that had to be fixed, if there is one. */
void explain_fixed(const RomPlan *plan, Message *message);

/* banks.c: gives every parcel its position in the smallest ROM that holds them, and returns that
 * size; or 0 after an error. `sizes` are the least and the most that it may be. */
int64_t pack_banks(RomPlan *plan, Range sizes);

/* The offsets that are always mapped in a ROM of this size. */
Stretch fixed_stretch(const RomPlan *plan, int64_t rom_size);

#endif
