/* Packing bundles of sections into banks.
 *
 * For each size of ROM in turn, what has no choice goes in first: the fixed sections, those with a
 * bank, those that span banks. The rest is bin packing. Each bundle goes into the first bank that
 * holds it, the largest first. Several strategies are tried until one needs at most a bank more
 * than the bytes alone would. The early ones count sizes rounded up, so that a small edit changes
 * no decision, and leave the fixed ROM to those that need it; the late ones pack tightly. */
#include "link/sections/ties.h"

#include "program/addresses.h"
#include "support/order.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    WORD_BITS = 64
};

typedef struct Strategy {
    unsigned precision; /* the leading bits of a size that count; 0 for all */
    bool uses_fixed;
    bool fills_banks; /* orders the bundles by a search for the fullest bank */
} Strategy;

static const Strategy strategies[] = {
    {4, false, false}, {6, false, false}, {0, false, false},
    {4, true, false},  {0, true, false},  {0, true, true},
};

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
    bool reports;
} Packer;

Stretch fixed_stretch(const RomPlan *plan, int64_t rom_size) {
    const RomView *view = &plan->view;
    const int64_t size = smaller(view->fixed_size, rom_size);
    const int64_t start =
        view->is_flat
            ? rom_offset_of(plan->usages->program->hardware.board->ranges, view->fixed_address)
        : view->is_fixed_last ? rom_size - size
                              : 0;
    return (Stretch){start, start + size};
}

static void take_from_bin(Packer *packer, Bin *bin, Stretch stretch) {
    space_take(packer->program->memory, &bin->space, stretch);
    bin->is_used |= stretch.start < bin->offsets.end && stretch.end > bin->offsets.start;
}

static void take_from_banks(Packer *packer, Stretch stretch) {
    const int64_t bank_size = packer->plan->view.bank_size;
    for (int64_t bank = larger(stretch.start, 0) / bank_size;
         bank < packer->bank_count && bank * bank_size < stretch.end; bank++) {
        Bin *bin = &packer->banks[bank];
        const int64_t shift =
            packer->plan->view.fixed_size ? 0 : packer->fixed->offsets.start - bin->offsets.start;
        take_from_bin(packer, bin, stretch);
        space_take(packer->program->memory, &packer->fixed->space,
                   (Stretch){larger(stretch.start, bin->offsets.start) + shift,
                             smaller(stretch.end, bin->offsets.end) + shift});
    }
}

/* Takes from every bank what a parcel has in its own. False if that is not free in them all. */
static bool take_from_every_bank(Packer *packer, const Parcel *parcel) {
    const int64_t bank_size = packer->plan->view.bank_size;
    bool is_free = true;
    for (Bin *bin = packer->banks; bin < packer->banks + packer->bank_count; bin++) {
        const int64_t start = bin->offsets.start + parcel->position % bank_size;
        const int64_t before = bin->space.size;
        space_take(packer->program->memory, &bin->space, (Stretch){start, start + parcel->size});
        is_free &= start == parcel->position || before - bin->space.size == parcel->size;
    }
    return is_free;
}

static void open_bin(Packer *packer, Bin *bin, Stretch offsets) {
    bin->offsets = offsets;
    bin->space.holes.count = 0;
    bin->space.size = 0;
    bin->is_used = false;
    bin->bundled.count = 0;
    space_add(packer->program->memory, &bin->space, offsets);
}

static void open_bins(Packer *packer) {
    const RomView *view = &packer->plan->view;
    const Stretch fixed = fixed_stretch(packer->plan, packer->rom_size);
    packer->bank_count = (uint32_t)larger(packer->rom_size / view->bank_size, 1);
    for (uint32_t i = 0; i < packer->bank_count; i++) {
        Bin *bin = &packer->banks[i];
        open_bin(
            packer, bin,
            (Stretch){i * view->bank_size, smaller((i + 1) * view->bank_size, packer->rom_size)});
        take_from_bin(packer, bin, fixed);
        if (view->is_flat &&
            rom_address_of(packer->program->hardware.board->ranges, bin->offsets.start) < 0) {
            space_take(packer->program->memory, &bin->space, bin->offsets); /* RAM hides it */
        }
    }
    open_bin(packer, packer->fixed,
             view->fixed_size ? fixed : packer->banks[packer->bank_count - 1].offsets);
}

