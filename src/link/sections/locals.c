/* Letting local variables share addresses.
 *
 * A variable is in use while its routine is active, or any other that names it, as a caller does to
 * pass an argument. Two variables may overlap unless a user of one can call a user of the other, or
 * interrupt it. Each node of the call graph has two sets of offsets, those taken by it and its
 * callers and those taken by it and its callees. A variable gets the lowest offsets that are in no
 * set of its users, and these are then passed on through the graph. Callers choose first, which
 * gives the tightest frames. */
#include "link/sections/calls.h"

#include "support/order.h"

#include <stdlib.h>

enum {
    WORD_BITS = 64,
    FEWEST_OFFSETS = 64,
    /* Variables past these share nothing. */
    MOST_DIRECT_OFFSETS = 1024,
    MOST_OFFSETS = 8192,
};

typedef struct Candidate {
    LocalVariable *variable;
    uint32_t fragment;
    uint32_t component; /* of its routine */
    uint16_t threads;
} Candidate;

typedef struct Overlay {
    const CallGraph *graph;
    Digraph users; /* from a variable's fragment */
    size_t words;  /* in a set */
    uint64_t *with_callers;
    uint64_t *with_callees;
    uint64_t *by_thread;
    uint64_t *taken;
    uint32_t *stack;
} Overlay;

static uint64_t bits_in_word(int64_t start, int64_t end, size_t word) {
    const int64_t low = larger(start - (int64_t)word * WORD_BITS, 0);
    const int64_t high = smaller(end - (int64_t)word * WORD_BITS, WORD_BITS);
    return UINT64_MAX >> (WORD_BITS - (high - low)) << low;
}

/* Returns whether any was new. */
static bool add_offsets(uint64_t *set, const LocalVariable *variable) {
    const int64_t end = variable->offset + variable->size;
    uint64_t added = 0;
    for (size_t word = (size_t)variable->offset / WORD_BITS; (int64_t)word * WORD_BITS < end;
         word++) {
        const uint64_t bits = bits_in_word(variable->offset, end, word);
        added |= bits & ~set[word];
        set[word] |= bits;
    }
    return added != 0;
}

static void pass_on(const Overlay *overlay, const Digraph *graph, uint64_t *sets, uint32_t user,
                    const LocalVariable *variable) {
    uint32_t depth = 0;
    uint64_t steps = 0;
    if (add_offsets(sets + user * overlay->words, variable)) {
        overlay->stack[depth++] = user;
    }
    while (depth > 0) {
        const uint32_t node = overlay->stack[--depth];
        FOR_EACH_ARC(arc, graph, node) {
            steps++;
            if (add_offsets(sets + arc->to * overlay->words, variable)) {
                overlay->stack[depth++] = arc->to;
            }
        }
    }
    spend_work(overlay->graph->usages->program->log, variable->label->place, steps);
}

static void join(const Overlay *overlay, const uint64_t *sets, uint32_t index) {
    for (size_t word = 0; word < overlay->words; word++) {
        overlay->taken[word] |= sets[index * overlay->words + word];
    }
}

/* UNSET if the sets are too short. */
static int64_t first_free_offset(const Overlay *overlay, const Candidate *candidate) {
    memset(overlay->taken, 0, overlay->words * sizeof(uint64_t));
    FOR_EACH_ARC(use, &overlay->users, candidate->fragment) {
        join(overlay, overlay->with_callers, use->to);
        join(overlay, overlay->with_callees, use->to);
    }
    for (uint32_t thread = 0; thread < THREAD_COUNT; thread++) {
        if (candidate->threads != 1U << thread || thread == UNKNOWN_THREAD) {
            join(overlay, overlay->by_thread, thread);
        }
    }
    int64_t start = 0;
    for (int64_t at = 0; at < (int64_t)overlay->words * WORD_BITS; at++) {
        if (overlay->taken[at / WORD_BITS] >> (at % WORD_BITS) & 1) {
            start = at + 1;
        } else if (at + 1 - start >= candidate->variable->size) {
            return start;
        }
    }
    return UNSET;
}

static void take_offsets(const Overlay *overlay, const Candidate *candidate) {
    const CallGraph *graph = overlay->graph;
    FOR_EACH_ARC(use, &overlay->users, candidate->fragment) {
        pass_on(overlay, &graph->callees, overlay->with_callers, use->to, candidate->variable);
        pass_on(overlay, &graph->callers, overlay->with_callees, use->to, candidate->variable);
    }
    for (uint32_t thread = 0; thread < THREAD_COUNT; thread++) {
        if (candidate->threads >> thread & 1) {
            add_offsets(overlay->by_thread + thread * overlay->words, candidate->variable);
        }
    }
}

