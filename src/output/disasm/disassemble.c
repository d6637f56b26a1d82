/* The disassembler's options, and raw files,
 * which it reads in one sweep from first byte to last. */
#include "output/disasm/disassembly.h"
#include "output/outputs.h"

#include <inttypes.h>

static void sweep(const Disassembly *d, FilePart *part, TracedWidths *widths) {
    for (int64_t at = 0; at < part->size;) {
        const Form *form = form_at(d, part, at, widths);
        if (form) {
            mark_instruction(part, at, form);
            trace_widths(d, widths, part->bytes + at);
        }
        at += form ? form->size : 1;
    }
}

/* A file too long for the addresses after the origin is cut into parts that each start there;
 * on a CPU with banks, in the next bank. */
static void read_raw_file(Disassembly *d, Text file, int64_t origin) {
    const size_t room = (size_t)(MEMORY_SIZE - (origin & IN_BANK));
    TracedWidths widths = {0};
    for (size_t done = 0; done == 0 || done < file.size; done += room) {
        const uint32_t number = d->parts.count;
        const char *name =
            file.size > room ? arena_format(d->program->lasting, "part%" PRIu32, number) : NULL;
        const size_t size = file.size - done < room ? file.size - done : room;
        FilePart *part =
            add_part(d, name, (Text){file.data + done, size},
                     (origin + (int64_t)number * MEMORY_SIZE) & d->set->last_address, true);
        part->number = number;
        sweep(d, part, &widths);
    }
}

/* $8000, 0x8000, 8000h or 32768; UNSET for anything else. */
static int64_t parse_address(const char *text, int64_t last) {
    Text digits = text_of(text);
    const size_t prefix = *text == '$' ? 1 : text[0] == '0' && ascii_lower(text[1]) == 'x' ? 2 : 0;
    const bool has_suffix = !prefix && digits.size > 0 && ascii_lower(text[digits.size - 1]) == 'h';
    const unsigned radix = prefix || has_suffix ? 16 : 10;
    digits = (Text){text + prefix, digits.size - prefix - has_suffix};
    const int64_t address = text_number(digits, radix, last);
    return address < 0 ? UNSET : address;
}

static bool options_are_valid(Program *program, int64_t origin, int64_t last) {
    const Job *job = program->job;
    if (job->cpu && !program_find_cpu(program, text_of(job->cpu))) {
        report_unknown_cpu(program, NOWHERE, text_of(job->cpu));
    } else if (job->sources.count != 1) {
        report_error(program->log, NOWHERE, "command-line", "disasm takes one file");
    } else if (origin == UNSET) {
        report_error(program->log, NOWHERE, "command-line",
                     "--org takes an address up to 0x%X, such as 0x8000 or '$8000', not '%s'",
                     (unsigned)last, job->options->origin);
    }
    return program->log->error_count == 0;
}

void disassemble(Program *program) {
    Job *job = program->job;
    const TriasCpu *named = job->cpu ? program_find_cpu(program, text_of(job->cpu)) : NULL;
    const int64_t last = named ? program_instruction_set(program, named)->last_address : IN_BANK;
    const int64_t origin = job->options->origin ? parse_address(job->options->origin, last) : 0;
    const SourceFile *file = options_are_valid(program, origin, last)
                                 ? sources_open(program->sources, text_of(job->sources.at[0]),
                                                (SearchPath){.first = ""}, NOWHERE)
                                 : NULL;
    if (!file) {
        return;
    }
    Disassembly d = {.program = program};
    if (!job->options->origin) {
        identify_file(&d, file);
    }
    const char *cpu = job->cpu || !d.hardware.console ? job->cpu : d.hardware.console->cpu;
    d.set = program_instruction_set(program,
                                    cpu ? program_find_cpu(program, text_of(cpu)) : trias_cpus[0]);
    if (!d.set) {
        return;
    }
    choose_forms(&d);
    if (d.hardware.console) {
        read_console_file(&d, file->bytes);
    } else {
        read_raw_file(&d, file->bytes, origin);
    }
    job_add_output(job, job->output ? job->output : "-", write_source(&d));
}
