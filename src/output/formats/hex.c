/* Intel HEX. */
#include "output/format.h"
#include "output/format_settings.h"
#include "output/print.h"

typedef enum RecordType {
    RECORD_DATA = 0,
    RECORD_END = 1,
    RECORD_UPPER_ADDRESS = 4,
    RECORD_ENTRY = 5,
} RecordType;

enum {
    RECORD_SIZE = 16
};

/* Returns their sum. */
static unsigned add_pairs(Buffer *file, const uint8_t *bytes, int64_t count) {
    unsigned sum = 0;
    for (int64_t i = 0; i < count; i++) {
        print_hex(buffer_extend(file, 2), bytes[i], 2);
        sum += bytes[i];
    }
    return sum;
}

static void add_record(Buffer *file, RecordType type, int64_t address, const uint8_t *data,
                       int64_t size) {
    const uint8_t head[] = {(uint8_t)size, (uint8_t)(address >> 8), (uint8_t)address,
                            (uint8_t)type};
    buffer_add_char(file, ':');
    unsigned sum = add_pairs(file, head, sizeof head);
    sum += add_pairs(file, data, size);
    const uint8_t checksum = (uint8_t)(0U - sum);
    add_pairs(file, &checksum, 1);
    buffer_add_char(file, '\n');
}

/* `upper` is the high half of the address that the records so far have set. */
static void add_chunk(Buffer *file, const LoadChunk *chunk, int64_t *upper) {
    for (int64_t done = 0; done < chunk->size;) {
        const int64_t address = chunk->address + done;
        if (address >> 16 != *upper) {
            *upper = address >> 16;
            const uint8_t bytes[] = {(uint8_t)(*upper >> 8), (uint8_t)*upper};
            add_record(file, RECORD_UPPER_ADDRESS, 0, bytes, sizeof bytes);
        }
        const int64_t room = smaller(RECORD_SIZE, MEMORY_SIZE - address % MEMORY_SIZE);
        const int64_t size = smaller(room, chunk->size - done);
        add_record(file, RECORD_DATA, address, chunk->bytes + done, size);
        done += size;
    }
}

static void write_hex(Program *program, Buffer *file) {
    LoadChunkList chunks = {0};
    if (program->image.size > 0 && !image_chunks(program, (int64_t)1 << 32, &chunks)) {
        return;
    }
    int64_t upper = 0;
    for (uint32_t i = 0; i < chunks.count; i++) {
        add_chunk(file, &chunks.at[i], &upper);
    }
    if (setting_given(format_settings(program), SETTING_ENTRY)) {
        const int64_t entry = entry_address(program);
        const uint8_t bytes[] = {0, 0, (uint8_t)(entry >> 8), (uint8_t)entry};
        add_record(file, RECORD_ENTRY, 0, bytes, sizeof bytes);
    }
    add_record(file, RECORD_END, 0, NULL, 0);
}

const Format hex_format = {.name = "hex", .write = write_hex, .is_addressed = true};