/* Returns whether all lie within `offsets`. If `is_last`, the others are put after them. */
static bool try_overlay(Overlay *overlay, const Candidate *candidates, uint32_t count,
                        int64_t offsets, bool is_last) {
    const size_t node_count = overlay->graph->callees.node_count;
    Arena arena = {.memory = overlay->graph->usages->program->memory};
    overlay->words = (size_t)offsets / WORD_BITS;
    overlay->with_callers = ARENA_ARRAY(&arena, uint64_t, node_count * overlay->words);
    overlay->with_callees = ARENA_ARRAY(&arena, uint64_t, node_count * overlay->words);
    overlay->by_thread = ARENA_ARRAY(&arena, uint64_t, THREAD_COUNT * overlay->words);
    overlay->taken = ARENA_ARRAY(&arena, uint64_t, overlay->words);
    int64_t end = 0;
    bool fits = true;
    for (uint32_t i = 0; i < count && (fits || is_last); i++) {
        LocalVariable *variable = candidates[i].variable;
        variable->offset = first_free_offset(overlay, &candidates[i]);
        fits &= variable->offset != UNSET;
        if (variable->offset != UNSET) {
            take_offsets(overlay, &candidates[i]);
            end = larger(end, variable->offset + variable->size);
        }
    }
    for (uint32_t i = 0; i < count && is_last; i++) {
        if (candidates[i].variable->offset == UNSET) {
            candidates[i].variable->offset = end;
            end += candidates[i].variable->size;
        }
    }
    arena_release(&arena);
    return fits;
}

static int compare_candidates(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    return a->threads != b->threads       ? compare_numbers(a->threads, b->threads)
           : a->component != b->component ? compare_numbers(a->component, b->component)
                                          : compare_numbers(a->fragment, b->fragment);
}

static void overlay_kind(Overlay *overlay, SectionKind kind, Need need) {
    const CallGraph *graph = overlay->graph;
    const Usages *usages = graph->usages;
    const Sections *sections = usages->program->sections;
    Candidate *candidates = ARENA_ARRAY(usages->arena, Candidate, sections->locals.count);
    uint32_t count = 0;
    for (uint32_t i = 0; i < sections->locals.count; i++) {
        LocalVariable *variable = &sections->locals.at[i];
        Candidate candidate = {variable, usages->fragment_of[variable->label->item],
                               graph->components[usages->fragment_of[variable->routine->item]], 0};
        if (usages->fragments.at[candidate.fragment].need == need &&
            variable->block->segment->section->kind == kind) {
            FOR_EACH_ARC(use, &overlay->users, candidate.fragment) {
                candidate.threads |= graph->threads[use->to];
            }
            candidates[count++] = candidate;
        }
    }
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    const int64_t most = kind == SECTION_ZP ? MOST_DIRECT_OFFSETS : MOST_OFFSETS;
    for (int64_t offsets = FEWEST_OFFSETS; count > 0 && offsets <= most; offsets *= 2) {
        if (try_overlay(overlay, candidates, count, offsets, offsets == most)) {
            break;
        }
    }
}

static Digraph users_of_variables(Usages *usages, Need need) {
    ArcList uses = {0};
    for (uint32_t i = 0; i < usages->uses.count; i++) {
        const Arc arc = usages->arcs.at[i];
        const Section *section = usages->fragments.at[arc.to].segment->section;
        if (section && section->has_locals && usages->uses.at[i].label &&
            usages->program->items.at[usages->uses.at[i].item].kind != ITEM_MARK && /* a message */
            usages->fragments.at[arc.from].need >= need) {
            *VECTOR_PUSH(usages->program->memory, uses) = arc;
        }
    }
    const Digraph users =
        digraph_build(usages->arena, usages->fragments.count, &uses, ARCS_BACKWARD);
    memory_release(usages->program->memory, uses.at);
    return users;
}

void overlay_locals(Usages *usages, Need need) {
    if (usages->program->sections->locals.count == 0) {
        return;
    }
    const CallGraph graph = call_graph_build(usages, need);
    Overlay overlay = {.graph = &graph,
                       .users = users_of_variables(usages, need),
                       .stack = ARENA_ARRAY(usages->arena, uint32_t, graph.callees.node_count)};
    overlay_kind(&overlay, SECTION_ZP, need);
    overlay_kind(&overlay, SECTION_RAM, need);
    if (need == NEED_ALWAYS) {
        check_reentry(&graph);
    }
}
