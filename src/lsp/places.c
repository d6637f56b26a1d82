/* Between the build's positions and the protocol's. */
#include "lsp/query.h"

uint32_t position_of(const Query *query, const Json *position) {
    const SourceFile *file = query->file;
    return file->base + (uint32_t)offset_in_text(file->text, json_number(json_at(position, "line")),
                                                 json_number(json_at(position, "character")));
}

const char *text_at(const Query *query, uint32_t position) {
    const SourceFile *file = sources_file_at(query->program->sources, position);
    return file && file_has(file, position) ? file->text.data + (position - file->base) : "";
}

bool is_in_real_file(const Query *query, Place place) {
    const SourceFile *file = sources_file_at(query->program->sources, place.position);
    return file && !file->is_virtual;
}

Place word_at_position(const Query *query, uint32_t position) {
    const SourceFile *file = sources_file_at(query->program->sources, position);
    if (!file) {
        return NOWHERE;
    }
    const char *text = file->text.data;
    size_t start = position - file->base;
    size_t end = start + (text[start] == '@' || text[start] == '.');
    while (start > 0 && end == position - file->base && ascii_is_word(text[start - 1])) {
        start--;
    }
    start -= start > 0 && end == position - file->base &&
             (text[start - 1] == '@' || text[start - 1] == '.');
    while (ascii_is_word(text[end]) && end - start < UINT16_MAX) {
        end++;
    }
    return (Place){file->base + (uint32_t)start, 0, (uint16_t)(end - start)};
}

Place outside_macros(const Program *program, Place place) {
    for (Place at = place; at.origin != 0; at = program->log->origins.at[at.origin].call) {
        const Origin *origin = &program->log->origins.at[at.origin];
        if (origin->kind == ORIGIN_MACRO) {
            place = origin->call;
        } else if (origin->kind != ORIGIN_REPEAT) {
            break;
        }
    }
    return place;
}

void add_separator(Buffer *json) {
    if (json->size > 0 && !strchr("[{", json->data[json->size - 1])) {
        buffer_add_char(json, ',');
    }
}

void add_line_range(Buffer *json, uint32_t line, Text text, size_t offset, size_t length) {
    offset = offset < text.size ? offset : text.size;
    length = length < text.size - offset ? length : text.size - offset;
    const unsigned start = utf16_length((Text){text.data, offset});
    buffer_format(
        json, "{\"start\":{\"line\":%u,\"character\":%u},\"end\":{\"line\":%u,\"character\":%u}}",
        (unsigned)line - 1, start, (unsigned)line - 1,
        start + utf16_length((Text){text.data + offset, length}));
}

void add_range(Query *query, Buffer *json, Place place) {
    const SourceLine line = sources_line_at(query->program->sources, place.position);
    spend_work(query->program->log, place, line.offset / 2); /* to count the column */
    add_line_range(json, line.number, line.text, line.offset, place.span);
}

void add_location(Query *query, Buffer *json, Place place) {
    const SourceFile *file = sources_file_at(query->program->sources, place.position);
    if (file != query->last_file) {
        Workspace *workspace = query->workspace;
        Buffer uri = {.memory = workspace->memory};
        add_uri(workspace, &uri, full_path(workspace, query->project->folder, file->path));
        query->last_file = file;
        query->last_uri = (Text){arena_copy(&workspace->scratch, uri.data, uri.size), uri.size};
        buffer_release(&uri);
    }
    buffer_format(json, "{\"uri\":%.*s,\"range\":", TEXT_ARGS(query->last_uri));
    add_range(query, json, place);
    buffer_add_char(json, '}');
}
