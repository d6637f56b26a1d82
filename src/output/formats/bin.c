/* The image as it is. */
#include "output/format.h"

static void write_bin(Program *program, Buffer *file) {
    buffer_add(file, program->image.bytes, program->image.size);
}

const Format bin_format = {.name = "bin", .write = write_bin};
