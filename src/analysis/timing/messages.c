/* The errors of a timed block. */
#include "analysis/timing/paths.h"

#include <inttypes.h>

enum {
    MOST_NOTES = 16
};

typedef struct Explanation {
    const char *text;
    const char *help;
} Explanation;

static const Explanation explanations[] = {
    [OBSTACLE_LOOP] = {"this loop has no bound",
                       "write '.iterations N' or '.iterations MIN, MAX' before this branch, or "
                       "'.takes MIN, MAX' if the loop only waits"},
    [OBSTACLE_LOOP_ENTRY] = {"a loop is entered past its first instruction",
                             "every path must enter a loop at the same instruction"},
    [OBSTACLE_NO_EXIT] = {"no path leaves the loop that starts here", NULL},
    [OBSTACLE_RECURSION] = {"this call is recursive", NULL},
    [OBSTACLE_COMPUTED] = {"where this goes is known only when it runs",
                           "write '.targets' and its possible targets before it"},
    [OBSTACLE_HALT] = {"this stops the CPU for an unknown time",
                       "write '.takes MIN, MAX' before it"},
    [OBSTACLE_NO_INSTRUCTION] = {"a path reaches bytes here that are no instruction", NULL},
    [OBSTACLE_RUNS_OFF] = {"what follows this instruction is not known", NULL},
    [OBSTACLE_NO_TARGET] = {"the program has no code at this target",
                            "if this is a call, write '.takes MIN, MAX' before it"},
    [OBSTACLE_BANKS] = {"several banks have bytes at this target, and any of them may be mapped",
                        "name the target by its label"},
    [OBSTACLE_STACK] =
        {"this routine may not come back here, as its pushes and pulls do not pair up",
         "if it jumps by pushing an address, write '.targets' and its possible targets before the "
         "return"},
    [OBSTACLE_INTERRUPT_RETURN] =
        {"this routine ends as an interrupt handler does, so it does not come back here", NULL},
    [OBSTACLE_OTHER_CPU] = {"a path reaches code here that is for another CPU", NULL},
    [OBSTACLE_INLINE_DATA] = {"data follows this call, so where it comes back is not known", NULL},
    [OBSTACLE_TOO_LONG] = {"they are too many to count", NULL},
};

static const Edge *blocked_edge(const BasicBlock *block) {
    return &block->edges[block->edges_done];
}

void report_unbounded(const Paths *paths, const TimedBlock *block, const BasicBlock *start) {
    Log *log = paths->program->log;
    const BasicBlock *last = start;
    while (last->obstacle == OBSTACLE_FURTHER_ON) {
        last = blocked_edge(last)->to;
        spend_work(log, block->place, 2);
    }
    const Explanation *why =
        &explanations[last->obstacle ? last->obstacle : obstacle_as_start(start)];
    Message *message =
        report_error(log, place_of_node(paths, last->obstacle ? last->culprit : start->first),
                     "timing", "cannot count the cycles: %s", why->text);
    int notes = 0;
    for (const BasicBlock *at = start; at != last; at = blocked_edge(at)->to) {
        if (blocked_edge(at)->kind == EDGE_CALL && notes++ < MOST_NOTES) {
            add_note(log, message, place_of_node(paths, at->last), "reached through this call");
        }
    }
    add_note(log, message, block->place, "the timed block starts here");
    if (why->help) {
        add_help(log, message, "%s", why->help);
    }
}

const char *describe_count(Program *program, Range range, const char *noun) {
    if (range.least != range.most) {
        return arena_format(&program->arena, "%" PRId64 " to %" PRId64 " %ss", range.least,
                            range.most, noun);
    }
    return arena_format(&program->arena, "%" PRId64 " %s%s", range.least, noun,
                        PLURAL(range.least));
}