/* What lies at a fixed address moves with the ROM's end. False if the ROM is too small for it. */
static bool take_placed(Packer *packer, Parcel *parcel) {
    const RomPlan *plan = packer->plan;
    const Segment *segment = parcel->segment;
    const Stretch fixed = fixed_stretch(plan, packer->rom_size);
    if (parcel->pinned == UNSET) {
        parcel->position = fixed.end - (MEMORY_SIZE - segment->start);
    }
    const bool needs_window = !parcel->is_fixed && !segment->section && parcel->bank != UNSET &&
                              segment->bank == UNSET && plan->view.is_fixed_last &&
                              !plan->view.is_flat;
    if (parcel->position < 0 ||
        parcel->position + segment->size > (needs_window ? fixed.start : packer->rom_size)) {
        if (packer->reports) {
            report_error(packer->program->log, segment->place, "overflow",
                         "%s '%s' lies outside the banks of a ROM of %" PRId64 " KiB",
                         segment->section ? "section" : "segment",
                         segment->name ? segment->name : "(default)", packer->rom_size >> 10);
        }
        return false;
    }
    for (const Block *block = segment->first; block; block = block->next) {
        const int64_t start = parcel->position + block->load - segment->start;
        const Stretch own = {larger(start, parcel->position), start + block->size};
        take_from_banks(packer, plan->view.is_flat
                                    ? (Stretch){block->offset, block->offset + block->size}
                                    : own);
    }
    if (segment->in_every_bank) {
        take_from_every_bank(packer, parcel);
    }
    return true;
}

/* Pins those with an origin, and keeps those with a bank inside it. */
static void aim_at_bin(const Packer *packer, const Bundle *bundle, const Bin *bin) {
    const RomView *view = &packer->plan->view;
    for (uint32_t i = 0; i < bundle->count; i++) {
        Parcel *parcel = bundle->parcels[i];
        const int64_t origin = parcel->segment->section->origin;
        const int64_t bank = parcel->is_fixed ? parcel->bank : bundle->bank;
        const int64_t bank_start = bank == UNSET ? bin->offsets.start : bank * view->bank_size;
        parcel->within =
            bank == UNSET ? (Stretch){0} : (Stretch){bank_start, bank_start + view->bank_size};
        parcel->pinned = origin == UNSET ? UNSET
                         : view->is_flat
                             ? rom_offset_of(packer->program->hardware.board->ranges, origin)
                         : parcel->is_fixed ? bin->offsets.end - (MEMORY_SIZE - origin)
                                            : bank_start + origin % view->bank_size;
    }
}

/* What turns an offset in the bin into an address, for alignments that are no power of two. */
static int64_t shift_of(const Packer *packer, const Bundle *bundle, const Bin *bin) {
    const int64_t window = bundle->count ? bundle->parcels[0]->window : UNSET;
    if (packer->plan->view.is_flat) {
        return flat_address(&packer->program->hardware, bin->offsets.start) - bin->offsets.start;
    }
    return bin == packer->fixed && !bundle->keeps_window ? MEMORY_SIZE - bin->offsets.end
           : window == UNSET                             ? 0
                                                         : window - bin->offsets.start;
}

static const Parcel *fit_bundle(Packer *packer, const Bundle *bundle, Bin *bin) {
    aim_at_bin(packer, bundle, bin);
    const Parcel *misfit = space_fit(packer->program, &bin->space, bundle->parcels, bundle->count,
                                     shift_of(packer, bundle, bin));
    bin->is_used |= !misfit && bundle->size > 0;
    return misfit;
}

