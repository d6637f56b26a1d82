/* A section that calls, jumps to or reads another directly is tied to it. Two that are mapped into
 * the same window must then share a bank, unless the one that is used lies in the fixed ROM. So:
 *
 * 1. What fixed code uses becomes fixed, and all that this uses in turn. But a section whose bank
 * the source knows is left to the source to map.
 * 2. The rest falls into bundles by its ties.
 * 3. While a bundle is too large for a bank, its most used section becomes fixed, if there is room.
 *
 * Where all banks are mapped at once, only an address of 16 bits ties, and it ties both ways. */
#include "link/sections/ties.h"

#include "link/sections/pointers.h"
#include "support/order.h"

#include <stdlib.h>

/* The tag of any other tie is its index in Usages.uses. */
#define TIE_WITH UINT32_MAX

enum {
    MOST_NOTES = 12
};

typedef struct Binder {
    RomPlan *plan;
    Program *program;
    ArcList ties;
    uint32_t *queue;
    uint32_t *leaders; /* by parcel, towards the one that stands for its bundle */
    int64_t *sizes;    /* by leader */
} Binder;

static void add_tie(Binder *binder, uint32_t from, uint32_t to, uint32_t tag) {
    *VECTOR_PUSH(binder->program->memory, binder->ties) = (Arc){from, to, tag};
}

static void tie_in_flat_rom(Binder *binder, uint32_t from, uint32_t to, uint32_t tag) {
    const Program *program = binder->program;
    const Use *use = &binder->plan->usages->uses.at[tag];
    const Item *item = &program->items.at[use->item];
    Parcel *target = &binder->plan->parcels[to];
    if (item_is_instruction(item)) {
        const Form *form = item_form(program, item);
        if (has_long_form(program, item)) {
            return;
        }
        if (use->kind == USE_ACCESS && form->bank != BANK_PROGRAM) {
            if (form_bank_start(form, 0, item_state(program, item)) == 0) {
                target->is_fixed |= target->is_movable && !target->is_switched;
                return;
            }
            if (target->is_switched) {
                return;
            }
        }
    }
    add_tie(binder, from, to, tag);
    add_tie(binder, to, from, tag);
}

/* Code that is copied to RAM needs no bank, and cannot count on its own being mapped. */
static bool runs_where_stored(const Program *program, uint32_t item) {
    const Block *block = program_block_of(program, item);
    return block->address == block->load ||
           (block->segment->section && block->segment->section->spans);
}

static void tie_use(Binder *binder, uint32_t index) {
    const RomPlan *plan = binder->plan;
    const Use *use = &plan->usages->uses.at[index];
    const CodeFragment *user = &plan->usages->fragments.at[plan->usages->arcs.at[index].from];
    const CodeFragment *used = &plan->usages->fragments.at[plan->usages->arcs.at[index].to];
    const Section *section = user->segment->section;
    const bool is_own = user->segment == used->segment;
    if (!use->label || (is_own && !plan->view.is_flat) || user->need == NEED_NONE ||
        !plan->parcels[user->segment->index].segment ||
        !plan->parcels[used->segment->index].segment || (section && section->has_trampolines) ||
        !runs_where_stored(binder->program, use->label->item)) {
        return;
    }
    Parcel *target = &plan->parcels[used->segment->index];
    if (!runs_where_stored(binder->program, use->item)) {
        target->is_fixed |= target->is_movable && !target->is_switched && !plan->view.is_flat;
    } else if (plan->view.is_flat) {
        tie_in_flat_rom(binder, user->segment->index, used->segment->index, index);
    } else {
        add_tie(binder, user->segment->index, used->segment->index, index);
    }
}

static void find_switched(Binder *binder) {
    const RomPlan *plan = binder->plan;
    const Usages *usages = plan->usages;
    for (uint32_t i = 0; i < usages->uses.count; i++) {
        const CodeFragment *user = &usages->fragments.at[usages->arcs.at[i].from];
        const Section *section = user->segment->section;
        if (usages->uses.at[i].kind == USE_BANK && user->need != NEED_NONE &&
            (!section || !section->has_trampolines)) {
            Parcel *asked =
                &plan->parcels[usages->fragments.at[usages->arcs.at[i].to].segment->index];
            asked->is_switched |=
                asked->segment && (user->need == NEED_ALWAYS || !asked->is_movable ||
                                   asked->segment->section->need == user->need);
        }
    }
}

