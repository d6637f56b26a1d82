/* Counts a loop's rounds by running it on what is known of the registers.
 *
 * Each round starts from what the last one left at the head, and goes down every way that is
 * possible then. The first round that can leave the loop gives the least count, and the first that
 * cannot come back the most. An inner loop only blurs what it changes, so the work is not
 * multiplied by nesting. */
#include "analysis/known.h"
#include "analysis/timing/paths.h"

enum {
    MOST_ROUNDS = 0x10000,
    MOST_STEPS = 1 << 20,        /* for one loop */
    MOST_LISTED_STEPS = 1 << 17, /* for all loops that only the listing wants */
};

typedef struct BlockFacts {
    Known known;
    bool is_reached;
    bool is_queued;
} BlockFacts;

typedef struct Counting {
    VECTOR(BlockFacts) facts; /* by slot in Paths.body */
    BasicBlockList queue;
    BlockFacts next_round;
    bool may_leave;
    uint64_t steps;
    uint64_t listed_steps;
} Counting;

/* Returns whether that is news. */
static bool add_facts(BlockFacts *facts, const Known *known) {
    if (facts->is_reached) {
        return known_merge(&facts->known, known);
    }
    facts->is_reached = true;
    facts->known = *known;
    return true;
}

static void arrive(Paths *paths, BasicBlock *block, const Known *known) {
    BlockFacts *facts = &paths->counting->facts.at[block->slot];
    if (add_facts(facts, known) && !facts->is_queued) {
        facts->is_queued = true;
        *VECTOR_PUSH(paths->program->memory, paths->counting->queue) = block;
    }
}

/* A wait's loop is one block, which may run any number of times. */
static void forget_wait(Paths *paths, const BasicBlock *block, Known *known) {
    for (NodeId id = block->first; id <= block->last; id++) {
        const Node *node = flow_node(paths->graph, id);
        known_forget(known, node_effect(paths->graph, node)->writes);
    }
}

static void run_block(Paths *paths, const Loop *loop, const BasicBlock *block) {
    Counting *counting = paths->counting;
    Known known = counting->facts.at[block->slot].known;
    for (NodeId id = block->first; id != block->last; id = flow_node(paths->graph, id)->next) {
        known_step(paths->graph, id, false, &known);
        counting->steps++;
    }
    counting->steps++;
    if (block->traits.is_assumed && flow_node(paths->graph, block->last)->kind == NODE_BRANCH) {
        forget_wait(paths, block, &known);
    }
    for (const Edge *edge = block->edges; edge < block->edges + block->edge_count; edge++) {
        Known after = known;
        if (edge->kind == EDGE_CALL ||
            !known_step(paths->graph, block->last, edge->kind == EDGE_TAKEN, &after)) {
            continue;
        }
        if (edge_closes(edge, loop)) {
            add_facts(&counting->next_round, &after);
        } else if (edge_stays_in_round(paths, edge, loop)) {
            arrive(paths, edge->to, &after);
        } else {
            counting->may_leave = true;
        }
    }
}

static void run_round(Paths *paths, const Loop *loop, const Known *known) {
    Counting *counting = paths->counting;
    memset(counting->facts.at, 0, paths->body.count * sizeof(BlockFacts));
    counting->steps += paths->body.count / 8;
    arrive(paths, loop->head, known);
    counting->next_round.is_reached = false;
    while (counting->queue.count > 0) {
        const BasicBlock *block = counting->queue.at[--counting->queue.count];
        counting->facts.at[block->slot].is_queued = false;
        run_block(paths, loop, block);
    }
}

static bool is_way_round(const Paths *paths, const Loop *loop, NodeId from) {
    for (uint32_t i = 0; i < paths->body.count; i++) {
        const BasicBlock *block = paths->body.at[i];
        for (uint32_t j = 0; block->last == from && j < block->edge_count; j++) {
            if (block->edges[j].to == loop->head &&
                !edge_comes_before(loop->last, &block->edges[j])) {
                return true;
            }
        }
    }
    return false;
}

/* What all ways into the loop agree on. */
static Known known_on_entry(Paths *paths, const Loop *loop) {
    FlowGraph *graph = paths->graph;
    const NodeId head = loop->head->first;
    BlockFacts entry = {.is_reached = flow_node(graph, head)->flags & NODE_ENTRY};
    const NodeSpan sources = flow_predecessors(graph, head);
    for (const NodeId *source = sources.first; source != sources.end; source++) {
        const Known *before =
            is_way_round(paths, loop, *source) ? NULL : known_before(graph, *source);
        const NodeId ways[] = {flow_node(graph, *source)->next, flow_node(graph, *source)->target};
        paths->counting->steps += paths->body.count / 8;
        for (size_t to_target = 0; before && to_target < COUNT_OF(ways); to_target++) {
            Known known = *before;
            if (ways[to_target] == head && known_step(graph, *source, to_target, &known)) {
                add_facts(&entry, &known);
            }
        }
    }
    return entry.known;
}

static bool run_rounds(Paths *paths, const Loop *loop, uint64_t most_steps, Range *rounds) {
    Counting *counting = paths->counting;
    Known known = known_on_entry(paths, loop);
    Known earlier = known; /* at the last power of two, to notice a cycle of any length */
    counting->may_leave = false;
    *rounds = (Range){0, 0};
    while (rounds->most <= MOST_ROUNDS && counting->steps < most_steps) {
        run_round(paths, loop, &known);
        if (!counting->next_round.is_reached) {
            return counting->may_leave;
        }
        known = counting->next_round.known;
        if (memcmp(&known, &earlier, sizeof known) == 0) {
            return false;
        }
        rounds->least += !counting->may_leave;
        rounds->most++;
        if ((rounds->most & (rounds->most - 1)) == 0) {
            earlier = known;
        }
    }
    return false;
}

bool count_rounds(Paths *paths, const Loop *loop, Range *rounds) {
    Program *program = paths->program;
    if (!paths->counting) {
        paths->counting = ARENA_NEW(&program->arena, Counting);
    }
    Counting *counting = paths->counting;
    if (paths->is_for_listing && counting->listed_steps >= MOST_LISTED_STEPS) {
        return false;
    }
    VECTOR_RESERVE(program->memory, counting->facts, paths->body.count);
    counting->steps = 0;
    const bool is_counted = run_rounds(paths, loop, MOST_STEPS, rounds);
    counting->listed_steps += paths->is_for_listing ? counting->steps : 0;
    spend_work(program->log, place_of_node(paths, loop->head->first), counting->steps * 2);
    return is_counted;
}
