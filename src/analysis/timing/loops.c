/* The bound of each loop, and what its rounds add to the paths from its head.
 *
 * The head is where the loop is entered, and a round is a path from there back to it. Of several
 * back edges to one head, the earlier closes an inner loop if the later can be reached from its
 * exit. Otherwise they are two ends of one round. */
#include "analysis/timing/paths.h"

static int64_t bounded_product(int64_t value, int64_t count) {
    if (count > 0 && larger(value, -value) > ENDLESS / count) {
        return value < 0 ? -ENDLESS : ENDLESS;
    }
    return value * count;
}

static Range range_repeated(Range range, Range times) {
    return (Range){bounded_product(range.least, range.least < 0 ? times.most : times.least),
                   bounded_product(range.most, range.most < 0 ? times.least : times.most)};
}

static bool leads_to(const Edge *edge, const Edge *back_edge) {
    const bool goes_on = edge->to && !edge->is_back_edge && edge->kind != EDGE_CALL;
    const PathSum *sum = goes_on ? edge->to->sums : NULL;
    while (sum && sum->back_edge != back_edge) {
        sum = sum->next;
    }
    return sum != NULL;
}

static bool goes_backward(const Paths *paths, const Edge *edge) {
    return edge->kind == EDGE_TAKEN && flow_node(paths->graph, edge->to->first)->address <=
                                           flow_node(paths->graph, edge->from->last)->address;
}

static const LoopBound *bound_of(const Paths *paths, const Edge *edge) {
    return edge->kind == EDGE_TAKEN ? stated_bound(paths, edge->from->last) : NULL;
}

static void add_to_body(Paths *paths, BasicBlock *block) {
    block->slot = paths->body.count;
    *VECTOR_PUSH(paths->program->memory, paths->body) = block;
}

/* Whether a block leads back to the head, or to an inner loop's head that does. */
static bool is_part_of(const Paths *paths, const Loop *loop, const BasicBlock *block) {
    for (const PathSum *sum = block->sums; sum && sum->back_edge; sum = sum->next) {
        const Edge *edge = sum->back_edge;
        if (edge->to == loop->head ? !edge_comes_before(loop->last, edge)
                                   : body_has(paths, edge->to)) {
            return true;
        }
    }
    return false;
}

/* Fills Paths.body without going along `avoided`, and returns whether a round can end even so. */
static bool collect_body(Paths *paths, const Loop *loop, const Edge *avoided) {
    bool has_round = false;
    paths->body.count = 0;
    add_to_body(paths, loop->head);
    for (uint32_t i = 0; i < paths->body.count; i++) {
        const BasicBlock *block = paths->body.at[i];
        for (const Edge *edge = block->edges; edge < block->edges + block->edge_count; edge++) {
            if (edge == avoided || !edge->to || edge->kind == EDGE_CALL) {
                continue;
            }
            has_round |= edge_closes(edge, loop);
            if (!edge->is_back_edge && !body_has(paths, edge->to) &&
                is_part_of(paths, loop, edge->to)) {
                add_to_body(paths, edge->to);
            }
        }
    }
    spend_work(paths->program->log, place_of_node(paths, loop->head->first), paths->body.count);
    return has_round;
}

/* The edge on which the source goes back: no back edge, if the loop is entered at its test. */
static const Edge *backward_edge(const Paths *paths, const Loop *loop) {
    for (uint32_t i = 0; !goes_backward(paths, loop->last) && i < paths->body.count; i++) {
        const BasicBlock *block = paths->body.at[i];
        const Edge *edge = &block->edges[0];
        if (!edge->is_back_edge && body_has(paths, edge->to) && goes_backward(paths, edge) &&
            block->iterations.most == 0) {
            return edge;
        }
    }
    return loop->last;
}

/* A way out besides the loop's own test, or NO_NODE. */
static NodeId early_exit(const Paths *paths, const Loop *loop, const Edge *backward) {
    NodeId found = NO_NODE;
    unsigned exits = 0;
    for (uint32_t i = 0; i < paths->body.count; i++) {
        const BasicBlock *block = paths->body.at[i];
        const bool is_test = block == backward->from || edge_closes(&block->edges[0], loop);
        for (const Edge *edge = block->edges; edge < block->edges + block->edge_count; edge++) {
            if (edge->kind != EDGE_CALL && !edge_closes(edge, loop) &&
                !edge_stays_in_round(paths, edge, loop)) {
                exits++;
                found = found || is_test ? found : block->last;
            }
        }
    }
    return exits > 1 ? found : NO_NODE;
}

/* The innermost loop that every round of this one lies in, by its back edge; or NULL. */
static Edge *enclosing_back_edge(const BasicBlock *head) {
    Edge *found = NULL;
    for (const PathSum *sum = head->sums; sum && sum->back_edge; sum = sum->next) {
        found = !found || sum->back_edge->to->depth > found->to->depth ? sum->back_edge : found;
    }
    return found;
}

/* Every other way on from the head comes after the rounds, which take `cycles`. */
static void add_rounds(const Loop *loop, Range rounds, Range cycles) {
    const StackChange *round = &loop->round.stack;
    const int64_t sunk =
        bounded_product(smaller(0, round->pushes.least), larger(0, rounds.most - 1));
    const StackChange stack = {range_repeated(round->pushes, rounds),
                               bounded_sum(round->floor, sunk)};
    cycles.most = bounded_sum(cycles.most, loop->allowance);
    for (PathSum *rest = loop->head->sums; rest; rest = rest->next) {
        rest->cycles = range_sum(cycles, rest->cycles);
        rest->stack = stack_sequence(stack, rest->stack);
        add_traits(&rest->traits, loop->round.traits);
    }
}