static uint32_t leader_of(const Binder *binder, uint32_t parcel) {
    while (binder->leaders[parcel] != parcel) {
        parcel = binder->leaders[parcel] = binder->leaders[binder->leaders[parcel]];
    }
    return parcel;
}

static bool shares_bank(const RomPlan *plan, const Arc *tie) {
    const Parcel *from = &plan->parcels[tie->from];
    const Parcel *to = &plan->parcels[tie->to];
    return !from->is_fixed && !to->is_fixed && (from->is_movable || to->is_movable) &&
           (tie->tag == TIE_WITH || from->window == to->window);
}

/* By the ties so far. The first of a bundle in the source is its leader. */
static void find_leaders(const Binder *binder) {
    const RomPlan *plan = binder->plan;
    spend_work(binder->program->log, NOWHERE, (plan->parcel_count + binder->ties.count) / 4);
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        binder->leaders[i] = i;
        binder->sizes[i] = 0;
    }
    for (uint32_t i = 0; i < binder->ties.count; i++) {
        if (shares_bank(plan, &binder->ties.at[i])) {
            const uint32_t a = leader_of(binder, binder->ties.at[i].from);
            const uint32_t b = leader_of(binder, binder->ties.at[i].to);
            binder->leaders[a > b ? a : b] = a > b ? b : a;
        }
    }
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        const Parcel *parcel = &plan->parcels[i];
        binder->sizes[leader_of(binder, i)] +=
            parcel->is_movable && !parcel->is_fixed ? parcel->size : 0;
    }
}

/* A source that knows the bank of one partner knows the other's. */
static void tie_partners(Binder *binder) {
    const RomPlan *plan = binder->plan;
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        const Segment *partner =
            plan->parcels[i].is_movable ? plan->parcels[i].segment->section->partner : NULL;
        if (partner && plan->parcels[partner->index].segment) {
            add_tie(binder, i, partner->index, TIE_WITH);
            add_tie(binder, partner->index, i, TIE_WITH);
        }
    }
    find_leaders(binder);
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        plan->parcels[leader_of(binder, i)].is_switched |= plan->parcels[i].is_switched;
    }
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        plan->parcels[i].is_switched |= plan->parcels[leader_of(binder, i)].is_switched;
    }
}

static bool can_be_fixed(const Parcel *parcel) {
    return parcel->is_movable && parcel->bank == UNSET && !parcel->keeps_window;
}

/* Whether the tie's target must be fixed, given that its user is. One that was meant for a window
 * counts on all its ties in that window. */
static bool drags_along(const RomPlan *plan, const Arc *tie) {
    const Parcel *from = &plan->parcels[tie->from];
    const Parcel *to = &plan->parcels[tie->to];
    if (to->is_fixed || (!from->is_movable && !to->is_movable)) {
        return false;
    }
    return tie->tag == TIE_WITH || plan->view.is_flat ||
           (from->segment->section && from->segment->section->is_built_in) ||
           plan->usages->uses.at[tie->tag].kind == USE_VECTOR ||
           (from->is_movable && from->window != UNSET ? from->window == to->window
                                                      : !to->is_switched);
}

static void note_tie(const RomPlan *plan, Message *message, const Arc *tie) {
    static const char *const verbs[] = {[USE_VECTOR] = "has a vector to",
                                        [USE_ACCESS] = "reads",
                                        [USE_JUMP] = "jumps to",
                                        [USE_CALL] = "calls"};
    const Usages *usages = plan->usages;
    const Program *program = usages->program;
    if (tie->tag == TIE_WITH) {
        const Segment *from = plan->parcels[tie->from].segment;
        const Segment *to = plan->parcels[tie->to].segment;
        const Section *section =
            from->section && from->section->partner == to ? from->section : to->section;
        add_note(program->log, message, section->partner_place, "'%s' lies with '%s'",
                 section->segment->name, section->partner->name);
        return;
    }
    const Use *use = &usages->uses.at[tie->tag];
    const char *user = segment_name(fragment_at(usages, use->item)->segment);
    const char *used = segment_name(fragment_at(usages, use->label->item)->segment);
    add_note(program->log, message, item_place(&program->items.at[use->item]),
             "'%s' %s '%s' in '%s'", user, verbs[use->kind], use->label->name->text, used);
}

