/* Gives each decoded text its positions, and turns a position back into a line. */
#include "source/source.h"

#include "source/encoding.h"
#include "source/memo.h"
#include "source/reader.h"
#include "support/order.h"

void sources_init(Sources *sources, Arena *arena, Log *log, const TriasHost *host) {
    *sources = (Sources){.arena = arena, .log = log, .host = host};
}

/* The memory limit keeps positions within 32 bits. The NUL after a text has one too. */
static void give_positions(Sources *sources, SourceFile *file, Decoded decoded) {
    const SourceFile *last = sources->decoded.count ? VECTOR_LAST(sources->decoded) : NULL;
    *VECTOR_PUSH(sources->arena->memory, sources->decoded) = file;
    file->base = last ? last->base + (uint32_t)last->text.size + 1 : 1;
    file->text = decoded.text;
    file->is_ascii = decoded.is_ascii;
    file->is_shift_jis = decoded.is_shift_jis;
}

bool sources_decode(Sources *sources, SourceFile *file, Place place) {
    if (file->base != 0) {
        return true;
    }
    const Decoded decoded = decode_text(sources->arena, file->bytes);
    if (decoded.problem) {
        report_error(sources->log, place, "file", "'%s' %s", file->path, decoded.problem);
        spend_work(sources->log, place, file->bytes.size / 4);
        return false;
    }
    give_positions(sources, file, decoded);
    return true;
}

SourceFile *sources_add_text(Sources *sources, const char *name, Text text) {
    SourceFile *file =
        add_copied_file(sources, arena_copy(sources->arena, name, strlen(name)), text);
    file->is_virtual = true;
    file->folder = "";
    if (!sources_decode(sources, file, NOWHERE)) {
        give_positions(sources, file, (Decoded){.text = text_of("\n")});
    }
    return file;
}

SourceFile *sources_file_at(const Sources *sources, uint32_t position) {
    uint32_t next = 0;
    BISECT(next, sources->decoded.count, sources->decoded.at[next]->base <= position);
    return next ? sources->decoded.at[next - 1] : NULL;
}

enum {
    STRETCH_SIZE = 64
};

static void index_lines(Memory *memory, SourceFile *file) {
    const char *const start = file->text.data;
    const char *const end = start + file->text.size;
    *VECTOR_PUSH(memory, file->line_starts) = 0;
    for (const char *line = start; line < end;) {
        line = (const char *)memchr(line, '\n', (size_t)(end - line)) + 1;
        while ((size_t)file->stretch_lines.count * STRETCH_SIZE < (size_t)(line - start)) {
            *VECTOR_PUSH(memory, file->stretch_lines) = file->line_starts.count - 1;
        }
        *VECTOR_PUSH(memory, file->line_starts) = (uint32_t)(line - start);
    }
}

/* A listing asks for every line, and jumps about between macros and their calls. */
static uint32_t find_line(const SourceFile *file, uint32_t offset) {
    const uint32_t last = file->line_starts.count - 2;
    if (file->found_line < last && file->line_starts.at[file->found_line + 1] == offset) {
        return file->found_line + 1;
    }
    const uint32_t stretch = offset / STRETCH_SIZE;
    uint32_t line = stretch < file->stretch_lines.count ? file->stretch_lines.at[stretch] : last;
    while (line < last && file->line_starts.at[line + 1] <= offset) {
        line++;
    }
    return line;
}

SourceLine sources_line_at(Sources *sources, uint32_t position) {
    SourceFile *file = sources_file_at(sources, position);
    if (file->line_starts.count == 0) {
        index_lines(sources->arena->memory, file);
    }
    const uint32_t index = file->found_line = find_line(file, position - file->base);
    const uint32_t start = file->line_starts.at[index];
    const uint32_t size = file->line_starts.at[index + 1] - 1 - start;
    const uint32_t offset = position - file->base - start;
    return (SourceLine){
        file, index + 1, {file->text.data + start, size}, offset < size ? offset : size};
}

/* A line may be megabytes long and have hundreds of messages, which share its copy. */
static const char *quote_line(Sources *sources, SourceLine line) {
    const uint32_t key[] = {line.file->index, line.number};
    void **copy =
        memo_slot(sources->arena, &sources->quoted_lines, (Text){(const char *)key, sizeof key});
    if (!*copy) {
        *copy = arena_copy(sources->arena, line.text.data, line.text.size);
    }
    return *copy;
}

TriasLocation sources_locate(Sources *sources, Place place) {
    if (place.position == 0) {
        return (TriasLocation){0};
    }
    const SourceLine line = sources_line_at(sources, place.position);
    const Text before = {line.text.data, line.offset};
    const size_t characters =
        line.file->is_ascii ? before.size : count_characters(before, line.file->is_shift_jis);
    const uint32_t rest = (uint32_t)line.text.size - line.offset;
    return (TriasLocation){
        .path = line.file->path,
        .line = line.number,
        .column = (uint32_t)characters + 1,
        .text = quote_line(sources, line),
        .offset = line.offset,
        .length = place.span < rest ? place.span : rest,
    };
}
