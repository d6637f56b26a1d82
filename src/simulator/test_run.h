/* One test while it runs: what the runner, the expressions and the reports share. */
#ifndef TRIAS_SIMULATOR_TEST_RUN_H
#define TRIAS_SIMULATOR_TEST_RUN_H

#include "simulator/machine.h"
#include "simulator/suite.h"

enum {
    TRACE_LENGTH = 12
};

/* An instruction that ran, and the registers after it. */
typedef struct TraceEntry {
    const Cell *cell;
    uint32_t address;
    Registers after;
} TraceEntry;

typedef struct RunTrace {
    uint64_t from_cycle;
    uint64_t count; /* the last TRACE_LENGTH are kept, in a ring */
    TraceEntry entries[TRACE_LENGTH];
} RunTrace;

/* The times that each of the subject's items ran, and its cycles. */
typedef struct Tally {
    uint64_t *runs;
    uint64_t *cycles;
    uint64_t other_cycles; /* of code that is not the subject's, or whose source is not known */
    struct TalliedCell *cells;
} Tally;

typedef struct TestRun {
    Program *program;
    UnitTest *test;
    Machine *machine;
    Registers registers;
    uint32_t address; /* of the test's first byte */
    uint32_t size;
    Place statement;      /* that is being encoded */
    const Probe *probe;   /* whose values are being worked out, or NULL */
    bool needs_restart;   /* a record of writes was asked for too late */
    uint64_t combination; /* from 0 */
    uint64_t combinations;
    RunTrace *trace; /* either may be NULL */
    Tally *tally;
} TestRun;

/* ---- failures.c: each reports that the test failed, with its variables and its trace ---- */

Message *report_test_failure(TestRun *run, Place place, const char *format, ...) PRINTF_LIKE(3, 4);
void report_false_expectation(TestRun *run, const Probe *probe);

/* The bus says why the CPU stopped. */
void report_stop(TestRun *run);

/* Such as "$2002 (PPUSTATUS)". */
const char *describe_address(TestRun *run, uint32_t address);

/* ---- tally.c ---- */

Tally *tally_new(Program *program, const Program *subject);
void tally_add(TestRun *run, const Cell *cell, uint32_t address, uint64_t cycles);

/* When the cells are about to be freed. */
void tally_forget_cells(Tally *tally, Memory *memory);
void tally_print_profile(const Tally *tally, Program *program);
void tally_write_coverage(const Tally *tally, Program *program, const char *path);

/* ---- results.c ---- */

/* Prints the results, and makes the files that the options ask for. `tally` may be NULL. */
void report_results(Program *program, const Tally *tally);

#endif
