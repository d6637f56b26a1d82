/* What the source asks of its timing, and the checks of it in the last pass. */
#include "analysis/timing_loops.h"
#include "analysis/timing_messages.h"

#include <inttypes.h>

Timing *timing_of(Program *program) {
    if (!program->timing) {
        program->timing = ARENA_NEW(&program->arena, Timing);
    }
    return program->timing;
}

/* After any error but a failed check, bytes may be missing, and a count would only add noise. */
static bool image_is_sound(const Program *program) {
    static const char *const harmless[] = {"timing", "assertion", "user-error"};
    for (uint32_t i = 0; program->log->error_count && i < program->log->messages.count; i++) {
        const Message *message = program->log->messages.at[i];
        bool is_harmless = !message->is_error;
        for (size_t j = 0; j < COUNT_OF(harmless); j++) {
            is_harmless |= strcmp(message->name, harmless[j]) == 0;
        }
        if (!is_harmless) {
            return false;
        }
    }
    return true;
}

static bool evaluate_budget(Program *program, const TimedBlock *block, Range *budget) {
    *budget = (Range){0, ENDLESS};
    if (!block->least) {
        return true;
    }
    const uint32_t origin = block->place.origin;
    const Value least = evaluate_number_or_report(program, block->least, origin);
    const Value most = block->most == block->least
                           ? least
                           : evaluate_number_or_report(program, block->most, origin);
    if (!value_known(least) || !value_known(most)) {
        return false;
    }
    if (least.number < 0 || least.number > most.number) {
        report_error(program->log, block->place, "range",
                     "no block can take from %" PRId64 " to %" PRId64 " cycles", least.number,
                     most.number);
        return false;
    }
    *budget = (Range){least.number, most.number};
    return true;
}

static bool is_empty(const Program *program, const TimedBlock *block) {
    uint32_t item = block->first;
    while (item < block->end && program->items.at[item].size == 0) {
        item++;
    }
    spend_work(program->log, block->place, item - block->first);
    return item == block->end;
}

/* Sets block->cycles and returns the first node, or reports why not and returns NULL. */
static const Node *measure(Program *program, TimedBlock *block) {
    Paths *paths = paths_of(program);
    Node *start = node_after(paths, block, program_block_of(program, block->first), block->first);
    if (!start || start->item < block->first || start->item >= block->end) {
        report_error(program->log, block->place, "timing",
                     "cannot count the cycles: no code is stored where this block starts");
        return NULL;
    }
    paths_explore(paths, start);
    if (trouble_as_start(start)) {
        report_unbounded(program, block, start);
        return NULL;
    }
    const Range prefix = prefix_cycles(program, start->block, start->item, start->step.form);
    const Range cycles = start->outcomes->cycles;
    block->cycles = (Range){cycles.least + prefix.least, cycles.most + prefix.most};
    return start;
}

static void check_cycles(Program *program, Place place, const void *data) {
    (void)place;
    TimedBlock *block = *(TimedBlock *const *)data;
    Range budget;
    if (!evaluate_budget(program, block, &budget) || !image_is_sound(program)) {
        return;
    }
    const Node *start = NULL;
    if (!is_empty(program, block)) {
        start = measure(program, block);
        if (!start) {
            return;
        }
    }
    if (block->cycles.least < budget.least || block->cycles.most > budget.most) {
        report_missed_budget(program, block, start, budget);
    }
}

TimedBlock *timed_block_begin(Program *program, Place place, const Expr *least, const Expr *most) {
    Timing *timing = timing_of(program);
    TimedBlock *block = ARENA_NEW(&program->arena, TimedBlock);
    *block = (TimedBlock){
        .place = place, .first = program_add_mark(program, place), .least = least, .most = most};
    *VECTOR_PUSH(program->memory, timing->blocks) = block;
    return block;
}

void timed_block_end(Program *program, TimedBlock *block, Place place) {
    block->end = program_add_mark(program, place);
    program_add_check(program, block->place, check_cycles,
                      arena_copy(&program->arena, &block, sizeof block));
}

static void check_loop(Program *program, Place place, const void *data) {
    if (!image_is_sound(program)) {
        return;
    }
    paths_of(program);
    const Loop *loop = &program->timing->loops.at[*(const uint32_t *)data];
    if (loop->head == UNSET) {
        report_error(program->log, place, "timing",
                     "this must stand just before the branch or jump that goes back to the start "
                     "of the loop");
    } else if (loop_closed_by(program, loop->branch) != loop) {
        report_error(program->log, place, "timing", "this loop has a bound already");
    }
}

void timing_add_loop(Program *program, Place place, Range iterations) {
    Timing *timing = timing_of(program);
    const uint32_t index = timing->loops.count;
    *VECTOR_PUSH(program->memory, timing->loops) =
        (Loop){.place = place, .iterations = iterations, .mark = program_add_mark(program, place)};
    program_add_check(program, place, check_loop,
                      arena_copy(&program->arena, &index, sizeof index));
}
