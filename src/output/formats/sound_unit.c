#include "output/formats/sound_unit.h"

bool avoids_sound_registers(Program *program) {
    for (uint32_t i = 0; i < program->image.runs.count; i++) {
        const Run *run = &program->image.runs.at[i];
        if (run->load < SOUND_REGISTERS_END && run->load + run->size > SOUND_REGISTERS) {
            Message *message = report_error(
                program->log,
                item_place(run_item_at(program, run, run->offset + SOUND_REGISTERS - run->load)),
                "format", "bytes at $F0-$FF would be loaded into the I/O registers");
            add_help(program->log, message,
                     "start code at $0200 or above with '.org', and reserve variables with '.res'");
            return false;
        }
    }
    return true;
}

MachineSpot locate_in_sound_unit(Text file, Spot spot) {
    (void)file;
    return (MachineSpot){"SpcRam", spot.address, UNSET, false};
}
