/* A Commodore program: the load address, then memory from there on. */
#include "output/format.h"

static void write_prg(Program *program, Buffer *file) {
    LoadChunkList chunks = {0};
    if (!image_chunks(program, MEMORY_SIZE, &chunks)) {
        return;
    }
    int64_t address = chunks.at[0].address;
    buffer_add_word(file, address);
    program->image.header_size = file->size;
    for (uint32_t i = 0; i < chunks.count; i++) {
        const LoadChunk *chunk = &chunks.at[i];
        buffer_fill(file, 0, (size_t)(chunk->address - address));
        buffer_add(file, chunk->bytes, (size_t)chunk->size);
        address = chunk->address + chunk->size;
    }
}

const Format prg_format = {.name = "prg", .write = write_prg, .is_addressed = true};
