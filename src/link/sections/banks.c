/* Packing bundles of sections into banks.
 *
 * For each size of ROM in turn, what has no choice goes in first: the fixed sections, those with a
 * bank, those that span banks. The rest is bin packing. Each bundle goes into the first bank that
 * holds it, the largest first. Several strategies are tried until one needs at most a bank more
 * than the bytes alone would. The early ones count sizes rounded up, so that a small edit changes
 * no decision, and leave the fixed ROM to those that need it; the late ones pack tightly. */
#include "link/sections/bins.h"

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
            const bool keeps_order = plan->is_video && !strategy.uses_fixed;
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
                segment->name, (unsigned)bundle->count - 1, PLURAL(bundle->count - 1), excess,
                PLURAL(excess), bundle->size, room),
            bundle);
        return;
    }
    Message *message = report_error(log, segment->place, "overflow",
                                    "section '%s' overflows a bank by %" PRId64 " byte%s (%" PRId64
                                    " are needed, and there is room for %" PRId64 ")",
                                    segment->name, excess, PLURAL(excess), bundle->size, room);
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
    const char *rom = packer->plan->is_video ? "pattern ROM" : "ROM";
    Log *log = packer->program->log;
    explain_bundle(
        packer->plan,
        excess > 0
            ? report_error(log, segment->place, "overflow",
                           "section '%s' does not fit: the %s of %" PRId64 " KiB %s by %" PRId64
                           " byte%s",
                           segment->name, rom, packer->rom_size >> 10,
                           left_over > spare ? "overflows" : "has gaps, but the widest falls short",
                           excess, PLURAL(excess))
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
    int64_t boundary = packer->plan->is_video ? 1 : PAGE_BYTES / 2;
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
