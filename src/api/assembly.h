/* Everything that one call of the library owns. */
#ifndef TRIAS_API_ASSEMBLY_H
#define TRIAS_API_ASSEMBLY_H

#include "syntax/parser.h"

typedef struct Assembly {
    TriasResult result; /* first, so that the caller's pointer leads back here */
    Memory memory;
    Arena lasting;
    Log log;
    Job job;
    Sources sources;
    Names names;
    Program program;
    Parser parser;
} Assembly;

typedef void (*AssemblyStep)(Assembly *assembly);

/* trias.c: sets up an assembly and gives it to `work`. The result is its first member. */
const TriasResult *assembly_run(const TriasOptions *options, AssemblyStep work);

/* Returns 0, or the Escape that ended the step. */
int attempt_step(Assembly *assembly, AssemblyStep step);

/* own_stack.c: the same on a stack that holds all nesting, if the system can give one. */
int attempt_on_own_stack(Assembly *assembly, AssemblyStep work);

/* passes.c */
void assemble(Assembly *assembly);

/* Only as far as the image in memory. False if it did not get there. */
bool assemble_image(Assembly *assembly);

/* tests.c: before assembling, has the tests read and not skipped. They will test `subject`. */
void assembly_read_tests(Assembly *assembly, Program *subject);

/* results.c: turns the log and the job into `result`. */
void publish_result(Assembly *assembly);

/* warnings.c: takes the -W options, and reports each name that no warning has. */
void choose_warnings(Log *log, const TriasOptions *options);

#endif
