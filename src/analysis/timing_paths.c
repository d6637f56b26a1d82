/* Sums up the paths through the graph; timing_paths.h has the method. */
#include "analysis/timing_paths.h"

#include "analysis/timing_loops.h"
#include "support/order.h"

static int64_t bounded_sum(int64_t a, int64_t b) {
    return smaller(larger(a + b, -ENDLESS), ENDLESS);
}

static int64_t bounded_product(int64_t value, int64_t count) {
    if (count > 0 && larger(value, -value) > ENDLESS / count) {
        return value < 0 ? -ENDLESS : ENDLESS;
    }
    return value * count;
}

static Range range_sum(Range a, Range b) {
    return (Range){bounded_sum(a.least, b.least), bounded_sum(a.most, b.most)};
}

static Range range_union(Range a, Range b) {
    return (Range){smaller(a.least, b.least), larger(a.most, b.most)};
}

static Range range_repeated(Range range, Range times) {
    return (Range){bounded_product(range.least, range.least < 0 ? times.most : times.least),
                   bounded_product(range.most, range.most < 0 ? times.least : times.most)};
}

const Outcome *final_outcome(const Node *node) {
    const Outcome *outcome = node->outcomes;
    while (outcome && outcome->branch) {
        outcome = outcome->next;
    }
    return outcome;
}

Trouble trouble_as_start(const Node *node) {
    const Outcome *outcome = node->outcomes;
    if (node->trouble) {
        return TROUBLE_FURTHER_ON;
    }
    if (outcome->branch) {
        return TROUBLE_LOOP_ENTRY;
    }
    if (!node->within && (outcome->floor < 0 || outcome->pushes.most != 0)) {
        return TROUBLE_STACK;
    }
    return outcome->cycles.most >= ENDLESS ? TROUBLE_TOO_LONG : TROUBLE_NONE;
}

static const Node *loop_head(const Outcome *outcome) {
    return outcome->branch ? outcome->branch->edges[0].to : NULL;
}

static bool comes_before(const Node *branch, const Node *other) {
    return branch && (!other || branch->item < other->item);
}

/* Adds the paths of `outcome` to the node's, searching from `link`, and returns where they went. */
static Outcome **merge(Paths *paths, Outcome **link, Outcome outcome) {
    while (*link && comes_before((*link)->branch, outcome.branch)) {
        link = &(*link)->next;
    }
    Outcome *known = *link;
    if (known && known->branch == outcome.branch) {
        known->cycles = range_union(known->cycles, outcome.cycles);
        known->pushes = range_union(known->pushes, outcome.pushes);
        known->floor = smaller(known->floor, outcome.floor);
    } else {
        outcome.next = known;
        *link = ARENA_NEW(&paths->program->arena, Outcome);
        **link = outcome;
    }
    return link;
}

static Range pushes_of(const Node *node) {
    switch (node->step.form->row.traits & (TRIAS_PUSH | TRIAS_PULL)) {
    case 0:
        return (Range){0, 0};
    case TRIAS_PUSH:
        return (Range){1, 1};
    case TRIAS_PULL:
        return (Range){-1, -1};
    default:
        return (Range){-ENDLESS, ENDLESS};
    }
}

/* The node's own instruction, left by `edge`, and then the paths of `rest`. */
static Outcome outcome_through(const Node *node, const Edge *edge, Outcome rest) {
    const Range pushes = pushes_of(node);
    rest.cycles = range_sum(edge->cycles, rest.cycles);
    rest.pushes = range_sum(pushes, rest.pushes);
    rest.floor = smaller(0, bounded_sum(pushes.least, rest.floor));
    return rest;
}

/* An edge leads to a node that is still open. Blames the call in the circle that this closes, or
 * else the instruction that goes back. */
static Trouble blame_circle(Paths *paths, const Node *start) {
    Node *culprit = NULL;
    for (uint32_t i = paths->open.count; i-- > 0;) {
        Node *node = paths->open.at[i];
        const Edge *edge = &node->edges[node->edges_done];
        if (edge->kind == EDGE_CALL || (!culprit && edge->to->address <= node->address)) {
            culprit = node;
        }
        if (node == start) {
            break;
        }
    }
    culprit = culprit ? culprit : VECTOR_LAST(paths->open);
    const bool is_call = culprit->edges[culprit->edges_done].kind == EDGE_CALL;
    culprit->trouble = is_call ? TROUBLE_RECURSION : TROUBLE_LOOP;
    return culprit == VECTOR_LAST(paths->open) ? culprit->trouble : TROUBLE_FURTHER_ON;
}