static void note_why_fixed(const RomPlan *plan, Message *message, const Arc *tie) {
    for (unsigned notes = 0; tie && notes < MOST_NOTES; notes++) {
        note_tie(plan, message, tie);
        tie = plan->parcels[tie->from].fixed_by;
    }
}

static void help_to_part(const RomPlan *plan, Message *message) {
    add_help(plan->usages->program->log, message,
             plan->is_video ? "only 'with=' ties pattern data together"
             : plan->view.is_flat
                 ? "a call through 'farcall', or a long address, ties nothing"
                 : "'farcall' ties nothing; fixed code may read any section whose bank() it maps");
}

/* Fixes all that the `*count` fixed parcels in the queue drag along, and adds those to it. Stops
 * when `*room` is used up, or at a tie to a parcel that cannot be fixed, which it returns. */
static const Arc *drag_into_fixed(const Binder *binder, uint32_t *count, int64_t *room) {
    const RomPlan *plan = binder->plan;
    for (uint32_t i = 0; i < *count && *room >= 0; i++) {
        FOR_EACH_ARC(tie, &plan->ties, binder->queue[i]) {
            Parcel *to = &plan->parcels[tie->to];
            spend_work(binder->program->log, NOWHERE, 1);
            if (!drags_along(plan, tie)) {
                continue;
            }
            if (!can_be_fixed(to)) {
                return tie;
            }
            to->is_fixed = true;
            to->fixed_by = tie;
            *room -= to->size;
            binder->queue[(*count)++] = tie->to;
        }
    }
    return NULL;
}

/* Code in another window cannot count on a section that the source never maps. */
static void fix_across_windows(const RomPlan *plan) {
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        FOR_EACH_ARC(tie, &plan->ties, i) {
            const Parcel *from = &plan->parcels[i];
            Parcel *to = &plan->parcels[tie->to];
            if (from->window != UNSET && from->window != to->window && tie->tag != TIE_WITH &&
                !to->is_fixed && !to->is_switched && can_be_fixed(to)) {
                to->is_fixed = true;
                to->fixed_by = tie;
            }
        }
    }
}

static bool fix_what_must_be(const Binder *binder) {
    const RomPlan *plan = binder->plan;
    fix_across_windows(plan);
    uint32_t count = 0;
    int64_t room = INT64_MAX;
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        if (plan->parcels[i].is_fixed) {
            binder->queue[count++] = i;
        }
    }
    const Arc *tie = drag_into_fixed(binder, &count, &room);
    if (tie) {
        const Segment *segment = plan->parcels[tie->to].segment;
        Message *message = report_error(binder->program->log, segment->place, "section",
                                        "'%s' has a bank or window of its own, but must be %s",
                                        segment_name(segment),
                                        plan->view.is_flat ? "in the first bank" : "always mapped");
        note_why_fixed(plan, message, tie);
        help_to_part(plan, message);
    }
    return !tie;
}

static bool try_to_fix(const Binder *binder, uint32_t index, int64_t *room) {
    Parcel *parcels = binder->plan->parcels;
    int64_t left = *room - parcels[index].size;
    uint32_t count = 1;
    binder->queue[0] = index;
    parcels[index].is_fixed = true;
    const bool works = !drag_into_fixed(binder, &count, &left) && left >= 0;
    for (uint32_t i = 0; i < count; i++) {
        parcels[binder->queue[i]].is_fixed = works;
        parcels[binder->queue[i]].fixed_by = NULL;
    }
    *room = works ? left : *room;
    return works;
}

typedef struct SharedParcel {
    uint32_t index;
    uint32_t users;
    int64_t size;
} SharedParcel;

