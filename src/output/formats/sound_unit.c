#include "output/formats/sound_unit.h"

static bool avoids_registers(Program *program) {
    for (uint32_t i = 0; i < program->image.runs.count; i++) {
        const Run *run = &program->image.runs.at[i];
        if (run->load < SOUND_REGISTERS_END && run->load + run->size > SOUND_REGISTERS) {
            Message *message = report_error(
                program->log, run_place_at(program, run, run->offset + SOUND_REGISTERS - run->load),
                "format", "bytes at $F0-$FF would be loaded into the I/O registers");
            add_help(program->log, message,
                     "start code at $0200 or above with '.org', and reserve variables with '.res'");
            return false;
        }
    }
    return true;
}

static bool is_for_sound_unit(const TriasCpu *cpu) {
    const Format *format = format_named(cpu->format);
    return format && format->locate == locate_in_sound_unit;
}

/* Without a CPU named, `nop` and `jmp` would quietly be the default one's. */
static void warn_of_other_cpu(Program *program) {
    const Item *first = first_instruction(program);
    if (!first) {
        return;
    }
    const TriasCpu *cpu =
        program_block_of(program, (uint32_t)(first - program->items.at))->instructions->cpu;
    if (!is_for_sound_unit(cpu)) {
        Message *message = report_warning(
            program->log, item_place(first), "rom-layout",
            "this is code for the %s, which the SNES sound unit cannot run", cpu->name);
        add_help(program->log, message, "the format does not choose the CPU; write '.cpu spc700'");
    }
}

bool sound_unit_chunks(Program *program, LoadChunkList *chunks) {
    warn_of_other_cpu(program);
    return image_chunks(program, MEMORY_SIZE, chunks) && avoids_registers(program);
}

DebuggerAddress locate_in_sound_unit(Text file, LabelAddress label) {
    (void)file;
    return (DebuggerAddress){"SpcRam", label.address, UNSET, false};
}
