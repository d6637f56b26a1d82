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
                       "write '.iterations N' or '.iterations MIN, MAX' before this branch"},
    [OBSTACLE_LOOP_ENTRY] = {"a loop is entered past its first instruction",
                             "'.iterations' counts from the target of the loop's branch, so every "
                             "path must enter there"},
    [OBSTACLE_NO_EXIT] = {"no path leaves the loop that starts here", NULL},
    [OBSTACLE_RECURSION] = {"this call is recursive", NULL},
    [OBSTACLE_COMPUTED] = {"where this goes is known only when it runs", NULL},
    [OBSTACLE_HALT] = {"this stops the CPU for an unknown time", NULL},
    [OBSTACLE_NO_INSTRUCTION] = {"a path reaches bytes here that are no instruction", NULL},
    [OBSTACLE_RUNS_OFF] = {"what follows this instruction is not known", NULL},
    [OBSTACLE_NO_TARGET] = {"the program has no code at this target", NULL},
    [OBSTACLE_BANKS] = {"several banks have bytes at this target, and any of them may be mapped",
                        "time the routine in a block of its own"},
    [OBSTACLE_STACK] = {"this routine may not come back here, as its pushes and pulls do not pair "
                        "up",
                        NULL},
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

static const char *counted(Program *program, Range range, const char *noun) {
    if (range.least != range.most) {
        return arena_format(&program->arena, "%" PRId64 " to %" PRId64 " %ss", range.least,
                            range.most, noun);
    }
    return arena_format(&program->arena, "%" PRId64 " %s%s", range.least, noun,
                        range.least == 1 ? "" : "s");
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
    const Paths *paths;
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
    return item_is_instruction(item) && program->forms.at[item->form]->is_far;
}

static void note_crossing(const PathNotes *notes, NodeId id) {
    Program *program = notes->paths->program;
    const Node *node = flow_node(notes->paths->graph, id);
    const Cycles cycles = node_cycles(notes->paths, id);
    const bool crosses = node->kind == NODE_BRANCH
                             ? cycles.taken > node->block->instructions->cpu->taken_cycles
                             : cycles.least > node->form->row.cycles;
    if (crosses && (node->form->row.traits & TRIAS_PAGE_PENALTY)) {
        add_note(program->log, notes->message, place_of_node(notes->paths, id), "%s",
                 is_far_branch(program, node)
                     ? "this long branch crosses a page to skip its jump: "
                       "one cycle more when not taken"
                     : "this branch crosses a page: one cycle more when taken");
    }
}

/* What a path that leaves a block by `edge` decides at its last instruction. */
static void note_exit(PathNotes *notes, const Edge *edge) {
    Program *program = notes->paths->program;
    const BasicBlock *block = edge->from;
    const Node *node = flow_node(notes->paths->graph, block->last);
    if (block->iterations.most > 0) {
        const int64_t count = extreme_of(notes, block->iterations);
        note_choice(notes, block->last,
                    arena_format(&program->arena, "runs this loop %s",
                                 counted(program, (Range){count, count}, "time")));
    } else if (block->edges[0].kind == EDGE_CALL) {
        const int64_t count = node_cycles(notes->paths, block->last).least +
                              extreme_of(notes, block->edges[0].to->sums->cycles);
        note_choice(notes, block->last,
                    arena_format(&program->arena, "spends %" PRId64 " cycles in this call", count));
    } else if (node->kind == NODE_BRANCH) {
        const bool is_taken = (edge->kind == EDGE_TAKEN) != is_far_branch(program, node);
        note_choice(notes, block->last,
                    is_taken ? "takes this branch" : "does not take this branch");
    }
    if (edge->kind == EDGE_TAKEN || block->iterations.most > 0) {
        note_crossing(notes, block->last);
    }
}

static void note_instructions(PathNotes *notes, const BasicBlock *block) {
    for (NodeId id = block->first;; id = flow_node(notes->paths->graph, id)->next) {
        if (notes->is_longest && node_cycles(notes->paths, id).may_cross_page) {
            note_choice(notes, id, "crosses a page with this index");
        }
        if (id == block->last) {
            return;
        }
    }
}

static void note_path(const Paths *paths, Message *message, const BasicBlock *start,
                      bool is_longest) {
    const Range cycles = start->within->cycles;
    const char *extreme = is_longest ? "the longest path" : "the shortest path";
    PathNotes notes = {paths, message, cycles.least == cycles.most ? "it" : extreme, is_longest, 0};
    for (const BasicBlock *block = start; block && notes.count <= MOST_NOTES;) {
        const Edge *edge = extreme_edge(block, is_longest);
        note_instructions(&notes, block);
        note_exit(&notes, edge);
        block = edge->to;
    }
}

void report_missed_budget(const Paths *paths, const TimedBlock *block, const BasicBlock *start,
                          Range budget) {
    Program *program = paths->program;
    Message *message =
        report_error(program->log, block->place, "timing", "this block takes %s, but must take %s",
                     counted(program, block->cycles, "cycle"), counted(program, budget, "cycle"));
    if (message && start && block->cycles.most > budget.most) {
        note_path(paths, message, start, true);
    }
    if (message && start && block->cycles.least < budget.least) {
        note_path(paths, message, start, false);
    }
}