/* The edge that the longest or the shortest path leaves a block by. */
static const Edge *extreme_edge(const BasicBlock *block, bool is_longest) {
    const Edge *best = NULL;
    int64_t best_score = 0;
    for (const Edge *edge = block->edges; edge < block->edges + block->edge_count; edge++) {
        const PathSum *rest = edge->to ? final_sum(edge->to) : &(const PathSum){0};
        if (!rest || edge->is_back_edge || edge->kind == EDGE_CALL) {
            continue;
        }
        const int64_t score = is_longest ? edge->cycles.most + rest->cycles.most
                                         : -(edge->cycles.least + rest->cycles.least);
        if (!best || score > best_score) {
            best = edge;
            best_score = score;
        }
    }
    return best;
}

/* The notes that follow one path. */
typedef struct PathNotes {
    Paths *paths;
    Message *message;
    const char *subject;
    bool is_longest;
    int count;
} PathNotes;

static void note_choice(PathNotes *notes, NodeId id, const char *choice) {
    if (notes->count <= MOST_NOTES) {
        add_note(notes->paths->program->log, notes->message, place_of_node(notes->paths, id),
                 "%s %s%s", notes->subject, choice,
                 notes->count++ == MOST_NOTES ? "; the rest of it is not shown" : "");
    }
}

static int64_t extreme_of(const PathNotes *notes, Range range) {
    return notes->is_longest ? range.most : range.least;
}

/* It is stored as the opposite branch over a jump, but notes are about what was written. */
static bool is_far_branch(const Program *program, const Node *node) {
    const Item *item = &program->items.at[node->item];
    return item_is_instruction(item) && item_form(program, item)->is_far;
}

static void note_crossing(const PathNotes *notes, NodeId id) {
    Program *program = notes->paths->program;
    const Node *node = flow_node(notes->paths->graph, id);
    if (!node->form || !(node->form->row.traits & TRIAS_PAGE_PENALTY)) {
        return;
    }
    const Cycles cycles = node_cycles(notes->paths, id);
    const bool crosses = node->kind == NODE_BRANCH
                             ? cycles.taken > node->block->instructions->cpu->taken_cycles
                             : cycles.least > node->form->row.cycles;
    if (crosses) {
        add_note(program->log, notes->message, place_of_node(notes->paths, id), "%s",
                 is_far_branch(program, node)
                     ? "this long branch crosses a page to skip its jump: "
                       "one cycle more when not taken"
                     : "this branch crosses a page: one cycle more when taken");
    }
}

static void note_loop(PathNotes *notes, const BasicBlock *closer) {
    Program *program = notes->paths->program;
    const int64_t count = extreme_of(notes, closer->iterations);
    note_choice(notes, closer->last,
                arena_format(&program->arena, "runs this loop %s",
                             describe_count(program, (Range){count, count}, "time")));
}

static const Assumption *assumption_of(const Paths *paths, const BasicBlock *block) {
    const Node *node = flow_node(paths->graph, block->last);
    const NodeId first = node->kind == NODE_BRANCH ? node->target : block->last;
    const Assumption *assumption = paths->assumptions ? paths->assumptions[first] : NULL;
    return assumption && assumption->last == block->last ? assumption : NULL;
}

/* What a path that leaves a block by `edge` decides at its last instruction. */
static void note_exit(PathNotes *notes, const Edge *edge) {
    Program *program = notes->paths->program;
    const BasicBlock *block = edge->from;
    const Node *node = flow_node(notes->paths->graph, block->last);
    const Assumption *assumption = assumption_of(notes->paths, block);
    if (assumption) {
        note_choice(notes, block->last,
                    arena_format(&program->arena, "is assumed to spend %" PRId64 " cycles here",
                                 extreme_of(notes, assumption->cycles)));
    } else if (node->kind == NODE_CHOICE) {
        if (edge->to && flow_node(notes->paths->graph, edge->to->first)->form) {
            note_choice(notes, edge->to->first, "jumps here");
        }
    } else if (block->iterations.most > 0) {
        note_loop(notes, block);
    } else if (block->edges[0].kind == EDGE_CALL) {
        const int64_t count = node_cycles(notes->paths, block->last).least +
                              extreme_of(notes, block->edges[0].to->sums->cycles);
        note_choice(notes, block->last,
                    arena_format(&program->arena, "spends %" PRId64 " cycles in this call", count));
    } else if (node->kind == NODE_BRANCH && block->edge_count == 2) {
        const bool is_taken = (edge->kind == EDGE_TAKEN) != is_far_branch(program, node);
        note_choice(notes, block->last,
                    is_taken ? "takes this branch" : "does not take this branch");
    }
    if (edge->kind == EDGE_TAKEN || block->iterations.most > 0) {
        note_crossing(notes, block->last);
    }
}

