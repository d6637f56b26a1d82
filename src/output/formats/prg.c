/* A Commodore program: the load address, then memory from there on. */
#include "output/format.h"

static void write_prg(Program *program, Buffer *file) {
    PieceList pieces = {0};
    if (!image_pieces(program, MEMORY_SIZE, &pieces)) {
        return;
    }
    int64_t address = pieces.at[0].address;
    buffer_add_word(file, address);
    program->image.header_size = file->size;
    for (uint32_t i = 0; i < pieces.count; i++) {
        const Piece *piece = &pieces.at[i];
        buffer_fill(file, 0, (size_t)(piece->address - address));
        buffer_add(file, piece->bytes, (size_t)piece->size);
        address = piece->address + piece->size;
    }
}

const Format prg_format = {.name = "prg", .write = write_prg, .is_addressed = true};