static void report_contradiction(const Paths *paths, const LoopBound *bound, Range counted) {
    Program *program = paths->program;
    Message *message = report_warning(program->log, bound->place, "loop-count",
                                      "by its counter this loop runs %s, not %s",
                                      describe_count(program, counted, "time"),
                                      describe_count(program, bound->iterations, "time"));
    add_help(
        program->log, message,
        "the counter's number is the one that counts; a loop like this needs no '.iterations'");
}

/* The author's word holds unless the counter rules it out. Sets `*bound` to NULL then. */
static bool find_iterations(Paths *paths, Loop *loop, const Edge *backward, const LoopBound **bound,
                            Range *iterations) {
    const int64_t last_pass = backward->is_back_edge;
    const bool is_counted = count_rounds(paths, loop, iterations);
    *iterations = range_sum(*iterations, (Range){last_pass, last_pass});
    if (!*bound) {
        return is_counted;
    }
    const Range stated = {larger((*bound)->iterations.least, last_pass), (*bound)->iterations.most};
    if (is_counted && (iterations->least > stated.most || iterations->most < stated.least)) {
        if (!paths->is_for_listing) {
            report_contradiction(paths, *bound, *iterations);
        }
        *bound = NULL;
        return true;
    }
    if (stated.least > (is_counted ? iterations->least : 1)) {
        add_traits(&loop->round.traits,
                   (PathTraits){.early_exit = early_exit(paths, loop, backward)});
    }
    *iterations = stated;
    return true;
}

/* Returns false, and leaves the head's culprit, if it has no bound. */
static bool close_loop(Paths *paths, Loop *loop) {
    collect_body(paths, loop, NULL);
    const Edge *backward = backward_edge(paths, loop);
    const LoopBound *bound = loop->needs_counter ? NULL : bound_of(paths, backward);
    if (bound && !backward->is_back_edge) {
        bound = collect_body(paths, loop, backward) ? NULL : bound;
        collect_body(paths, loop, NULL);
    }
    Range iterations;
    if (!find_iterations(paths, loop, backward, &bound, &iterations)) {
        loop->head->culprit = loop->needs_counter ? loop->head->culprit : backward->from->last;
        return false;
    }
    backward->from->iterations = iterations;
    if (backward->from->edge_count == 1) {
        loop->head->closing_jump = backward->from;
    }
    const int64_t last_pass = backward->is_back_edge;
    const Range rounds = range_sum(iterations, (Range){-last_pass, -last_pass});
    Range cycles = range_repeated(loop->round.cycles, rounds);
    Edge *enclosing = bound && bound->total ? enclosing_back_edge(loop->head) : NULL;
    if (enclosing) {
        /* It pays for all iterations at once. Each last one is in the way out already. */
        const int64_t round = larger(loop->round.cycles.most, 0);
        enclosing->allowance =
            bounded_sum(enclosing->allowance, bounded_product(round, bound->total));
        cycles.most = -round * last_pass;
    }
    add_rounds(loop, rounds, cycles);
    return true;
}

static bool bounds_agree(const LoopBound *a, const LoopBound *b) {
    if (!a || !b) {
        return a == b;
    }
    return a->iterations.least == b->iterations.least && a->iterations.most == b->iterations.most &&
           a->total == b->total;
}

static bool end_one_round(const Paths *paths, const Edge *earlier, const Edge *later) {
    const BasicBlock *block = earlier->from;
    const Edge *exit = &block->edges[earlier == block->edges];
    const bool is_inner = block->edge_count == 2 && leads_to(exit, later);
    return !goes_backward(paths, earlier) ||
           (!is_inner && bounds_agree(bound_of(paths, earlier), bound_of(paths, later)));
}

/* The link to the first sum that ends back at the head, or to none. */
static PathSum **first_round(BasicBlock *head) {
    PathSum **link = &head->sums;
    while (*link && !((*link)->back_edge && (*link)->back_edge->to == head)) {
        link = &(*link)->next;
    }
    return link;
}

static void add_back_edge(Loop *loop, const PathSum *sum) {
    if (loop->first) {
        path_sum_merge(&loop->round, sum);
    } else {
        loop->first = sum->back_edge;
        loop->round = *sum;
    }
    loop->last = sum->back_edge;
    loop->allowance = bounded_sum(loop->allowance, sum->back_edge->allowance);
}

void close_loops(Paths *paths, BasicBlock *head) {
    Loop loop = {.head = head};
    for (PathSum **link = first_round(head); *link;) {
        add_back_edge(&loop, *link);
        *link = (*link)->next;
        link = first_round(head);
        if (*link && end_one_round(paths, loop.last, (*link)->back_edge)) {
            continue;
        }
        if (close_loop(paths, &loop)) {
            loop = (Loop){.head = head};
        } else {
            loop.needs_counter = true; /* it may be only a short cut in the loop round it */
        }
    }
    if (loop.first) {
        head->obstacle = OBSTACLE_LOOP;
    } else if (!head->sums) {
        head->obstacle = OBSTACLE_NO_EXIT;
        head->culprit = head->first;
    }
}
