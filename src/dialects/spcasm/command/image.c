/* What spcasm writes: the image, or its hex dump. */
#include "dialects/spcasm/command/command.h"

enum {
    DUMP_COLUMNS = 16
};

static Text hex_dump(Memory *memory, Text image) {
    Buffer dump = {.memory = memory};
    for (size_t i = 0; i < image.size; i++) {
        buffer_format(&dump, " %02X", (uint8_t)image.data[i]);
        if ((i + 1) % DUMP_COLUMNS == 0 || i + 1 == image.size) {
            buffer_add_char(&dump, '\n');
        }
    }
    return buffer_text(&dump);
}

void spcasm_write_image(Parser *p) {
    const SpcasmOptions *options = &spcasm_of(p)->options;
    Program *program = p->program;
    if (options->dumps_references) {
        spcasm_print_references(program);
    }
    const Text image = {(const char *)program->image.bytes, program->image.size};
    if (program->job->output) {
        job_add_output(program->job, program->job->output,
                       options->format == SPCASM_HEX_DUMP ? hex_dump(program->memory, image)
                                                          : image);
    }
}
