#include "link/sections/bins.h"

#include "support/order.h"

#include <inttypes.h>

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
                         segment->section ? "section" : "segment", segment_name(segment),
                         packer->rom_size >> 10);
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

int64_t shift_of(const Packer *packer, const Bundle *bundle, const Bin *bin) {
    const int64_t window = bundle->count ? bundle->parcels[0]->window : UNSET;
    if (packer->plan->view.is_flat) {
        return flat_address(&packer->program->hardware, bin->offsets.start) - bin->offsets.start;
    }
    return bin == packer->fixed && !bundle->keeps_window ? MEMORY_SIZE - bin->offsets.end
           : window == UNSET                             ? 0
                                                         : window - bin->offsets.start;
}

const Parcel *fit_bundle(Packer *packer, const Bundle *bundle, Bin *bin) {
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

bool spans_banks(const RomPlan *plan, const Bundle *bundle) {
    return bundle->count == 1 && (bundle->parcels[0]->segment->section->spans ||
                                  (plan->is_video && bundle->size > plan->view.bank_size));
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
            parcel->position = space_find(
                &whole, parcel, packer->plan->is_video ? 0 : shift_of(packer, bundle, bin));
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

bool place_what_has_no_choice(Packer *packer) {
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
