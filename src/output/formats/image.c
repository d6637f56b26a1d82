/* Views of the image and checks of its layout that several formats need. */
#include "output/format.h"
#include "output/format_settings.h"

#include <inttypes.h>
#include <stdlib.h>

Place run_place(const Program *program, const Run *run) {
    return item_place(&program->items.at[run->first]);
}

const char *segment_title(Program *program, const Segment *segment) {
    return segment->name ? arena_format(&program->arena, "segment '%s'", segment->name)
                         : "the program";
}

bool image_has_bytes(Program *program) {
    if (program->image.size == 0) {
        report_error(program->log, NOWHERE, "format",
                     "the program has no bytes, and the %s format cannot be empty",
                     program->job->format);
    }
    return program->image.size > 0;
}

bool segment_is_mappable(Program *program, const Segment *segment, int64_t lead, int64_t unit) {
    const int64_t offset = segment->offset + lead;
    if ((offset - segment->start) % unit == 0) {
        return true;
    }
    Message *message =
        report_error(program->log, segment->place, "format",
                     "%s is assembled for $%04" PRIX64 " but lies at ROM offset $%04" PRIX64
                     ", which no bank mapping brings to that address",
                     segment_title(program, segment), segment->start, offset);
    add_help(program->log, message,
             "segments lie end to end in the order declared; 'size=' pads one");
    return false;
}

const Segment *next_stored_segment(const Program *program, const Segment *segment) {
    for (uint32_t i = segment->index + 1; i < program->segments.count; i++) {
        if (segment_is_stored(program->segments.at[i])) {
            return program->segments.at[i];
        }
    }
    return NULL;
}

void note_collision(Program *program, Message *message) {
    const Segment *segment = program->segments.at[0];
    for (const Segment *next; (next = next_stored_segment(program, segment)); segment = next) {
        const int64_t excess = segment->start + segment->size - next->start;
        if (excess > 0 && next->start > segment->start && next->is_video == segment->is_video) {
            add_note(program->log, message, next->place, "%s reaches %" PRId64 " byte%s into this",
                     segment_title(program, segment), excess, PLURAL(excess));
            return;
        }
    }
}

/* Its gaps and padding were asked for, so they are loaded too. */
static bool is_loaded_whole(const Segment *segment) {
    return segment_is_stored(segment) && (segment->capacity != UNSET || segment->fill != 0);
}

static void gather_chunks(Program *program, LoadChunkList *chunks) {
    const Image *image = &program->image;
    for (uint32_t i = 0; i < program->segments.count; i++) {
        const Segment *segment = program->segments.at[i];
        if (is_loaded_whole(segment)) {
            *VECTOR_PUSH(program->memory, *chunks) = (LoadChunk){
                segment->start, segment->size, image->bytes + segment->offset, segment->place};
        }
    }
    for (uint32_t i = 0; i < image->runs.count; i++) {
        const Run *run = &image->runs.at[i];
        if (!is_loaded_whole(run->block->segment)) {
            *VECTOR_PUSH(program->memory, *chunks) = (LoadChunk){
                run->load, run->size, image->bytes + run->offset, run_place(program, run)};
        }
    }
}

static int compare_chunks(const void *left, const void *right) {
    const LoadChunk *a = left;
    const LoadChunk *b = right;
    if (a->address != b->address) {
        return compare_numbers(a->address, b->address);
    }
    return (a->bytes > b->bytes) - (a->bytes < b->bytes);
}

static bool chunk_fits(Program *program, const LoadChunk *chunk, const LoadChunk *before,
                       int64_t limit) {
    Log *log = program->log;
    if (chunk->address + chunk->size > limit) {
        report_error(log, chunk->place, "format",
                     "these bytes reach $%" PRIX64 ", but the %s format ends at $%" PRIX64,
                     chunk->address + chunk->size - 1, program->job->format, limit - 1);
        return false;
    }
    if (before && before->address + before->size > chunk->address) {
        Message *message = report_error(log, chunk->place, "format",
                                        "two segments have bytes at $%04" PRIX64
                                        ", but the %s format has no banks",
                                        chunk->address, program->job->format);
        add_note(log, message, before->place, "the other bytes start here");
        return false;
    }
    return true;
}

bool image_chunks(Program *program, int64_t limit, LoadChunkList *chunks) {
    if (!image_has_bytes(program)) {
        return false;
    }
    gather_chunks(program, chunks);
    if (chunks->count > 1) {
        qsort(chunks->at, chunks->count, sizeof(LoadChunk), compare_chunks);
    }
    for (uint32_t i = 0; i < chunks->count; i++) {
        if (!chunk_fits(program, &chunks->at[i], i ? &chunks->at[i - 1] : NULL, limit)) {
            return false;
        }
    }
    return chunks->count > 0;
}

const Item *first_instruction(const Program *program) {
    for (uint32_t i = 0; i < program->items.count; i++) {
        if (item_is_instruction(&program->items.at[i])) {
            return &program->items.at[i];
        }
    }
    return NULL;
}

void check_reset_vector(Program *program, int64_t address, int64_t first, int64_t step,
                        int64_t end) {
    const Item *code = first_instruction(program);
    for (uint32_t i = 0; code && i < program->image.runs.count; i++) {
        const Run *run = &program->image.runs.at[i];
        const int64_t next = first + larger(run->offset - first + step - 1, 0) / step * step;
        if (next >= run->offset && next < smaller(run->offset + run->size, end)) {
            return;
        }
    }
    if (code) {
        Message *message = report_warning(program->log, item_place(code), "reset-vector",
                                          "the ROM has no reset vector, so this code never runs");
        add_help(program->log, message, "after '.org $%04X', give its address with '.word'",
                 (unsigned)address);
    }
}

int64_t entry_address(Program *program) {
    const FormatSettings *settings = format_settings(program);
    if (setting_given(settings, SETTING_ENTRY)) {
        return settings->values[SETTING_ENTRY].number;
    }
    const Item *instruction = first_instruction(program);
    if (instruction) {
        return instruction->address;
    }
    return program->image.runs.count ? program->image.runs.at[0].load : 0;
}

void buffer_add_word(Buffer *buffer, int64_t word) {
    store_little_endian((uint8_t *)buffer_extend(buffer, 2), word, 2);
}
