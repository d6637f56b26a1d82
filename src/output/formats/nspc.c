/* An upload list for the SNES sound unit: blocks of length, address and bytes, then the entry. */
#include "output/format.h"
#include "output/formats/sound_unit.h"

/* Adds `start` to `end` as one block, unless that is empty: a length of 0 ends the list. */
static void add_block(Buffer *file, const uint8_t *memory, int64_t start, int64_t end) {
    if (start < end) {
        buffer_add_word(file, end - start);
        buffer_add_word(file, start);
        buffer_add(file, memory + start, (size_t)(end - start));
    }
}

/* A segment's padding may cover the registers, which the upload itself is using. */
static void add_around_registers(Buffer *file, const uint8_t *memory, int64_t start, int64_t end) {
    add_block(file, memory, start, smaller(end, SOUND_REGISTERS));
    add_block(file, memory, larger(start, SOUND_REGISTERS_END), end);
}

static void check_boot_bytes(Program *program, const LoadChunk *first) {
    const int64_t count = console_of_format("nspc")->boot_bytes;
    if (first->address < count) {
        Message *message = report_warning(program->log, first->place, "ram-range",
                                          "the boot ROM keeps its pointer in $00-$%02X while it "
                                          "uploads, and these bytes overwrite it",
                                          (unsigned)count - 1);
        add_help(program->log, message, "start them at $%02X, or store them when the program runs",
                 (unsigned)count);
    }
}

static void write_nspc(Program *program, Buffer *file) {
    LoadChunkList chunks = {0};
    if (!sound_unit_chunks(program, &chunks)) {
        return;
    }
    check_boot_bytes(program, &chunks.at[0]);
    uint8_t *memory = arena_allocate(&program->arena, MEMORY_SIZE);
    int64_t start = 0;
    int64_t end = 0;
    for (uint32_t i = 0; i < chunks.count; i++) {
        const LoadChunk *chunk = &chunks.at[i];
        if (chunk->address != end) {
            add_around_registers(file, memory, start, end);
            start = chunk->address;
        }
        memcpy(memory + chunk->address, chunk->bytes, (size_t)chunk->size);
        end = chunk->address + chunk->size;
    }
    add_around_registers(file, memory, start, end);
    buffer_add_word(file, 0);
    buffer_add_word(file, entry_address(program));
}

const Format nspc_format = {
    .name = "nspc", .write = write_nspc, .locate = locate_in_sound_unit, .is_addressed = true};
