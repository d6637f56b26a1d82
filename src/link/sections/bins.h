/* The banks of a ROM while it is being packed. */
#ifndef TRIAS_LINK_SECTIONS_BINS_H
#define TRIAS_LINK_SECTIONS_BINS_H

#include "link/sections/ties.h"

/* A bank, or all of the ROM that is always mapped. */
typedef struct Bin {
    Stretch offsets;
    FreeSpace space;
    FreeSpace left_for_bundles;
    int64_t budget; /* by rounded sizes */
    bool is_used;
    ParcelList bundled;
} Bin;

typedef struct Packer {
    RomPlan *plan;
    Program *program;
    int64_t rom_size;
    Bin *banks;
    uint32_t bank_count;
    Bin *fixed; /* where nothing is always mapped: what is free in every bank */
    Bundle **order;
    bool reports; /* why something does not fit; else a larger ROM is tried */
} Packer;

/* Empties the bins, and then places what is placed already, what is fixed, what has a bank and what
 * spans banks. False if that does not fit. */
bool place_what_has_no_choice(Packer *packer);

bool spans_banks(const RomPlan *plan, const Bundle *bundle);

/* Returns a parcel that does not fit, or NULL. */
const Parcel *fit_bundle(Packer *packer, const Bundle *bundle, Bin *bin);

/* What turns an offset in the bin into an address, for alignments that are no power of two. */
int64_t shift_of(const Packer *packer, const Bundle *bundle, const Bin *bin);

#endif
