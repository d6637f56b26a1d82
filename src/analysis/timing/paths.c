/* The search that sums up the paths; paths.h has the method. */
#include "analysis/timing/paths.h"

const PathSum *final_sum(const BasicBlock *block) {
    const PathSum *sum = block->sums;
    while (sum && sum->back_edge) {
        sum = sum->next;
    }
    return sum;
}

Obstacle obstacle_as_start(const BasicBlock *block) {
    const PathSum *sum = block->sums;
    if (block->obstacle) {
        return OBSTACLE_FURTHER_ON;
    }
    if (sum->back_edge) {
        return sum->back_edge->to->state == SEARCH_OPEN ? OBSTACLE_RECURSION : OBSTACLE_LOOP_ENTRY;
    }
    if (!block->within && (sum->stack.floor < 0 || sum->stack.pushes.most != 0)) {
        return OBSTACLE_STACK;
    }
    return sum->cycles.most >= ENDLESS ? OBSTACLE_TOO_LONG : OBSTACLE_NONE;
}

bool edge_comes_before(const Edge *edge, const Edge *other) {
    if (!edge || !other) {
        return edge != NULL;
    }
    return edge->from == other->from ? edge < other : edge->from->first < other->from->first;
}

/* Adds the paths that go along `edge` and then on as in `sum` to those of the edge's block. The
 * search for their place starts at `link`, and the next one can start at the result. */
static PathSum **add_paths(Paths *paths, PathSum **link, const Edge *edge, PathSum sum) {
    sum.cycles = range_sum(edge->cycles, sum.cycles);
    sum.stack = stack_sequence(edge->from->stack, sum.stack);
    add_traits(&sum.traits, edge->from->traits);
    while (*link && edge_comes_before((*link)->back_edge, sum.back_edge)) {
        link = &(*link)->next;
    }
    if (*link && (*link)->back_edge == sum.back_edge) {
        path_sum_merge(*link, &sum);
    } else {
        sum.next = *link;
        *link = ARENA_NEW(&paths->program->arena, PathSum);
        **link = sum;
    }
    return link;
}

static Obstacle follow_call(const Paths *paths, BasicBlock *caller, const BasicBlock *routine) {
    if (routine->state == SEARCH_OPEN) {
        return OBSTACLE_RECURSION;
    }
    const Obstacle obstacle = obstacle_as_start(routine);
    if (obstacle) {
        return obstacle;
    }
    PathTraits traits = routine->sums->traits;
    if (traits.has_interrupt_return &&
        node_pushes(paths->graph, flow_node(paths->graph, caller->last)) == 0) {
        return OBSTACLE_INTERRUPT_RETURN;
    }
    traits.has_interrupt_return = false;
    add_traits(&caller->traits, traits);
    caller->edges[1].cycles = range_sum(caller->edges[1].cycles, routine->sums->cycles);
    return OBSTACLE_NONE;
}

static Obstacle follow_sums(Paths *paths, const Edge *edge) {
    PathSum **link = &edge->from->sums;
    for (const PathSum *rest = edge->to->sums; rest; rest = rest->next) {
        if (rest->back_edge && rest->back_edge->to->state != SEARCH_OPEN) {
            return OBSTACLE_LOOP_ENTRY;
        }
        link = add_paths(paths, link, edge, *rest);
        if (rest->back_edge) {
            spend_work(paths->program->log, place_of_node(paths, edge->from->last), 8);
        }
    }
    return OBSTACLE_NONE;
}

/* The edge leads to no new block. */
static Obstacle follow_edge(Paths *paths, Edge *edge) {
    if (edge->kind == EDGE_CALL) {
        return follow_call(paths, edge->from, edge->to);
    }
    if (!edge->to || edge->to->state == SEARCH_OPEN) {
        edge->is_back_edge = edge->to != NULL;
        add_paths(paths, &edge->from->sums, edge, (PathSum){.back_edge = edge->to ? edge : NULL});
        return OBSTACLE_NONE;
    }
    return edge->to->obstacle ? OBSTACLE_FURTHER_ON : follow_sums(paths, edge);
}

static void open_block(Paths *paths, BasicBlock *block) {
    block->state = SEARCH_OPEN;
    block->depth = paths->open.count;
    basic_block_connect(paths, block);
    *VECTOR_PUSH(paths->program->memory, paths->open) = block;
}

static void close_block(Paths *paths, BasicBlock *block) {
    if (!block->obstacle) {
        close_loops(paths, block);
    }
    block->state = SEARCH_DONE;
    paths->open.count--;
}

void paths_explore(Paths *paths, BasicBlock *start) {
    if (start->state == SEARCH_NEW) {
        open_block(paths, start);
    }
    while (paths->open.count > 0) {
        BasicBlock *block = VECTOR_LAST(paths->open);
        Edge *edge = &block->edges[block->edges_done];
        if (block->obstacle || block->edges_done == block->edge_count) {
            close_block(paths, block);
        } else if (edge->to && edge->to->state == SEARCH_NEW) {
            open_block(paths, edge->to);
        } else {
            block->obstacle = (uint8_t)follow_edge(paths, edge);
            block->edges_done = (uint8_t)(block->edges_done + !block->obstacle);
        }
    }
}

bool routine_cycles(Program *program, uint32_t item, CycleCount *count) {
    Paths *paths = paths_of(program);
    const NodeId first = flow_node_at_item(paths->graph, item);
    if (!is_node(first)) {
        return false;
    }
    paths->cpu = flow_node(paths->graph, first)->block->instructions;
    paths->is_for_listing = true;
    BasicBlock *start = basic_block_at(paths, NULL, first);
    paths_explore(paths, start);
    if (obstacle_as_start(start)) {
        return false;
    }
    *count = (CycleCount){start->sums->cycles, start->sums->traits.is_assumed};
    return true;
}