static bool place_fixed(Packer *packer) {
    const RomPlan *plan = packer->plan;
    const Parcel *misfit = fit_bundle(packer, &plan->fixed, packer->fixed);
    if (misfit && packer->reports) {
        const char *where = plan->view.is_flat                 ? "the first bank"
                            : plan->view.first_window == UNSET ? "the ROM"
                                                               : "the fixed ROM";
        explain_fixed(plan, report_no_room(packer->program, &packer->fixed->space,
                                           plan->fixed.parcels, plan->fixed.count, misfit, where));
    }
    for (uint32_t i = 0; i < plan->fixed.count && !misfit; i++) {
        const Parcel *parcel = plan->fixed.parcels[i];
        if ((parcel->segment->in_every_bank || !plan->view.fixed_size) &&
            !take_from_every_bank(packer, parcel)) {
            if (packer->reports) {
                report_error(
                    packer->program->log, parcel->segment->place, "overlap",
                    "section '%s' must lie in every bank, but a segment has its addresses in one",
                    parcel->segment->name);
            }
            return false;
        }
    }
    return !misfit;
}

static bool place_in_own_bank(Packer *packer, const Bundle *bundle) {
    Program *program = packer->program;
    const Segment *segment = bundle->parcels[0]->segment;
    if (bundle->bank >= packer->bank_count) {
        if (packer->reports) {
            report_error(program->log, segment->place, "overflow",
                         "the bank of section '%s' lies outside a ROM of %" PRId64 " KiB",
                         segment->name, packer->rom_size >> 10);
        }
        return false;
    }
    Bin *bin = &packer->banks[bundle->bank];
    const Stretch fixed = fixed_stretch(packer->plan, packer->rom_size);
    const bool is_fixed = bin->offsets.start >= fixed.start && bin->offsets.end <= fixed.end;
    bin = is_fixed ? packer->fixed : bin;
    const Parcel *misfit = fit_bundle(packer, bundle, bin);
    if (misfit && packer->reports) {
        explain_bundle(packer->plan,
                       report_no_room(program, &bin->space, bundle->parcels, bundle->count, misfit,
                                      "its bank"),
                       bundle);
    }
    return !misfit;
}

static bool spans_banks(const RomPlan *plan, const Bundle *bundle) {
    return bundle->count == 1 && (bundle->parcels[0]->segment->section->spans ||
                                  (plan->is_chr && bundle->size > plan->view.bank_size));
}

static void join_banks(const Packer *packer, FreeSpace *whole) {
    for (const Bin *bin = packer->banks; bin < packer->banks + packer->bank_count; bin++) {
        for (uint32_t i = 0; i < bin->space.holes.count; i++) {
            Stretch hole = bin->space.holes.at[i];
            if (whole->holes.count > 0 && VECTOR_LAST(whole->holes).end == hole.start) {
                hole.start = whole->holes.at[--whole->holes.count].start;
                whole->size -= bin->space.holes.at[i].start - hole.start;
            }
            space_add(packer->program->memory, whole, hole);
        }
    }
}

static bool place_span(Packer *packer, const Bundle *bundle) {
    Parcel *parcel = bundle->parcels[0];
    FreeSpace whole = {0};
    join_banks(packer, &whole);
    spend_work(packer->program->log, parcel->segment->place,
               packer->bank_count + whole.holes.count);
    parcel->position = UNSET;
    for (uint32_t i = 0; i < packer->bank_count && parcel->position == UNSET; i++) {
        const Bin *bin = &packer->banks[i];
        if (bundle->bank == UNSET || bundle->bank == i) {
            aim_at_bin(packer, bundle, bin);
            parcel->within = (Stretch){bin->offsets.start, bin->offsets.end + parcel->size - 1};
            parcel->position = space_find(&whole, parcel,
                                          packer->plan->is_chr ? 0 : shift_of(packer, bundle, bin));
        }
    }
    if (parcel->position != UNSET) {
        take_from_banks(packer, (Stretch){parcel->position, parcel->position + parcel->size});
    } else if (packer->reports) {
        Message *message = report_no_room(packer->program, &whole, &parcel, 1, parcel,
                                          "the longest run of free banks");
        if (packer->banks[0].space.size < packer->plan->view.bank_size) {
            add_help(packer->program->log, message,
                     "nothing can span what a board needs in every bank, such as its vectors");
        }
    }
    memory_release(packer->program->memory, whole.holes.at);
    return parcel->position != UNSET;
}

