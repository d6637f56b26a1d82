/* The tests of a program as they were read, and what came of running them. */
#ifndef TRIAS_SIMULATOR_SUITE_H
#define TRIAS_SIMULATOR_SUITE_H

#include "program/program.h"

typedef enum ProbeKind {
    PROBE_EXPECT, /* `value` must be true; `more` is NULL or the text for when it is not */
    PROBE_READS,  /* the register at `value` will give the bytes `more` */
    PROBE_STUB,   /* the routine at `value` will return at once */
    PROBE_END,
} ProbeKind;

/* A directive that acts when the CPU reaches it. It has a byte of its own, and takes no time. */
typedef struct Probe {
    ProbeKind kind;
    Place place;
    uint32_t item;
    const Expr *value;
    const Expr *more;
} Probe;

typedef struct TestVariable {
    Symbol *symbol;
    const Expr *list;
    Value value; /* in the run that is under way */
} TestVariable;

typedef struct TestResult {
    bool has_run;
    bool has_passed;
    const char *failure;    /* why */
    const Message *message; /* about that; NULL past the cap on messages */
    uint64_t runs;          /* that reached the end */
    uint64_t least_cycles;
    uint64_t most_cycles;
    uint64_t total_cycles;
} TestResult;

typedef struct UnitTest {
    const char *name;
    Place place;
    const TriasCpu *cpu;
    const Segment *segment; /* its own, whose blocks are dropped from the image */
    const Expr *origin;     /* as the source gives it, or NULL */
    int fill;               /* what RAM holds at first, or -1 */
    uint64_t cycle_limit;
    uint32_t first_guess; /* those that reading it made, to end_guess - 1 */
    uint32_t end_guess;
    VECTOR(TestVariable *) variables;
    VECTOR(Probe) probes; /* in the order of their items */
    TestResult result;
} UnitTest;

/* As in TriasOptions. */
typedef struct TestChoices {
    const char *const *filters;
    const char *junit;
    const char *coverage;
    bool profile;
} TestChoices;

typedef struct TestSuite {
    TestChoices choices;
    Program *subject; /* whose image is tested: the same program, or one in another dialect */
    VECTOR(UnitTest *) tests;
    VECTOR(uint32_t) imported; /* by item: for a label of another subject, 1 + its item there */
    struct TestRun *run;       /* that is under way, or NULL */
    uint64_t variable_reads;   /* counts them, to find what depends on a variable */
} TestSuite;

/* ---- observations.c: what a test's expressions can see ---- */

/* `data` is the TestVariable. */
Value observe_variable(Evaluator *evaluator, const Expr *call);

/* Each takes an address. */
Value observe_byte(Evaluator *evaluator, const Expr *call);
Value observe_word(Evaluator *evaluator, const Expr *call);
Value observe_writes(Evaluator *evaluator, const Expr *call);

/* Adds the members of the scope `cpu` that it does not have. */
void define_cpu_members(Program *program, Place place);

/* ---- test_space.c ---- */

/* Where the UnitTest that is its `data` goes: at addresses that the program does not use. */
Value test_origin(Evaluator *evaluator, const Expr *call);

/* How many bytes are free from there. */
int64_t test_room(Program *program, const UnitTest *test);

/* The console that a CPU's code runs on; its `console` is NULL for one with 64 KiB of RAM. */
Hardware test_hardware(const Program *subject, const TriasCpu *cpu);

/* ---- runner.c ---- */

/* After the image is written: runs the tests that the options choose, prints a line for each and
 * reports each failure, and makes the reports about them the job's only outputs. */
void tests_run(Program *program);

#endif
