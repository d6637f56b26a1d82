#include "analysis/checks/checks.h"
#include "analysis/widths/widths.h"

#include "analysis/checks/flow_checks.h"
#include "analysis/checks/survey.h"

static void check_against_console(Program *program) {
    const Survey survey = survey_program(program);
    check_ram(&survey);
    if (warning_is_asked_for(program->log, "missing-hash")) {
        check_constants_read(&survey);
    }
    if (!program->hardware.console) {
        check_banks(&survey);
        return;
    }
    check_opcodes(&survey);
    /* With a wrong header, all else would seem to lie in the wrong bank. */
    if (check_rom_size(&survey) && check_vectors(&survey)) {
        check_banks(&survey);
        check_bank_switches(&survey);
        check_rom_stores(&survey);
    }
}

static void (*const checks[])(Program *program) = {
    check_widths, check_bank_registers, check_against_console, check_flow, NULL,
};

void prepare_checks(Program *program) {
    const Job *job = program->job;
    const char *extension = job->output ? path_extension(job->output) : "";
    const char *const *asked = job->options->enabled_warnings;
    if (console_of_job(job) || (*extension && console_of_format(extension + 1)) ||
        (asked && *asked)) {
        references_require(program);
    }
}

void check_finished_program(Program *program) {
    for (size_t i = 0; checks[i]; i++) {
        checks[i](program);
    }
}
