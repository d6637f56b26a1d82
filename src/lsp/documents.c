/* The editor's buffers, their URIs, and its way of counting columns. */
#include "lsp/workspace.h"
#include "source/path.h"
#include "support/limits.h"

static bool has_drive(const char *path) {
    return ascii_is_word(path[0]) && path[1] == ':';
}

const char *full_path(Workspace *workspace, const char *folder, const char *path) {
    Arena *arena = &workspace->scratch;
    const char *joined = path_join(arena, folder, path);
    const char *full = workspace->host->full_path(arena, joined);
    if (full) {
        return full;
    }
    const char *parent = workspace->host->full_path(arena, path_folder(arena, joined));
    return parent ? path_join(arena, parent, path_name(joined)) : joined;
}

const char *path_of_uri(Workspace *workspace, Text uri) {
    static const char scheme[] = "file://";
    if (uri.size < sizeof scheme || uri.size > LIMIT_URI_SIZE ||
        strncmp(uri.data, scheme, sizeof scheme - 1) != 0) {
        return NULL;
    }
    char *path = arena_allocate(&workspace->scratch, uri.size);
    char *to = path;
    /* A host's name stays, as in //server/share. */
    for (size_t at = sizeof scheme - (uri.data[sizeof scheme - 1] == '/' ? 1 : 3); at < uri.size;
         at++) {
        const bool is_escape = uri.data[at] == '%' && at + 2 < uri.size;
        const int64_t byte =
            is_escape ? text_number((Text){uri.data + at + 1, 2}, 16, UINT8_MAX) : -1;
        *to++ = (char)(byte > 0 ? byte : uri.data[at]);
        at += byte > 0 ? 2 : 0;
    }
    return full_path(workspace, "", has_drive(path + 1) ? path + 1 : path);
}

void add_uri(Workspace *workspace, Buffer *json, const char *path) {
    const Document *document = document_at(workspace, path);
    if (document) {
        json_add_string(json, text_of(document->uri));
        return;
    }
    buffer_add_string(json, has_drive(path)   ? "\"file:///"
                            : path[0] == '\\' ? "\"file:"
                                              : "\"file://");
    const bool has_backslashes = has_drive(path) || path[0] == '\\';
    for (; *path; path++) {
        if (ascii_is_word(*path) || strchr("/.-~", *path)) {
            buffer_add_char(json, *path);
        } else {
            buffer_format(json, *path == '\\' && has_backslashes ? "/" : "%%%02X", (uint8_t)*path);
        }
    }
    buffer_add_char(json, '"');
}

Document *document_at(const Workspace *workspace, const char *path) {
    for (uint32_t i = 0; path && i < workspace->documents.count; i++) {
        Document *document = workspace->documents.at[i];
        if (has_drive(path) ? path_names_match(text_of(path), text_of(document->path))
                            : strcmp(path, document->path) == 0) {
            return document;
        }
    }
    return NULL;
}

void document_open(Workspace *workspace, Text uri, Text text) {
    const char *path = path_of_uri(workspace, uri);
    Document *document = document_at(workspace, path);
    if (!path) {
        return;
    }
    if (document) {
        document_close(workspace, document);
    }
    document = memory_resize(workspace->memory, NULL, sizeof *document);
    *document =
        (Document){.arena = {.memory = workspace->memory}, .text = {.memory = workspace->memory}};
    document->uri = arena_copy(&document->arena, uri.data, uri.size);
    document->path = arena_copy(&document->arena, path, strlen(path));
    buffer_add(&document->text, text.data ? text.data : "", text.size);
    *VECTOR_PUSH(workspace->memory, workspace->documents) = document;
}

void document_close(Workspace *workspace, Document *document) {
    uint32_t index = 0;
    while (workspace->documents.at[index] != document) {
        index++;
    }
    workspace->documents.at[index] = workspace->documents.at[--workspace->documents.count];
    arena_release(&document->arena);
    buffer_release(&document->text);
    memory_release(workspace->memory, document);
}

static size_t offset_of(const Document *document, const Json *position) {
    return offset_in_text(buffer_text(&document->text), json_number(json_at(position, "line")),
                          json_number(json_at(position, "character")));
}

void document_change(Workspace *workspace, Document *document, const Json *change) {
    const Text text = json_text(&workspace->scratch, json_at(change, "text"));
    const Json *range = json_at(change, "range");
    Buffer *buffer = &document->text;
    const bool is_whole = !range || range->kind != JSON_OBJECT;
    const size_t start = is_whole ? 0 : offset_of(document, json_at(range, "start"));
    const size_t end = is_whole ? buffer->size : offset_of(document, json_at(range, "end"));
    if (!text.data || end < start) {
        return;
    }
    const size_t rest = buffer->size - end;
    buffer_reserve(buffer, text.size);
    memmove(buffer->data + start + text.size, buffer->data + end, rest + 1);
    memcpy(buffer->data + start, text.data, text.size);
    buffer->size = start + text.size + rest;
}

/* A byte that is not UTF-8 counts as a character. */
static size_t next_character(Text text, size_t at, int64_t *units) {
    uint32_t code = 0;
    const size_t size = utf8_decode((Text){text.data + at, text.size - at}, &code);
    *units += code > 0xFFFF ? 2 : 1;
    return at + (size ? size : 1);
}

size_t offset_in_text(Text text, int64_t line, int64_t column) {
    const char end_of_line = memchr(text.data, '\n', text.size) ? '\n' : '\r';
    size_t at = 0;
    for (; line > 0 && at < text.size; line--) {
        const char *end = memchr(text.data + at, end_of_line, text.size - at);
        at = end ? (size_t)(end + 1 - text.data) : text.size;
    }
    for (int64_t units = 0; units < column && at < text.size && !strchr("\r\n", text.data[at]);) {
        at = next_character(text, at, &units);
    }
    return at;
}

uint32_t utf16_length(Text text) {
    int64_t units = 0;
    for (size_t at = 0; at < text.size;) {
        at = next_character(text, at, &units);
    }
    return (uint32_t)units;
}
