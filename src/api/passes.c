/* The order of an assembly, from the command line to the output files. */
#include "analysis/checks/checks.h"
#include "api/assembly.h"
#include "dialects/registry.h"
#include "link/image.h"
#include "link/layout.h"
#include "link/sections/placing.h"
#include "output/outputs.h"
#include "program/guesses.h"
#include "program/hardware.h"
#include "program/references.h"
#include "support/limits.h"

static const Dialect *find_dialect(Log *log, const char *name) {
    if (!name) {
        return trias_dialects[0];
    }
    for (const Dialect *const *dialect = trias_dialects + 1; *dialect; dialect++) {
        if (strcmp((*dialect)->name, name) == 0) {
            return *dialect;
        }
    }
    report_error(log, NOWHERE, "command-line", "unknown dialect '%s'", name);
    return NULL;
}

/* Returns the CPU to start with, or NULL if there is nothing to assemble. */
static const TriasCpu *read_command_line(Parser *p, Program *program) {
    const Job *job = program->job;
    const Dialect *dialect = find_dialect(program->log, job->options->dialect);
    if (!dialect) {
        return NULL;
    }
    parser_init(p, program, dialect);
    choose_warnings(program->log, job->options);
    if (job->options->console && !console_of_job(job)) {
        report_unknown_console(program, NOWHERE, text_of(job->options->console));
    }
    if (!dialect->read_arguments(p) || !reports_validate(program)) {
        return NULL;
    }
    program->keeps_lines |= job->listing != NULL;
    prepare_checks(program);
    if (job->listing) {
        references_require(program); /* for the cycles of calls between banks */
    }
    const TriasCpu *cpu = job->cpu ? program_find_cpu(program, text_of(job->cpu)) : trias_cpus[0];
    if (!cpu) {
        report_unknown_cpu(program, NOWHERE, text_of(job->cpu));
    }
    return program->log->error_count ? NULL : cpu;
}

/* Pass 1: reads and lays out, again while a decision rested on a value that turned out otherwise.
 * False if that never settles. */
static bool read_and_lay_out(Parser *p, const TriasCpu *cpu) {
    Program *program = p->program;
    const Dialect *dialect = p->dialect;
    const uint32_t kept_messages = p->log->messages.count;
    for (;;) {
        log_restart(p->log, kept_messages);
        program->job->printed.size = 0;
        program->sources->missing.count = 0;
        parser_begin_run(p, cpu);
        dialect->read_program(p);
        parser_end_program(p);
        symbols_link(program);
        if (!(program->sections ? layout_sections(program) : layout_program(program))) {
            return false;
        }
        const Guess *wrong = first_wrong_guess(program);
        const bool is_wanted = dialect->wants_another_run && dialect->wants_another_run(p);
        if (!wrong && !is_wanted) {
            if (!program->references.are_kept || !program->references.has_skipped) {
                return true;
            }
            continue; /* with nothing remembered, so that it goes the same way */
        }
        symbols_remember(program);
        if (program->run >= LIMIT_RUNS) {
            report_unsettled_guess(program, wrong);
            return false;
        }
    }
}

/* As when the command that should have written it has failed. One module of several, whose
 * blocks are dropped for the linker to place, may well be empty. */
static void check_source_is_not_empty(const Program *program) {
    const bool is_nothing = program->items.count == 0 && !program->block->is_dropped;
    for (uint32_t i = 0; is_nothing && i < program->sources->files.count; i++) {
        const SourceFile *file = program->sources->files.at[i];
        if (file->base != 0 && file->bytes.size == 0 && !file->is_virtual) {
            report_warning(program->log, NOWHERE, "empty-source", "'%s' is empty", file->path);
        }
    }
}

/* Pass 2: trusts nothing, and gives the messages that need final values. */
static void encode_and_check(Parser *p) {
    Program *program = p->program;
    program->symbols.epoch++;
    p->log->has_lost_bytes = p->log->error_count > 0;
    check_source_is_not_empty(program);
    check_placement(program);
    image_allocate(program);
    if (p->dialect->prepare_image) {
        p->dialect->prepare_image(p);
        program->symbols.epoch++;
    }
    report_failed_guesses(program);
    image_encode(program);
    if (program->sections) {
        finish_sections(program);
    }
    check_overlaps(program);
    for (uint32_t i = 0; i < program->checks.count; i++) {
        const Check check = program->checks.at[i];
        check.run(program, check.place, check.data);
    }
}

bool assemble_image(Assembly *assembly) {
    Parser *p = &assembly->parser;
    const TriasCpu *cpu = read_command_line(p, &assembly->program);
    if (!cpu || !read_and_lay_out(p, cpu)) {
        return false;
    }
    encode_and_check(p);
    return true;
}

static void list_dependencies(Parser *p, Program *program) {
    const TriasCpu *cpu = read_command_line(p, program);
    if (cpu) {
        read_and_lay_out(p, cpu);
        write_only_depfile(program);
    }
}

/* That is when the map is wanted most. */
static void write_map_after_overflow(Assembly *assembly) {
    const Log *log = &assembly->log;
    for (uint32_t i = 0; assembly->job.map && i < log->messages.count; i++) {
        if (log->messages.at[i]->is_error && strcmp(log->messages.at[i]->name, "overflow") == 0) {
            assembly->job.outputs.count = 0;
            assembly->job.keeps_outputs = true;
            write_map(&assembly->program, assembly->job.map);
            return;
        }
    }
}

static void write_outputs(Parser *p) {
    if (p->log->error_count == 0) {
        p->dialect->write_image(p);
    }
    if (p->log->error_count == 0 && p->program->job->outputs.count > 0) {
        hardware_read_output(p->program);
        check_finished_program(p->program);
    }
    if (p->log->error_count == 0) {
        reports_write(p->program);
    }
}

void assemble(Assembly *assembly) {
    Parser *p = &assembly->parser;
    if (assembly->job.options->only_depfile) {
        list_dependencies(p, &assembly->program);
        return;
    }
    if (assemble_image(assembly)) {
        write_outputs(p);
    }
    write_map_after_overflow(assembly);
}
