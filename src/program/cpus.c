/* The CPUs that a program can choose from. */
#include "isa/effects.h"
#include "program/program.h"
#include "source/memo.h"
#include "support/limits.h"
#include "support/spelling.h"

const TriasCpu *program_cpu_at(const Program *program, size_t index) {
    const TriasCpu *const *lists[] = {trias_cpus, program->job->options->extra_cpus};
    for (size_t list = 0; list < COUNT_OF(lists); list++) {
        for (const TriasCpu *const *cpu = lists[list]; cpu && *cpu; cpu++) {
            if (index-- == 0) {
                return *cpu;
            }
        }
    }
    return NULL;
}

const TriasCpu *program_find_cpu(const Program *program, Text name) {
    const TriasCpu *cpu = program_cpu_at(program, 0);
    for (size_t i = 1; cpu && !text_equal_any_case(name, cpu->name); i++) {
        cpu = program_cpu_at(program, i);
    }
    return cpu;
}

const InstructionSet *program_instruction_set(Program *program, const TriasCpu *cpu) {
    for (uint32_t i = 0; i < program->instruction_sets.count; i++) {
        if (program->instruction_sets.at[i]->cpu == cpu) {
            return program->instruction_sets.at[i];
        }
    }
    const char *problem = NULL;
    InstructionSet *set = instruction_set_compile(program->lasting, cpu, &problem);
    if (!set || program->forms.count + set->form_count > UINT16_MAX) {
        report_fatal(program->log, NOWHERE, "unsupported",
                     "the table of the CPU '%s' is malformed: %s", cpu->name,
                     set ? "it has too many rows" : problem);
    }
    for (uint32_t i = 0; i < set->form_count; i++) {
        set->forms[i].id = (uint16_t)program->forms.count;
        *VECTOR_PUSH(program->memory, program->forms) = &set->forms[i];
    }
    *VECTOR_PUSH(program->memory, program->instruction_sets) = set;
    *VECTOR_PUSH(program->memory, program->effects) = NULL;
    return set;
}

const OpcodeEffect *program_effects(Program *program, const InstructionSet *set) {
    uint32_t index = 0;
    while (program->instruction_sets.at[index] != set) {
        index++;
    }
    const OpcodeEffect **effects = &program->effects.at[index];
    if (!*effects) {
        *effects = effects_compile(program->lasting, set);
    }
    if (!*effects) {
        report_fatal(program->log, NOWHERE, "unsupported",
                     "the effects of the CPU '%s' are malformed", set->cpu->name);
    }
    return *effects;
}

uint16_t program_cpu_state(Program *program, CpuState state, Place place) {
    void **slot = memo_slot(program->lasting, &program->cpu_state_indexes,
                            (Text){(const char *)&state, sizeof state});
    if (!*slot) {
        if (program->cpu_states.count == LIMIT_CPU_STATES) {
            report_fatal(program->log, place, "limit",
                         "there are more than %d combinations of direct page, data bank and widths",
                         LIMIT_CPU_STATES);
        }
        const uint16_t index = (uint16_t)program->cpu_states.count;
        *slot = arena_copy(program->lasting, &index, sizeof index);
        *VECTOR_PUSH(program->memory, program->cpu_states) = state;
    }
    return *(const uint16_t *)*slot;
}

void report_unknown_cpu(Program *program, Place place, Text name) {
    Message *message =
        report_error(program->log, place, place.position ? "unsupported" : "command-line",
                     "unknown CPU '%.*s'", TEXT_ARGS(name));
    Suggestion suggestion = suggestion_for(name);
    Buffer names = {.memory = program->memory};
    for (size_t i = 0; program_cpu_at(program, i); i++) {
        const char *known = program_cpu_at(program, i)->name;
        suggestion_consider(&suggestion, known);
        buffer_format(&names, "%s%s", i ? ", " : "", known);
    }
    add_suggestion(program->log, message, suggestion.best);
    add_help(program->log, message, "the CPUs are %s", names.data);
    buffer_release(&names);
}
