#include "output/formats/sound_unit.h"

/* The item of a run that has the byte for `load`, or its first. */
static const Item *item_loaded_at(const Program *program, const Run *run, int64_t load) {
    const Item *item = &program->items.at[run->first];
    for (int64_t end = run->load + item->size; end <= load; end += item->size) {
        item++;
    }
    return item;
}

bool avoids_sound_registers(Program *program) {
    for (uint32_t i = 0; i < program->image.runs.count; i++) {
        const Run *run = &program->image.runs.at[i];
        if (run->load < SOUND_REGISTERS_END && run->load + run->size > SOUND_REGISTERS) {
            Message *message = report_error(
                program->log, item_place(item_loaded_at(program, run, SOUND_REGISTERS)), "format",
                "bytes at $F0-$FF would be loaded into the I/O registers");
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