static bool place_what_has_no_choice(Packer *packer) {
    RomPlan *plan = packer->plan;
    bool fits = true;
    open_bins(packer);
    for (uint32_t i = 0; i < plan->parcel_count && fits; i++) {
        Parcel *parcel = &plan->parcels[i];
        fits = !parcel->segment || parcel->is_movable || take_placed(packer, parcel);
    }
    fits = fits && place_fixed(packer);
    for (const Bundle *bundle = plan->bundles; fits && bundle < plan->bundles + plan->bundle_count;
         bundle++) {
        fits =
            bundle->bank == UNSET || spans_banks(plan, bundle) || place_in_own_bank(packer, bundle);
    }
    for (const Bundle *bundle = plan->bundles; fits && bundle < plan->bundles + plan->bundle_count;
         bundle++) {
        fits = !spans_banks(plan, bundle) || place_span(packer, bundle);
    }
    return fits;
}

static int64_t rounded_size(int64_t size, unsigned precision) {
    int64_t step = precision ? 32 : 1;
    while (precision && size >> precision >= step) {
        step *= 2;
    }
    return align_up(size, step);
}

/* With a rounded size, since qsort passes nothing else. */
typedef struct RankedBundle {
    int64_t size;
    Bundle *bundle;
} RankedBundle;

static int compare_ranked(const void *left, const void *right) {
    const RankedBundle *a = left;
    const RankedBundle *b = right;
    return a->size != b->size ? compare_numbers(b->size, a->size)
                              : (a->bundle > b->bundle) - (a->bundle < b->bundle);
}

static bool has_origin(const Bundle *bundle) {
    for (uint32_t i = 0; i < bundle->count; i++) {
        if (bundle->parcels[i]->segment->section->origin != UNSET) {
            return true;
        }
    }
    return false;
}

