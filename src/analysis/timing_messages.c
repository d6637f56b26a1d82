#include "analysis/timing_messages.h"

#include "analysis/timing_loops.h"

#include <inttypes.h>

enum {
    MOST_NOTES = 16
};

typedef struct Explanation {
    const char *text;
    const char *help;
} Explanation;

static const Explanation explanations[] = {
    [TROUBLE_LOOP] = {"this loop has no bound",
                      "write '.iterations N' or '.iterations MIN, MAX' before this branch"},
    [TROUBLE_LOOP_ENTRY] = {"a loop is entered past its first instruction",
                            "'.iterations' counts from the target of the loop's branch, so every "
                            "path must enter there"},
    [TROUBLE_NO_EXIT] = {"no path leaves the loop that starts here", NULL},
    [TROUBLE_RECURSION] = {"this call is recursive", NULL},
    [TROUBLE_COMPUTED] = {"where this goes is known only when it runs", NULL},
    [TROUBLE_HALT] = {"this stops the CPU for an unknown time", NULL},
    [TROUBLE_NO_INSTRUCTION] = {"a path reaches bytes here that are no instruction", NULL},
    [TROUBLE_RUNS_OFF] = {"what follows this instruction is not known", NULL},
    [TROUBLE_NO_TARGET] = {"the program has no code at this target", NULL},
    [TROUBLE_BANKS] = {"several banks have bytes at this target, and any of them may be mapped",
                       "time the routine in a block of its own"},
    [TROUBLE_STACK] = {"this routine may not come back here, as its pushes and pulls do not pair "
                       "up",
                       NULL},
    [TROUBLE_INLINE_DATA] = {"data follows this call, so where it comes back is not known", NULL},
    [TROUBLE_TOO_LONG] = {"they are too many to count", NULL},
};

static const Edge *troubled_edge(const Node *node) {
    return &node->edges[node->edges_done];
}

void report_unbounded(Program *program, const TimedBlock *block, const Node *start) {
    Log *log = program->log;
    const Node *culprit = start;
    while (culprit->trouble == TROUBLE_FURTHER_ON) {
        culprit = troubled_edge(culprit)->to;
        spend_work(log, block->place, 2);
    }
    const Explanation *why =
        &explanations[culprit->trouble ? culprit->trouble : trouble_as_start(start)];
    Message *message = report_error(log, node_place(program, culprit), "timing",
                                    "cannot count the cycles: %s", why->text);
    int notes = 0;
    for (const Node *node = start; node != culprit; node = troubled_edge(node)->to) {
        if (troubled_edge(node)->kind == EDGE_CALL && notes++ < MOST_NOTES) {
            add_note(log, message, node_place(program, node), "reached through this call");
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

/* The edge that the longest or the shortest path leaves a node by. */
static const Edge *extreme_edge(const Node *node, bool longest) {
    const Edge *best = NULL;
    int64_t best_score = 0;
    for (const Edge *edge = node->edges; edge < node->edges + node->edge_count; edge++) {
        const Outcome *rest = edge->to ? final_outcome(edge->to) : &(const Outcome){0};
        if (!rest || edge->kind == EDGE_LOOP || edge->kind == EDGE_CALL) {
            continue;
        }
        const int64_t score = longest ? edge->cycles.most + rest->cycles.most
                                      : -(edge->cycles.least + rest->cycles.least);
        if (!best || score > best_score) {
            best = edge;
            best_score = score;
        }
    }
    return best;
}

/* It is stored as the opposite branch over a jump, but notes are about what was written. */
static bool is_far_branch(const Program *program, const Node *node) {
    const Item *item = &program->items.at[node->item];
    return item_is_instruction(item) && program->forms.at[item->form]->is_far;
}

/* NULL unless a path that leaves `node` by `edge` pays for a branch into another page. */
static const char *describe_crossing(const Program *program, const Node *node, const Edge *edge) {
    const Step *step = &node->step;
    const uint16_t traits = step->form->row.traits;
    const bool is_taken = edge->kind == EDGE_TAKEN || node->edges[0].kind == EDGE_LOOP;
    const bool crosses = traits & TRIAS_BRANCH
                             ? step->taken_cycles > node->block->instructions->cpu->taken_cycles
                             : step->cycles > step->form->row.cycles;
    if (!is_taken || !crosses) {
        return NULL;
    }
    return is_far_branch(program, node)
               ? "this long branch crosses a page to skip its jump: one cycle more when not taken"
               : "this branch crosses a page: one cycle more when taken";
}

/* What a path that leaves `node` by `edge` decides there; NULL if it has no choice. */
static const char *describe_choice(Program *program, const Node *node, const Edge *edge,
                                   bool longest) {
    const uint16_t traits = node->step.form->row.traits;
    const Loop *loop = loop_closed_by(program, node->item);
    if (loop && (traits & TRIAS_BRANCH)) {
        const int64_t count = longest ? loop->iterations.most : loop->iterations.least;
        return arena_format(&program->arena, "runs this loop %s",
                            counted(program, (Range){count, count}, "time"));
    }
    if (traits & TRIAS_CALL) {
        const int64_t count = longest ? edge->cycles.most : edge->cycles.least;
        return arena_format(&program->arena, "spends %" PRId64 " cycles in this call", count);
    }
    if (traits & TRIAS_BRANCH) {
        const bool is_taken = (edge->kind != EDGE_ON) != is_far_branch(program, node);
        return is_taken ? "takes this branch" : "does not take this branch";
    }
    return longest && node->step.may_cross_page ? "crosses a page with this index" : NULL;
}

static void note_path(Program *program, Message *message, const Node *node, bool longest) {
    const Range cycles = node ? node->within->cycles : (Range){0, 0};
    const char *extreme = longest ? "the longest path" : "the shortest path";
    const char *path = cycles.least == cycles.most ? "it" : extreme;
    for (int notes = 0; node && notes <= MOST_NOTES;) {
        const Edge *edge = extreme_edge(node, longest);
        const char *choice = describe_choice(program, node, edge, longest);
        if (choice) {
            add_note(program->log, message, node_place(program, node), "%s %s%s", path, choice,
                     notes++ == MOST_NOTES ? "; the rest of it is not shown" : "");
        }
        const char *crossing = describe_crossing(program, node, edge);
        if (crossing) {
            add_note(program->log, message, node_place(program, node), "%s", crossing);
        }
        node = edge->to;
    }
}

void report_missed_budget(Program *program, const TimedBlock *block, const Node *start,
                          Range budget) {
    Message *message =
        report_error(program->log, block->place, "timing", "this block takes %s, but must take %s",
                     counted(program, block->cycles, "cycle"), counted(program, budget, "cycle"));
    const bool too_long = block->cycles.most > budget.most;
    if (message && too_long) {
        note_path(program, message, start, true);
    }
    if (message && block->cycles.least < budget.least) {
        note_path(program, message, start, false);
    }
}
