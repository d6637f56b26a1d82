/* Where the paths through a timed block end.
 *
 * A jump out of the block ends a path, unless it starts a side path: code that comes back into the
 * block or to its end. What follows the end is no side path, even if a loop leads back from there,
 * and neither is the code before the block that can go round it. */
#include "analysis/timing/paths.h"

typedef enum SideMark {
    LEADS_INSIDE = 1 << 0,
    LEADS_TO_END = 1 << 1,
    LEADS_TO_START = 1 << 2,
    FOLLOWS_END = 1 << 3,
} SideMark;

typedef struct SidePaths {
    uint8_t *marks; /* by node, of those outside the block */
    NodeList marked;
    NodeList queue;
} SidePaths;

static bool is_inside(const Paths *paths, const TimedBlock *within, NodeId id) {
    const uint32_t item = flow_node(paths->graph, id)->item;
    return item >= within->first && item < within->end;
}

static bool runs_to_end(const Paths *paths, const TimedBlock *within, const Node *node) {
    return node->form && node->next != NO_NODE &&
           node->address + node->form->size == paths->program->items.at[within->end].address;
}

static void add_mark(Paths *paths, const TimedBlock *within, NodeId id, SideMark mark) {
    SidePaths *side = paths->side_paths;
    if (is_node(id) && !(side->marks[id] & mark) && !is_inside(paths, within, id)) {
        side->marks[id] |= (uint8_t)mark;
        *VECTOR_PUSH(paths->program->memory, side->marked) = id;
        *VECTOR_PUSH(paths->program->memory, side->queue) = id;
        spend_work(paths->program->log, within->place, 2);
    }
}

/* Marks the code outside the block that leads to a node, or for FOLLOWS_END that it leads to. */
static void spread_mark(Paths *paths, const TimedBlock *within, NodeId start, SideMark mark) {
    NodeList *queue = &paths->side_paths->queue;
    *VECTOR_PUSH(paths->program->memory, *queue) = start;
    while (queue->count > 0) {
        const NodeId id = queue->at[--queue->count];
        if (mark == FOLLOWS_END) {
            add_mark(paths, within, node_jump_target(flow_node(paths->graph, id)), mark);
            add_mark(paths, within, flow_node(paths->graph, id)->next, mark);
            continue;
        }
        const NodeSpan sources = flow_predecessors(paths->graph, id);
        for (const NodeId *source = sources.first; source != sources.end; source++) {
            const Node *node = flow_node(paths->graph, *source);
            if (node->kind != NODE_CALL || node->next == id) {
                add_mark(paths, within, *source, mark);
            }
        }
    }
}

static void mark_side_paths(Paths *paths, const TimedBlock *within) {
    Program *program = paths->program;
    if (!paths->side_paths) {
        paths->side_paths = ARENA_NEW(&program->arena, SidePaths);
        paths->side_paths->marks = FLOW_ARRAY(paths->graph, uint8_t);
    }
    SidePaths *side = paths->side_paths;
    while (side->marked.count > 0) {
        side->marks[side->marked.at[--side->marked.count]] = 0;
    }
    spend_work(program->log, within->place, within->end - within->first);
    for (uint32_t item = within->first; item < within->end; item++) {
        const NodeId id =
            program->items.at[item].size > 0 ? flow_node_at_item(paths->graph, item) : NO_NODE;
        if (!is_node(id)) {
            continue;
        }
        spread_mark(paths, within, id, id == paths->extent.start ? LEADS_TO_START : LEADS_INSIDE);
        const Node *node = flow_node(paths->graph, id);
        if (runs_to_end(paths, within, node) && is_node(node->next)) {
            add_mark(paths, within, node->next, FOLLOWS_END);
            spread_mark(paths, within, node->next, FOLLOWS_END);
            spread_mark(paths, within, node->next, LEADS_TO_END);
        }
    }
    paths->extent.has_marks = true;
}

static bool is_on_side_path(const Paths *paths, NodeId id) {
    const uint8_t marks = paths->extent.has_marks ? paths->side_paths->marks[id] : 0;
    return !(marks & FOLLOWS_END) &&
           ((marks & LEADS_INSIDE) || (marks & (LEADS_TO_END | LEADS_TO_START)) == LEADS_TO_END);
}

/* A branch back to the start with real work after it closes a loop within the block. */
static void note_restart(Paths *paths, const TimedBlock *within, NodeId from) {
    const Node *node = flow_node(paths->graph, from);
    const NodeKind after = flow_node(paths->graph, node->next)->kind;
    if (node->kind == NODE_BRANCH && (after == NODE_PLAIN || after == NODE_CALL) &&
        !running_on_ends_path(paths, within, from)) {
        paths->extent.restart = from > paths->extent.restart ? from : paths->extent.restart;
    } else {
        paths->extent.is_loop_body = true;
    }
}

bool jump_ends_path(Paths *paths, const TimedBlock *within, NodeId from, NodeId to) {
    if (!is_node(to)) {
        const Block *block = flow_node(paths->graph, from)->block;
        const bool is_in_one_bank = within->first >= block->first && within->end < block->end;
        return to == DEAD_END_NO_CODE || (to == DEAD_END_BANKS && is_in_one_bank);
    }
    if (to == paths->extent.start && !stated_bound(paths, from)) {
        note_restart(paths, within, from);
        return true;
    }
    if (is_inside(paths, within, to)) {
        return false;
    }
    if (!paths->extent.has_marks) {
        mark_side_paths(paths, within);
    }
    return !is_on_side_path(paths, to);
}

bool running_on_ends_path(const Paths *paths, const TimedBlock *within, NodeId from) {
    const Node *node = flow_node(paths->graph, from);
    if (runs_to_end(paths, within, node) || node->next == paths->extent.start) {
        return true;
    }
    return is_node(node->next) && !is_inside(paths, within, node->next) &&
           !is_on_side_path(paths, node->next);
}
