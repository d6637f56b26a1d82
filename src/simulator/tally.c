/* How often each instruction of the subject ran: the profile by routine,
 * and the coverage by line. */
#include "simulator/test_run.h"
#include "support/hash.h"
#include "support/order.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct TalliedCell {
    const Cell *cell;
    int64_t item;
    UT_hash_handle hh;
} TalliedCell;

typedef struct RoutineTime {
    const Symbol *label;
    uint64_t cycles;
} RoutineTime;

typedef struct LineCount {
    const SourceFile *file;
    uint32_t line;
    uint64_t runs;
} LineCount;

Tally *tally_new(Program *program, const Program *subject) {
    Tally *tally = ARENA_NEW(&program->arena, Tally);
    tally->runs = ARENA_ARRAY(&program->arena, uint64_t, subject->items.count + 1);
    tally->cycles = ARENA_ARRAY(&program->arena, uint64_t, subject->items.count + 1);
    return tally;
}

void tally_add(TestRun *run, const Cell *cell, uint32_t address, uint64_t cycles) {
    Tally *tally = run->tally;
    Memory *memory = run->program->memory;
    TalliedCell *known = NULL;
    HASH_FIND_PTR(tally->cells, &cell, known);
    if (!known) {
        known = ARENA_NEW(&run->program->arena, TalliedCell);
        known->cell = cell;
        known->item =
            address - run->address < run->size ? -1 : machine_item_at(run->machine, cell, address);
        HASH_ADD_PTR(tally->cells, cell, known);
    }
    if (known->item < 0) {
        tally->other_cycles += cycles;
    } else {
        tally->runs[known->item]++;
        tally->cycles[known->item] += cycles;
    }
}

void tally_forget_cells(Tally *tally, Memory *memory) {
    HASH_CLEAR(hh, tally->cells);
}

static int compare_times(const void *first, const void *second) {
    const RoutineTime *a = first;
    const RoutineTime *b = second;
    return a->cycles != b->cycles ? compare_numbers((int64_t)b->cycles, (int64_t)a->cycles)
                                  : compare_numbers(a->label->item, b->label->item);
}

/* A routine is a procedure, or else runs from one plain label to the next. */
static bool starts_routine(const Item *item, uint32_t index, const Symbol *present) {
    if (item->kind != ITEM_LABEL || item->symbol->flags & (SYMBOL_MINOR | SYMBOL_HIDDEN)) {
        return false;
    }
    return item->symbol->flags & SYMBOL_ROUTINE || !present || index >= present->end;
}

static void print_time(Buffer *out, uint64_t cycles, uint64_t total) {
    const uint64_t tenths = (cycles * 1000 + total / 2) / (total ? total : 1);
    buffer_format(out, "%14" PRIu64 " %4u.%u%%  ", cycles, (unsigned)(tenths / 10),
                  (unsigned)(tenths % 10));
}

void tally_print_profile(const Tally *tally, Program *program) {
    const Program *subject = program->tests->subject;
    VECTOR(RoutineTime) times = {0};
    uint64_t other = tally->other_cycles;
    uint64_t total = other;
    for (uint32_t i = 0; i < subject->items.count; i++) {
        const Item *item = &subject->items.at[i];
        if (starts_routine(item, i, times.count ? VECTOR_LAST(times).label : NULL)) {
            *VECTOR_PUSH(program->memory, times) = (RoutineTime){item->symbol, 0};
        }
        *(times.count ? &VECTOR_LAST(times).cycles : &other) += tally->cycles[i];
        total += tally->cycles[i];
    }
    if (times.count > 0) {
        qsort(times.at, times.count, sizeof *times.at, compare_times);
    }
    Buffer *out = &program->job->printed;
    buffer_format(out, "\n%14s %7s  routine\n", "cycles", "share");
    for (uint32_t i = 0; i < times.count && times.at[i].cycles > 0; i++) {
        print_time(out, times.at[i].cycles, total);
        symbol_full_name(times.at[i].label, subject->rules.separator, out);
        buffer_add_char(out, '\n');
    }
    print_time(out, other, total);
    buffer_add_string(out, "(the tests, and code without a label)\n\n");
}

static int compare_lines(const void *first, const void *second) {
    const LineCount *a = first;
    const LineCount *b = second;
    return a->file != b->file ? compare_numbers(a->file->index, b->file->index)
                              : compare_numbers(a->line, b->line);
}

/* Writes the record of the first line's file, and returns where the next file's lines start. */
static const LineCount *write_file_record(Buffer *out, const LineCount *line,
                                          const LineCount *end) {
    const SourceFile *file = line->file;
    unsigned found = 0;
    unsigned hit = 0;
    buffer_format(out, "SF:%s\n", file->path);
    while (line < end && line->file == file) {
        const LineCount *first = line;
        uint64_t runs = 0;
        for (; line < end && compare_lines(line, first) == 0; line++) {
            runs += line->runs;
        }
        buffer_format(out, "DA:%u,%" PRIu64 "\n", (unsigned)first->line, runs);
        found++;
        hit += runs > 0;
    }
    buffer_format(out, "LF:%u\nLH:%u\nend_of_record\n", found, hit);
    return line;
}

void tally_write_coverage(const Tally *tally, Program *program, const char *path) {
    const Program *subject = program->tests->subject;
    VECTOR(LineCount) lines = {0};
    for (uint32_t i = 0; i < subject->items.count; i++) {
        const Item *item = &subject->items.at[i];
        if (item_is_instruction(item) && item->position &&
            !program_block_of(subject, i)->is_dropped) {
            const SourceLine line = sources_line_at(subject->sources, item->position);
            if (!line.file->is_virtual) {
                *VECTOR_PUSH(program->memory, lines) =
                    (LineCount){line.file, line.number, tally->runs[i]};
            }
        }
    }
    Buffer out = {.memory = program->memory};
    buffer_add_string(&out, "TN:\n");
    if (lines.count > 0) {
        qsort(lines.at, lines.count, sizeof *lines.at, compare_lines);
        for (const LineCount *line = lines.at; line < lines.at + lines.count;) {
            line = write_file_record(&out, line, lines.at + lines.count);
        }
    }
    job_add_output(program->job, path, buffer_text(&out));
}