/* Where it takes more than the manual's least. */
static void note_instruction(PathNotes *notes, NodeId id) {
    Program *program = notes->paths->program;
    const FlowGraph *graph = notes->paths->graph;
    const Node *node = flow_node(graph, id);
    if (node->kind != NODE_PLAIN || node->block->instructions != notes->paths->cpu) {
        return;
    }
    const Cycles cycles = node_cycles(notes->paths, id);
    const Cycles plain = form_cycles(node->block->instructions, node->form, node_bytes(graph, node),
                                     node->address, node_cpu_state(graph, node));
    const int64_t more = notes->is_longest ? cycles.most - plain.most : cycles.least - plain.least;
    if (plain.may_cross_page && (more > 0 || (notes->is_longest && cycles.may_cross_page))) {
        note_choice(notes, id, "crosses a page with this index");
    } else if (more > 0) {
        const bool is_decimal = node_effect(graph, node)->reads & FLAG_DECIMAL;
        note_choice(notes, id,
                    arena_format(&program->arena,
                                 is_decimal ? "takes %s more in decimal mode" : "waits %s here",
                                 describe_count(program, (Range){more, more}, "cycle")));
    }
}

static void note_instructions(PathNotes *notes, const BasicBlock *block) {
    for (NodeId id = block->first; id != block->last;
         id = flow_node(notes->paths->graph, id)->next) {
        note_instruction(notes, id);
    }
    note_instruction(notes, block->last);
}

static void note_path(Paths *paths, Message *message, const BasicBlock *start, bool is_longest) {
    const Range cycles = start->within->count.cycles;
    const char *extreme = is_longest ? "the longest path" : "the shortest path";
    PathNotes notes = {paths, message, cycles.least == cycles.most ? "it" : extreme, is_longest, 0};
    for (const BasicBlock *block = start; block && notes.count <= MOST_NOTES;) {
        const Edge *edge = extreme_edge(block, is_longest);
        if (block->closing_jump) {
            note_loop(&notes, block->closing_jump);
        }
        note_instructions(&notes, block);
        note_exit(&notes, edge);
        block = edge->to;
    }
}

void report_missed_budget(Paths *paths, const TimedBlock *block, const BasicBlock *start,
                          Range budget) {
    Program *program = paths->program;
    Message *message =
        report_error(program->log, block->place, "timing", "this block takes %s, but must take %s",
                     describe_count(program, block->count.cycles, "cycle"),
                     describe_count(program, budget, "cycle"));
    if (message && start && block->count.cycles.most > budget.most) {
        note_path(paths, message, start, true);
    }
    if (message && start && block->count.cycles.least < budget.least) {
        note_path(paths, message, start, false);
    }
}

void report_hidden_time(const Paths *paths, const TimedBlock *block, const BasicBlock *start,
                        Range budget) {
    Log *log = paths->program->log;
    if (paths->extent.restart && !paths->extent.is_loop_body) {
        Message *message = report_warning(
            log, place_of_node(paths, paths->extent.restart), "uncounted-time",
            "the time of this loop is not counted: a path ends where it goes back to the start of "
            "the timed block");
        add_note(log, message, block->place, "the timed block starts here");
        add_help(log, message,
                 "write '.iterations' or '.takes' before this branch, or start the block after it");
    }
    if (start->sums->traits.early_exit && budget.least > 0) {
        Message *message = report_warning(log, place_of_node(paths, start->sums->traits.early_exit),
                                          "uncounted-time",
                                          "this can leave the loop early, but the block's least "
                                          "time counts on all the iterations "
                                          "that are stated");
        add_note(log, message, block->place, "the timed block starts here");
        add_help(log, message, "give the loop a range from 1, as in '.iterations 1, 8'");
    }
}