static int compare_shared(const void *left, const void *right) {
    const SharedParcel *a = left;
    const SharedParcel *b = right;
    return a->users != b->users ? compare_numbers(b->users, a->users)
           : a->size != b->size ? compare_numbers(a->size, b->size)
                                : compare_numbers(a->index, b->index);
}

static SharedParcel *most_used_first(const Binder *binder) {
    const RomPlan *plan = binder->plan;
    SharedParcel *shared = ARENA_ARRAY(plan->usages->arena, SharedParcel, plan->parcel_count);
    uint32_t *last_user = memset(binder->queue, 0xFF, plan->parcel_count * sizeof(uint32_t));
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        shared[i].index = i;
        shared[i].size = plan->parcels[i].size;
        FOR_EACH_ARC(tie, &plan->ties, i) {
            shared[tie->to].users += shares_bank(plan, tie) && last_user[tie->to] != i;
            last_user[tie->to] = i;
        }
    }
    qsort(shared, plan->parcel_count, sizeof *shared, compare_shared);
    return shared;
}

/* The bundles are found anew less and less often, which keeps this near linear. */
static void fix_what_helps(const Binder *binder) {
    const RomPlan *plan = binder->plan;
    const RomView *view = &plan->view;
    int64_t room = view->fixed_size ? view->fixed_size : view->bank_size / 2;
    int64_t capacity = view->bank_size;
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        const Parcel *parcel = &plan->parcels[i];
        room -= parcel->is_fixed ? parcel->size : 0;
        capacity -= parcel->is_fixed && (!view->fixed_size || parcel->segment->in_every_bank)
                        ? parcel->size
                        : 0;
    }
    const SharedParcel *shared = most_used_first(binder);
    uint32_t fixed = 0;
    uint32_t next_search = 1;
    for (uint32_t i = 0; i < plan->parcel_count && shared[i].users > 0; i++) {
        const Parcel *parcel = &plan->parcels[shared[i].index];
        const int64_t before = room;
        if (!parcel->is_fixed && can_be_fixed(parcel) &&
            binder->sizes[leader_of(binder, shared[i].index)] > capacity &&
            try_to_fix(binder, shared[i].index, &room) && ++fixed == next_search) {
            next_search += 1 + fixed / 8;
            find_leaders(binder);
        }
        capacity -= view->fixed_size ? 0 : before - room;
    }
    find_leaders(binder);
}

/* By parcel, the tie that a search from `start` comes to it by; NULL outside its bundle. */
static const Arc **search_bundle(const RomPlan *plan, uint32_t start) {
    const Arc **came_by = ARENA_ARRAY(plan->usages->arena, const Arc *, plan->parcel_count);
    uint32_t *queue = ARENA_ARRAY(plan->usages->arena, uint32_t, plan->parcel_count);
    queue[0] = start;
    for (uint32_t i = 0, count = 1; i < count; i++) {
        FOR_EACH_ARC(tie, &plan->neighbours, queue[i]) {
            if (shares_bank(plan, tie) && !came_by[tie->to] && tie->to != start) {
                came_by[tie->to] = tie;
                queue[count++] = tie->to;
            }
        }
    }
    return came_by;
}

/* Each tie is told once. */
static void note_chain(const RomPlan *plan, Message *message, const Arc **came_by, uint32_t end,
                       unsigned *notes) {
    for (const Arc *tie; (tie = came_by[end]) && *notes < MOST_NOTES; ++*notes) {
        note_tie(plan, message, tie);
        came_by[end] = NULL;
        end = tie->from;
    }
}

void explain_bundle(const RomPlan *plan, Message *message, const Bundle *bundle) {
    if (bundle->count < 2) {
        return;
    }
    note_largest(plan->usages->program, message, bundle->parcels, bundle->count);
    const Arc **came_by = search_bundle(plan, bundle->parcels[0]->segment->index);
    unsigned notes = 0;
    for (uint32_t i = 1; i < bundle->count; i++) {
        note_chain(plan, message, came_by, bundle->parcels[i]->segment->index, &notes);
    }
    help_to_part(plan, message);
}

