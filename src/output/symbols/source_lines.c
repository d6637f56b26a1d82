#include "output/symbols/source_lines.h"

static Place *find_outermost_calls(Program *program) {
    const Log *log = program->log;
    Place *calls = ARENA_ARRAY(&program->arena, Place, log->origins.count);
    for (uint32_t i = 1; i < log->origins.count; i++) {
        const Origin *origin = &log->origins.at[i];
        const Place outer = calls[origin->call.origin];
        calls[i] = !outer.position && origin->kind == ORIGIN_MACRO ? origin->call : outer;
    }
    return calls;
}

LineIndex line_index(Program *program) {
    return (LineIndex){.program = program,
                       .file_ids =
                           ARENA_ARRAY(&program->arena, uint32_t, program->sources->files.count),
                       .calls = find_outermost_calls(program)};
}

NumberedLine numbered_line(LineIndex *index, Place place) {
    const SourceLine line =
        place.position ? sources_line_at(index->program->sources, place.position) : (SourceLine){0};
    if (!line.file || line.file->is_virtual) {
        return (NumberedLine){0};
    }
    uint32_t *id = &index->file_ids[line.file->index];
    if (*id == 0) {
        *VECTOR_PUSH(index->program->memory, index->files) = line.file;
        *id = index->files.count;
    }
    return (NumberedLine){*id - 1, line.number};
}

static bool continues_data(Sources *sources, const Item *first, const Item *next) {
    if (item_is_instruction(first) || item_is_instruction(next) || next->size == 0 ||
        first->origin != next->origin || !first->position || next->position < first->position) {
        return false;
    }
    const SourceLine line = sources_line_at(sources, first->position);
    return line.offset + (next->position - first->position) <= line.text.size;
}

LineBytes next_line_bytes(const Program *program, const Block *block, uint32_t *item) {
    const Item *items = program->items.at;
    LineBytes bytes = {0};
    for (; *item < block->end; ++*item) {
        if (bytes.size == 0) {
            bytes.first = &items[*item];
        } else if (!continues_data(program->sources, bytes.first, &items[*item])) {
            break;
        }
        bytes.size += items[*item].size;
    }
    return bytes;
}

void add_quoted_name(Buffer *buffer, const char *name, const char *banned) {
    buffer_add_char(buffer, '"');
    for (const char *c = name; *c; c++) {
        const bool is_banned = *c == '"' || (uint8_t)*c < ' ' || strchr(banned, *c);
        buffer_add_char(buffer, (char)(is_banned ? '_' : *c));
    }
    buffer_add_char(buffer, '"');
}
