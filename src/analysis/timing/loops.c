/* The bound of each loop, and what its rounds add to the paths from its head. */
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

/* Every other way on from the head comes after the rounds. */
static void add_rounds(BasicBlock *head, const PathSum *round, Range times) {
    const Range cycles = range_repeated(round->cycles, times);
    const int64_t sunk =
        bounded_product(smaller(0, round->stack.pushes.least), larger(0, times.most - 1));
    const StackChange stack = {range_repeated(round->stack.pushes, times),
                               bounded_sum(round->stack.floor, sunk)};
    for (PathSum *rest = head->sums; rest; rest = rest->next) {
        rest->cycles = range_sum(cycles, rest->cycles);
        rest->stack = stack_sequence(stack, rest->stack);
    }
}

static bool goes_backward(const Paths *paths, const Edge *edge) {
    return edge->kind == EDGE_TAKEN && flow_node(paths->graph, edge->to->first)->address <=
                                           flow_node(paths->graph, edge->from->last)->address;
}

/* The edge on which a round goes back in the source: not the last, if it is entered at its test. */
static const Edge *backward_edge(const Paths *paths, const Edge *back_edge) {
    const BasicBlock *block = back_edge->to;
    while (!goes_backward(paths, back_edge) && block != back_edge->from) {
        for (const Edge *edge = block->edges;; edge++) {
            const PathSum *sum = edge->to && !edge->is_back_edge ? edge->to->sums : NULL;
            while (sum && sum->back_edge != back_edge) {
                sum = sum->next;
            }
            if (sum && goes_backward(paths, edge)) {
                return edge;
            }
            if (sum) {
                block = edge->to;
                break;
            }
        }
    }
    return back_edge;
}

static void close_loop(Paths *paths, BasicBlock *head, const PathSum *round) {
    const Edge *edge = backward_edge(paths, round->back_edge);
    const LoopBound *bound = stated_bound(paths, edge->from->last);
    if (!bound || edge != round->back_edge || edge->kind != EDGE_TAKEN) {
        head->obstacle = bound ? OBSTACLE_LOOP_ENTRY : OBSTACLE_LOOP;
        head->culprit = edge->from->last;
        return;
    }
    edge->from->iterations = bound->iterations;
    add_rounds(head, round, range_sum(bound->iterations, (Range){-1, -1}));
}

void close_loops(Paths *paths, BasicBlock *head) {
    for (PathSum **link = &head->sums; *link && !head->obstacle;) {
        const PathSum *sum = *link;
        if (sum->back_edge && sum->back_edge->to == head) {
            close_loop(paths, head, sum);
            *link = sum->next;
        } else {
            link = &(*link)->next;
        }
    }
    if (!head->obstacle && !head->sums) {
        head->obstacle = OBSTACLE_NO_EXIT;
        head->culprit = head->first;
    }
}
