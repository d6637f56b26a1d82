/* The library's entry points: each sets up a context, and catches what escapes from it. */
#include "api/assembly.h"
#include "dialects/registry.h"
#include "output/outputs.h"
#include "support/limits.h"

#include <stdlib.h>

int attempt_step(Assembly *assembly, AssemblyStep step) {
    jmp_buf escape;
    assembly->memory.escape = &escape;
    int reason = 0;
    switch (setjmp(escape)) {
    case 0:
        step(assembly);
        break;
    case ESCAPE_FATAL_ERROR:
        reason = ESCAPE_FATAL_ERROR;
        break;
    case ESCAPE_MEMORY_LIMIT:
        reason = ESCAPE_MEMORY_LIMIT;
        break;
    default:
        reason = ESCAPE_OUT_OF_MEMORY;
    }
    assembly->memory.escape = NULL;
    return reason;
}

static void set_up(Assembly *assembly) {
    const TriasOptions *options = assembly->job.options;
    assembly->lasting = (Arena){.memory = &assembly->memory};
    assembly->log = (Log){.arena = &assembly->lasting,
                          .disabled_warnings = options->disabled_warnings,
                          .warnings_are_errors = options->warnings_are_errors};
    names_init(&assembly->names, &assembly->lasting);
    assembly->program = (Program){.memory = &assembly->memory,
                                  .lasting = &assembly->lasting,
                                  .arena = {.memory = &assembly->memory},
                                  .block_arena = {.memory = &assembly->memory},
                                  .segment_arena = {.memory = &assembly->memory},
                                  .log = &assembly->log,
                                  .job = &assembly->job,
                                  .sources = &assembly->sources,
                                  .names = &assembly->names};
    log_restart(&assembly->log, 0);
    job_init(&assembly->job, options, &assembly->lasting);
    sources_init(&assembly->sources, &assembly->lasting, &assembly->log, &options->host);
    assembly->sources.maps_files = options->maps_files;
    symbols_init(&assembly->program);
}

static void report_memory_limit(Assembly *assembly) {
    report_fatal(&assembly->log, assembly->parser.command, "limit",
                 "the source needs more than %d MiB of memory", LIMIT_MEMORY >> 20);
}

static void check_inputs(Assembly *assembly) {
    sources_check_unchanged(&assembly->sources);
}

static void release_contents(Assembly *assembly) {
    sources_release(&assembly->sources);
    memory_release_all(&assembly->memory);
}

const TriasResult *assembly_run(const TriasOptions *options, AssemblyStep work) {
    static const TriasDiagnostic no_memory = {.name = "limit", .message = "out of memory"};
    Assembly *assembly = calloc(1, sizeof *assembly);
    if (!assembly) {
        return NULL;
    }
    assembly->job.options = options;
    int reason = attempt_step(assembly, set_up);
    if (!reason) {
        reason = options->has_large_stack ? attempt_step(assembly, work)
                                          : attempt_on_own_stack(assembly, work);
    }
    assembly->memory.is_unlimited = true;
    if (reason == ESCAPE_MEMORY_LIMIT) {
        reason = attempt_step(assembly, report_memory_limit);
    }
    if (reason == ESCAPE_OUT_OF_MEMORY || attempt_step(assembly, check_inputs) ||
        attempt_step(assembly, publish_result)) {
        release_contents(assembly);
        assembly->result = (TriasResult){
            .status = TRIAS_FAILURE, .diagnostics = &no_memory, .diagnostic_count = 1};
    }
    return &assembly->result;
}

const TriasResult *trias_assemble(const TriasOptions *options) {
    return assembly_run(options, assemble);
}

static void run_disassembler(Assembly *assembly) {
    disassemble(&assembly->program);
}

const TriasResult *trias_disassemble(const TriasOptions *options) {
    return assembly_run(options, run_disassembler);
}

void trias_free(const TriasResult *result) {
    Assembly *assembly = (Assembly *)result;
    if (assembly) {
        release_contents(assembly);
        free(assembly);
    }
}

const char *trias_dialect_name(size_t index) {
    const Dialect *const *dialect = trias_dialects + 1;
    for (; *dialect && index > 0; index--) {
        dialect++;
    }
    return *dialect ? (*dialect)->name : NULL;
}

static void compile_first_extra_cpu(Assembly *assembly) {
    program_instruction_set(&assembly->program, assembly->job.options->extra_cpus[0]);
}

bool trias_list_instructions(const TriasCpu *cpu,
                             void (*visit)(void *context, const TriasInstruction *instruction),
                             void *context) {
    const TriasCpu *const cpus[] = {cpu, NULL};
    /* A table has no nesting, so any stack is large enough. */
    const TriasResult *result = assembly_run(
        &(TriasOptions){.extra_cpus = cpus, .has_large_stack = true}, compile_first_extra_cpu);
    const bool is_compiled = result && result->status == TRIAS_SUCCESS;
    const InstructionSet *set =
        is_compiled ? ((const Assembly *)result)->program.instruction_sets.at[0] : NULL;
    for (uint32_t i = 0; set && i < set->mnemonic_count; i++) {
        for (const Form *form = set->mnemonics[i].forms; form; form = form->next) {
            visit(context, &(TriasInstruction){form->row, form->size, form->is_long_branch});
        }
    }
    trias_free(result);
    return is_compiled;
}