static Trouble follow_call(Node *node, const Node *routine) {
    const Trouble trouble = trouble_as_start(routine);
    if (!trouble) {
        node->edges[1].cycles = range_sum(node->edges[1].cycles, routine->outcomes->cycles);
    }
    return trouble;
}

static Trouble follow_outcomes(Paths *paths, Node *node, const Edge *edge) {
    Outcome **link = &node->outcomes;
    for (const Outcome *rest = edge->to->outcomes; rest; rest = rest->next) {
        if (rest->branch && loop_head(rest)->state != NODE_OPEN) {
            return TROUBLE_LOOP_ENTRY;
        }
        link = merge(paths, link, outcome_through(node, edge, *rest));
        if (rest->branch || node->within) {
            spend_work(paths->program->log, node_place(paths->program, node), 8);
        }
    }
    return TROUBLE_NONE;
}

/* Unless it is a loop's, the edge leads to no new node. */
static Trouble follow_edge(Paths *paths, Node *node, const Edge *edge) {
    if (edge->kind == EDGE_LOOP && edge->to->state != NODE_OPEN) {
        return TROUBLE_LOOP_ENTRY;
    }
    if (!edge->to || edge->kind == EDGE_LOOP) {
        const Outcome end = {.branch = edge->to ? node : NULL};
        merge(paths, &node->outcomes, outcome_through(node, edge, end));
        return TROUBLE_NONE;
    }
    if (edge->to->state == NODE_OPEN) {
        return blame_circle(paths, edge->to);
    }
    if (edge->to->trouble) {
        return TROUBLE_FURTHER_ON;
    }
    return edge->kind == EDGE_CALL ? follow_call(node, edge->to)
                                   : follow_outcomes(paths, node, edge);
}

/* Every other way on from a loop's head comes after all of its passes but one. */
static void add_passes(const Program *program, Node *head, const Outcome *pass) {
    const Range iterations = loop_closed_by(program, pass->branch->item)->iterations;
    const Range times = {iterations.least - 1, iterations.most - 1};
    const Range cycles = range_repeated(pass->cycles, times);
    const Range pushes = range_repeated(pass->pushes, times);
    const int64_t lowest = bounded_sum(
        pass->floor, bounded_product(smaller(0, pass->pushes.least), larger(0, times.most - 1)));
    for (Outcome *rest = head->outcomes; rest; rest = rest->next) {
        rest->cycles = range_sum(rest->cycles, cycles);
        rest->pushes = range_sum(rest->pushes, pushes);
        rest->floor = smaller(lowest, bounded_sum(pushes.least, rest->floor));
    }
}

static void close_node(const Program *program, Node *node) {
    node->state = NODE_DONE;
    for (Outcome **link = &node->outcomes; *link && !node->trouble;) {
        const Outcome *outcome = *link;
        if (loop_head(outcome) == node) {
            *link = outcome->next;
            add_passes(program, node, outcome);
        } else {
            link = &(*link)->next;
        }
    }
    if (!node->trouble && !node->outcomes) {
        node->trouble = TROUBLE_NO_EXIT;
    }
}

static void open_node(Paths *paths, Node *node) {
    node->state = NODE_OPEN;
    node_connect(paths, node);
    *VECTOR_PUSH(paths->program->memory, paths->open) = node;
}

void paths_explore(Paths *paths, Node *start) {
    if (start->state == NODE_NEW) {
        open_node(paths, start);
    }
    while (paths->open.count > 0) {
        Node *node = VECTOR_LAST(paths->open);
        const Edge *edge = &node->edges[node->edges_done];
        if (node->trouble || node->edges_done == node->edge_count) {
            close_node(paths->program, node);
            paths->open.count--;
        } else if (edge->to && edge->kind != EDGE_LOOP && edge->to->state == NODE_NEW) {
            open_node(paths, edge->to);
        } else {
            node->trouble = (uint8_t)follow_edge(paths, node, edge);
            node->edges_done = (uint8_t)(node->edges_done + !node->trouble);
        }
    }
}

bool routine_cycles(Program *program, const Block *block, uint32_t item, Range *cycles) {
    Paths *paths = paths_of(program);
    Node *start = node_after(paths, NULL, block, item);
    if (!start) {
        return false;
    }
    paths_explore(paths, start);
    if (trouble_as_start(start)) {
        return false;
    }
    *cycles = start->outcomes->cycles;
    return true;
}
