/* trias_test. A native program holds its own tests. A project in another dialect is assembled
 * first, and a second assembly then reads the files of tests against it. */
#include "api/assembly.h"
#include "program/references.h"
#include "simulator/suite.h"

/* The options of the second assembly. */
typedef struct OutsideTests {
    TriasOptions options; /* first, so that the job's pointer leads back here */
    Assembly *subject;
} OutsideTests;

void assembly_read_tests(Assembly *assembly, Program *subject) {
    assembly->program.tests = ARENA_NEW(&assembly->lasting, TestSuite);
    const TriasOptions *options = assembly->job.options;
    *assembly->program.tests =
        (TestSuite){{options->test_filters, options->junit, options->coverage, options->profile},
                    .subject = subject};
    references_require(&assembly->program);
}

static void test_own_program(Assembly *assembly) {
    const char *const *file = assembly->job.options->test_files;
    for (; file && *file; file++) {
        job_add_string(&assembly->job, &assembly->job.sources, *file);
    }
    assembly_read_tests(assembly, &assembly->program);
    assemble(assembly);
    if (assembly->log.error_count == 0) {
        tests_run(&assembly->program);
    }
}

static void test_other_program(Assembly *assembly) {
    Assembly *subject = ((const OutsideTests *)assembly->job.options)->subject;
    Program *program = &assembly->program;
    subject->memory.escape = assembly->memory.escape;
    assembly_read_tests(assembly, &subject->program);
    assemble_image(assembly);
    if (assembly->log.error_count == 0 && program->image.runs.count > 0) {
        const Item *item = &program->items.at[program->image.runs.at[0].first];
        Message *message =
            report_error(program->log, item_place(item), "test",
                         "these bytes are in no test, and the project's image is finished");
        add_help(program->log, message, "code that several tests share goes in a macro");
    }
    if (assembly->log.error_count == 0) {
        tests_run(program);
    }
}

static void assemble_subject(Assembly *assembly) {
    const char *const *files = assembly->job.options->test_files;
    if (files && *files) {
        assemble(assembly);
    } else {
        report_error(&assembly->log, NOWHERE, "command-line",
                     "a project in this dialect needs a native file of tests: '--tests FILE'");
    }
    if (assembly->log.error_count == 0 && assembly->program.image.size == 0) {
        report_error(&assembly->log, NOWHERE, "command-line",
                     "this command makes no image to test");
    }
}

/* The console's, or else that of the first instruction. */
static const char *main_cpu(const Program *program) {
    if (program->hardware.console) {
        return program->hardware.console->cpu;
    }
    uint32_t item = 0;
    while (item + 1 < program->items.count && !item_is_instruction(&program->items.at[item])) {
        item++;
    }
    return program_block_of(program, item)->instructions->cpu->name;
}

const TriasResult *trias_test(const TriasOptions *options) {
    if (!options->dialect) {
        return assembly_run(options, test_own_program);
    }
    const TriasResult *built = assembly_run(options, assemble_subject);
    if (!built || built->status != TRIAS_SUCCESS) {
        return built;
    }
    OutsideTests second = {.options = *options, .subject = (Assembly *)built};
    second.options.dialect = NULL;
    second.options.console = NULL;
    second.options.sources = options->test_files;
    second.options.cpu = main_cpu(&second.subject->program);
    const TriasResult *result = assembly_run(&second.options, test_other_program);
    trias_free(built);
    return result;
}
