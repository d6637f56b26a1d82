/* Between passes: which procedures stay, and the banks that they go into. */
#include "dialects/pceas/program/program.h"

#include <stdlib.h>

int32_t pceas_body_page(const Parser *p) {
    return pceas_of(p)->flags.is_newproc ? 6 : 5;
}

int32_t pceas_body_address(const Parser *p, const Procedure *procedure) {
    return pceas_body_page(p) * BANK_SIZE + procedure->start;
}

/* A group is kept, dropped and placed as one. */
static Procedure *whole_of(Procedure *procedure) {
    return procedure->group ? procedure->group : procedure;
}

/* With an extra pass to come, a body can be passed over, and so be taken out of a group that stays.
 * Otherwise it is still assembled, and only its bytes are dropped. */
void pceas_strip_procedures(Parser *p) {
    const Pceas *state = pceas_of(p);
    const Procedures *procedures = &state->procedures;
    for (uint32_t i = 0; i < procedures->all.count; i++) {
        Procedure *procedure = procedures->all.at[i];
        if (procedure->entry->is_referenced) {
            procedure->is_used = true;
            whole_of(procedure)->is_used = true;
        }
    }
    for (uint32_t i = 0; i < procedures->all.count; i++) {
        Procedure *procedure = procedures->all.at[i];
        const bool is_needed = whole_of(procedure)->is_used;
        procedure->is_skipped =
            !procedure->is_used && procedure->is_skippable && state->needs_extra_pass;
        procedure->is_stripped = !is_needed || procedure->is_skipped;
    }
}

/* Largest first; of equals, the first in the source. */
static int compare_sizes(const void *left, const void *right) {
    const Procedure *a = *(Procedure *const *)left;
    const Procedure *b = *(Procedure *const *)right;
    return a->size != b->size ? b->size - a->size : (int)a->number - (int)b->number;
}

/* The fullest bank with room enough, from `first` on; else a new one, or NO_BANK. An empty body
 * never joins an empty bank. */
static int32_t find_room(Pceas *state, int32_t first, int32_t size) {
    const int32_t *extents = state->now.layout.extents;
    int32_t best = NO_BANK;
    for (int32_t bank = first; bank_is_rom(state, bank) && bank < CARD_BANKS &&
                               (bank <= state->last_bank || best == NO_BANK);
         bank++) {
        if (has_sf2_mapper(state) && state->flags.packs_procedures && bank >= OVERLAY_BANKS) {
            break; /* the mapper may have switched the bank out */
        }
        const int32_t end = extents[bank] + size;
        const bool fits =
            extents[bank] < BANK_SIZE && end <= BANK_SIZE && (end > 0 || bank > state->last_bank);
        if (fits && (best == NO_BANK || extents[bank] > extents[best])) {
            best = bank;
        }
    }
    note_bank_used(state, best);
    return best;
}

static void place_bodies(Parser *p) {
    Pceas *state = pceas_of(p);
    int32_t first = state->flags.packs_procedures ? 0 : state->last_bank + 1;
    for (uint32_t i = 0; i < state->procedures.all.count; i++) {
        Procedure *procedure = state->procedures.all.at[i];
        if (procedure->group || procedure->is_stripped) {
            continue;
        }
        procedure->bank = find_room(state, first, procedure->size);
        if (procedure->bank == NO_BANK) {
            report_fatal(p->log, procedure->place, "overflow",
                         "no bank has room for this procedure's %d bytes", procedure->size);
        }
        procedure->start = state->now.layout.extents[procedure->bank];
        state->now.layout.extents[procedure->bank] += procedure->size;
        first = state->flags.packs_procedures ? 0 : procedure->bank;
    }
}

static void move_with_owner(BankedValue *value) {
    const Procedure *whole = whole_of(value->owner);
    const bool is_stripped = value->owner->is_stripped;
    if (value->bank >= BANK_UNPLACED) {
        value->bank = is_stripped ? BANK_STRIPPED : whole->bank;
    }
    if (!value->is_fixed && !is_stripped) {
        value->number += whole->start;
    }
}

void pceas_place_procedures(Parser *p) {
    const Pceas *state = pceas_of(p);
    const Procedures *procedures = &state->procedures;
    if (state->flags.packs_procedures && procedures->all.count > 0) {
        qsort(procedures->all.at, procedures->all.count, sizeof(Procedure *), compare_sizes);
    }
    place_bodies(p);
    for (uint32_t i = 0; i < state->entries.count; i++) {
        if (state->entries.at[i] && state->entries.at[i]->value.owner) {
            move_with_owner(&state->entries.at[i]->value);
        }
    }
    for (uint32_t i = 0; i < procedures->all.count; i++) {
        Procedure *member = procedures->all.at[i];
        if (member->group) {
            member->bank = member->group->bank;
            member->start += member->group->start;
        }
    }
}