void explain_fixed(const RomPlan *plan, Message *message) {
    const Parcel *largest = NULL;
    for (uint32_t i = 0; i < plan->fixed.count; i++) {
        const Parcel *parcel = plan->fixed.parcels[i];
        largest = parcel->fixed_by && (!largest || parcel->size > largest->size) ? parcel : largest;
    }
    if (largest && (plan->view.first_window != UNSET || plan->view.is_flat)) {
        note_why_fixed(plan, message, largest->fixed_by);
        help_to_part(plan, message);
    }
}

static void report_two_banks(const RomPlan *plan, const Parcel *first, const Parcel *second) {
    const Segment *a = first->segment;
    const Segment *b = second->segment;
    Message *message = report_error(plan->usages->program->log, b->place, "section",
                                    "'%s' and '%s' lie in different banks, but must share one",
                                    segment_name(a), segment_name(b));
    unsigned notes = 0;
    note_chain(plan, message, search_bundle(plan, a->index), b->index, &notes);
    help_to_part(plan, message);
}

static void add_to_bundle(Bundle *bundle, Parcel *parcel) {
    bundle->parcels[bundle->count++] = parcel;
    bundle->size += parcel->size;
    bundle->keeps_window |= parcel->keeps_window;
}

static bool make_bundles(const Binder *binder) {
    RomPlan *plan = binder->plan;
    Arena *arena = plan->usages->arena;
    uint32_t *counts = memset(binder->queue, 0, plan->parcel_count * sizeof(uint32_t));
    const Parcel **pinned = ARENA_ARRAY(arena, const Parcel *, plan->parcel_count);
    Bundle **bundle_of = ARENA_ARRAY(arena, Bundle *, plan->parcel_count);
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        const Parcel *parcel = &plan->parcels[i];
        const uint32_t leader = leader_of(binder, i);
        counts[leader] += parcel->is_movable && !parcel->is_fixed;
        if (parcel->segment && parcel->bank != UNSET) {
            if (pinned[leader] && pinned[leader]->bank != parcel->bank) {
                report_two_banks(plan, pinned[leader], parcel);
                return false;
            }
            pinned[leader] = parcel;
        }
    }
    plan->fixed.parcels = ARENA_ARRAY(arena, Parcel *, plan->parcel_count);
    plan->bundles = ARENA_ARRAY(arena, Bundle, plan->parcel_count);
    for (uint32_t i = 0; i < plan->parcel_count; i++) {
        Parcel *parcel = &plan->parcels[i];
        if (counts[i] > 0) {
            bundle_of[i] = &plan->bundles[plan->bundle_count++];
            *bundle_of[i] = (Bundle){.parcels = ARENA_ARRAY(arena, Parcel *, counts[i]),
                                     .bank = pinned[i] ? pinned[i]->bank : UNSET};
        }
        if (parcel->is_movable) {
            add_to_bundle(parcel->is_fixed ? &plan->fixed : bundle_of[leader_of(binder, i)],
                          parcel);
        }
    }
    return true;
}

bool tie_parcels(RomPlan *plan) {
    const Usages *usages = plan->usages;
    Arena *arena = usages->arena;
    Binder binder = {plan, usages->program,
                     .queue = ARENA_ARRAY(arena, uint32_t, plan->parcel_count),
                     .leaders = ARENA_ARRAY(arena, uint32_t, plan->parcel_count),
                     .sizes = ARENA_ARRAY(arena, int64_t, plan->parcel_count)};
    find_switched(&binder);
    tie_partners(&binder);
    for (uint32_t i = 0; i < usages->uses.count && !plan->is_video; i++) {
        if (usages->uses.at[i].kind >= USE_VECTOR) {
            tie_use(&binder, i);
        }
    }
    plan->ties = digraph_build(arena, plan->parcel_count, &binder.ties, ARCS_FORWARD);
    plan->neighbours = digraph_build(arena, plan->parcel_count, &binder.ties, ARCS_BOTH_WAYS);
    bool works = fix_what_must_be(&binder);
    find_leaders(&binder);
    if (works && !plan->is_video) {
        fix_what_helps(&binder);
    }
    works = works && make_bundles(&binder);
    memory_release(usages->program->memory, binder.ties.at);
    return works;
}