/* Tiles stay in the order of the source, if they fit so. Returns how many there are. */
static uint32_t order_bundles(Packer *packer, Strategy strategy) {
    const RomPlan *plan = packer->plan;
    RankedBundle *ranked =
        memory_resize(packer->program->memory, NULL, plan->bundle_count * sizeof *ranked);
    uint32_t count = 0;
    for (Bundle *bundle = plan->bundles; bundle < plan->bundles + plan->bundle_count; bundle++) {
        if (bundle->bank == UNSET && !spans_banks(plan, bundle)) {
            const bool keeps_order = plan->is_chr && !strategy.uses_fixed;
            const int64_t size = keeps_order ? 0 : rounded_size(bundle->size, strategy.precision);
            ranked[count++] = (RankedBundle){has_origin(bundle) ? INT64_MAX : size, bundle};
        }
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (uint32_t i = 0; i < count; i++) {
        packer->order[i] = ranked[i].bundle;
    }
    memory_release(packer->program->memory, ranked);
    return count;
}

/* Marks in `reached` each sum that one more bundle leads to, and notes in `via` that it did. */
static void add_to_sums(uint64_t *reached, uint32_t *via, size_t words, size_t size,
                        uint32_t index) {
    const size_t skip = size / WORD_BITS;
    const unsigned bits = size % WORD_BITS;
    for (size_t word = words; word-- > skip;) {
        const uint64_t carried =
            bits && word > skip ? reached[word - skip - 1] >> (WORD_BITS - bits) : 0;
        uint64_t fresh = (reached[word - skip] << bits | carried) & ~reached[word];
        reached[word] |= fresh;
        for (size_t sum = word * WORD_BITS; fresh; fresh >>= 1, sum++) {
            via[sum] = fresh & 1 ? index : via[sum];
        }
    }
}

/* Moves to the front of `bundles` the first, and those that best fill the rest of `room`. Returns
 * how many that is. */
static uint32_t choose_fullest(Packer *packer, Bundle **bundles, uint32_t count, int64_t room) {
    Arena arena = {.memory = packer->program->memory};
    const int64_t first_size = bundles[0]->size <= room ? bundles[0]->size : 0;
    size_t sum = (size_t)(room - first_size);
    const size_t words = sum / WORD_BITS + 1;
    uint64_t *reached = ARENA_ARRAY(&arena, uint64_t, words);
    uint32_t *via = ARENA_ARRAY(&arena, uint32_t, words * WORD_BITS);
    Bundle **rest = arena_copy(&arena, (const void *)bundles, count * sizeof *bundles);
    reached[0] = 1;
    for (uint32_t i = 1; i < count && !(reached[sum / WORD_BITS] >> sum % WORD_BITS & 1); i++) {
        spend_work(packer->program->log, NOWHERE, 1 + words / 16);
        add_to_sums(reached, via, words, (size_t)rest[i]->size, i);
    }
    while (!(reached[sum / WORD_BITS] >> sum % WORD_BITS & 1)) {
        sum--;
    }
    uint32_t chosen = first_size > 0;
    rest[0] = chosen ? NULL : rest[0];
    for (; sum > 0; sum -= (size_t)bundles[chosen++]->size) {
        bundles[chosen] = rest[via[sum]];
        rest[via[sum]] = NULL;
    }
    for (uint32_t i = 0, at = chosen; i < count; i++) {
        if (rest[i]) {
            bundles[at++] = rest[i];
        }
    }
    arena_release(&arena);
    return chosen;
}

/* The fixed bin, if the strategy uses it, and then the banks; NULL past the last. */
static Bin *bin_at(const Packer *packer, Strategy strategy, uint32_t index) {
    const bool has_fixed = strategy.uses_fixed && packer->plan->view.fixed_size > 0;
    return has_fixed && index == 0                  ? packer->fixed
           : index - has_fixed < packer->bank_count ? &packer->banks[index - has_fixed]
                                                    : NULL;
}

static bool place_in_first_bin(Packer *packer, const Bundle *bundle, Strategy strategy) {
    const int64_t size = rounded_size(bundle->size, strategy.precision);
    Bin *bin = NULL;
    for (uint32_t i = 0; (bin = bin_at(packer, strategy, i)); i++) {
        if (bin->budget >= (bin->bundled.count ? size : bundle->size) &&
            (bin != packer->fixed || !bundle->keeps_window) && !fit_bundle(packer, bundle, bin)) {
            bin->budget -= size;
            for (uint32_t member = 0; member < bundle->count; member++) {
                *VECTOR_PUSH(packer->program->memory, bin->bundled) = bundle->parcels[member];
            }
            return true;
        }
    }
    return false;
}

static int64_t widest_gap(const Packer *packer, const Bundle *bundle) {
    int64_t widest = bundle->keeps_window ? 0 : packer->fixed->space.size;
    for (uint32_t i = 0; i < packer->bank_count; i++) {
        widest = larger(widest, packer->banks[i].space.size);
    }
    return widest;
}

static void report_too_large(Packer *packer, const Bundle *bundle, int64_t room) {
    Log *log = packer->program->log;
    const Segment *segment = bundle->parcels[0]->segment;
    const int64_t excess = bundle->size - room;
    if (bundle->count > 1) {
        explain_bundle(
            packer->plan,
            report_error(
                log, segment->place, "overflow",
                "section '%s' and %u other%s must share a bank, which they overflow by %" PRId64
                " byte%s (%" PRId64 " are needed, and there is room for %" PRId64 ")",
                segment->name, (unsigned)bundle->count - 1, bundle->count == 2 ? "" : "s", excess,
                excess == 1 ? "" : "s", bundle->size, room),
            bundle);
        return;
    }
    Message *message =
        report_error(log, segment->place, "overflow",
                     "section '%s' overflows a bank by %" PRId64 " byte%s (%" PRId64
                     " are needed, and there is room for %" PRId64 ")",
                     segment->name, excess, excess == 1 ? "" : "s", bundle->size, room);
    note_largest(packer->program, message, bundle->parcels, 1);
    add_help(log, message, "split it; or if it is data that is read bank by bank, give it 'span'");
}

/* `left_over` is the size of all that found no place. */
static void report_full_rom(Packer *packer, const Bundle *bundle, int64_t left_over) {
    int64_t spare = packer->plan->view.fixed_size ? packer->fixed->space.size : 0;
    for (uint32_t i = 0; i < packer->bank_count; i++) {
        spare += packer->banks[i].space.size;
    }
    const int64_t excess =
        left_over > spare ? left_over - spare : bundle->size - widest_gap(packer, bundle);
    const Segment *segment = bundle->parcels[0]->segment;
    const char *rom = packer->plan->is_chr ? "pattern ROM" : "ROM";
    Log *log = packer->program->log;
    explain_bundle(
        packer->plan,
        excess > 0
            ? report_error(log, segment->place, "overflow",
                           "section '%s' does not fit: the %s of %" PRId64 " KiB %s by %" PRId64
                           " byte%s",
                           segment->name, rom, packer->rom_size >> 10,
                           left_over > spare ? "overflows" : "has gaps, but the widest falls short",
                           excess, excess == 1 ? "" : "s")
            : report_error(
                  log, segment->place, "overflow",
                  "section '%s' does not fit: no gap in the %s suits its address or alignment",
                  segment->name, rom),
        bundle);
}

/* Returns the number of banks used, or 0 if not all fits. */
static uint32_t pack(Packer *packer, Strategy strategy) {
    if (!place_what_has_no_choice(packer)) {
        return 0;
    }
    const uint32_t count = order_bundles(packer, strategy);
    Bin *bin = NULL;
    for (uint32_t i = 0, ordered = 0; (bin = bin_at(packer, strategy, i)); i++) {
        bin->budget = bin->space.size;
        space_copy(packer->program->memory, &bin->left_for_bundles, &bin->space);
        if (strategy.fills_banks && ordered < count) {
            ordered +=
                choose_fullest(packer, packer->order + ordered, count - ordered, bin->budget);
        }
    }
    for (uint32_t i = 0; i < count && packer->reports; i++) {
        const int64_t room = widest_gap(packer, packer->order[i]);
        if (packer->order[i]->size > room && room > packer->plan->view.bank_size / 2) {
            report_too_large(packer, packer->order[i], room);
            return 0;
        }
    }
    const Bundle *misfit = NULL;
    int64_t left_over = 0;
    for (uint32_t i = 0; i < count && (!misfit || packer->reports); i++) {
        if (!place_in_first_bin(packer, packer->order[i], strategy)) {
            misfit = misfit ? misfit : packer->order[i];
            left_over += packer->order[i]->size;
        }
    }
    spend_work(packer->program->log, NOWHERE, (uint64_t)count * packer->bank_count / 16);
    if (misfit && packer->reports) {
        report_full_rom(packer, misfit, left_over);
    }
    uint32_t used = 0;
    for (uint32_t i = 0; i < packer->bank_count; i++) {
        used += packer->banks[i].is_used;
    }
    return misfit ? 0 : used ? used : 1;
}

/* Whether the bin's sections could be placed anew; else they stay as they were. Those of a page or
 * more then start at a multiple of `boundary`. */
static bool refit_bin(Packer *packer, Bin *bin, int64_t boundary) {
    Arena *arena = packer->plan->usages->arena;
    const uint32_t count = bin->bundled.count;
    Parcel *copies = ARENA_ARRAY(arena, Parcel, count);
    Parcel **order = ARENA_ARRAY(arena, Parcel *, count);
    for (uint32_t i = 0; i < count; i++) {
        copies[i] = *bin->bundled.at[i];
        order[i] = &copies[i];
        if (copies[i].size >= PAGE_BYTES && boundary % copies[i].alignment == 0) {
            copies[i].alignment = boundary;
        }
    }
    const int64_t shift = shift_of(packer, &(Bundle){.parcels = order, .count = count}, bin);
    if (space_fit(packer->program, &bin->left_for_bundles, order, count, shift)) {
        return false;
    }
    for (uint32_t i = 0; i < count; i++) {
        bin->bundled.at[i]->position = copies[i].position;
    }
    return true;
}

/* In the order of the source an edit moves only later sections, and small gaps soon absorb it. */
static void tidy_bin(Packer *packer, Bin *bin) {
    int64_t boundary = packer->plan->is_chr ? 1 : PAGE_BYTES / 2;
    while (bin->bundled.count > 1 && boundary > 0 && !refit_bin(packer, bin, boundary)) {
        boundary /= 2;
    }
}

static bool pack_well(Packer *packer, uint32_t enough) {
    const Strategy *best = NULL;
    const Strategy *last = NULL;
    uint32_t fewest = UINT32_MAX;
    for (const Strategy *strategy = strategies;
         strategy < strategies + COUNT_OF(strategies) && fewest > enough; strategy++) {
        const uint32_t used = pack(packer, *strategy);
        last = strategy;
        if (used > 0 && used < fewest) {
            best = strategy;
            fewest = used;
        }
    }
    if (best && best != last) {
        pack(packer, *best);
    }
    for (uint32_t i = 0; best && bin_at(packer, *best, i); i++) {
        tidy_bin(packer, bin_at(packer, *best, i));
    }
    return best != NULL;
}

/* Where any number of banks will do, the ROM ends with the last that is used. */
static int64_t trimmed_size(const Packer *packer, int64_t least) {
    uint32_t count = packer->bank_count;
    while (count > 0 && !packer->banks[count - 1].is_used) {
        count--;
    }
    return larger(count * packer->plan->view.bank_size, least);
}

int64_t pack_banks(RomPlan *plan, Range sizes) {
    Program *program = plan->usages->program;
    const int64_t bank_size = plan->view.bank_size;
    const size_t bin_count = (size_t)larger(sizes.most / bank_size, 1) + 1;
    Bin *bins = ARENA_ARRAY(plan->usages->arena, Bin, bin_count);
    Packer packer = {plan, program, .banks = bins + 1, .fixed = bins,
                     .order = ARENA_ARRAY(plan->usages->arena, Bundle *, plan->bundle_count)};
    int64_t total = 0;
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        total += plan->parcels[i].size;
    }
    const uint32_t enough =
        (uint32_t)larger(align_up(total, bank_size) / bank_size + 1, sizes.least / bank_size);
    const bool doubles = program->hardware.console->needs_power_of_two || plan->view.is_flat;
    bool fits = false;
    for (int64_t size = doubles ? sizes.least : sizes.most; !fits && packer.rom_size < sizes.most;
         size *= 2) {
        packer.rom_size = smaller(size, sizes.most);
        fits = packer.rom_size >= total && pack_well(&packer, enough);
    }
    if (!fits) {
        packer.rom_size = sizes.most;
        packer.reports = true;
        fits = pack(&packer, (Strategy){.uses_fixed = true}) > 0;
    }
    for (size_t i = 0; i < bin_count; i++) {
        memory_release(program->memory, bins[i].space.holes.at);
        memory_release(program->memory, bins[i].left_for_bundles.holes.at);
        memory_release(program->memory, (void *)bins[i].bundled.at);
    }
    return !fits                            ? 0
           : doubles && !plan->view.is_flat ? packer.rom_size
                                            : trimmed_size(&packer, sizes.least);
}
